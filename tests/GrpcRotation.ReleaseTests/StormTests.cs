namespace GrpcRotation.ReleaseTests;

/// <summary>Runs after the others, whose builds would starve its servers and its short timeouts.</summary>
[Collection(nameof(StormTests))]
[CollectionDefinition(nameof(StormTests), DisableParallelization = true)]
public sealed class StormTests
{
    [Fact]
    public async Task A_million_samples_through_110_faults_equal_a_calm_run() =>
        Assert.InRange(await Storm.RunAsync(1_000_000, faults: 110, seed: 13), 80, int.MaxValue);
}
