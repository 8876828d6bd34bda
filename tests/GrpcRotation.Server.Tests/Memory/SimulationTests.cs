using GrpcRotation.Server.Memory;
using Microsoft.Extensions.Time.Testing;

namespace GrpcRotation.Server.Tests.Memory;

/// <summary>Seeded crowds of fast, slow and stalled callers, who want many times the budget, on a fake clock.</summary>
public sealed class SimulationTests
{
    private const int Callers = 150;
    private const int StepsPerSecond = 20;
    private const int MaxSeconds = 1800;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 24)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Memory_stays_within_its_bound_and_every_caller_that_makes_progress_finishes(int seed)
    {
        var (random, clock) = (new Random(seed), new FakeTimeProvider());
        var limit = (4L << 20) << (seed % 4);
        var budget = new MessageBudget(limit, maxConversions: 2, clock);
        var calls = new List<SimulatedCall>();
        bool IsDone() => calls.Count == Callers && calls.All(call => call.HasFinished || !call.IsHealthy);

        for (var step = 0; !IsDone(); step++)
        {
            Assert.InRange(step, 0, MaxSeconds * StepsPerSecond);
            for (var n = random.Next(4); n > 0 && calls.Count < Callers; n--)
                calls.Add(NewCall(random, budget.Open($"{calls.Count}")));
            calls.ForEach(call => call.Step());
            clock.Advance(TimeSpan.FromSeconds(1) / StepsPerSecond);
            if (step % 2 == 0)
                budget.OnHeartbeat(limit);

            Assert.InRange(calls.Sum(call => call.BytesAtServer), 0, limit + (12 << 20));
            Assert.Equal(-1, calls.FindIndex(call => call is { IsHealthy: true, IsEvicted: true }));
        }

        Assert.Contains(calls, call => call.IsEvicted);
        calls.ForEach(call => call.End());
        Assert.Equal((default, 0), (budget.Usage, budget.WaitingCalls));
    }

    /// <summary>Half are healthy, a quarter stop in mid-message, and a quarter read nothing.</summary>
    private static SimulatedCall NewCall(Random random, CallQuota quota)
    {
        var messages = random.Next(1, 5);
        var messageBytes = random.GetItems([77, 4000, 74_000, 300_000, 1_180_000], 1)[0];
        var answerBytes = (int)(messageBytes * random.GetItems([0.44, 0.44, 1, 3], 1)[0]);
        var bytesPerStep = random.GetItems([20_000, 200_000, 5_000_000], 1)[0];
        var kind = random.Next(4);
        return new(quota, messages, messageBytes, answerBytes, bytesPerStep)
        {
            StopsSendingAt = kind == 0 ? random.NextInt64((long)messages * messageBytes) : long.MaxValue,
            NeverReads = kind == 1,
        };
    }
}
