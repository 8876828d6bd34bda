using GrpcRotation.Benchmarks.Peers;
using GrpcRotation.Benchmarks.Scale;

namespace GrpcRotation.Benchmarks.Comparison;

/// <summary>The installed Python package, through a server that is built as the image builds it.</summary>
internal static class PythonClient
{
    private const int FreshServers = 7;

    public static Task RunAsync() => Peer.IfPresentAsync("the Python client", CompareAsync);

    private static async Task CompareAsync()
    {
        using var package = new PythonPackage();
        await package.InstallFromWheelAsync();
        using var published = new TempFolder();
        await CappedServer.PublishAsync(published);

        var cold = new List<(double, double)[]>();
        for (var i = 0; i < FreshServers; i++)
            cold.Add(await MeasureAsync("cold"));
        Report.Ratio("python-first-vs-scipy", [.. cold.Select(run => run[0])], Milliseconds);
        Report.Ratio("python-cold-vs-scipy", [.. cold.Select(run => run[1])], Milliseconds);
        Report.Ratio("python-new-format-vs-again", [.. cold.Select(run => run[2])], Milliseconds);
        Report.Ratio("python-vs-scipy", await MeasureAsync("batches"), (peerTime, time) =>
            $"{1 / time:0.0} million samples a second against {1 / peerTime:0.0}"
        );
        var (median, p99) = (await MeasureAsync("loop")).Single();
        Report.Row("python-round-trip", median, $"µs, the median at 1 kHz; p99 {p99:0}");

        async Task<(double, double)[]> MeasureAsync(string work)
        {
            var launch = ServerProcess.Launch(published.PathOf("GrpcRotation.Server.dll"), []);
            await using var server = await ServerProcess.StartAsync(launch);
            var script = Repository.PathOf("tests/GrpcRotation.Benchmarks/Peers/python_client.py");
            var result = await package.Python(script, work, server.Address).SucceedAsync();
            return [.. result.Lines.Select(line => Cases.Numbers(line.Split())).Select(pair => (pair[0], pair[1]))];
        }
    }

    private static string Milliseconds(double first, double second) => $"{1e3 * first:0.0} ms to {1e3 * second:0.0}";
}
