using GrpcRotation.Server.Hosting;

namespace GrpcRotation.Server.Tests;

public class WarmUpTests
{
    /// <summary>The server starts without a word if they fail, so nothing else would show it.</summary>
    [Fact]
    public async Task Its_calls_are_answered() => Assert.True(await WarmUp.RunAsync(schedulesInline: false));
}
