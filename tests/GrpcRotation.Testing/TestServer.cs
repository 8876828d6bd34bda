using System.Collections.Concurrent;
using Grpc.Net.Client;
using GrpcRotation.Server.Hosting;
using GrpcRotation.Server.Memory;
using GrpcRotation.Server.Transport;
using GrpcRotation.V1;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using Xunit;

namespace GrpcRotation.Testing;

/// <summary>
/// The real service in this process, on a loopback socket. Disposing it fails the test if it logged an error.
/// </summary>
public sealed class TestServer : IAsyncDisposable
{
    private readonly RotationServer _server;

    private TestServer(RotationServer server, LogRecorder logs) =>
        (_server, Logs, Channel) = (server, logs, GrpcChannel.ForAddress(server.Address));

    public string Address => _server.Address;

    /// <summary>Empty unless a setting opens that port.</summary>
    public string HttpAddress => _server.Services.GetRequiredService<Listeners>().HttpAddress;

    public int Port => new Uri(Address).Port;

    public int OpenStreams => _server.Services.GetRequiredService<Slots>().Streams.InUse;

    public int OpenConnections => _server.Services.GetRequiredService<Slots>().Connections.InUse;

    public int WaitingCalls => _server.Services.GetRequiredService<MessageBudget>().WaitingCalls;

    /// <summary>What calls are charged.</summary>
    public long BufferedBytes => _server.Services.GetRequiredService<MessageBudget>().Usage.Total;

    /// <summary>How much of that is in memory, and not just reserved.</summary>
    public long BytesInMemory => _server.Services.GetRequiredService<MessageBudget>().Usage.InMemory;

    /// <summary>What the buffers really take.</summary>
    public long BlockBytes => _server.Services.GetRequiredService<BlockStore>().BytesInUse;

    public LogRecorder Logs { get; }

    public GrpcChannel Channel { get; }

    public RotationService.RotationServiceClient Service => new(Channel);

    /// <summary>Starts one with settings written as NAME=VALUE.</summary>
    public static Task<TestServer> StartAsync(params string[] settings) => StartAsync(settings, TimeProvider.System);

    /// <summary>Starts one for whose memory policy no time passes, except by <see cref="Pass"/>.</summary>
    public static Task<TestServer> StartPausedAsync(params string[] settings) =>
        StartAsync(settings, new FakeTimeProvider());

    /// <summary>Gives a paused server this time's heartbeats, all at once.</summary>
    public void Pass(double seconds)
    {
        var heartbeat = _server.Services.GetRequiredService<Heartbeat>();
        for (var time = TimeSpan.Zero; time < TimeSpan.FromSeconds(seconds); time += Heartbeat.Interval)
            heartbeat.Beat();
    }

    public async ValueTask DisposeAsync()
    {
        Channel.Dispose();
        await _server.DisposeAsync();
        Assert.DoesNotContain(Logs.Lines, line => line.Level >= LogLevel.Error);
    }

    private static async Task<TestServer> StartAsync(string[] settings, TimeProvider clock)
    {
        var logs = new LogRecorder();
        var pairs = settings
            .Select(setting => setting.Split('=', 2))
            .ToDictionary(pair => pair[0], string? (pair) => pair[1]);
        var configuration = ServerConfiguration.Embedded(pairs);
        return new(await RotationServer.StartAsync(configuration, isEmbedded: true, logs, wallClock: clock), logs);
    }
}

public sealed class LogRecorder : ILoggerProvider, ILogger
{
    public ConcurrentQueue<(LogLevel Level, string Text)> Lines { get; } = new();

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    ) => Lines.Enqueue((logLevel, formatter(state, exception) + exception));

    public void Dispose() { }
}
