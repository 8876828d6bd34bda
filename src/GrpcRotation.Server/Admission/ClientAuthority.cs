using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using GrpcRotation.Server.Configuration;
using Microsoft.AspNetCore.Connections;

namespace GrpcRotation.Server.Admission;

/// <summary>The certificate authorities whose clients are let in. The system's own roots do not count.</summary>
internal sealed class ClientAuthority(X509Certificate2Collection roots)
{
    private const string ClientAuthentication = "1.3.6.1.5.5.7.3.2";

    public static ClientAuthority? Load(string? path)
    {
        if (path is null)
            return null;

        var roots = new X509Certificate2Collection();
        try
        {
            roots.ImportFromPem(ServerSettings.ReadFile(ServerSettings.ClientCaFileKey, path));
        }
        catch (CryptographicException)
        {
            throw new SettingException(ServerSettings.ClientCaFileKey, "names a file with a damaged certificate.");
        }

        return roots.Count > 0
            ? new(roots)
            : throw new SettingException(ServerSettings.ClientCaFileKey, "names a file with no PEM certificate.");
    }

    /// <summary>
    /// Judges a client's certificate during the handshake, but lets the handshake finish either way: that way a
    /// refusal can say why, and health needs no certificate.
    /// </summary>
    public void Configure(ConnectionContext connection, SslServerAuthenticationOptions tls)
    {
        var peer = connection.Features.Get<Peer>();
        tls.ClientCertificateRequired = true;

        // A resumed session would come without the client's intermediate certificates.
        tls.AllowTlsResume = false;
        tls.CertificateChainPolicy = new()
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
            ApplicationPolicy = { new Oid(ClientAuthentication) },
        };
        tls.CertificateChainPolicy.CustomTrustStore.AddRange(roots);
#pragma warning disable CA5359 // The verdict is kept in the peer, and Credentials enforces it.
        tls.RemoteCertificateValidationCallback = (_, certificate, _, errors) =>
        {
            peer?.Certificate =
                certificate is null ? CertificateVerdict.Missing
                : errors == SslPolicyErrors.None ? CertificateVerdict.Trusted
                : CertificateVerdict.Untrusted;
            return true;
        };
#pragma warning restore CA5359
    }
}
