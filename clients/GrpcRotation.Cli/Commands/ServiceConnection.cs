using GrpcRotation.Client;
using GrpcRotation.Server.Hosting;

namespace GrpcRotation.Cli.Commands;

/// <summary>The client that a conversion goes through, and whatever stands behind it.</summary>
internal abstract class ServiceConnection : IDisposable
{
    /// <summary>Enough to keep a link busy. The tool keeps each one's time and position meanwhile.</summary>
    public const int SamplesInFlight = 16_384;

    /// <summary>So few that most formats' results stay out of .NET's heap for large objects.</summary>
    public const int SamplesPerMessage = 2048;

    private RotationClient? _client;

    /// <summary>Does what need not wait for the input.</summary>
    public virtual Task StartAsync() => Task.CompletedTask;

    /// <summary>The client, once the input is known to be usable.</summary>
    public virtual Task<IRotationClient> ConnectAsync(CancellationToken cancellationToken) =>
        Task.FromResult<IRotationClient>(_client!);

    public virtual void Dispose() => _client?.Dispose();

    private static RotationClientOptions LocalOptions() =>
        new() { MaxBufferedSamples = SamplesInFlight, MaxSamplesPerMessage = SamplesPerMessage };

    /// <summary>No server and no socket.</summary>
    public sealed class InProcess : ServiceConnection
    {
        public InProcess() => _client = RotationClient.InProcess(LocalOptions());
    }

    /// <summary>The real service, in this process and on a free loopback port.</summary>
    public sealed class Embedded : ServiceConnection
    {
        private RotationServer? _server;

        public override async Task StartAsync()
        {
            _server = await RotationServer.StartAsync(
                ServerConfiguration.Embedded(),
                isEmbedded: true,
                onlyConverts: true
            );

            // This server cannot be out of reach, only slow on a busy machine.
            var options = LocalOptions();
            (options.Address, options.AnswerTimeout) = (_server.Address, TimeSpan.FromMinutes(1));
            _client = new(options);
        }

        /// <summary>The server holds nothing that is worth the wait for its orderly end.</summary>
        public override void Dispose() =>
            _ = Task.Run(async () =>
            {
                base.Dispose();
                await (_server?.DisposeAsync() ?? default);
            });
    }

    /// <summary>A server that runs already.</summary>
    public sealed class Remote : ServiceConnection
    {
        /// <summary>A 4×4 matrix, its time, and a time to resample at.</summary>
        private const int LargestSampleBytes = (16 * sizeof(double)) + (2 * sizeof(long));
        private const int SettingsBytes = 1024;

        private readonly RotationClientOptions _options;

        public Remote(RotationClientOptions options) => (_options, _client) = (options, new(options));

        /// <summary>Keeps the client's messages within the server's limits.</summary>
        public override async Task<IRotationClient> ConnectAsync(CancellationToken cancellationToken)
        {
            var server = await _client!.DescribeAsync(cancellationToken);
            var fitting = (server.MaxMessageBytes - SettingsBytes) / LargestSampleBytes;
            var most = Math.Clamp(fitting, 1, server.MaxSamplesPerMessage);
            if (most < _options.MaxSamplesPerMessage)
            {
                _client.Dispose();
                _options.MaxSamplesPerMessage = most;
                _client = new(_options);
            }

            return _client;
        }
    }
}
