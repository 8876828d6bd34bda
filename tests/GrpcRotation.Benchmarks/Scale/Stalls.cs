using System.Diagnostics;
using GrpcRotation.Benchmarks.Comparison;
using Xunit;

namespace GrpcRotation.Benchmarks.Scale;

/// <summary>
/// A thousand clients stop 97% through a full message, and a thousand send full messages and read nothing, all at once
/// and each on its own connection. Meanwhile an old stream and a newcomer each second must be served.
/// </summary>
internal static class Stalls
{
    private const int Each = 1000;
    private const int Seconds = 60;

    public static async Task<string> RunAsync(CappedServer server)
    {
        await using var old = server.NewClient();
        await using var stream = old.OpenStream();
        await stream.WriteAsync(Workload.Matrices);
        var metronome = new Metronome(10 * Seconds, 10);
        var isOpen = new TaskCompletionSource();
        var reading = SdkDriver.ReadAsync(stream, index =>
        {
            if (index < Workload.Count)
                isOpen.TrySetResult();
            else
                metronome.Answered((index / Workload.Count) - 1);
        });
        await isOpen.Task;

        var connections = Enumerable.Range(0, 2 * Each).Select(_ => server.NewConnection()).ToList();
        var calls = new List<RawCall>();
        foreach (var connection in connections)
        {
            calls.Add(new(server.Process.Address, connection));
            await calls[^1].TryWriteAsync(RawCall.QuarterTurns(1));
            await calls[^1].ReadAsync();
        }

        foreach (var (i, call) in calls.Index())
            _ = i % 2 == 0 ? call.TryWriteAsync(Crowd.MostOfAMessage) : call.TryFloodAsync(Crowd.FullMessage, 20);

        var sending = metronome.RunAsync(_ => stream.WriteAsync(Workload.Matrices).AsTask().Wait());
        var newcomers = new List<Task<(double Small, double Large)>>();
        var (unready, busiest) = (0, 0.0);
        using var http = new HttpClient();
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        for (; newcomers.Count < Seconds; await timer.WaitForNextTickAsync())
        {
            newcomers.Add(NewcomerAsync(server));
            (await http.GetAsync($"{server.Process.HttpAddress}/healthz")).EnsureSuccessStatusCode();
            unready += (await http.GetAsync($"{server.Process.HttpAddress}/readyz")).IsSuccessStatusCode ? 0 : 1;
            busiest = Math.Max(busiest, (await server.Process.MetricsAsync())["grpcrotation_buffers_used_bytes"]);
        }

        await sending;
        stream.Complete();
        Assert.Equal(Workload.Count * (1 + (10 * Seconds)), await reading);
        var waits = await Task.WhenAll(newcomers);
        var evicted = (await server.Process.MetricsAsync())["grpcrotation_calls_refused_total", "buffered_bytes"];
        calls.ForEach(call => call.Dispose());
        connections.ForEach(connection => connection.Dispose());
        return "none lost; "
            + $"the old stream's 1,024 samples took {Report.Spread(metronome.Microseconds.Select(t => t / 1000))}, "
            + $"{Seconds} newcomers' one sample {Report.Spread(waits.Select(wait => wait.Small))}, "
            + $"their 1,024 {Report.Spread(waits.Select(wait => wait.Large))}; {evicted} calls evicted; "
            + $"at most {busiest / (1 << 20):0} MB charged; live throughout, not ready for {unready} s";
    }

    private static async Task<(double Small, double Large)> NewcomerAsync(CappedServer server)
    {
        await using var client = server.NewClient();
        return (await TimeAsync(Workload.Matrix(0)), await TimeAsync(Workload.Matrices));

        async Task<double> TimeAsync(ReadOnlyMemory<double> matrices)
        {
            var start = Stopwatch.GetTimestamp();
            var batch = await client.ConvertAsync(matrices, new());
            Assert.Equal(matrices.Length / 9, batch.Count);
            Workload.AssertAnswer(0, batch.Values.Span);
            return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }
    }
}
