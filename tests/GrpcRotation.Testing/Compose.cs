using GrpcRotation.Client;
using Xunit;

namespace GrpcRotation.Testing;

/// <summary>The compose file as it is, under a project name and on ports of a test's own.</summary>
public sealed class Compose : IAsyncDisposable
{
    public const string Converted = "grpcrotation_samples_converted_total";

    private static readonly Lazy<string[]> Program = new(() =>
        Needs.Succeeds("docker", "compose", "version") ? ["docker", "compose"] : ["docker-compose"]
    );

    private readonly string _project = $"rotationtest{Guid.NewGuid():N}";
    private bool _isUp;

    public int Replicas { get; set; } = 2;

    /// <summary>A file in the place of docker-compose.override.yml.</summary>
    public string? Override { get; set; }

    public static async Task<string> DockerAsync(params string[] arguments) =>
        (await new Command("docker", arguments).SucceedAsync()).Output.Trim();

    public static async Task<string> PublishedAsync(string container, int port)
    {
        var address = await DockerAsync("port", container, $"{port}");
        Assert.Matches(@"^127\.0\.0\.1:\d+$", address);
        return $"http://{address}";
    }

    public static RotationClient NewClient(string address) =>
        new(
            new RotationClientOptions
            {
                Address = address,
                ConnectTimeout = Wait.Patience,
                RetryTimeout = Wait.Patience,
            }
        );

    public static async Task<double[]> ConvertedAsync(string[] scrapes) =>
        [.. (await Task.WhenAll(scrapes.Select(Metrics.ReadAsync))).Select(metrics => metrics[Converted])];

    public async Task UpAsync(params string[] arguments)
    {
        Needs.Docker();
        Needs.That(Needs.Succeeds(Program.Value[0], [.. Program.Value[1..], "version"]), "Docker Compose");
        _isUp = true;
        await RunAsync(arguments);
    }

    /// <summary>Starts the balancer and its replicas, and returns the balancer's address.</summary>
    public async Task<string> UpBalancerAsync(params string[] otherServices)
    {
        await UpAsync(["--profile", "replicas", "up", "--build", "-d", "balancer", .. otherServices]);
        return await AddressAsync("balancer");
    }

    public async Task<string> AddressAsync(string service) =>
        await PublishedAsync(Assert.Single(await ContainersAsync(service)), 50051);

    public async Task<string[]> ContainersAsync(params string[] services) =>
        (await RunAsync(["--profile", "replicas", "ps", "-q", .. services])).Lines;

    /// <summary>Connects new clients through the balancer until every replica has answered one.</summary>
    public async Task<(string[] Replicas, string[] Scrapes)> UntilAllServeAsync(string address)
    {
        var replicas = await ContainersAsync("replica");
        var scrapes = await Task.WhenAll(replicas.Select(id => PublishedAsync(id, 9464)));
        await Wait.UntilAsync(async () =>
        {
            RotationClient[] clients = [.. replicas.Select(_ => NewClient(address))];
            await Task.WhenAll(clients.Select(client => client.ConvertAsync(Streams.QuarterTurn, new())));
            Array.ForEach(clients, client => client.Dispose());
            try
            {
                return (await ConvertedAsync(scrapes)).All(count => count > 0);
            }
            catch (HttpRequestException)
            {
                return false; // A replica is still starting.
            }
        });
        return (replicas, scrapes);
    }

    public async ValueTask DisposeAsync()
    {
        if (_isUp)
            await RunAsync("--profile", "replicas", "down", "--rmi", "local");
    }

    private Task<CommandResult> RunAsync(params string[] arguments)
    {
        string[] files = Override is null ? [] : ["-f", Override];
        return new Command(
            Program.Value[0],
            [.. Program.Value[1..], "-p", _project, "-f", "docker-compose.yml", .. files, .. arguments]
        )
        {
            Variables =
            {
                ["ROTATION_PORT"] = "0",
                ["ROTATION_METRICS_PORT"] = "0",
                ["ROTATION_BALANCER_PORT"] = "0",
                ["ROTATION_BIND"] = null,
                ["ROTATION_REPLICAS"] = $"{Replicas}",
                ["COMPOSE_HTTP_TIMEOUT"] = "300",
            },
        }.SucceedAsync();
    }
}
