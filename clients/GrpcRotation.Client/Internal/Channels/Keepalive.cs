using Grpc.Core;

namespace GrpcRotation.Client.Internal.Channels;

/// <summary>How a quiet connection is pinged, within the rules of gRPC's proposal A8.</summary>
internal readonly record struct Keepalive(TimeSpan Interval, TimeSpan Timeout)
{
    private const int EnhanceYourCalm = 0xB;

    private static readonly TimeSpan MinInterval = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan MinTimeout = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan MaxInterval = TimeSpan.FromDays(1);

    /// <summary>
    /// A little over what stock servers allow, which doubling alone would reach after five more breaks.
    /// </summary>
    private static readonly TimeSpan StockInterval = TimeSpan.FromSeconds(310);

    public static Keepalive For(RotationClientOptions options) =>
        new(Max(options.AnswerTimeout, MinInterval), Max(options.AnswerTimeout, MinTimeout));

    /// <summary>
    /// Whether the peer hung up over too many pings. grpc-dotnet reports that as RESOURCE_EXHAUSTED, unless the status
    /// with which gRPC's C core ends its calls gets here first.
    /// </summary>
    public static bool IsTooManyPings(RpcException failure) =>
        failure.Status.Detail == "Too many pings"
        || RpcErrors.Causes(failure).Any(error => error is HttpProtocolException { ErrorCode: EnhanceYourCalm });

    public Keepalive BackOff() =>
        this with
        {
            Interval = Interval < MaxInterval ? Max(2 * Interval, StockInterval) : Interval,
        };

    private static TimeSpan Max(TimeSpan a, TimeSpan b) => a > b ? a : b;
}
