using Microsoft.AspNetCore.Connections;

namespace GrpcRotation.Server.Transport;

/// <summary>
/// Lets TLS handshakes run a few at a time. Thousands at once would all finish after their clients had given up, and so
/// would the next attempts; and each takes twice the memory of a finished one.
/// </summary>
internal sealed class HandshakeQueue : IDisposable
{
    /// <summary>After this a turn passes on, so that a silent client holds nobody up.</summary>
    private static readonly TimeSpan MaxTurn = TimeSpan.FromSeconds(1);

    private readonly SemaphoreSlim _turns = new(64);

    /// <param name="connection">A new one.</param>
    /// <param name="serve">Shakes hands, and serves the connection to its end.</param>
    /// <param name="handshake">Ends when the handshake has succeeded.</param>
    public async Task RunAsync(ConnectionContext connection, ConnectionDelegate serve, Task handshake)
    {
        // Going to the back each second keeps the front from being only those who are about to give up.
        while (!await _turns.WaitAsync(MaxTurn))
        {
            if (Tcp.HasHungUp(connection))
                return;
        }

        Task serving;
        try
        {
            serving = serve(connection);
            Task either = Task.WhenAny(handshake, serving);
            await either.WaitAsync(MaxTurn).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            _turns.Release();
        }

        await serving;
    }

    public void Dispose() => _turns.Dispose();
}
