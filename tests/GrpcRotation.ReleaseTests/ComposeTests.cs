namespace GrpcRotation.ReleaseTests;

[Trait("Needs", "Docker")]
public sealed class ComposeTests : IAsyncDisposable
{
    private readonly Compose _compose = new();

    [Fact]
    public async Task Plain_up_serves_the_page()
    {
        await _compose.UpAsync("up", "--build", "-d");
        var id = Assert.Single(await _compose.ContainersAsync());
        await using var client = Compose.NewClient(await Compose.PublishedAsync(id, 50051));
        await client.DescribeAsync();
        await using var browser = new Browser();

        await browser.AssertWorksAsync(await Compose.PublishedAsync(id, 9464));
    }

    [Fact]
    public async Task All_of_32_replicas_serve()
    {
        _compose.Replicas = 32;

        var (replicas, _) = await _compose.UntilAllServeAsync(await _compose.UpBalancerAsync());

        Assert.Equal(32, replicas.Length);
    }

    public ValueTask DisposeAsync() => _compose.DisposeAsync();
}
