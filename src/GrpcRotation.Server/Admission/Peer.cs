namespace GrpcRotation.Server.Admission;

internal enum CertificateVerdict
{
    Missing,
    Untrusted,
    Trusted,
}

/// <summary>What is known about one connection. Its calls find it among their features.</summary>
internal sealed class Peer
{
    public bool IsOnHttpPort { get; init; }

    /// <summary>Whether it counts among the connections. Without a slot, its calls are refused.</summary>
    public bool HasSlot { get; set; }

    public CertificateVerdict Certificate { get; set; }
}
