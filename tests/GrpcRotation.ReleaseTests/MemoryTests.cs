using System.Net;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;
using GrpcRotation.V1;
using static GrpcRotation.Testing.QuarterTurns;

namespace GrpcRotation.ReleaseTests;

/// <summary>The server in a process of its own, with the heap that .NET gets in a container.</summary>
[Collection(nameof(MemoryTests))]
[CollectionDefinition(nameof(MemoryTests), DisableParallelization = true)]
public sealed class MemoryTests : IDisposable
{
    private readonly List<IDisposable> _callers = [];

    public void Dispose() => _callers.ForEach(caller => caller.Dispose());

    [Fact]
    public async Task In_512_MB_all_4096_robots_are_served_on_the_same_tick()
    {
        await using var server = await StartAsync(512);
        var robots = Connect(server, 4096);
        robots.ForEach(robot => robot.Send(RawFrame.Call(1)));
        var sample = new RawFrame(RawFrame.Data, 0, 1, RawCall.QuarterTurns(1));

        for (var tick = 0; tick < 5; tick++)
        {
            robots.ForEach(robot => robot.Send(sample));
            foreach (var robot in robots)
                AssertQuarterTurns(
                    1,
                    ConvertStreamResponse.Parser.ParseFrom(robot.Expect(RawFrame.Data).Payload.AsSpan(5))
                );
        }

        Assert.DoesNotContain(server.Output, line => line.Contains("Warning"));
    }

    [Fact]
    public async Task In_512_MB_275_stalled_senders_do_not_keep_a_new_call_out()
    {
        await using var server = await StartAsync(512);
        using var crowd = Crowd.OfSenders(275, server.Address);
        await Wait.UntilAsync(() => crowd.Writing.Count(writing => writing.IsCompleted) > 200);

        for (var n = 0; n < 5; n++)
        {
            await Task.Delay(300);
            using var newcomer = new RawCall(server.Address);
            await AssertServedAsync(newcomer, 1024);
        }
    }

    [Fact]
    public async Task In_512_MB_600_lost_links_show_in_readiness_and_metrics_while_newcomers_are_served()
    {
        await using var server = await StartAsync(512);
        using var channel = GrpcChannel.ForAddress(server.Address);
        var health = new Health.HealthClient(channel);
        using var http = new HttpClient { BaseAddress = new(server.HttpAddress) };
        async Task<bool> Is(string path) => (await http.GetAsync(path)).StatusCode == HttpStatusCode.OK;
        async Task<bool> Serves(string service) =>
            (await health.CheckAsync(new() { Service = service })).Status
            == HealthCheckResponse.Types.ServingStatus.Serving;
        using var newcomer = new RawCall(server.Address);
        using (var crowd = Crowd.OfSenders(600, server.Address))
        {
            await Wait.UntilAsync(() => crowd.Writing.Count(writing => writing.IsCompleted) > 250);
            await AssertServedAsync(newcomer, 16_384);

            Assert.Equal((true, false), (await Is("healthz"), await Is("readyz")));
            Assert.Equal(
                (true, true, false),
                (await Serves(""), await Serves("grpcrotation.v1.RotationService"), await Serves("readiness"))
            );
            var metrics = await server.MetricsAsync();
            Assert.Equal(1, metrics["grpcrotation_overloaded"]);
            Assert.InRange(metrics["grpcrotation_calls_refused_total", "cause=\"buffered_bytes\""], 100, 600);
            Assert.InRange(
                metrics["grpcrotation_buffers_used_bytes"],
                1 << 20,
                metrics["grpcrotation_buffers_limit_bytes"]
            );
        }

        await Wait.UntilAsync(async () => await Is("readyz") && await Serves("readiness"));
    }

    [Fact]
    public async Task In_too_little_memory_it_says_so_and_refuses_the_callers_that_do_not_fit()
    {
        await using var server = await StartAsync(200);
        using var channel = GrpcChannel.ForAddress(server.Address);
        var limits = (await new RotationService.RotationServiceClient(channel).DescribeAsync(new())).Limits;

        // By the manual's sum: (200 - 80 - 72 - 24) MB, less 256 connections, over 44 KB for each robot.
        Assert.InRange(limits.MaxConnections, 355u, 365u);
        Assert.Contains(server.Output, line =>
            line.Contains($"there are 200: serving at most {limits.MaxConnections} connections")
        );
        Connect(server, (int)limits.MaxConnections - 1);
        using var oneTooMany = GrpcChannel.ForAddress(server.Address);
        await AssertStatusAsync(StatusCode.ResourceExhausted, "that fit the server's memory", () =>
            OpenAsync(oneTooMany)
        );
        using var stream = await OpenAsync(channel);
    }

    [Fact]
    public async Task Callers_with_huge_headers_are_closed_before_they_fill_the_heap()
    {
        await using var server = await StartAsync(256);
        using var bystander = new RawCall(server.Address);
        await AssertServedAsync(bystander, 1);

        // Kestrel would keep 300 MB for these.
        foreach (var caller in Connect(server, 1000))
        {
            try
            {
                caller.Send([
                    .. Enumerable
                        .Range(0, 8)
                        .Select(n => RawFrame.Call((2 * n) + 1, "Convert", extraHeaderBytes: 16_000)),
                ]);
            }
            catch (System.Net.Sockets.SocketException)
            {
                // Closed already.
            }
        }

        await Wait.UntilAsync(async () =>
            (await server.MetricsAsync())["grpcrotation_calls_refused_total", "cause=\"memory\""] > 0
        );
        await AssertServedAsync(bystander, 1024);
        Assert.DoesNotContain(server.Output, line => line.Contains("OutOfMemory"));
    }

    [Fact]
    public async Task TLS_connections_that_carried_a_batch_make_way_oldest_first()
    {
        using var folder = new TempFolder();
        var authority = new Authority("fleet");
        await using var server = await StartAsync(220, authority.TlsSettings(folder));
        async Task<RawCall> CallAsync(int samples)
        {
            var connection = RawCall.NewConnection(authority);
            var call = new RawCall(server.Address, connection);
            _callers.AddRange(call, connection);
            await AssertServedAsync(call, samples);
            return call;
        }

        var light = await CallAsync(1);
        var heavy = new List<RawCall>();
        for (var n = 0; n < 250; n++)
            heavy.Add(await CallAsync(1024));

        Assert.Equal(StatusCode.Internal, (await heavy[0].EndAsync().WaitAsync(Wait.Patience)).StatusCode);
        await AssertServedAsync(heavy[^1], 1024);
        await AssertServedAsync(light, 1);
    }

    private static Task<ServerProcess> StartAsync(int megabytes, params string[] settings) =>
        ServerProcess.StartAsync(ServerProcess.Launch(Repository.Server, settings, megabytes));

    private List<RawConnection> Connect(ServerProcess server, int count)
    {
        var connections = Enumerable.Range(0, count).Select(_ => new RawConnection(server.Port)).ToList();
        _callers.AddRange(connections);
        connections.ForEach(connection => connection.Expect(RawFrame.Settings));
        return connections;
    }
}
