using GrpcRotation.V1;
using Xunit;

namespace GrpcRotation.Testing;

/// <summary>Checks the answers to <see cref="RawCall.QuarterTurns"/>.</summary>
public static class QuarterTurns
{
    public static async Task AssertServedAsync(RawCall call, int samples)
    {
        Assert.True(await call.TryWriteAsync(RawCall.QuarterTurns(samples)).WaitAsync(Wait.Patience));
        AssertQuarterTurns(samples, await call.ReadAsync().WaitAsync(Wait.Patience));
    }

    public static void AssertQuarterTurns(int count, ConvertStreamResponse response) =>
        Check.SameBits(
            [.. Enumerable.Repeat<double[]>([0, 0, 1, Math.PI / 2], count).SelectMany(turn => turn)],
            [.. response.Values]
        );
}
