namespace GrpcRotation.Client;

/// <summary>The poses at the times that were asked for.</summary>
/// <param name="Times">In nanoseconds.</param>
/// <param name="Poses">One for each time, or the reason that it has none.</param>
/// <param name="RejectedSamples">The input's samples that were passed over, by index.</param>
public sealed record ResampledBatch(
    ReadOnlyMemory<long> Times,
    ConvertedBatch Poses,
    IReadOnlyDictionary<int, Rejection> RejectedSamples
);
