using System.Net;
using System.Net.Sockets;
using GrpcRotation.Server.Configuration;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;

namespace GrpcRotation.Server.Hosting;

/// <summary>Looks after the files of the Unix sockets that the server listens on.</summary>
internal sealed class UnixSockets(ServerSettings settings)
{
    public static Stream Connect(string path)
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            socket.Connect(new UnixDomainSocketEndPoint(path));
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    public void Configure(SocketTransportOptions sockets) => sockets.CreateBoundListenSocket = Bind;

    /// <summary>A server that was killed leaves its socket's file, which would keep the next from starting.</summary>
    private static void RemoveIfDead(string path)
    {
        try
        {
            Connect(path).Dispose();
        }
        catch (SocketException error) when (error.SocketErrorCode == SocketError.ConnectionRefused)
        {
            if (!IsSocket(path))
                throw new IOException($"{path} is a file of another kind, and no socket.");
            File.Delete(path);
        }
        catch (SocketException)
        {
            // There is none, or binding will say what is wrong.
        }
    }

    /// <summary>.NET does not tell a file's kind; but a socket is empty, and cannot be opened.</summary>
    private static bool IsSocket(string path)
    {
        if (new FileInfo(path) is not { Exists: true, Length: 0, LinkTarget: null })
            return false;
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
            return false;
        }
        catch (IOException error)
        {
            const int NoSuchDevice = 6,
                NotSupportedOnMac = 102;
            return OperatingSystem.IsWindows() || error.HResult is NoSuchDevice or NotSupportedOnMac;
        }
    }

    private Socket Bind(EndPoint endPoint)
    {
        if (endPoint is not UnixDomainSocketEndPoint)
            return SocketTransportOptions.CreateDefaultBoundListenSocket(endPoint);

        var path = endPoint.ToString()!;
        if (!Directory.Exists(Path.GetDirectoryName(path)))
            throw new IOException($"The folder of {path} does not exist.");
        RemoveIfDead(path);
        var socket = SocketTransportOptions.CreateDefaultBoundListenSocket(endPoint);

        // Nobody can connect before it listens, which comes next.
        if (settings.SocketMode is { } mode && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(path, mode);
        return socket;
    }
}
