using System.Diagnostics;
using GrpcRotation.Benchmarks.Comparison;
using GrpcRotation.Client;
using Xunit;

namespace GrpcRotation.Benchmarks.Scale;

/// <summary>Callers ask for the slowest kind of match without pause, while another client converts batches.</summary>
internal static class MatchCrowd
{
    private const int Callers = 200;
    private const int Seconds = 30;

    public static async Task<string> RunAsync(CappedServer server)
    {
        // Turns this small rule few formats out. They still match, so other orders of angles are searched too.
        var views = new TwoViews("rotation-vector@m");
        var (first, second) = views.Pairs(new(1), TwoViews.Poses(new(2), 1000, degrees: 3), degrees: 0.02);
        using var ending = new CancellationTokenSource(TimeSpan.FromSeconds(Seconds));
        var crowd = Task.WhenAll(Enumerable.Range(0, Callers).Select(_ => AskAsync()));

        await using var client = server.NewClient();
        var waits = new List<double>();
        for (; !ending.IsCancellationRequested; await Task.Delay(100))
        {
            var start = Stopwatch.GetTimestamp();
            Workload.AssertAnswer(0, (await client.ConvertAsync(Workload.Matrices, new())).Values.Span);
            waits.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }

        return $"{(await crowd).Sum()} matches in {Seconds} s; beside them, 1,024 samples took {Report.Spread(waits)}";

        async Task<int> AskAsync()
        {
            await using var caller = server.NewClient(retries: true);
            for (var count = 0; ; count++)
            {
                try
                {
                    var result = await caller.MatchAsync(first, second, views.Target, cancellationToken: ending.Token);
                    Assert.Equal(MatchVerdict.Match, result.Verdict);
                }
                catch (Exception error)
                    when (error
                            is OperationCanceledException
                                or RotationServiceException { StatusCode: Grpc.Core.StatusCode.ResourceExhausted }
                    )
                {
                    return count;
                }
            }
        }
    }
}
