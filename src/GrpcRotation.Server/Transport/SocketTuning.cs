using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;

namespace GrpcRotation.Server.Transport;

/// <summary>Keeps bytes from piling up below HTTP/2, where no account sees them.</summary>
internal static class SocketTuning
{
    private const int Tcp = 6;
    private const int NotSentLowWater = 25;
    private const int MostUnsentBytes = 64 << 10;

    public static void Configure(SocketTransportOptions sockets)
    {
        // One block at a time in each direction. Handlers still run on the thread pool, so that moving a block need
        // not change threads.
        sockets.MaxReadBufferSize = sockets.MaxWriteBufferSize = 2;
        sockets.UnsafePreferInlineScheduling = true;

        // A fleet comes back all at once after a restart, and a connection that finds the queue full loses a second.
        sockets.Backlog = 4096;
    }

    /// <summary>
    /// Linux would take megabytes for a client that does not read, and charge them to the container. This leaves
    /// bytes in flight alone, so a long link keeps its speed.
    /// </summary>
    public static void LimitUnsent(ConnectionContext connection)
    {
        var socket = connection.Features.Get<IConnectionSocketFeature>()?.Socket;
        try
        {
            if (OperatingSystem.IsLinux() && socket is { AddressFamily: not AddressFamily.Unix })
                socket.SetRawSocketOption(Tcp, NotSentLowWater, BitConverter.GetBytes(MostUnsentBytes));
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            // The client has gone already, or a sandboxed kernel lacks the option.
        }
    }
}
