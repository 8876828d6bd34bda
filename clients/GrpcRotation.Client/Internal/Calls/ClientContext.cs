using Grpc.Core;
using GrpcRotation.Client.Internal.Channels;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace GrpcRotation.Client.Internal.Calls;

/// <summary>What the calls of one client share.</summary>
internal sealed class ClientContext : IDisposable
{
    private readonly CancellationTokenSource _disposal = new();
    private volatile bool _hasAnswered;

    public ClientContext(RotationClientOptions options)
    {
        Options = options;
        Channels = new(options, OptionRules.Check(options));
        Address = options.Address ?? options.Channel!.Target;
        Logger = (options.LoggerFactory ?? NullLoggerFactory.Instance).CreateLogger<RotationClient>();
    }

    public RotationClientOptions Options { get; }

    public ChannelProvider Channels { get; }

    public string Address { get; }

    public ILogger Logger { get; }

    public CancellationToken Disposal => _disposal.Token;

    /// <summary>Whether a server has ever answered, which shows that the address is right.</summary>
    public bool HasAnswered
    {
        get => _hasAnswered;
        set => _hasAnswered = value;
    }

    public CallOptions CallOptions(CancellationToken cancellationToken)
    {
        var call = new CallOptions(cancellationToken: cancellationToken);
        if (Options.ApiKey is null)
            return call;

        var header = new Metadata.Entry("authorization", $"Bearer {Options.ApiKey}");
        if (Options.AllowCleartextApiKey || Options.Channel is null)
            return call.WithHeaders([header]);

        // Only a caller's own channel knows whether it has TLS, and it sends call credentials only if it has.
        return call.WithCredentials(
            CallCredentials.FromInterceptor(
                (_, headers) =>
                {
                    headers.Add(header);
                    return Task.CompletedTask;
                }
            )
        );
    }

    /// <summary>Throws what a call should, if it was ended from this side.</summary>
    public void ThrowIfEnded(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        ObjectDisposedException.ThrowIf(_disposal.IsCancellationRequested, typeof(RotationClient));
    }

    public RotationServiceException BrokenContract(string how, long samplesAnswered) =>
        new($"The server at {Address} broke the contract: {how}.", StatusCode.DataLoss, samplesAnswered);

    public void Dispose()
    {
        _disposal.Cancel();
        Channels.Dispose();
    }
}
