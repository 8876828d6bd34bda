using Xunit.Sdk;

namespace GrpcRotation.Benchmarks.Peers;

internal static class Peer
{
    /// <summary>Runs a comparison, or says what it lacks.</summary>
    public static async Task IfPresentAsync(string rows, Func<Task> compare)
    {
        try
        {
            await compare();
        }
        catch (SkipException missing)
        {
            var reason = missing.Message[missing.Message.IndexOf("Needs")..];
            Console.WriteLine($"# Left out: {rows}. {reason}");
        }
    }
}
