using Grpc.Net.Client;
using GrpcRotation.Benchmarks.Peers;
using GrpcRotation.Client;

namespace GrpcRotation.Benchmarks.Comparison;

/// <summary>This build of the server and another, such as the last release's, by turns against the same echo.</summary>
internal static class Servers
{
    private const int Rounds = 15;
    private const int Trips = 500;

    /// <param name="otherProgram">The other build's GrpcRotation.Server.dll.</param>
    public static async Task RunAsync(string otherProgram)
    {
        await using var thisServer = await ServerProcess.StartAsync();
        await using var otherServer = await ServerProcess.StartAsync(
            ServerProcess.Launch(Path.GetFullPath(otherProgram), [])
        );
        await using var echoServer = await EchoService.StartAsync();
        await using RotationClient thisClient = new(thisServer.Address),
            otherClient = new(otherServer.Address);
        using var echoChannel = GrpcChannel.ForAddress(echoServer.Address);
        var (ours, other) = (new SdkDriver(thisClient), new SdkDriver(otherClient));
        var echo = new GeneratedDriver(echoChannel, checksValues: false);

        await CompareAsync("packed", ours.PackedAsync, other.PackedAsync, () => echo.ThroughputAsync(1024, 4000));
        await CompareAsync(
            "control-loop",
            () => MedianAsync(ours.ControlLoopAsync),
            () => MedianAsync(other.ControlLoopAsync),
            () => MedianAsync(echo.ControlLoopAsync)
        );
    }

    private static async Task<double> MedianAsync(Func<int, Task<double[]>> loop) =>
        Report.Quantile(await loop(Trips), 0.5);

    private static async Task CompareAsync(string name, params Func<Task<double>>[] measurements)
    {
        // The first rounds warm up, and each starts with another of the three.
        var rounds = new List<double[]>();
        for (var round = 0; round < Rounds + 4; round++)
        {
            rounds.Add(new double[measurements.Length]);
            foreach (var i in Enumerable.Range(round, measurements.Length).Select(n => n % measurements.Length))
                rounds[^1][i] = await measurements[i]();
        }

        Print($"{name}-vs-echo", 0, 2);
        Print($"other-{name}-vs-echo", 1, 2);
        Print($"{name}-vs-other", 0, 1);

        void Print(string row, int first, int second) =>
            Report.Ratio(
                row,
                [.. rounds.TakeLast(Rounds).Select(round => (round[first], round[second]))],
                (one, another) => $"{one:N0} against {another:N0}"
            );
    }
}
