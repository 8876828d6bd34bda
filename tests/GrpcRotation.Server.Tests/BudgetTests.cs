using System.Net;
using System.Net.NetworkInformation;
using Grpc.Core;
using Grpc.Health.V1;
using GrpcRotation.V1;

namespace GrpcRotation.Server.Tests;

/// <summary>The memory policy over real connections. The rules themselves are tested in Memory/.</summary>
public class BudgetTests : ServerTest
{
    private const string SmallBudget = "Rotation:Limits:MaxBufferedBytes=8000000";

    private static readonly ConvertStreamRequest Batch = ConvertStreamRequest.Parser.ParseFrom(
        RawCall.QuarterTurns(1024)[5..]
    );

    [Theory]
    [InlineData("ConvertStream", false)]
    [InlineData("ConvertStream", true)]
    [InlineData("Convert", false)]
    public async Task Stalled_senders_make_way_for_old_and_new_callers(string method, bool shareAConnection)
    {
        await using var server = await StartAsync(SmallBudget);
        using var idle = await OpenAsync(server.Channel);
        using var shared = RawCall.NewConnection();
        using var crowd = Crowd.OfSenders(30, server.Address, shareAConnection ? shared : null, method);
        await Wait.UntilAsync(() => server.WaitingCalls > 0);

        using var newcomer = new RawCall(server.Address, shared);
        await AssertServedAsync(newcomer, 1);
        await AssertServedAsync(newcomer, 16_384);

        var status = await crowd.FirstEndAsync();
        Assert.Equal(StatusCode.Unavailable, status.StatusCode);
        Assert.Contains("Rotation:Limits:MaxBufferedBytes", status.Detail);
        AssertQuarterTurns(1024, await idle.AskAsync(Batch));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Stalled_readers_make_way_and_the_budget_ends_at_zero(bool shareAConnection)
    {
        await using var server = await StartAsync(SmallBudget);
        using var shared = RawCall.NewConnection();
        using (var crowd = Crowd.OfReaders(20, server.Address, shareAConnection ? shared : null))
        {
            await Wait.UntilAsync(() => server.WaitingCalls > 0);

            using var newcomer = new RawCall(server.Address, shared);
            await AssertServedAsync(newcomer, 16_384);

            await Task.WhenAny(crowd.Writing).WaitAsync(Wait.Patience);
            Assert.Contains(server.Logs.Lines, line => line.Text.Contains("buffered_bytes"));
        }

        await Wait.UntilAsync(() => server is { OpenStreams: 0, BufferedBytes: 0, BlockBytes: 0 });
    }

    [Theory]
    [InlineData("Convert", false)]
    [InlineData("ConvertStream", false)]
    [InlineData("ConvertStream", true)]
    public async Task The_unread_answer_of_a_finished_call_counts_and_is_freed(string method, bool endsAfterAnswer)
    {
        await using var server = await StartAsync("Rotation:Limits:MaxBufferedBytes=1048576");
        using var connection = RawCall.NewConnection();
        using var unread = new RawCall(server.Address, connection, method);
        Assert.True(await unread.TryWriteAsync(Crowd.FullMessage));
        if (endsAfterAnswer)
            await unread.AnswerBegun;
        unread.Complete();
        await Wait.UntilAsync(() => server.BufferedBytes is > 800_000 and < 1_000_000);

        using var neighbour = new RawCall(server.Address, connection);
        await AssertServedAsync(neighbour, 16_384);

        Assert.Equal(StatusCode.Internal, (await unread.EndAsync()).StatusCode);
    }

    [Theory]
    [InlineData($"{SmallBudget} Rotation:KeepAlive:TimeoutSeconds=3600", 200)]
    [InlineData("Rotation:KeepAlive:TimeoutSeconds=60", 0)]
    public async Task A_link_that_takes_no_bytes_at_all_is_closed_for_its_room_or_its_silence(
        string settings,
        int others
    )
    {
        await using var server = await StartPausedAsync(settings.Split());
        using var dead = new RawConnection(server.Port);
        dead.Socket.ReceiveBufferSize = 4096;
        dead.Expect(RawFrame.Settings);
        var port = ((IPEndPoint)dead.Socket.LocalEndPoint!).Port;
        await Wait.UntilAsync(IsOpen);

        // Zeros are rejected, with twice as many bytes of reasons.
        var request = RawCall.Frame(new ConvertStreamRequest { Values = { new double[9 * 50] } });
        var ids = Enumerable.Range(0, 200).Select(n => (2 * n) + 1);
        dead.Send([.. ids.SelectMany(id => (RawFrame[])[RawFrame.Call(id), new(RawFrame.Data, 0, id, request)])]);

        await Wait.UntilAsync(() => server.BufferedBytes > 1_000_000);
        using var connection = RawCall.NewConnection();
        using var crowd = Crowd.OfSenders(others, server.Address, connection);

        // A polite close queues behind the answers, so only the server's end of the link shows it.
        await Wait.UntilAsync(() =>
        {
            server.Pass(seconds: 0.5);
            return !IsOpen();
        });

        bool IsOpen() =>
            IPGlobalProperties
                .GetIPGlobalProperties()
                .GetActiveTcpConnections()
                .Any(link =>
                    (link.LocalEndPoint.Port, link.RemoteEndPoint.Port, link.State)
                    == (server.Port, port, TcpState.Established)
                );
    }

    [Fact]
    public async Task The_longest_stall_goes_first_and_no_more_go_than_must()
    {
        await using var server = await StartPausedAsync("Rotation:Limits:MaxBufferedBytes=2800000");
        using var older = new RawCall(server.Address);
        using var younger = new RawCall(server.Address);
        foreach (var (i, call) in new[] { older, younger }.Index())
        {
            var writing = call.TryWriteAsync(Crowd.MostOfAMessage);
            await Wait.UntilAsync(() => server.BytesInMemory == (i + 1) * Crowd.MostOfAMessage.Length);
            Assert.True(await writing);
            server.Pass(seconds: 10);
        }

        Assert.Equal(2, server.OpenStreams);
        using var newcomer = new RawCall(server.Address);
        var serving = AssertServedAsync(newcomer, 4096);
        await Wait.UntilAsync(() => server.WaitingCalls == 1);
        server.Pass(seconds: 0.1);

        await serving;
        Assert.Equal(StatusCode.Unavailable, (await older.EndAsync()).StatusCode);
        Assert.True(await younger.TryWriteAsync(Crowd.FullMessage.AsMemory(Crowd.MostOfAMessage.Length)));
        AssertQuarterTurns(16_384, await younger.ReadAsync());
    }

    [Fact]
    public async Task Health_watches_hear_of_a_shortage_and_hold_nobody_up()
    {
        await using var server = await StartAsync(SmallBudget);
        var health = new Health.HealthClient(server.Channel);
        var gzip = new Metadata { { "grpc-internal-encoding-request", "gzip" } };
        var watches = Enumerable
            .Range(0, Environment.ProcessorCount + 3)
            .Select(_ => health.Watch(new() { Service = "readiness" }, gzip))
            .ToList();
        async Task UntilAllHearAsync(HealthCheckResponse.Types.ServingStatus status)
        {
            foreach (var watch in watches)
                await watch
                    .ResponseStream.ReadAllAsync()
                    .FirstAsync(news => news.Status == status)
                    .AsTask()
                    .WaitAsync(Wait.Patience);
        }

        await UntilAllHearAsync(HealthCheckResponse.Types.ServingStatus.Serving);
        using (Crowd.OfSenders(20, server.Address))
        {
            using var newcomer = new RawCall(server.Address);
            await UntilAllHearAsync(HealthCheckResponse.Types.ServingStatus.NotServing);
            await AssertServedAsync(newcomer, 1024);
        }

        await UntilAllHearAsync(HealthCheckResponse.Types.ServingStatus.Serving);
    }

    [Theory]
    [InlineData("Convert", 16_384)]
    [InlineData("ConvertStream", 2100)]
    public async Task A_link_that_is_lost_under_a_last_answer_leaves_nothing_behind(string method, int samples)
    {
        await using var server = await StartAsync();
        using var proxy = new FaultProxy(server.Port);
        using var call = new RawCall(proxy.Address, method: method);
        Assert.True(await call.TryWriteAsync(RawCall.QuarterTurns(samples)));
        call.Complete();
        await Wait.UntilAsync(() => server.Logs.Lines.Any(line => line.Text.Contains("Executed endpoint")));
        Assert.NotEqual(0, server.BufferedBytes);

        proxy.Dispose();

        await Wait.UntilAsync(() => server is { OpenConnections: 0, OpenStreams: 0, BufferedBytes: 0 });
    }

    [Fact]
    public async Task A_stream_of_batches_does_not_queue_behind_stalls()
    {
        await using var server = await StartPausedAsync(SmallBudget);
        using var steady = await OpenAsync(server.Channel);
        await steady.AskAsync(Batch);
        using var connection = RawCall.NewConnection();
        using var crowd = Crowd.OfSenders(300, server.Address, connection);
        await Wait.UntilAsync(() => server.WaitingCalls > 250);

        for (var n = 0; n < 30; n++)
            AssertQuarterTurns(1024, await steady.AskAsync(Batch));

        Assert.NotEqual(0, server.WaitingCalls);
    }

    [Fact]
    public async Task Healthy_callers_beyond_the_budget_take_turns_even_with_answers_three_times_their_requests()
    {
        await using var server = await StartAsync(SmallBudget);
        var request = new ConvertStreamRequest
        {
            Settings = new() { SourceFormat = "rotation-vector", TargetFormat = "matrix" },
            Values = { new double[3 * 16_384] },
        };

        await Parallel.ForAsync(0, 80, new ParallelOptions { MaxDegreeOfParallelism = 80 }, async (_, token) =>
        {
            using var call = server.Service.ConvertStream(cancellationToken: token);
            for (var n = 0; n < 2; n++)
                Assert.Equal(3 * 16_384, (await call.AskAsync(request)).Values.Sum());
        });

        Assert.DoesNotContain(server.Logs.Lines, line => line.Text.Contains("Refused"));
    }

    [Fact]
    public async Task Calls_that_vanish_from_the_line_leave_nothing_behind()
    {
        await using var server = await StartPausedAsync(SmallBudget);
        using var connection = RawCall.NewConnection();
        using (Crowd.OfSenders(20, server.Address, connection))
        using (Crowd.OfSenders(20, server.Address, method: "Convert"))
            await Wait.UntilAsync(() => server.WaitingCalls > 20);

        await Wait.UntilAsync(() => server is { OpenStreams: 0, WaitingCalls: 0, BufferedBytes: 0, BlockBytes: 0 });
    }
}
