using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;
using Grpc.Core;
using Grpc.Net.Client;
using GrpcRotation.Client;
using static GrpcRotation.Testing.Compose;

namespace GrpcRotation.IntegrationTests;

[Collection("Docker")]
[Trait("Needs", "Docker")]
public sealed class ComposeTests : IAsyncDisposable
{
    private readonly Compose _compose = new();
    private readonly TempFolder _folder = new();

    [Fact]
    public async Task Plain_up_gives_one_locked_down_server_on_loopback()
    {
        await _compose.UpAsync("up", "--build", "-d");
        var id = Assert.Single(await _compose.ContainersAsync());
        await using var client = NewClient(await PublishedAsync(id, 50051));

        Assert.Equal(90, (await client.ToAxisAngleAsync(AsMatrix(QuarterTurn))).Value.Angle.Degrees);

        const string Facts =
            "{{.HostConfig.ReadonlyRootfs}} {{.HostConfig.CapDrop}} {{.HostConfig.RestartPolicy.Name}} {{.HostConfig.Memory}}";
        Assert.Equal(
            $"true [ALL] unless-stopped {512 << 20}",
            await DockerAsync("inspect", "--format", Facts, id)
        );
        Assert.Equal(1, (await Metrics.ReadAsync(await PublishedAsync(id, 9464)))[Converted]);
    }

    [Fact]
    public async Task Killing_a_replica_in_mid_stream_changes_no_bit()
    {
        var address = await _compose.UpBalancerAsync();
        var (replicas, scrapes) = await _compose.UntilAllServeAsync(address);
        await using var client = NewClient(address);

        var matrices = Samples.Tumble(300_000);
        var calm = await ContinuousAsync(client, matrices);
        var before = await ConvertedAsync(scrapes);
        var victim = -1;
        var stormy = await ContinuousAsync(client, matrices, async index =>
        {
            if (index != 100_000)
                return;
            victim = (await ConvertedAsync(scrapes))
                .Zip(before, (now, then) => now - then)
                .Index()
                .MaxBy(gain => gain.Item)
                .Index;
            await DockerAsync("kill", replicas[victim]);
        });

        Check.SameBits(calm, stormy);
        var survivor = await Metrics.ReadAsync(scrapes[1 - victim]);
        Assert.InRange(survivor[Converted] - before[1 - victim], 100_000, 200_000);
    }

    [Fact]
    public async Task Through_the_balancer_a_lagging_reader_finishes_and_a_connection_carries_1000_streams()
    {
        using var package = new PythonPackage();
        await package.InstallFromWheelAsync();
        var address = await _compose.UpBalancerAsync();
        await _compose.UntilAllServeAsync(address);

        var lagging = await package.TestAsync("GRPCROTATION_BALANCER", address, "test_balancer.py");
        Assert.StartsWith("2 passed in ", lagging.Lines[^1]);

        // With a handler of its own, a channel opens no second connection.
        using var handler = new SocketsHttpHandler();
        using var channel = GrpcChannel.ForAddress(address, new() { HttpHandler = handler });
        for (var n = 0; n < 1000; n++)
            await OpenAsync(channel).WaitAsync(Wait.Patience);
    }

    [Fact]
    public async Task The_manuals_recipe_locks_the_server_and_the_balancer_alike()
    {
        const string Key = "key-0123456789abcdef";
        Needs.That(!OperatingSystem.IsWindows(), "paths that are the same inside a container");
        var authority = new Authority("fleet");
        authority.TlsSettings(_folder);
        _folder.Write("robots-ca.pem", authority.Certificate.ExportCertificatePem());
        _folder.Write("api-keys.txt", Key);
        await OverrideAsync("TLS and keys", "/etc/grpcrotation", "a+rX");

        foreach (
            var address in new[] { await _compose.UpBalancerAsync("rotation"), await _compose.AddressAsync("rotation") }
        )
        {
            await ConvertAsync(Key, authority.IssueClient());
            await AssertStatusAsync(StatusCode.Unauthenticated, "needs an API key", () =>
                ConvertAsync(null, authority.IssueClient())
            );
            await AssertStatusAsync(StatusCode.Unauthenticated, "needs a client certificate", () =>
                ConvertAsync(Key, null)
            );
            await using var cleartext = new RotationClient(
                new RotationClientOptions { Address = address, RetryTimeout = TimeSpan.Zero }
            );
            await AssertStatusAsync(StatusCode.Unavailable, "Cannot reach", () => cleartext.DescribeAsync());

            async Task ConvertAsync(string? key, X509Certificate2? certificate)
            {
                await using var client = new RotationClient(
                    new RotationClientOptions
                    {
                        Address = address.Replace("http", "https"),
                        ConnectTimeout = Wait.Patience,
                        TrustedRoots = authority.Roots,
                        ApiKey = key,
                        ClientCertificate = certificate,
                    }
                );
                Assert.Equal(90, (await client.ToAxisAngleAsync(AsMatrix(QuarterTurn))).Value.Angle.Degrees);
            }
        }
    }

    [Fact]
    public async Task The_manuals_recipe_puts_a_socket_on_the_host_that_outlives_a_kill()
    {
        Needs.That(OperatingSystem.IsLinux(), "Linux, where a container can share a socket with its host");
        await OverrideAsync("A Unix socket", "/srv/grpcrotation", "a+rwX");
        await using var client = NewClient($"unix:{_folder.PathOf("grpc.sock")}");

        for (var life = 0; life < 2; life++)
        {
            await _compose.UpAsync("up", "--build", "-d");
            Assert.Equal(90, (await client.ToAxisAngleAsync(AsMatrix(QuarterTurn))).Value.Angle.Degrees);
            Assert.True(new FileInfo(_folder.PathOf("grpc.sock")).UnixFileMode.HasFlag(UnixFileMode.OtherWrite));
            await DockerAsync("kill", Assert.Single(await _compose.ContainersAsync()));
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _compose.DisposeAsync();
        _folder.Dispose();
    }

    /// <summary>
    /// Applies the recipe under a heading of the manual, with the test's folder for the one it names.
    /// </summary>
    private async Task OverrideAsync(string heading, string folder, string rights)
    {
        var manual = await File.ReadAllTextAsync(Repository.PathOf("docs/deployment.md"));
        var recipe = Regex.Match(manual, $"## {heading}.*?```yaml\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        _compose.Override = _folder.Write("override.yml", recipe.Replace(folder, _folder.Root));
        await new Command("chmod", "-R", rights, _folder.Root).SucceedAsync();
    }
}
