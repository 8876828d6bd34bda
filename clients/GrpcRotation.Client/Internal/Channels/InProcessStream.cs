using System.Threading.Channels;
using Grpc.Core;
using GrpcRotation.Contracts.Service;
using GrpcRotation.V1;

namespace GrpcRotation.Client.Internal.Channels;

/// <summary>
/// Both ends of a ConvertStream call with no socket. The reader converts each request when it asks for the response,
/// so a writer never does that work.
/// </summary>
/// <param name="session">Answers the requests.</param>
/// <param name="ending">Ends the call.</param>
internal sealed class InProcessStream(ConversionSession session, CancellationToken ending)
    : IClientStreamWriter<ConvertStreamRequest>,
        IAsyncStreamReader<ConvertStreamResponse>
{
    /// <summary>One waits at most, so that samples which queue up behind it share the next.</summary>
    private readonly Channel<ConvertStreamRequest> _requests = Channel.CreateBounded<ConvertStreamRequest>(1);

    public WriteOptions? WriteOptions { get; set; }

    public ConvertStreamResponse Current { get; private set; } = null!;

    public Task WriteAsync(ConvertStreamRequest message) => _requests.Writer.WriteAsync(message, ending).AsTask();

    public Task CompleteAsync()
    {
        _requests.Writer.Complete();
        return Task.CompletedTask;
    }

    public async Task<bool> MoveNext(CancellationToken cancellationToken)
    {
        while (await _requests.Reader.WaitToReadAsync(ending).ConfigureAwait(false))
        {
            if (_requests.Reader.TryRead(out var request))
            {
                Current = session.Answer(request);
                return true;
            }
        }

        return false;
    }
}
