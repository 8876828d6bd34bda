namespace GrpcRotation.Client.Tests;

/// <summary>A server, a proxy before it that can be made to fail, and clients that go through the proxy.</summary>
/// <param name="isInProcess">Whether the clients are in-process ones, with no server or proxy.</param>
public abstract class ClientTest(bool isInProcess = false) : IAsyncLifetime
{
    private readonly List<RotationClient> _clients = [];

    protected bool IsInProcess => isInProcess;

    protected TestServer Server { get; private set; } = null!;

    protected FaultProxy Proxy { get; private set; } = null!;

    protected RotationClient Client => field ??= NewClient();

    public async ValueTask InitializeAsync()
    {
        if (isInProcess)
            return;
        Server = await TestServer.StartAsync();
        Proxy = new(Server.Port);
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        _clients.ForEach(client => client.Dispose());
        if (isInProcess)
            return;
        Proxy.Dispose();
        await Server.DisposeAsync();
    }

    protected RotationClient NewClient(Action<RotationClientOptions>? configure = null)
    {
        var options = new RotationClientOptions { ConnectTimeout = Wait.Patience };
        options.Address = isInProcess ? null : Proxy.Address;
        configure?.Invoke(options);
        _clients.Add(isInProcess ? RotationClient.InProcess(options) : new(options));
        return _clients[^1];
    }

    /// <summary>Waits until the server, if there is one, has so many streams open.</summary>
    protected Task UntilServerHasStreamsAsync(int count) =>
        Wait.UntilAsync(() => isInProcess || Server.OpenStreams == count);
}
