using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Configuration;
using GrpcRotation.Server.Memory;
using GrpcRotation.Server.Transport;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace GrpcRotation.Server.Hosting;

/// <summary>
/// Sets Kestrel up: HTTP/2 for gRPC, and HTTP/1.1 on a port of its own for health, metrics and the web.
/// </summary>
internal sealed class Listeners(
    IConfiguration configuration,
    ServerSettings settings,
    MemoryPlan plan,
    Credentials credentials,
    GrpcAddresses grpcAddresses,
    ConnectionLimiter limiter,
    ConnectionManager connections
)
{
    private const int StreamsPerConnection = 1000;

    private ListenOptions? _grpc;
    private ListenOptions? _http;

    /// <summary>The address, with the port that was given out if 0 was asked for.</summary>
    public string GrpcAddress => $"{_grpc}";

    public string HttpAddress => $"{_http}";

    public void Configure(KestrelServerOptions kestrel)
    {
        kestrel.AddServerHeader = false;
        var limits = kestrel.Limits;
        limits.Http2.KeepAlivePingDelay = settings.KeepAliveInterval;
        limits.Http2.KeepAlivePingTimeout = settings.KeepAliveTimeout;
        limits.Http2.MaxStreamsPerConnection = StreamsPerConnection;

        // Clients are told their quotas' windows, so Kestrel's own need only be wider than any of those.
        limits.Http2.InitialStreamWindowSize =
            Math.Max(settings.MaxMessageBytes, ReceiveWindow.MaxReadAhead) + (128 << 10);

        // Behind a proxy, callers share a connection, and one must not stall another.
        limits.Http2.InitialConnectionWindowSize = int.MaxValue;

        // A client may pause for as long as it answers pings. Kestrel would end its whole connection for one slow call.
        limits.MinRequestBodyDataRate = limits.MinResponseDataRate = null;

        // Just past the limit, callers are told why. Far past it, Kestrel hangs up on them.
        limits.MaxConcurrentConnections = plan.Connections + MemoryPlan.ExtraConnections;

        var section = configuration.GetSection("Kestrel");
        var loader = kestrel.Configure(section).Endpoint("Http", ConfigureHttp);

        // Any further endpoint serves gRPC too.
        foreach (var name in section.GetSection("Endpoints").GetChildren().Select(endpoint => endpoint.Key))
        {
            if (name.Equals("Http", StringComparison.OrdinalIgnoreCase))
                continue;
            loader.Endpoint(name, endpoint =>
            {
                grpcAddresses.Ports.Add(endpoint.ListenOptions);
                if (name.Equals("Grpc", StringComparison.OrdinalIgnoreCase))
                    _grpc = endpoint.ListenOptions;
                ConfigureGrpc(endpoint);
            });
        }

        // Loading adds TLS, and the frames are above it.
        loader.Load();
        foreach (var port in grpcAddresses.Ports)
            port.Use(next => connection => connection.Features.GetRequiredFeature<GrpcConnection>().RunAsync(next));
    }

    private void ConfigureGrpc(EndpointConfiguration endpoint)
    {
        endpoint.ListenOptions.Protocols = HttpProtocols.Http2;
        endpoint.ListenOptions.Use(next => connection => limiter.AdmitToGrpcPortAsync(connection, next));
        endpoint.ListenOptions.Use(next => connection => connections.AcceptAsync(connection, next));
        if (credentials.Authority is { } authority)
            endpoint.HttpsOptions.OnAuthenticate = authority.Configure;
    }

    private void ConfigureHttp(EndpointConfiguration endpoint)
    {
        var port = _http = endpoint.ListenOptions;
        port.Protocols = HttpProtocols.Http1;
        port.Use(next =>
            connection =>
            {
                Tcp.LimitUnsent(connection);
                return limiter.AdmitToHttpPortAsync(connection, next);
            }
        );
        if (settings.ServesWeb && credentials.Authority is { } authority)
            endpoint.HttpsOptions.OnAuthenticate = authority.Configure;
    }
}
