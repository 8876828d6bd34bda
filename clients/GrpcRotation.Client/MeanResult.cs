namespace GrpcRotation.Client;

/// <summary>A mean, and what was left out of it.</summary>
/// <param name="Mean">Of the samples that were not rejected.</param>
/// <param name="RejectedSamples">The others, by index.</param>
public sealed record MeanResult(Mean Mean, IReadOnlyDictionary<int, Rejection> RejectedSamples);
