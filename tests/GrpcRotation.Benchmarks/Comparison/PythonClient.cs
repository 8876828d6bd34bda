using GrpcRotation.Benchmarks.Peers;

namespace GrpcRotation.Benchmarks.Comparison;

/// <summary>The installed Python package, through a server in a process of its own.</summary>
internal static class PythonClient
{
    public static Task RunAsync() => Peer.IfPresentAsync("the Python client", CompareAsync);

    private static async Task CompareAsync()
    {
        using var package = new PythonPackage();
        await package.InstallFromWheelAsync();
        await using var server = await ServerProcess.StartAsync();

        Report.Ratio("python-vs-scipy", await MeasureAsync("batches"), (peerTime, time) =>
            $"{1 / time:0.0} million samples a second against {1 / peerTime:0.0}"
        );
        var (median, p99) = (await MeasureAsync("loop")).Single();
        Report.Row("python-round-trip", median, $"µs, the median at 1 kHz; p99 {p99:0}");

        async Task<(double, double)[]> MeasureAsync(string work)
        {
            var script = Repository.PathOf("tests/GrpcRotation.Benchmarks/Peers/python_client.py");
            var result = await package.Python(script, work, server.Address).SucceedAsync();
            return [.. result.Lines.Select(line => Cases.Numbers(line.Split())).Select(pair => (pair[0], pair[1]))];
        }
    }
}
