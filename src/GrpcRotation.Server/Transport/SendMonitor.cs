using GrpcRotation.Server.Http2;
using Microsoft.AspNetCore.Connections;

namespace GrpcRotation.Server.Transport;

/// <summary>Tells a socket that is full but moving from one that is stuck.</summary>
internal sealed class SendMonitor(ConnectionContext connection, WindowRewriter output, TimeProvider clock)
{
    /// <summary>A count that grows as bytes leave. It is null while the socket has room.</summary>
    private long? _progress;
    private long _movedAt = clock.GetTimestamp();

    /// <summary>For how long the socket has been full, with not a byte reaching the client.</summary>
    public TimeSpan TimeStuck => clock.GetElapsedTime(_movedAt);

    public bool IsStuck => TimeStuck >= TimeSpan.FromSeconds(1);

    /// <summary>
    /// For each heartbeat: whether it was full at the last one and is now, with bytes leaving between.
    /// </summary>
    public bool PollIsFullButMoving()
    {
        var before = _progress;
        _progress = output.IsBlocked ? output.Flushes + Tcp.BytesDelivered(connection) : null;
        if (_progress is null || _progress != before)
            _movedAt = clock.GetTimestamp();
        return _progress > before;
    }
}
