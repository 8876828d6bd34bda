namespace GrpcRotation.Server.Memory;

/// <summary>What the <see cref="MemoryWatchdog"/> knows of a connection.</summary>
internal interface IConnectionMemory
{
    /// <summary>Roughly what it keeps in the heap that neither the plan nor a call's quota has counted.</summary>
    long RetainedBytes { get; }

    /// <summary>Null in cleartext.</summary>
    TlsUsage? Tls { get; }

    /// <summary>Closes it, with all its calls.</summary>
    void Evict();
}
