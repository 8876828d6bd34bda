using Grpc.Core;

namespace GrpcRotation.Contracts;

/// <summary>How a server tells a limit that will pass, such as its streams, from one that a request is past.</summary>
internal static class Overload
{
    /// <summary>gRPC's own trailer for when to try again, from its proposal A6.</summary>
    public const string PushbackTrailer = "grpc-retry-pushback-ms";
    public const string PushbackMilliseconds = "1000";

    /// <summary>How the message ends. Version 0.1 has this sign alone.</summary>
    public const string Advice = "try again later";

    public static bool IsPassing(RpcException refusal) =>
        refusal.StatusCode == StatusCode.ResourceExhausted
        && (
            refusal.Trailers.GetValue(PushbackTrailer) is [>= '0' and <= '9', ..]
            || refusal.Status.Detail.EndsWith($"{Advice}.", StringComparison.Ordinal)
        );
}
