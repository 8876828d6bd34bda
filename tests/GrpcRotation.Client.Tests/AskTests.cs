using System.Diagnostics;
using Grpc.Core;

namespace GrpcRotation.Client.Tests;

public abstract class AskTests(bool isInProcess) : ClientTest(isInProcess)
{
    private static readonly TimeSpan Brief = TimeSpan.FromMilliseconds(2);

    /// <summary>A yaw in degrees is its own rotation vector, so each answer shows whose it is.</summary>
    private static readonly ConversionOptions Yaws = new() { From = "kuka", To = "ur:deg" };

    [Fact]
    public async Task Each_of_many_threads_gets_its_own_answer_through_faults()
    {
        await using var stream = NewClient(o => o.MaxBufferedSamples = 3).OpenAskStream(Yaws);
        var struck = IsInProcess
            ? Task.CompletedTask
            : Proxy.Strike(Fault.Reset, towardServer: false, afterBytes: 5000);

        await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(seed => Task.Factory.StartNew(() => Ask(new(seed)), TaskCreationOptions.LongRunning))
        );

        Assert.True(struck.IsCompleted);
        void Ask(Random random)
        {
            for (var i = 0; i < 300; i++)
            {
                var yaw = random.Between(-179, 179);
                if (i % 3 == 0)
                    AssertYaw(yaw, stream.AskAsync([yaw, 0, 0], Wait.Patience).GetAwaiter().GetResult());
                else if (
                    stream.TryAsk(
                        [yaw, 0, 0],
                        i % 3 == 1 ? Wait.Patience : Brief * random.NextDouble() / 10,
                        out var answer
                    )
                )
                    AssertYaw(yaw, answer);
                else
                    Assert.Equal(2, i % 3);
            }
        }
    }

    [Fact]
    public async Task A_caller_that_blocks_after_its_answer_holds_nobody_up()
    {
        await using var stream = Client.OpenAskStream(Yaws);

        await Task.Run(async () =>
        {
            await stream.AskAsync([1, 0, 0]);
            Assert.True(stream.TryAsk([2, 0, 0], Wait.Patience, out var answer));
            AssertYaw(2, answer);
        });
    }

    [Fact]
    public async Task A_bad_sample_is_an_answer_and_a_bad_call_is_an_error()
    {
        await using var stream = Client.OpenAskStream();

        var mirror = await stream.AskAsync(new Matrix3x3(1, 0, 0, 0, 1, 0, 0, 0, -1));

        Assert.Equal(RejectionReason.Reflection, mirror.Rejection?.Reason);
        Assert.Contains(
            "9 values, not 18",
            Assert.Throws<ArgumentException>(() => stream.TryAsk(new double[18], Brief, out _)).Message
        );
        Assert.Throws<ArgumentException>(() => stream.TryAsk(default(RotationInput), Brief, out _));
        Assert.Throws<ArgumentOutOfRangeException>(() => stream.TryAsk(QuarterTurn, -Brief, out _));
        Assert.Equal(1, (await stream.AskAsync(QuarterTurn)).Index);
    }

    private static void AssertYaw(double degrees, ConvertedSample answer) =>
        Check.Close([0, 0, degrees], answer.Values.Span, 1e-12);

    public sealed class InProcess() : AskTests(isInProcess: true);

    public sealed class OverNetwork() : AskTests(isInProcess: false)
    {
        [Fact]
        public async Task Timeouts_and_cancellations_leave_the_stream_usable_and_continuous()
        {
            await using var stream = NewClient(o => o.AnswerTimeout = TimeSpan.FromSeconds(2))
                .OpenAskStream(Yaws with { Continuous = true });
            AssertYaw(0, await stream.AskAsync([0, 0, 0]));
            _ = Proxy.Strike(Fault.BlackHole);

            var start = Stopwatch.GetTimestamp();
            Assert.False(stream.TryAsk([100, 0, 0], Brief, out var none));
            await Assert.ThrowsAsync<TimeoutException>(() => stream.AskAsync([-160, 0, 0], Brief));
            Assert.True(Stopwatch.GetElapsedTime(start) >= 2 * Brief, "A timeout must never come early.");
            using var cancellation = new CancellationTokenSource();
            var waiting = stream.AskAsync([-60, 0, 0], cancellationToken: cancellation.Token);
            await cancellation.CancelAsync();

            Assert.True(none.IsRejected);
            Assert.Equal(
                cancellation.Token,
                (await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting)).CancellationToken
            );
            var answer = await stream.AskAsync([40, 0, 0], Wait.Patience);
            AssertYaw(400, answer);
            Assert.Equal(4, answer.Index);
        }

        [Fact]
        public async Task A_sample_that_finds_no_room_in_time_is_withdrawn()
        {
            await using var stream = NewClient(o =>
                    (o.MaxBufferedSamples, o.AnswerTimeout) = (1, TimeSpan.FromSeconds(2))
                )
                .OpenAskStream(Yaws);
            await stream.AskAsync([0, 0, 0]);
            _ = Proxy.Strike(Fault.BlackHole);

            for (var i = 0; i < 10; i++)
                Assert.False(stream.TryAsk([i, 0, 0], TimeSpan.Zero, out _));
            var answer = await stream.AskAsync([50, 0, 0], Wait.Patience);

            AssertYaw(50, answer);
            Assert.Equal(2, answer.Index);
        }

        [Fact]
        public async Task When_the_stream_fails_all_who_wait_and_all_who_come_later_hear_why()
        {
            await using var stream = NewClient(o =>
                    (o.RetryTimeout, o.MaxBufferedSamples) = (TimeSpan.FromSeconds(1), 2)
                )
                .OpenAskStream();
            await stream.AskAsync(QuarterTurn);
            Proxy.Dispose();

            foreach (var waiting in Enumerable.Range(0, 4).Select(_ => stream.AskAsync(QuarterTurn)).ToArray())
                await AssertStatusAsync(StatusCode.Unavailable, "Gave up", () => waiting);
            Assert.Throws<RotationServiceException>(() => stream.TryAsk(QuarterTurn, Brief, out _));
        }

        [Theory]
        [InlineData(false)]
        [InlineData(true)]
        public async Task Disposing_the_stream_or_its_client_ends_the_wait(bool disposesClient)
        {
            var stream = Client.OpenAskStream();
            await stream.AskAsync(QuarterTurn);
            _ = Proxy.Strike(Fault.BlackHole, towardServer: false);
            var waiting = stream.AskAsync(QuarterTurn);

            (disposesClient ? (IDisposable)Client : stream).Dispose();

            await Assert.ThrowsAsync<ObjectDisposedException>(() => waiting.WaitAsync(Wait.Patience));
            Assert.Throws<ObjectDisposedException>(() => stream.TryAsk(QuarterTurn, Brief, out _));
        }
    }
}
