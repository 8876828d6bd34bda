namespace GrpcRotation.Server.Memory;

/// <summary>The garbage collector's heap.</summary>
internal interface IHeap
{
    /// <summary>Its size now, garbage included.</summary>
    long AllocatedBytes { get; }

    /// <summary>Collects all garbage, and returns the size of what is left.</summary>
    long Collect();
}
