using Grpc.Core;

namespace GrpcRotation.Contracts.Service;

/// <summary>
/// What a <see cref="ConversionSession"/> leaves to the server or the in-process client that runs it.
/// </summary>
internal interface IServiceHost
{
    /// <summary>The exception that ends a call with INVALID_ARGUMENT.</summary>
    RpcException Malformed(string message);

    /// <summary>Throws if a message may not have so many samples.</summary>
    void CheckSampleCount(int count);

    /// <param name="summary">What became of a batch.</param>
    /// <param name="hasDefect">Whether its format can have defects.</param>
    /// <param name="startedAt">The stopwatch's timestamp before it was converted.</param>
    void OnConverted(ConversionSummary summary, bool hasDefect, long startedAt);

    void OnRejected(RejectionReason reason);
}
