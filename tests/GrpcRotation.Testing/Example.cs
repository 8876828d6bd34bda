using Xunit;

namespace GrpcRotation.Testing;

public static class Example
{
    /// <summary>Each example sends four turns about z and a mirror image to a real server.</summary>
    public static async Task AssertNumbersAsync(Func<ServerProcess, Command> example)
    {
        await using var server = await ServerProcess.StartAsync();

        var lines = (await example(server).SucceedAsync()).Lines;

        Assert.Equal(5, lines.Length);
        Check.Close(
            [0, 0, 1, 45, 0, 0, 1, 90, 0, 0, 1, 135, 0, 0, 1, 180],
            Cases.Numbers(lines[..4].SelectMany(line => line.Split())),
            1e-13
        );
        Assert.StartsWith("rejected: a reflection", lines[4]);
    }
}
