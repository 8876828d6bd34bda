using Grpc.Core;

namespace GrpcRotation.Client.Internal;

/// <summary>How a quiet connection is pinged, within the rules of gRPC's proposal A8.</summary>
internal readonly record struct Keepalive(TimeSpan Interval, TimeSpan Timeout)
{
    private const int EnhanceYourCalm = 0xB;

    private static readonly TimeSpan ShortestInterval = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan ShortestTimeout = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestInterval = TimeSpan.FromDays(1);

    /// <summary>
    /// A little over what stock servers allow, which doubling alone would reach after five more breaks.
    /// </summary>
    private static readonly TimeSpan StockInterval = TimeSpan.FromSeconds(310);

    public static Keepalive For(RotationClientOptions options) =>
        new(Max(options.AnswerTimeout, ShortestInterval), Max(options.AnswerTimeout, ShortestTimeout));

    /// <summary>
    /// Whether the peer hung up over too many pings. grpc-dotnet reports that as RESOURCE_EXHAUSTED, unless the status
    /// with which gRPC's C core ends its calls gets here first.
    /// </summary>
    public static bool IsComplaint(RpcException failure) =>
        failure.Status.Detail == "Too many pings"
        || Retries.Causes(failure).Any(error => error is HttpProtocolException { ErrorCode: EnhanceYourCalm });

    public Keepalive Calmer() =>
        this with
        {
            Interval = Interval < LongestInterval ? Max(2 * Interval, StockInterval) : Interval,
        };

    private static TimeSpan Max(TimeSpan a, TimeSpan b) => a > b ? a : b;
}
