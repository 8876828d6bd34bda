namespace GrpcRotation.Client.Tests;

/// <summary>Writing to a stream whose results nobody takes.</summary>
public abstract class UnreadTests(bool isInProcess) : ClientTest(isInProcess)
{
    private static readonly TimeSpan Brief = TimeSpan.FromMilliseconds(200);

    [Fact]
    public async Task The_refused_write_is_all_that_is_lost()
    {
        await using var stream = NewClient(o => (o.MaxBufferedSamples, o.UnreadTimeout) = (1, Brief)).OpenStream();
        await stream.WriteAsync(QuarterTurn);

        await AssertUnreadAsync("0.2 s", () => Wait.UntilAsync(() => stream.TryWrite(QuarterTurn, out _)));
        await AssertUnreadAsync("0.2 s", () => stream.WriteAsync(QuarterTurn).AsTask());

        stream.Complete();
        Assert.Equal(1, await stream.ReadAllAsync().CountAsync());
    }

    [Fact]
    public async Task A_write_larger_than_the_buffer_fails_its_reader_too()
    {
        await using var stream = NewClient(o => (o.MaxBufferedSamples, o.UnreadTimeout) = (1, Brief)).OpenStream();

        await AssertUnreadAsync("0.2 s", () => stream.WriteAsync(new double[18]).AsTask());

        await AssertUnreadAsync("half-way", () => stream.ReadAllAsync().CountAsync().AsTask());
    }

    private static async Task AssertUnreadAsync(string words, Func<Task> call)
    {
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => call().WaitAsync(Wait.Patience));
        Assert.Contains("nobody has read", error.Message);
        Assert.Contains(words, error.Message);
    }

    public sealed class InProcess() : UnreadTests(isInProcess: true);

    public sealed class OverNetwork() : UnreadTests(isInProcess: false)
    {
        [Fact]
        public async Task With_a_timeout_set_a_reader_that_left_counts_but_not_one_that_waits_for_the_server()
        {
            await using var stream = NewClient(o => (o.MaxBufferedSamples, o.UnreadTimeout) = (1, Brief)).OpenStream();
            var results = stream.ReadAllAsync().GetAsyncEnumerator();
            _ = Proxy.Strike(Fault.Stall, stallMilliseconds: 1000);
            var first = results.MoveNextAsync();
            await stream.WriteAsync(QuarterTurn);

            Assert.Equal(1, await stream.WriteAsync(QuarterTurn));

            Assert.True(await first);
            await AssertUnreadAsync("0.2 s", () => stream.WriteAsync(QuarterTurn).AsTask());
        }
    }
}
