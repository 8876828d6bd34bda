using Grpc.Core;
using GrpcRotation.Contracts;
using GrpcRotation.Server.Configuration;
using GrpcRotation.Server.Memory;
using GrpcRotation.Server.Telemetry;

namespace GrpcRotation.Server.Admission;

/// <summary>Why a call is ended.</summary>
/// <param name="Cause">One of a few fixed words, for metrics and logs.</param>
/// <param name="Code">The call's status.</param>
/// <param name="Message">For the caller alone, since it may repeat the caller's text.</param>
internal sealed record Refusal(string Cause, StatusCode Code, string Message)
{
    public const string MalformedCause = "malformed";
    public const string TooManySamplesCause = "samples_per_message";
    private const string MessageBytesCause = "message_bytes";

    /// <summary>Whether the same call may succeed later.</summary>
    public bool IsTransient { get; private init; }

    /// <summary>For a JSON call, where the code alone would give another.</summary>
    public int? HttpStatus { get; init; }

    public static Refusal ShuttingDown { get; } =
        new(
            "shutdown",
            StatusCode.Unavailable,
            "The server is shutting down: open a new stream, and send again what was not answered."
        );

    public static Refusal NoKey { get; } =
        new(
            "api_key",
            StatusCode.Unauthenticated,
            "This server needs an API key, in the header 'authorization: Bearer KEY'."
        );

    public static Refusal WrongKey { get; } =
        NoKey with
        {
            Message = "The API key is not one that this server accepts.",
        };

    public static Refusal NoCertificate { get; } =
        new("client_certificate", StatusCode.Unauthenticated, "This server needs a client certificate.");

    public static Refusal WrongCertificate { get; } =
        NoCertificate with
        {
            Message =
                "The client certificate is expired, not for client authentication, "
                + "or not from a CA that this server trusts.",
        };

    public static Refusal TooManyMatches { get; } =
        new(
            "matches",
            StatusCode.ResourceExhausted,
            $"{ServerSettings.MaxMatches} matches are under way: {Overload.Advice}."
        )
        {
            IsTransient = true,
        };

    public static Refusal Malformed(string message) => new(MalformedCause, StatusCode.InvalidArgument, message);

    public static Refusal MessageTooLarge(ServerSettings settings) => MessageTooLarge(settings.MaxMessageBytes);

    public static Refusal MessageTooLarge(RpcMethod method) =>
        method.IsConversion
            ? MessageTooLarge(method.MaxMessageBytes)
            : new(
                MessageBytesCause,
                StatusCode.ResourceExhausted,
                $"A request to health or reflection may have {method.MaxMessageBytes} bytes: send only a name."
            );

    public static Refusal TooManySamples(ServerSettings settings, int count) =>
        Limit(
            TooManySamplesCause,
            $"A message may have {settings.MaxSamplesPerMessage} samples, not {count}",
            ServerSettings.MaxSamplesPerMessageKey,
            "send smaller ones"
        );

    public static Refusal TooManyStreams(MemoryPlan plan) =>
        Full("streams", $"All {plan.Streams} streams{Fitting(plan)} are in use", ServerSettings.MaxStreamsKey);

    public static Refusal TooManyConnections(MemoryPlan plan) =>
        Full(
            "connections",
            $"All {plan.Connections} connections{Fitting(plan)} are in use",
            ServerSettings.MaxConnectionsKey
        );

    /// <summary>UNAVAILABLE tells a stream's client to resume it.</summary>
    public static Refusal Evicted(long limit) =>
        Limit(
            ServerMetrics.EvictedCallCause,
            $"The {limit} bytes for messages ran short, and this call had to make way",
            ServerSettings.MaxBufferedBytesKey,
            "send again what was not answered"
        ) with
        {
            Code = StatusCode.Unavailable,
        };

    public RefusalException ToException() => new(this);

    private static Refusal MessageTooLarge(int maxBytes) =>
        Limit(
            MessageBytesCause,
            $"A message may have {maxBytes} bytes",
            ServerSettings.MaxMessageBytesKey,
            "send smaller ones"
        );

    private static string Fitting(MemoryPlan plan) => plan.IsTooSmall ? " that fit the server's memory" : "";

    private static Refusal Full(string cause, string fact, string setting) =>
        Limit(cause, fact, setting, Overload.Advice) with
        {
            IsTransient = true,
        };

    private static Refusal Limit(string cause, string fact, string setting, string advice) =>
        new(cause, StatusCode.ResourceExhausted, $"{fact} (the server's limit {setting}): {advice}.");
}

internal sealed class RefusalException(Refusal refusal) : RpcException(new(refusal.Code, refusal.Message))
{
    public Refusal Refusal => refusal;
}
