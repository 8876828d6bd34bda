using GrpcRotation.Server.Memory;
using Microsoft.AspNetCore.Connections;

namespace GrpcRotation.Server.Admission;

/// <summary>The connection middleware that counts connections, and gives each its <see cref="Peer"/>.</summary>
internal sealed class ConnectionLimiter(Slots slots)
{
    private static readonly TimeSpan TimeToRefuse = TimeSpan.FromSeconds(3);

    /// <summary>One past the limit lives just long enough for its calls to be told so.</summary>
    public async Task AdmitToGrpcPortAsync(ConnectionContext connection, ConnectionDelegate next)
    {
        var peer = new Peer { HasSlot = slots.Connections.TryTake() };
        await using var hangUp = peer.HasSlot
            ? null
            : new Timer(_ => connection.Abort(), null, TimeToRefuse, Timeout.InfiniteTimeSpan);
        await ServeAsync(connection, next, peer);
    }

    /// <summary>It takes a slot only with its first call, so one that probes health is never counted.</summary>
    public Task AdmitToHttpPortAsync(ConnectionContext connection, ConnectionDelegate next) =>
        ServeAsync(connection, next, new() { IsOnHttpPort = true });

    private async Task ServeAsync(ConnectionContext connection, ConnectionDelegate next, Peer peer)
    {
        connection.Features.Set(peer);
        try
        {
            await next(connection);
        }
        finally
        {
            if (peer.HasSlot)
                slots.Connections.Release();
        }
    }
}
