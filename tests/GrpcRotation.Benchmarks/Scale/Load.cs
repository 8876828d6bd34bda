using System.Diagnostics;
using GrpcRotation.Benchmarks.Comparison;
using Xunit;

namespace GrpcRotation.Benchmarks.Scale;

/// <summary>Each load against a new server on loopback, under its container's heap cap.</summary>
internal static class Load
{
    /// <param name="part">Runs only the loads whose name holds this.</param>
    /// <param name="inContainer">Whether each server runs in a real container.</param>
    public static async Task RunAsync(string part, bool inContainer = false)
    {
        using var published = new TempFolder();
        await (inContainer ? Container.BuildImageAsync() : CappedServer.PublishAsync(published));

        // This process stands for many robots, which have long compiled their code. Only the servers are to be cold.
        await using (var warmUp = await CappedServer.StartAsync(published, inContainer))
        {
            await new BareFleet(1000, 10, 3).RunAsync(warmUp);
            await new Fleet(1000, 10, 10).RunAsync(warmUp);
        }

        var full = new Fleet(4096, 1, 30) { IsInStep = true };
        string[] raised = ["Rotation:Limits:MaxConnections=10000", "Rotation:Limits:MaxStreams=10000"];
        await RunAsync("1000-bare-streams-at-10-hz", new BareFleet(1000, 10, 60).RunAsync);
        await RunAsync("1000-streams-at-10-hz", new Fleet(1000, 10, 60).RunAsync);
        await RunAsync("20-streams-at-1000-hz", new Fleet(20, 1000, 60).RunAsync);
        await RunAsync("4096-robots", full.RunAsync);
        await RunAsync("4096-robots-tls", full.RunAsync, security: Security.Tls);
        await RunAsync("4096-robots-certificates", full.RunAsync, 640, Security.ClientCertificates);
        await RunAsync("1200-batches-tls", new Fleet(1200, 1, 30) { Batch = 256 }.RunAsync, security: Security.Tls);
        await RunAsync("4096-backlogs", server => BacklogsAsync(server, atOnce: 4096));
        await RunAsync("4096-backlogs-tls", server => BacklogsAsync(server, atOnce: 256), security: Security.Tls);
        await RunAsync(
            "10000-bare-robots",
            new BareFleet(10_000, 1, 30, isInStep: true).RunAsync,
            1024,
            settings: raised
        );
        await RunAsync("2000-stalls", Stalls.RunAsync);
        await RunAsync("2000-stalls-tls", Stalls.RunAsync, security: Security.Tls);
        await RunAsync("4000-json-stalls-of-1-kb", new JsonStalls(4000, samples: 110).RunAsync);
        await RunAsync("4000-json-stalls-of-4-kb", new JsonStalls(4000, samples: 490).RunAsync);
        await RunAsync("1000-json-stalls-of-full-batches", new JsonStalls(1000, samples: 16_384).RunAsync);
        await RunAsync("200-matchers", MatchCrowd.RunAsync);
        await RunAsync("one-stream-10-million", server => OneStreamAsync(server, 10_000_000));
        await RunAsync("one-stream-100-million", server => OneStreamAsync(server, 100_000_000));

        async Task RunAsync(
            string name,
            Func<CappedServer, Task<string>> load,
            int megabytes = 512,
            Security security = Security.None,
            string[]? settings = null
        )
        {
            if (!name.Contains(part, StringComparison.Ordinal))
                return;
            settings ??= [];
            await using var server = await CappedServer.StartAsync(
                published,
                inContainer,
                megabytes,
                security,
                settings
            );
            try
            {
                await server.ReportAsync(name, await load(server));
            }
            catch
            {
                Console.Error.WriteLine(
                    $"{name} failed. The server's log:\n{string.Join('\n', server.Process.Output)}"
                );
                throw;
            }
        }
    }

    /// <summary>More than fits: each of a full fleet sends a batch, with the SDK's retries at their defaults.</summary>
    private static async Task<string> BacklogsAsync(CappedServer server, int atOnce)
    {
        var clients = Enumerable.Range(0, 4096).Select(_ => server.NewClient(retries: true)).ToList();
        foreach (var client in clients)
            await client.ToAxisAngleAsync(Matrix3x3.Identity);
        var start = Stopwatch.GetTimestamp();
        await Parallel.ForEachAsync(
            clients,
            new ParallelOptions { MaxDegreeOfParallelism = atOnce },
            async (client, token) =>
            {
                var batch = await client.ConvertAsync(Workload.Matrices, new(), token);
                Assert.Equal(Workload.Count, batch.Count);
                Workload.AssertAnswer(0, batch.Values.Span);
            }
        );

        var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        clients.ForEach(client => client.Dispose());
        var refused = (await server.Process.MetricsAsync())["grpcrotation_calls_refused_total"];
        return $"1,024 samples each, {atOnce} at a time, in {seconds:0.0} s, none lost; "
            + $"{refused} calls or connections were ended";
    }

    private static async Task<string> OneStreamAsync(CappedServer server, long samples)
    {
        await using var client = server.NewClient();
        await new SdkDriver(client).OneByOneAsync(samples);
        return "none lost or reordered";
    }
}
