namespace GrpcRotation.Server.Tests;

/// <summary>Which thread does the work, as the count of the thread pool's work items shows it.</summary>
public sealed class SchedulingTests
{
    private const int Requests = 1000;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_lone_sample_passes_no_queue_and_a_batch_goes_to_the_thread_pool(bool usesTls)
    {
        Needs.That(OperatingSystem.IsLinux(), "Linux, whose socket threads can go on with what they receive");
        using var folder = new TempFolder();
        var authority = new Authority("fleet");
        await using var server = await ServerProcess.StartAsync(usesTls ? authority.TlsSettings(folder) : []);
        using var connection = RawCall.NewConnection(authority);
        using var call = new RawCall(server.Address, connection);

        Assert.InRange(await WorkItemsAsync(server, call, samples: 1), 0, Requests);
        Assert.InRange(await WorkItemsAsync(server, call, samples: 100), Requests, double.MaxValue);
    }

    [Fact]
    public async Task With_the_setting_off_a_lone_sample_goes_through_the_thread_pool_too()
    {
        await using var server = await ServerProcess.StartAsync("Rotation:InlineScheduling=false");
        using var call = new RawCall(server.Address);

        Assert.InRange(await WorkItemsAsync(server, call, samples: 1), 2 * Requests, double.MaxValue);
    }

    private static async Task<double> WorkItemsAsync(ServerProcess server, RawCall call, int samples)
    {
        const string Counter = "dotnet_thread_pool_work_item_count_total";
        await AssertServedAsync(call, 1);
        var before = (await server.MetricsAsync())[Counter];
        for (var i = 0; i < Requests; i++)
            await AssertServedAsync(call, samples);
        return (await server.MetricsAsync())[Counter] - before;
    }
}
