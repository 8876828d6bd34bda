namespace GrpcRotation.Contracts.Service;

/// <summary>The contract's limits on one message. A server may set lower ones for requests.</summary>
internal static class MessageLimits
{
    /// <summary>gRPC's default limit.</summary>
    public const int MaxBytes = 4 << 20;

    public const int MaxSamples = 16_384;

    /// <summary>For all but a request's values: several times what the fullest settings need.</summary>
    public const int MaxOtherBytes = 2048;
}
