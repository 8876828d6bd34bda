using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Grpc.Core;
using Grpc.Net.Client;
using Grpc.Net.Client.Balancer;
using Grpc.Net.Client.Configuration;

namespace GrpcRotation.Client.Internal.Channels;

/// <summary>Makes channels whose defaults suit long streams on a poor network.</summary>
internal static class ChannelFactory
{
    public static GrpcChannel Create(RotationClientOptions options, Uri[] addresses, Keepalive keepalive)
    {
        var handler = new SocketsHttpHandler
        {
            ConnectTimeout = options.AnswerTimeout,
            PooledConnectionIdleTimeout = Timeout.InfiniteTimeSpan,
            EnableMultipleHttp2Connections = true,

            // Pings find a link that died while its streams were idle.
            KeepAlivePingDelay = keepalive.Interval,
            KeepAlivePingTimeout = keepalive.Timeout,
            KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,

            // Room for the answers to a full buffer, so that a slow reader does not stall the server.
            InitialHttp2StreamWindowSize = 4 << 20,

            // A web proxy from the environment cannot carry cleartext HTTP/2, nor reach this machine's loopback.
            UseProxy = addresses is [{ Scheme: "https", IsLoopback: false }] && !options.BalanceOverDns,
            SslOptions = Tls(options),
            PlaintextStreamFilter = (context, _) => new(new CoalescingStream(context.PlaintextStream)),
        };
        if (UnixSocket.Of(options.Address) is { } socket)
            handler.ConnectCallback = (_, cancellationToken) => socket.ConnectAsync(cancellationToken);
        var channel = new GrpcChannelOptions
        {
            HttpHandler = handler,
            DisposeHttpClient = true,

            // The default grows to two minutes, during which a server that is back would stay unused.
            InitialReconnectBackoff = TimeSpan.FromMilliseconds(50),
            MaxReconnectBackoff = TimeSpan.FromSeconds(1),
        };
        if (addresses.Length == 1 && !options.BalanceOverDns)
            return GrpcChannel.ForAddress(addresses[0], channel);

        channel.Credentials =
            addresses[0].Scheme == Uri.UriSchemeHttps ? ChannelCredentials.SecureSsl : ChannelCredentials.Insecure;
        channel.ServiceConfig = new() { LoadBalancingConfigs = { new RoundRobinConfig() } };
        channel.ServiceProvider = new Resolvers(
            options.BalanceOverDns
                ? new DnsResolverFactory(TimeSpan.FromSeconds(30))
                : new StaticResolverFactory(_ =>
                    addresses.Select(address => new BalancerAddress(address.Host, address.Port))
                )
        );
        return GrpcChannel.ForAddress(
            options.BalanceOverDns ? $"dns:///{addresses[0].Host}:{addresses[0].Port}" : "static:///replicas",
            channel
        );
    }

    private static SslClientAuthenticationOptions Tls(RotationClientOptions options)
    {
        var tls = new SslClientAuthenticationOptions();
        if (options.ClientCertificate is { } certificate)
            tls.ClientCertificateContext = SslStreamCertificateContext.Create(
                certificate,
                options.ClientIntermediates,
                offline: true
            );
        if (options.TrustedRoots is { } roots)
        {
            tls.CertificateChainPolicy = new()
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            tls.CertificateChainPolicy.CustomTrustStore.AddRange(roots);
        }

        return tls;
    }

    /// <summary>The channel takes resolvers only from a service provider.</summary>
    private sealed class Resolvers(ResolverFactory factory) : IServiceProvider
    {
        public object? GetService(Type serviceType) =>
            serviceType == typeof(IEnumerable<ResolverFactory>) ? new[] { factory } : null;
    }
}
