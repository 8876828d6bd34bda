using Grpc.Core;

namespace GrpcRotation.Server.Tests;

/// <summary>
/// Slow callers beside stalled ones. These run in real time, since what they test is that the server sees bytes trickle
/// through sockets and TLS.
/// </summary>
public class SlowLinkTests
{
    private const string SmallBudget = "Rotation:Limits:MaxBufferedBytes=8000000";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_sender_that_takes_seconds_over_one_frame_is_no_stall(bool usesTls)
    {
        using var folder = new TempFolder();
        var authority = new Authority("fleet");
        await using var server = await TestServer.StartAsync([
            SmallBudget,
            .. usesTls ? authority.TlsSettings(folder) : [],
        ]);
        using var proxy = new FaultProxy(server.Port);
        using var connection = RawCall.NewConnection(authority);
        using var slow = new RawCall(usesTls ? proxy.Address.Replace("http", "https") : proxy.Address, connection);
        await AssertServedAsync(slow, 1);
        var message = RawCall.QuarterTurns(400);
        Assert.True(await slow.TryWriteAsync(message.AsMemory(0, 5000)));
        proxy.BytesPerSecond = 4000;
        var writing = slow.TryWriteAsync(message.AsMemory(5000));

        using var others = RawCall.NewConnection(authority);
        using var crowd = Crowd.OfSenders(60, server.Address, others);

        AssertQuarterTurns(400, await slow.ReadAsync().WaitAsync(Wait.Patience));
        Assert.True(await writing);
        Assert.Equal(StatusCode.Unavailable, (await crowd.FirstEndAsync()).StatusCode);
    }

    [Fact]
    public async Task A_reader_that_takes_seconds_over_one_answer_is_no_stall()
    {
        await using var server = await TestServer.StartAsync(SmallBudget);
        using var slow = new RawCall(server.Address);
        Assert.True(await slow.TryWriteAsync(Crowd.FullMessage));

        using var crowd = Crowd.OfSenders(60, server.Address);

        AssertQuarterTurns(16_384, await slow.ReadAsync(() => Task.Delay(150)));
        Assert.Equal(StatusCode.Unavailable, (await crowd.FirstEndAsync()).StatusCode);
    }

    [Fact]
    public async Task An_answer_that_queues_behind_another_on_a_slow_link_is_no_stall()
    {
        await using var server = await TestServer.StartAsync(SmallBudget);
        using var proxy = new FaultProxy(server.Port);
        using var handler = new SocketsHttpHandler { InitialHttp2StreamWindowSize = 4 << 20 };
        using var connection = new HttpClient(handler);
        using RawCall first = new(proxy.Address, connection),
            second = new(proxy.Address, connection);
        foreach (var call in new[] { first, second })
            Assert.True(await call.TryWriteAsync(Crowd.MostOfAMessage));
        await Wait.UntilAsync(() => proxy.BytesToServer > 2 * Crowd.MostOfAMessage.Length);
        proxy.BytesPerSecond = 150_000;
        foreach (var call in new[] { first, second })
            Assert.True(await call.TryWriteAsync(Crowd.FullMessage.AsMemory(Crowd.MostOfAMessage.Length)));

        using var crowd = Crowd.OfSenders(60, server.Address);

        foreach (var answer in await Task.WhenAll(first.ReadAsync(), second.ReadAsync()).WaitAsync(Wait.Patience))
            AssertQuarterTurns(16_384, answer);
    }
}
