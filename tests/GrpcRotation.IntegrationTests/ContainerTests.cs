using System.Reflection.PortableExecutable;
using System.Security.Cryptography.X509Certificates;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;
using GrpcRotation.Client;

namespace GrpcRotation.IntegrationTests;

[Collection("Docker")]
[Trait("Needs", "Docker")]
public class ContainerTests(Docker docker) : IClassFixture<Docker>
{
    private const string Key = "key-0123456789abcdef";

    [Fact]
    public async Task The_container_converts_the_24_and_a_long_stream_with_bad_samples()
    {
        await using var container = await docker.StartAsync([]);
        await using var client = new RotationClient(Docker.Address(container));
        var results = await client.ToAxisAnglesAsync(Cases.Orientations.Select(row => AsMatrix(row.Matrix)));
        Assert.Equal(24, results.Count);
        Assert.All(Cases.Orientations.Zip(results), pair => Check.AsListed(pair.First, AsValues(pair.Second.Value)));

        var angles = await ContinuousAsync(client, Samples.Tumble(300_000));

        foreach (var (i, sample) in angles.Chunk(3).Index().Where(sample => !Samples.IsBadInTumble(sample.Index)))
            Check.Close([0.02 * i, 0, 0.0013 * i], sample, 1e-11);
    }

    [Fact]
    public async Task It_is_healthy_by_gRPC_and_by_its_own_check_and_is_not_root()
    {
        await using var container = await docker.StartAsync([]);
        using var channel = GrpcChannel.ForAddress(Docker.Address(container));
        Assert.Equal(
            HealthCheckResponse.Types.ServingStatus.Serving,
            (await new Health.HealthClient(channel).CheckAsync(new())).Status
        );

        await Wait.UntilAsync(async () =>
        {
            await Task.Delay(500);
            var state = await new Command(
                "docker",
                "inspect",
                "--format",
                "{{.State.Health.Status}} {{.Config.User}}",
                container.Id
            ).SucceedAsync();
            return state.Output.Trim() == "healthy 1654";
        });
        Assert.DoesNotContain("Warning", (await container.GetLogsAsync()).Stdout);
    }

    [Theory]
    [InlineData("GrpcRotation.Server.dll")]
    [InlineData("Grpc.AspNetCore.Server.dll")]
    public async Task The_image_is_compiled_ahead(string assembly)
    {
        await using var container = await docker.StartAsync([]);

        using var file = new PEReader(new MemoryStream(await container.ReadFileAsync($"/app/{assembly}")));

        Assert.NotEqual(0, file.PEHeaders.CorHeader!.ManagedNativeHeaderDirectory.Size);
    }

    [Fact]
    public async Task Over_TLS_only_the_right_key_with_the_right_certificate_is_let_in()
    {
        using var folder = new TempFolder();
        var authority = new Authority("fleet");
        string[] settings =
        [
            "Kestrel:Endpoints:Grpc:Url=https://*:50051",
            .. authority.TlsSettings(folder)[1..],
            $"Rotation:ClientCaFile={folder.Write("ca.pem", authority.Certificate.ExportCertificatePem())}",
            $"Rotation:ApiKeysFile={folder.Write("keys", Key)}",
        ];
        await using var container = await docker.StartAsync(settings, folder);
        async Task With(string? key, X509Certificate2? certificate, Authority? trusted = null)
        {
            await using var client = new RotationClient(
                new RotationClientOptions
                {
                    Address = Docker.Address(container, "https"),
                    TrustedRoots = (trusted ?? authority).Roots,
                    ApiKey = key,
                    ClientCertificate = certificate,
                }
            );
            Assert.Equal(
                90,
                Assert.Single(await client.ToAxisAnglesAsync([AsMatrix(QuarterTurn)])).Value.Angle.Degrees
            );
        }

        await With(Key, authority.IssueClient());
        await AssertStatusAsync(StatusCode.Unauthenticated, "not one that", () =>
            With(Key + "0", authority.IssueClient())
        );
        await AssertStatusAsync(StatusCode.Unauthenticated, "needs an API key", () =>
            With(null, authority.IssueClient())
        );
        await AssertStatusAsync(StatusCode.Unauthenticated, "not from a CA", () =>
            With(Key, new Authority("other").IssueClient())
        );
        await AssertStatusAsync(StatusCode.Unauthenticated, "needs a client certificate", () => With(Key, null));
        await AssertStatusAsync(StatusCode.Unauthenticated, "TLS with", () =>
            With(Key, authority.IssueClient(), new("other"))
        );
        Assert.DoesNotContain(Key, (await container.GetLogsAsync()).Stdout);
    }

    [Theory]
    [InlineData("MaxMessageBytes=2000")]
    [InlineData("MaxSamplesPerMessage=50")]
    [InlineData("MaxStreams=1")]
    [InlineData("MaxConnections=1")]
    public async Task Past_a_limit_the_refusal_names_it_and_another_caller_goes_on(string limit)
    {
        await using var container = await docker.StartAsync([$"Rotation:Limits:{limit}"]);
        await using var bystander = new RotationClient(Docker.Address(container));
        await using var stream = bystander.OpenStream();
        await using var results = stream.ReadAllAsync().GetAsyncEnumerator();
        await stream.WriteAsync(QuarterTurn);
        Assert.True(await results.MoveNextAsync());
        await using var greedy = new RotationClient(
            new RotationClientOptions { Address = Docker.Address(container), RetryTimeout = TimeSpan.FromSeconds(1) }
        );

        await AssertStatusAsync(StatusCode.ResourceExhausted, limit.Split('=')[0], () =>
            greedy.ConvertAsync(Samples.Tumble(60), new())
        );

        await stream.WriteAsync(QuarterTurn);
        Assert.True(await results.MoveNextAsync());
        Assert.Equal([0, 0, 1, Math.PI / 2], results.Current.Values.ToArray());
    }

    [Fact]
    public async Task Stopping_it_ends_open_streams_as_unavailable_and_exits_with_0_within_5_seconds()
    {
        await using var container = await docker.StartAsync([]);
        await using var client = new RotationClient(
            new RotationClientOptions { Address = Docker.Address(container), RetryTimeout = TimeSpan.Zero }
        );
        await using var stream = client.OpenStream();
        await using var results = stream.ReadAllAsync().GetAsyncEnumerator();
        await stream.WriteAsync(QuarterTurn);
        Assert.True(await results.MoveNextAsync());
        var next = results.MoveNextAsync().AsTask();

        // After 5 s the engine would kill it, and the exit code would be 137.
        await new Command("docker", "stop", "-t", "5", container.Id).SucceedAsync();

        await AssertStatusAsync(StatusCode.Unavailable, "1 samples answered: The server is shutting down", () => next);
        Assert.Equal(0, await container.GetExitCodeAsync());
    }
}
