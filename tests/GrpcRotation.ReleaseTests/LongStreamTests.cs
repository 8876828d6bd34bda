using GrpcRotation.Client;

namespace GrpcRotation.ReleaseTests;

/// <summary>The SDK's tests that take half a minute or more.</summary>
public sealed class LongStreamTests
{
    [Fact]
    public async Task By_default_a_stream_that_was_never_read_says_so_and_a_paused_reader_is_waited_for()
    {
        await using var server = await TestServer.StartAsync();
        await using var client = new RotationClient(
            new RotationClientOptions
            {
                Address = server.Address,
                ConnectTimeout = Wait.Patience,
                MaxBufferedSamples = 1,
            }
        );
        await using var paused = client.OpenStream();
        await using var results = paused.ReadAllAsync().GetAsyncEnumerator();
        await paused.WriteAsync(QuarterTurn);
        await results.MoveNextAsync();
        await paused.WriteAsync(QuarterTurn);
        var waiting = paused.WriteAsync(QuarterTurn).AsTask();
        await using var unread = client.OpenStream();
        await unread.WriteAsync(QuarterTurn);
        await Task.Delay(1500);

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() =>
            unread.WriteAsync(QuarterTurn).AsTask().WaitAsync(Wait.Patience)
        );

        Assert.Contains("nobody has read from it for 30 s", error.Message);
        await results.MoveNextAsync();
        Assert.Equal(2, await waiting);
    }
}
