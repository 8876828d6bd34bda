using Grpc.Net.Client;
using GrpcRotation.Benchmarks.Peers;
using GrpcRotation.Client;

namespace GrpcRotation.Benchmarks.Comparison;

/// <summary>The SDK and the server against their peers. Each server has a process of its own, on loopback.</summary>
internal static class Wire
{
    private const int Pairs = 7;

    public static async Task RunAsync()
    {
        await using var server = await ServerProcess.StartAsync();
        await using var client = new RotationClient(server.Address);
        await using var echoServer = await EchoService.StartAsync();
        using var echoChannel = GrpcChannel.ForAddress(echoServer.Address);
        var (ours, echo) = (new SdkDriver(client), new GeneratedDriver(echoChannel, checksValues: false));

        // A further round to warm up, since this is where the processes' code gets optimised.
        await ours.PackedAsync();
        await echo.ThroughputAsync(1024, 4000);
        await RatesAsync("packed-vs-echo", ours.PackedAsync, () => echo.ThroughputAsync(1024, 4000));
        await RatesAsync("single-vs-echo", ours.OneByOneAsync, () => echo.ThroughputAsync(1, 50_000));

        await using var large = new RotationClient(
            new RotationClientOptions
            {
                Address = server.Address,
                MaxSamplesPerMessage = 16_384,
                MaxBufferedSamples = 65_536,
            }
        );
        await RatesAsync("packed-16384-vs-1024", new SdkDriver(large).PackedAsync, ours.PackedAsync);
        await AllocationsAsync(server, ours);

        await using (var tcp = await ServerProcess.StartAsync(Report.Self("--tcp-server")))
            await RatesAsync("packed-vs-tcp", ours.PackedAsync, () => TcpEcho.SamplesPerSecondAsync(tcp.Port, 10_000));
        await Peer.IfPresentAsync("packed-vs-python", () => AgainstPythonAsync(ours));
    }

    private static async Task AgainstPythonAsync(SdkDriver ours)
    {
        await using var python = await SciPy.ServeAsync();
        using var pythonChannel = GrpcChannel.ForAddress(python.Address);
        await RatesAsync("packed-vs-python", ours.PackedAsync, () =>
            new GeneratedDriver(pythonChannel, checksValues: true).ThroughputAsync(1024, 500)
        );
    }

    private static async Task RatesAsync(string name, Func<Task<double>> ours, Func<Task<double>> theirs) =>
        Report.Ratio(name, await Report.AlternateAsync(Pairs, ours, theirs), (rate, peerRate) =>
            $"{rate / 1e6:0.00} million samples a second against {peerRate / 1e6:0.000}"
        );

    private static async Task AllocationsAsync(ServerProcess server, SdkDriver driver)
    {
        const string Allocated = "dotnet_gc_heap_total_allocated_bytes_total";
        var onServer = (await server.MetricsAsync())[Allocated];
        var onClient = GC.GetTotalAllocatedBytes(precise: true);
        await driver.PackedAsync();
        Report.Row(
            "sdk-bytes-a-sample",
            (GC.GetTotalAllocatedBytes(precise: true) - onClient) / (double)SdkDriver.PackedSamples,
            "allocated, 1,024 a message"
        );
        Report.Row(
            "server-bytes-a-sample",
            ((await server.MetricsAsync())[Allocated] - onServer) / SdkDriver.PackedSamples,
            "allocated, 1,024 a message"
        );
    }
}
