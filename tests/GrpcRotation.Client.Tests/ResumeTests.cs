using Grpc.Core;

namespace GrpcRotation.Client.Tests;

public sealed class ResumeTests : ClientTest
{
    [Fact]
    public async Task A_stream_through_one_fault_of_each_kind_equals_a_calm_run() =>
        Assert.InRange(await Storm.RunAsync(100_000, faults: 11, seed: 13), 8, int.MaxValue);

    [Fact]
    public async Task A_stream_of_poses_resumes_with_its_base_its_tool_and_its_turns()
    {
        var options = new ConversionOptions
        {
            From = RotationFormat.Parse("kuka-pose"),
            To = RotationFormat.Parse("ur:deg@m"),
            Base = new double[] { 0, 0, 1000, 0, 0, 0 },
            Tool = new double[] { 0, 0, 100, 0, 0, 0 },
            Continuous = true,
        };
        await using var stream = Client.OpenStream(options);
        await using var results = stream.ReadAllAsync().GetAsyncEnumerator();
        for (var i = 1; i <= 12; i++)
        {
            // Every third pose is lost, so that the pose to go on from is not the last one. One is very far out.
            var (isLost, x) = (i % 3 == 0, i == 8 ? 1e18 : i);
            var struck = i % 3 == 1 && i > 1 ? Proxy.Strike(Fault.Reset, towardServer: true) : Task.CompletedTask;
            await stream.WriteAsync(new[] { 1000 * x, isLost ? double.NaN : 0, 0, 80 * i, 0, 0 });

            Assert.True(await results.MoveNextAsync());

            await struck.WaitAsync(Wait.Patience);
            Assert.Equal(isLost, results.Current.IsRejected);
            if (!isLost)
                Check.Close([x, 0, 1.1, 0, 0, 80 * i], results.Current.Values.Span, 1e-12);
        }

        Assert.InRange(Proxy.Connections, 4, int.MaxValue);
    }

    [Fact]
    public async Task When_the_retry_time_runs_out_reader_and_writers_learn_how_much_was_answered()
    {
        await using var stream = NewClient(o => o.RetryTimeout = TimeSpan.FromMilliseconds(300)).OpenStream();
        await stream.WriteAsync(Samples.Tumble(700));

        var error = await Assert.ThrowsAsync<RotationServiceException>(async () =>
        {
            await foreach (var _ in stream.ReadBatchesAsync())
                Proxy.Dispose();
        });

        Assert.Equal((StatusCode.Unavailable, 700), (error.StatusCode, error.SamplesAnswered));
        Assert.Contains($"{Proxy.Address} after 0.3 s, with 700 samples answered", error.Message);
        Assert.Equal(
            700,
            Assert.Throws<RotationServiceException>(() => stream.TryWrite(QuarterTurn, out _)).SamplesAnswered
        );
    }

    [Fact]
    public async Task A_wrong_address_fails_by_name_without_using_the_retry_time()
    {
        Proxy.Dispose();
        var client = NewClient(o =>
            (o.ConnectTimeout, o.RetryTimeout) = (TimeSpan.FromMilliseconds(200), Timeout.InfiniteTimeSpan)
        );
        await AssertStatusAsync(StatusCode.Unavailable, $"Cannot reach {Proxy.Address}", () => client.DescribeAsync());
        await AssertStatusAsync(StatusCode.Unavailable, $"Cannot reach {Proxy.Address}", () =>
            client.ConvertAsync(QuarterTurn, new())
        );
    }

    [Theory]
    [InlineData(60_000)]
    [InlineData(Timeout.Infinite)]
    public async Task A_robot_that_starts_before_its_server_needs_only_ConnectTimeout(int milliseconds)
    {
        var client = NewClient(o =>
            (o.ConnectTimeout, o.RetryTimeout) = (TimeSpan.FromMilliseconds(milliseconds), TimeSpan.Zero)
        );
        Proxy.TargetPort = 0;
        var (single, streamed) = (client.DescribeAsync(), client.ConvertAsync(QuarterTurn, new()));
        await Wait.UntilAsync(() => Proxy.Connections > 5);

        Proxy.TargetPort = Server.Port;

        Assert.NotEmpty((await single).Formats);
        Assert.Equal(Math.PI / 2, (await streamed).Values.Span[3]);
    }

    [Fact]
    public async Task A_call_that_just_missed_the_servers_start_goes_on_though_another_was_answered()
    {
        var missed = new TaskCompletionSource<HttpResponseMessage>();
        using var handler = new FirstCallHandler(missed.Task) { InnerHandler = new SocketsHttpHandler() };
        using var channel = Grpc.Net.Client.GrpcChannel.ForAddress(Server.Address, new() { HttpHandler = handler });
        var client = NewClient(o => (o.Address, o.Channel, o.RetryTimeout) = (null, channel, TimeSpan.Zero));
        var first = client.DescribeAsync();
        await Wait.UntilAsync(() => handler.Calls == 1);
        await client.DescribeAsync();

        missed.SetException(new HttpRequestException("Connection refused"));

        Assert.NotEmpty((await first).Formats);
    }

    [Fact]
    public async Task A_client_that_never_retries_tries_a_new_server_once()
    {
        Proxy.TargetPort = 0;
        await using var client = new RotationClient(
            new RotationClientOptions { Address = Proxy.Address, RetryTimeout = TimeSpan.Zero }
        );

        await AssertStatusAsync(StatusCode.Unavailable, "Cannot reach", () => client.DescribeAsync());

        // HTTP/2 itself tries again when a new connection closes at once. Three seconds of attempts would make dozens.
        Assert.InRange(Proxy.Connections, 1, 5);
    }

    [Fact]
    public async Task A_single_call_gets_past_a_silent_link()
    {
        var client = NewClient(o => o.AnswerTimeout = TimeSpan.FromMilliseconds(300));
        await client.DescribeAsync();
        var struck = Proxy.Strike(Fault.BlackHole, towardServer: false);

        Assert.Equal(90, (await client.ToAxisAngleAsync(AsMatrix(QuarterTurn))).Value.Angle.Degrees);

        Assert.True(struck.IsCompleted);
    }

    [Fact]
    public async Task A_match_waits_four_times_as_long_as_other_calls()
    {
        var client = NewClient(o => (o.AnswerTimeout, o.RetryTimeout) = (TimeSpan.FromSeconds(0.5), TimeSpan.Zero));
        await client.DescribeAsync();
        _ = Proxy.Strike(Fault.BlackHole, towardServer: false);

        await AssertStatusAsync(StatusCode.Unavailable, "no answer came within 2 s", () =>
            client.MatchAsync(new double[3], Rotation.Identity, "ros")
        );
    }

    [Fact]
    public async Task An_idle_stream_and_a_busy_reader_are_not_taken_for_silence()
    {
        var timeout = TimeSpan.FromSeconds(1);
        await using var stream = NewClient(o => o.AnswerTimeout = timeout).OpenStream();
        await using var results = stream.ReadAllAsync().GetAsyncEnumerator();
        await stream.WriteAsync(QuarterTurn);
        Assert.True(await results.MoveNextAsync());
        var connections = Proxy.Connections;

        var idle = results.MoveNextAsync();
        await Task.Delay(timeout * 2);
        await stream.WriteAsync(QuarterTurn);
        Assert.True(await idle);
        await stream.WriteAsync(QuarterTurn);
        await Task.Delay(timeout * 2);

        Assert.True(await results.MoveNextAsync());
        Assert.Equal(connections, Proxy.Connections);
    }

    [Fact]
    public async Task A_refusal_is_not_retried()
    {
        await using var server = await TestServer.StartAsync("Rotation:Limits:MaxSamplesPerMessage=10");
        var client = NewClient(o => (o.Address, o.RetryTimeout) = (server.Address, Timeout.InfiniteTimeSpan));
        await AssertStatusAsync(StatusCode.ResourceExhausted, "MaxSamplesPerMessage", () =>
            client.ConvertAsync(Samples.Tumble(11), new())
        );
    }

    /// <summary>Gives the first call an outcome of the test's choosing, and passes the others on.</summary>
    private sealed class FirstCallHandler(Task<HttpResponseMessage> first) : DelegatingHandler
    {
        private int _calls;

        public int Calls => Volatile.Read(ref _calls);

        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        ) => Interlocked.Increment(ref _calls) == 1 ? first : base.SendAsync(request, cancellationToken);
    }
}
