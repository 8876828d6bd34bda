using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;

namespace GrpcRotation.Server.Transport;

/// <summary>The server's sockets, below TLS and HTTP/2.</summary>
internal static class Tcp
{
    private const int Level = 6;
    private const int InfoOption = 11;
    private const int NotSentLowWaterOption = 25;

    /// <summary>Where Linux's <c>tcp_info</c> has <c>tcpi_bytes_acked</c>.</summary>
    private const int BytesAckedOffset = 120;

    private const int MaxUnsentBytes = 64 << 10;

    /// <summary>Keeps bytes from piling up where no quota sees them.</summary>
    public static void Configure(SocketTransportOptions sockets)
    {
        // One block at a time in each direction, and moving one does not change threads.
        sockets.MaxReadBufferSize = sockets.MaxWriteBufferSize = 2;
        sockets.UnsafePreferInlineScheduling = true;

        // A fleet comes back all at once after a restart, and a connection that finds the queue full loses a second.
        sockets.Backlog = 4096;
    }

    /// <summary>
    /// Linux would take megabytes for a client that does not read, and charge them to the container. This leaves
    /// bytes in flight alone, so a long link keeps its speed.
    /// </summary>
    public static void LimitUnsent(ConnectionContext connection) => Ask(connection, OperatingSystem.IsLinux(), socket =>
        {
            socket.SetRawSocketOption(Level, NotSentLowWaterOption, BitConverter.GetBytes(MaxUnsentBytes));
            return true;
        });

    /// <summary>What the client has acknowledged, or 0 where the system does not tell.</summary>
    public static long BytesDelivered(ConnectionContext connection) =>
        Ask(connection, OperatingSystem.IsLinux(), socket =>
        {
            Span<byte> info = stackalloc byte[BytesAckedOffset + sizeof(long)];
            socket.GetRawSocketOption(Level, InfoOption, info);
            return BitConverter.ToInt64(info[BytesAckedOffset..]);
        });

    /// <summary>
    /// Kestrel does not notice this while the client's last bytes lie unread. The second poll is for bytes that it
    /// took after the first.
    /// </summary>
    public static bool HasHungUp(ConnectionContext connection) =>
        connection.ConnectionClosed.IsCancellationRequested
        || Ask(connection, isPossible: true, socket =>
            socket.Poll(0, SelectMode.SelectRead) && socket.Available == 0 && socket.Poll(0, SelectMode.SelectRead)
        );

    private static T Ask<T>(ConnectionContext connection, bool isPossible, Func<Socket, T> question)
        where T : struct
    {
        try
        {
            var socket = connection.Features.Get<IConnectionSocketFeature>()?.Socket;
            return isPossible && socket is { AddressFamily: not AddressFamily.Unix } ? question(socket) : default;
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            // The socket is closed already, or a sandboxed kernel lacks the option.
            return default;
        }
    }
}
