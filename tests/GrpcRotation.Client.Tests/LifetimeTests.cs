namespace GrpcRotation.Client.Tests;

/// <summary>
/// What a stream leaves behind. Timers are counted for the whole process, so nothing runs beside these.
/// </summary>
[CollectionDefinition(nameof(LifetimeTests), DisableParallelization = true)]
public abstract class LifetimeTests(bool isInProcess) : ClientTest(isInProcess)
{
    [Theory]
    [InlineData("stream")]
    [InlineData("client")]
    [InlineData("token")]
    public async Task A_stream_is_freed_though_its_enumerator_is_never_disposed(string end)
    {
        const int Count = 300;
        using var cancellation = new CancellationTokenSource();
        await Client.DescribeAsync();
        var timers = Timer.ActiveCount;
        var streams = new List<(IRotationStream Stream, IAsyncEnumerator<ConvertedSample> Results)>();
        for (var i = 0; i < Count; i++)
        {
            var stream = Client.OpenStream();
            streams.Add((stream, stream.ReadAllAsync(cancellation.Token).GetAsyncEnumerator()));
            await stream.WriteAsync(QuarterTurn);
            Assert.True(await streams[^1].Results.MoveNextAsync());
        }

        Assert.InRange(Timer.ActiveCount - timers, Count * 0.9, Count * 1.1);
        await (
            end == "stream" ? Task.WhenAll(streams.Select(each => each.Stream.DisposeAsync().AsTask()))
            : end == "client" ? Client.DisposeAsync().AsTask()
            : cancellation.CancelAsync()
        );

        await Wait.UntilAsync(() => Timer.ActiveCount - timers < Count * 0.1);
        await UntilServerHasStreamsAsync(0);
        var error = await Record.ExceptionAsync(async () => await streams[0].Results.MoveNextAsync());
        Assert.IsType(end == "token" ? typeof(OperationCanceledException) : typeof(ObjectDisposedException), error);
    }

    [Fact]
    public async Task Every_enumerator_can_be_disposed_after_a_timeout_around_its_wait()
    {
        await AssertCanBeLeftAsync(Client.OpenStream().ReadAllAsync());
        await AssertCanBeLeftAsync(Client.OpenStream().ReadBatchesAsync());
        await AssertCanBeLeftAsync(Client.OpenTaggedStream<int>().ReadAllAsync());
        await AssertCanBeLeftAsync(Client.ToAxisAnglesAsync(Silent<Matrix3x3>()));
        await AssertCanBeLeftAsync(Client.ConvertAsync(Silent<double[]>(), new()));
        await AssertCanBeLeftAsync(Client.ConvertAsync(Silent<Matrix3x3>(), matrix => matrix, new()));

        static IAsyncEnumerable<T> Silent<T>() =>
            System.Threading.Channels.Channel.CreateUnbounded<T>().Reader.ReadAllAsync();
    }

    private async Task AssertCanBeLeftAsync<T>(IAsyncEnumerable<T> results)
    {
        await using (var enumerator = results.GetAsyncEnumerator())
        {
            await Assert.ThrowsAsync<TimeoutException>(() =>
                enumerator.MoveNextAsync().AsTask().WaitAsync(TimeSpan.FromMilliseconds(2))
            );
            await UntilServerHasStreamsAsync(1);
            var again = await Assert.ThrowsAsync<InvalidOperationException>(async () =>
                await enumerator.MoveNextAsync()
            );
            Assert.Contains("OpenAskStream", again.Message);
        }

        await UntilServerHasStreamsAsync(0);
    }

    [Collection(nameof(LifetimeTests))]
    public sealed class InProcess() : LifetimeTests(isInProcess: true);

    [Collection(nameof(LifetimeTests))]
    public sealed class OverNetwork() : LifetimeTests(isInProcess: false);
}
