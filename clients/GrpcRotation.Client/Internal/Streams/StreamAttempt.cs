using Google.Protobuf;
using Grpc.Core;
using GrpcRotation.Client.Internal.Calls;
using GrpcRotation.Client.Internal.Channels;
using GrpcRotation.Contracts;
using GrpcRotation.V1;

namespace GrpcRotation.Client.Internal.Streams;

/// <summary>One gRPC call on behalf of a stream: sends its settings and its queue, and watches for silence.</summary>
internal sealed class StreamAttempt : IAsyncDisposable
{
    private const int ChecksPerTimeout = 4;

    /// <summary>The generated method, but reading into recycled responses.</summary>
    private static readonly Method<ConvertStreamRequest, ConvertStreamResponse> ConvertStream = new(
        MethodType.DuplexStreaming,
        "grpcrotation.v1.RotationService",
        nameof(ConvertStream),
        Recycling<ConvertStreamRequest>(),
        Recycling<ConvertStreamResponse>()
    );

    private readonly ClientContext _context;
    private readonly SampleQueue _queue;
    private readonly ChannelBase _channel;
    private readonly CancellationTokenSource _cancellation;
    private readonly AsyncDuplexStreamingCall<ConvertStreamRequest, ConvertStreamResponse> _call;
    private readonly Timer _watchdog;
    private readonly Lazy<Task> _release;
    private readonly CancellationTokenRegistration _ending;
    private volatile bool _isReading;
    private volatile bool _isAccepted;
    private volatile bool _fellSilent;
    private RpcException? _failure;
    private int _quietChecks;

    public StreamAttempt(
        ClientContext context,
        SampleQueue queue,
        ConversionOptions options,
        CancellationToken cancellationToken
    )
    {
        (_context, _queue, _channel) = (context, queue, context.Channels.Borrow());
        _cancellation = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        _cancellation.Token.Register(queue.WakeSender);
        _call = _channel
            .CreateCallInvoker()
            .AsyncDuplexStreamingCall(ConvertStream, null, context.CallOptions(_cancellation.Token));
        var period = context.Options.AnswerTimeout / ChecksPerTimeout;
        _watchdog = new(_ => CheckForSilence(), null, period, period);
        _ = SendAsync(options.ToMessage());
        _release = new(ReleaseAsync);

        // A reader that has gone without a word would leave the timer and the call for good.
        _ending = cancellationToken.Register(() => _ = Task.Run(() => _release.Value));
    }

    /// <summary>Whether the server has answered the settings.</summary>
    public bool IsAccepted => _isAccepted;

    /// <summary>
    /// The next response, the first being that to the settings; or null if the server ended the call with OK.
    /// </summary>
    /// <exception cref="RpcException">The call failed, fell silent or was cancelled.</exception>
    public async ValueTask<ConvertStreamResponse?> ReadAsync()
    {
        _isReading = true;
        try
        {
            if (!await _call.ResponseStream.MoveNext(CancellationToken.None).ConfigureAwait(false))
                return null;
            _isAccepted = true;
            return _call.ResponseStream.Current;
        }
        catch (Exception error)
        {
            throw _failure = _fellSilent
                ? RpcErrors.Silence(_context.Options.AnswerTimeout)
                : error as RpcException ?? new(new Status(StatusCode.Unavailable, error.Message, error));
        }
        finally
        {
            _isReading = false;
            Volatile.Write(ref _quietChecks, 0);
        }
    }

    public ValueTask DisposeAsync()
    {
        _ending.Unregister();
        return new(_release.Value);
    }

    /// <summary>
    /// Does not wait for the sender: if the server ends a call in the middle of a write, .NET's HTTP/2 may never end
    /// that write. Once cancelled, the sender takes nothing more from the queue.
    /// </summary>
    private async Task ReleaseAsync()
    {
        await _watchdog.DisposeAsync().ConfigureAwait(false);
        await _cancellation.CancelAsync().ConfigureAwait(false);
        _call.Dispose();
        _cancellation.Dispose();
        _context.Channels.Return(_channel, _fellSilent, _failure);
    }

    private static Marshaller<T> Recycling<T>()
        where T : class, IMessage =>
        new(
            (message, context) =>
            {
                context.SetPayloadLength(message.CalculateSize());
                message.WriteTo(context.GetBufferWriter());
                context.Complete();
            },
            context => MessagePool.TryRead<T>(context)!
        );

    private async Task SendAsync(ConvertSettings settings)
    {
        var ending = _cancellation.Token;
        try
        {
            await _call.RequestStream.WriteAsync(new() { Settings = settings }).ConfigureAwait(false);
            while (await _queue.TakeAsync(ending).ConfigureAwait(false) is { } message)
                await _call.RequestStream.WriteAsync(message).ConfigureAwait(false);
            await _call.RequestStream.CompleteAsync().ConfigureAwait(false);
        }
        catch (Exception)
        {
            // The call is over, and a write then fails with whatever the transport threw. The reader gets the call's
            // status, which says more; or else it meets silence.
        }
    }

    /// <summary>
    /// Pings do not always notice a dead link, so an answer has a deadline of its own. Only time spent waiting for
    /// one counts: an idle stream is not silent, nor is one whose reader is busy elsewhere.
    /// </summary>
    private void CheckForSilence()
    {
        if (!_isReading || (_isAccepted && !_queue.HasUnanswered && !_queue.IsDrained))
        {
            Volatile.Write(ref _quietChecks, 0);
        }
        else if (Interlocked.Increment(ref _quietChecks) == ChecksPerTimeout + 1)
        {
            _fellSilent = true;

            // Not on this thread: the reader goes on to wait for this timer's callbacks.
            _ = _cancellation.CancelAsync();
        }
    }
}
