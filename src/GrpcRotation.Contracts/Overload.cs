using System.Globalization;
using Grpc.Core;

namespace GrpcRotation.Contracts;

/// <summary>How a server tells a limit that will pass, such as its streams, from one that a request is past.</summary>
internal static class Overload
{
    /// <summary>gRPC's own trailer for when to try again, from its proposal A6.</summary>
    public const string PushbackTrailer = "grpc-retry-pushback-ms";
    public const string PushbackMilliseconds = "200";

    /// <summary>How the message ends. Version 0.1 has this sign alone.</summary>
    public const string Advice = "try again later";

    /// <summary>How long to wait before trying again, or null if that would not help.</summary>
    public static TimeSpan? Pushback(RpcException refusal) =>
        refusal.StatusCode != StatusCode.ResourceExhausted ? null
        : ushort.TryParse(refusal.Trailers.GetValue(PushbackTrailer), CultureInfo.InvariantCulture, out var time)
            ? TimeSpan.FromMilliseconds(time)
        : refusal.Status.Detail.EndsWith($"{Advice}.", StringComparison.Ordinal) ? TimeSpan.Zero
        : null;
}
