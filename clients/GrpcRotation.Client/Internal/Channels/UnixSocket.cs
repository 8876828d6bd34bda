using System.Net.Sockets;

namespace GrpcRotation.Client.Internal.Channels;

/// <summary>A server's Unix domain socket.</summary>
internal sealed class UnixSocket
{
    /// <summary>gRPC's two spellings, and Kestrel's, which the server's settings and log have.</summary>
    private static readonly string[] Prefixes = ["unix://", "unix:", "http://unix:"];

    private readonly string _path;
    private readonly UnixDomainSocketEndPoint _endPoint;

    private UnixSocket(string path) => (_path, _endPoint) = (path, new(path));

    /// <summary>The socket that an address names, or null if it is of another kind.</summary>
    /// <exception cref="ArgumentException">It names no socket that could exist.</exception>
    public static UnixSocket? Of(string? address)
    {
        address = address?.Trim() ?? "";
        var prefix = Array.Find(Prefixes, prefix => address.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));

        // A host may be called unix.
        if (prefix is null || (prefix == Prefixes[^1] && address[prefix.Length..] is not ['/', ..]))
            return null;
        if (address.Contains(','))
            throw new ArgumentException($"A Unix socket must be the only address, not one of '{address}'.");
        try
        {
            return new(address[prefix.Length..]);
        }
        catch (ArgumentOutOfRangeException)
        {
            throw new ArgumentException(
                $"'{address}' needs a socket's path, of at most about 100 bytes: write it like unix:/run/rotation.sock."
            );
        }
    }

    public async ValueTask<Stream> ConnectAsync(CancellationToken cancellationToken)
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            await socket.ConnectAsync(_endPoint, cancellationToken).ConfigureAwait(false);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch (Exception error)
        {
            socket.Dispose();

            // The system's words for this are "Cannot assign requested address".
            if (error is SocketException { SocketErrorCode: SocketError.AddressNotAvailable })
                throw new IOException($"There is no socket at {_path}.");
            throw;
        }
    }
}
