using GrpcRotation.Server.Buffers;
using GrpcRotation.Server.Hosting;
using GrpcRotation.Server.Transport;
using Microsoft.AspNetCore.Connections;

namespace GrpcRotation.Server.Admission;

/// <summary>Counts connections. One past the limit lives just long enough for its calls to be told so.</summary>
internal sealed class ConnectionGate(
    MemoryPlan plan,
    Places places,
    BufferBudget budget,
    BlockStore blocks,
    Sweeper sweeper,
    Footprint footprint,
    HandshakeQueue handshakes
)
{
    private static readonly TimeSpan TimeToRefuse = TimeSpan.FromSeconds(3);

    public async Task AdmitAsync(ConnectionContext connection, ConnectionDelegate next)
    {
        Tcp.LimitUnsent(connection);
        using var link = new Link(connection, budget, blocks, sweeper, footprint);
        if (plan.UsesTls)
            link.ExpectTls(plan);

        var isAdmitted = places.Connections.TryTake();
        connection.Features.Set(new Peer { IsPastLimit = !isAdmitted });
        await using var hangUp = isAdmitted
            ? null
            : new Timer(_ => connection.Abort(), null, TimeToRefuse, Timeout.InfiniteTimeSpan);
        try
        {
            await (link.Tls is { } tls ? handshakes.RunAsync(connection, next, tls.Handshake) : next(connection));
        }
        finally
        {
            if (isAdmitted)
                places.Connections.Release();
            if (plan.UsesTls)
                footprint.NoteTlsEnd();
        }
    }

    public async Task AdmitToHttpPortAsync(ConnectionContext connection, ConnectionDelegate next)
    {
        Tcp.LimitUnsent(connection);
        var peer = new Peer();
        connection.Features.Set(peer);
        try
        {
            await next(connection);
        }
        finally
        {
            if (peer.HoldsPlace)
                places.Connections.Release();
        }
    }
}
