using System.Collections.Concurrent;
using Microsoft.AspNetCore.Connections;

namespace GrpcRotation.Server.Transport;

/// <summary>Gives each connection to a gRPC port its <see cref="GrpcConnection"/>, and keeps the open ones.</summary>
internal sealed class ConnectionManager(ConnectionServices services, HandshakeQueue handshakes)
{
    private const int TlsConnectionsPerTrim = 128;

    private readonly ConcurrentDictionary<GrpcConnection, bool> _open = [];
    private long _endedTlsConnections;

    /// <summary>The connection middleware below TLS.</summary>
    public async Task AcceptAsync(ConnectionContext context, ConnectionDelegate next)
    {
        Tcp.LimitUnsent(context);
        using var connection = new GrpcConnection(context, services);
        var usesTls = services.Plan.UsesTls;
        _open[connection] = true;
        try
        {
            await (usesTls ? handshakes.RunAsync(context, next, connection.Established) : next(context));
        }
        finally
        {
            _open.TryRemove(connection, out _);
            if (usesTls && Interlocked.Increment(ref _endedTlsConnections) % TlsConnectionsPerTrim == 0)
                NativeHeap.Trim();
        }
    }

    public void OnHeartbeat()
    {
        foreach (var (connection, _) in _open)
            connection.OnHeartbeat();
    }
}
