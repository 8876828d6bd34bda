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
    public bool IsPastLimit { get; init; }

    /// <summary>On the HTTP port, whether it counts among the connections, as it does from its first call on.</summary>
    public bool HoldsPlace { get; set; }

    public CertificateVerdict Certificate { get; set; }
}
