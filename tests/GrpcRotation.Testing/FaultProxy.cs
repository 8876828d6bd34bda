using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace GrpcRotation.Testing;

public enum Fault
{
    /// <summary>Both sides get a TCP reset.</summary>
    Reset,

    /// <summary>The bytes stop for a while, and then go on.</summary>
    Stall,

    /// <summary>The connection stays open, and nothing more comes through in either direction.</summary>
    BlackHole,
}

/// <summary>A TCP proxy between two loopback ports that misbehaves on request.</summary>
public sealed class FaultProxy : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _end = new();
    private readonly ConcurrentBag<Socket> _sockets = [];
    private Plan? _plan;
    private Socket? _newestClient;
    private long _bytesToServer;
    private int _connections;

    public FaultProxy(int targetPort)
    {
        TargetPort = targetPort;
        _listener.Start();
        Address = $"http://{_listener.LocalEndpoint}";
        _ = AcceptAsync(_end.Token);
    }

    public string Address { get; }

    /// <summary>Where new connections go.</summary>
    public int TargetPort { get; set; }

    public int Connections => _connections;

    public long BytesToServer => Volatile.Read(ref _bytesToServer);

    /// <summary>Slows each direction down to about this, in twenty steps a second.</summary>
    public int? BytesPerSecond { get; set; }

    /// <summary>Sends the newest client a last frame. Its connection must be idle.</summary>
    public void HangUp(RawFrame farewell)
    {
        _newestClient!.Send(farewell.ToBytes());
        _newestClient.Shutdown(SocketShutdown.Send);
    }

    /// <summary>Strikes once so many more bytes have passed in one direction. The task ends when it has.</summary>
    public Task Strike(Fault fault, bool towardServer = true, int afterBytes = 0, int stallMilliseconds = 0)
    {
        var plan = new Plan(fault, towardServer, stallMilliseconds) { BytesLeft = afterBytes };
        Volatile.Write(ref _plan, plan);
        return plan.Struck.Task;
    }

    public void Dispose()
    {
        _end.Cancel();
        _listener.Dispose();
        foreach (var socket in _sockets)
            socket.Dispose();
    }

    private async Task AcceptAsync(CancellationToken end)
    {
        while (true)
        {
            var client = await _listener.AcceptSocketAsync(end);
            Interlocked.Increment(ref _connections);
            _ = ServeAsync(client, end);
        }
    }

    private async Task ServeAsync(Socket client, CancellationToken end)
    {
        var server = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        client.NoDelay = true;
        _sockets.Add(_newestClient = client);
        _sockets.Add(server);
        var isBlackHole = false;
        try
        {
            await server.ConnectAsync(IPAddress.Loopback, TargetPort, end);
            await Task.WhenAny(
                CopyAsync(client, server, towardServer: true),
                CopyAsync(server, client, towardServer: false)
            );
        }
        catch (SocketException)
        {
            // No server: the client sees its connection close.
        }

        if (!isBlackHole)
        {
            client.Dispose();
            server.Dispose();
        }

        async Task CopyAsync(Socket from, Socket to, bool towardServer)
        {
            var buffer = new byte[16 << 10];
            while (await from.ReceiveAsync(buffer, end) is > 0 and var length && !isBlackHole)
            {
                var plan = Volatile.Read(ref _plan) is { } due && due.TowardServer == towardServer ? due : null;
                var passing = Math.Min(length, plan?.BytesLeft ?? length);
                Interlocked.Add(ref _bytesToServer, towardServer ? passing : 0);
                await PassAsync(buffer.AsMemory(0, passing), to, end);
                plan?.BytesLeft -= passing;
                if (plan is null || passing == length)
                    continue;

                Volatile.Write(ref _plan, null);
                plan.Struck.TrySetResult();
                isBlackHole = plan.Fault == Fault.BlackHole;
                if (plan.Fault == Fault.Reset)
                    client.LingerState = server.LingerState = new(true, 0);
                if (plan.Fault != Fault.Stall)
                    return;
                await Task.Delay(plan.StallMilliseconds, end);
                await to.SendAsync(buffer.AsMemory(passing, length - passing), end);
            }
        }
    }

    private async Task PassAsync(ReadOnlyMemory<byte> bytes, Socket to, CancellationToken end)
    {
        for (; BytesPerSecond / 20 is { } step && step < bytes.Length; bytes = bytes[step..])
        {
            await to.SendAsync(bytes[..step], end);
            await Task.Delay(50, end);
        }

        await to.SendAsync(bytes, end);
    }

    private sealed record Plan(Fault Fault, bool TowardServer, int StallMilliseconds)
    {
        public int BytesLeft { get; set; }

        public TaskCompletionSource Struck { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
