using Grpc.Core;
using Grpc.Net.Client;
using GrpcRotation.V1;
using Microsoft.Extensions.Logging;

namespace GrpcRotation.Server.Tests;

public class LimitTests : ServerTest
{
    [Fact]
    public async Task Large_messages_are_refused_by_the_name_of_their_limit()
    {
        await using var server = await StartAsync(
            "Rotation:Limits:MaxMessageBytes=2000",
            "Rotation:Limits:MaxSamplesPerMessage=10"
        );
        using var bystander = await OpenAsync(server.Channel);
        foreach (
            var (samples, words) in new[]
            {
                (11, "10 samples, not 11"),
                (30, "2000 bytes (the server's limit Rotation:Limits:MaxMessageBytes"),
            }
        )
        {
            var values = new double[9 * samples];
            await AssertStatusAsync(StatusCode.ResourceExhausted, words, async () =>
                await server.Service.ConvertAsync(new() { Values = { values } })
            );
            using var call = await OpenAsync(server.Channel);
            await AssertStatusAsync(StatusCode.ResourceExhausted, words, () =>
                call.AskAsync(new() { Values = { values } })
            );
        }

        Assert.Equal(40, (await bystander.AskAsync(new() { Values = { new double[90] } })).Values.Count);
    }

    [Fact]
    public async Task Compression_is_no_way_around_the_size_limit()
    {
        await using var server = await StartAsync("Rotation:Limits:MaxMessageBytes=2000");
        var gzip = new Metadata { { "grpc-internal-encoding-request", "gzip" } };
        Assert.Equal(4, (await server.Service.ConvertAsync(new() { Values = { QuarterTurn } }, gzip)).Values.Count);
        await AssertStatusAsync(StatusCode.ResourceExhausted, "MaxMessageBytes", async () =>
            await server.Service.ConvertAsync(new() { Values = { new double[9000] } }, gzip)
        );
    }

    [Fact]
    public async Task A_stream_past_the_limit_is_refused_until_one_ends()
    {
        await using var server = await StartAsync("Rotation:Limits:MaxStreams=2");
        using var first = await OpenAsync(server.Channel);
        using var second = await OpenAsync(server.Channel);

        await AssertStatusAsync(StatusCode.ResourceExhausted, "Rotation:Limits:MaxStreams", () =>
            OpenAsync(server.Channel)
        );

        Assert.Equal(2U, (await server.Service.DescribeAsync(new())).Limits.MaxStreams);
        second.Dispose();
        await Wait.UntilAsync(() => server.OpenStreams == 1);
        using var third = await OpenAsync(server.Channel);
    }

    [Fact]
    public async Task Health_is_bounded_too_and_takes_no_callers_place()
    {
        await using var server = await StartAsync("Rotation:Limits:MaxStreams=1");
        var health = new Grpc.Health.V1.Health.HealthClient(server.Channel);
        using var watch = health.Watch(new());
        Assert.True(await watch.ResponseStream.MoveNext());

        await AssertStatusAsync(
            StatusCode.ResourceExhausted,
            "MaxStreams",
            health.Watch(new()).ResponseStream.MoveNext
        );
        await AssertStatusAsync(StatusCode.ResourceExhausted, "health or reflection may have 1024 bytes", async () =>
            await health.CheckAsync(new() { Service = new('x', 2000) })
        );

        using var stream = await OpenAsync(server.Channel);
    }

    [Fact]
    public async Task A_connection_past_the_limit_is_told_so()
    {
        await using var server = await StartAsync("Rotation:Limits:MaxConnections=1");
        using var bystander = await OpenAsync(server.Channel);
        using var another = GrpcChannel.ForAddress(server.Address);

        await AssertStatusAsync(StatusCode.ResourceExhausted, "Rotation:Limits:MaxConnections", () =>
            OpenAsync(another)
        );

        Assert.Equal(9UL, (await bystander.AskAsync(new() { Sequence = 9 })).Sequence);
    }

    [Fact]
    public async Task A_further_endpoint_serves_within_the_same_limits()
    {
        await using var server = await StartAsync("Kestrel:Endpoints:Spare:Url=http://127.0.0.1:0");
        var addresses = server.Logs.Lines.Where(line =>
            line.Text.StartsWith("Now listening", StringComparison.Ordinal)
        );
        using var spare = GrpcChannel.ForAddress(
            addresses.Select(line => line.Text.Split()[^1]).Single(address => address != server.Address)
        );

        using var call = await OpenAsync(spare);

        Assert.Equal((1, 1), (server.OpenConnections, server.OpenStreams));
    }

    [Fact]
    public async Task Clients_that_stop_reading_slow_only_themselves_even_on_one_connection()
    {
        await using var server = await StartAsync();
        var request = new ConvertStreamRequest
        {
            Values = { Enumerable.Repeat(QuarterTurn, 1000).SelectMany(sample => sample) },
        };
        var stalled =
            new List<(AsyncDuplexStreamingCall<ConvertStreamRequest, ConvertStreamResponse> Call, Task Writing)>();
        for (var i = 0; i < 8; i++)
        {
            var call = await OpenAsync(server.Channel);
            stalled.Add(
                (
                    call,
                    Task.Run(async () =>
                    {
                        for (var n = 0; n < 100; n++)
                            await call.RequestStream.WriteAsync(request);
                        await call.RequestStream.CompleteAsync();
                    })
                )
            );
        }

        using var bystander = await OpenAsync(server.Channel);
        for (var n = 0; n < 1000; n++)
            Assert.Equal(4000, (await bystander.AskAsync(request)).Values.Count);

        // The server has not swallowed what it could not answer, and it has lost none of it.
        foreach (var (call, writing) in stalled)
        {
            Assert.False(writing.IsCompleted);
            Assert.Equal(100, await call.ResponseStream.ReadAllAsync().CountAsync());
        }
    }

    [Fact]
    public async Task Answers_that_wait_for_a_flush_still_come_before_a_refusal()
    {
        await using var server = await StartAsync();
        using var call = await OpenAsync(server.Channel);
        call.RequestStream.WriteOptions = new(WriteFlags.BufferHint);
        for (var n = 0; n < 50; n++)
            await call.RequestStream.WriteAsync(new() { Values = { QuarterTurn } });
        call.RequestStream.WriteOptions = null;
        await call.RequestStream.WriteAsync(new() { Values = { 1.0 } });

        for (var n = 0; n < 50; n++)
            Assert.True(await call.ResponseStream.MoveNext());
        await AssertStatusAsync(StatusCode.InvalidArgument, "whole samples", call.ResponseStream.MoveNext);
    }

    [Fact]
    public async Task Keepalive_ends_the_stream_of_a_dead_peer_but_not_an_idle_one()
    {
        await using var server = await StartAsync(
            "Rotation:KeepAlive:IntervalSeconds=1",
            "Rotation:KeepAlive:TimeoutSeconds=2"
        );
        using var proxy = new FaultProxy(server.Port);
        using var throughProxy = GrpcChannel.ForAddress(proxy.Address);
        using var idle = await OpenAsync(server.Channel);
        using var dead = await OpenAsync(throughProxy);

        _ = proxy.Strike(Fault.BlackHole);

        await Wait.UntilAsync(() => server.OpenStreams == 1);
        Assert.Equal(3UL, (await idle.AskAsync(new() { Sequence = 3 })).Sequence);
    }

    [Fact]
    public async Task Callers_that_vanish_in_mid_message_leave_no_warning()
    {
        await using var server = await StartAsync();
        for (var i = 0; i < 10; i++)
        {
            using var proxy = new FaultProxy(server.Port);
            using var channel = GrpcChannel.ForAddress(proxy.Address);
            using var call = await OpenAsync(channel);
            _ = proxy.Strike(Fault.Reset, afterBytes: 40_000);
            var values = new double[90_000];
            await Assert.ThrowsAnyAsync<Exception>(() =>
                i % 2 == 0
                    ? call.AskAsync(new() { Values = { values } })
                    : new RotationService.RotationServiceClient(channel)
                        .ConvertAsync(new() { Values = { values } })
                        .ResponseAsync
            );
        }

        await Wait.UntilAsync(() => server.OpenStreams == 0);
        Assert.DoesNotContain(server.Logs.Lines, line => line.Level >= LogLevel.Warning);
    }
}
