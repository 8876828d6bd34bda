using System.Runtime.CompilerServices;
using Grpc.Core;
using GrpcRotation.Client.Internal.Calls;
using GrpcRotation.Client.Internal.Samples;
using GrpcRotation.Contracts;
using GrpcRotation.V1;

namespace GrpcRotation.Client.Internal.Streams;

/// <summary>A stream that outlives its gRPC calls.</summary>
/// <remarks>
/// The reader drives it, so nothing runs for a stream that is not being read. When a call fails, the next one starts
/// with the unanswered samples, the last output to continue from, and a motion's last checkpoint. The server
/// keeps no other state, so the results are those of an unbroken call.
/// </remarks>
internal sealed class RotationStream(ClientContext context, ConversionOptions options) : IRotationStream
{
    private readonly SampleQueue _queue = new(
        options.From,
        options.Motion == Motion.Velocity,
        context.Options,
        context.Disposal
    );
    private readonly CancellationTokenSource _disposal = new();
    private CancellationTokenSource? _ending;
    private StreamAttempt? _attempt;
    private double[] _previous = options.Previous.ToArray();
    private ReadOnlyMemory<byte> _checkpoint = options.Checkpoint;
    private long _answered;
    private int _readers;

    public ConversionOptions Options => options;

    public RotationFormat SourceFormat => options.From;

    public bool TryWrite(ReadOnlySpan<double> values, out long index) => _queue.TryWrite(values, [], out index);

    public bool TryWriteTimed(ReadOnlySpan<double> values, ReadOnlySpan<long> times, out long index) =>
        _queue.TryWrite(values, times, out index);

    public ValueTask<long> WriteAsync(ReadOnlyMemory<double> values, CancellationToken cancellationToken = default) =>
        _queue.WriteAsync(values, times: default, cancellationToken);

    public ValueTask<long> WriteTimedAsync(
        ReadOnlyMemory<double> values,
        ReadOnlyMemory<long> times,
        CancellationToken cancellationToken = default
    ) => _queue.WriteAsync(values, times, cancellationToken);

    public void Complete(Exception? exception = null) => _queue.Complete(exception);

    public IAsyncEnumerable<ConvertedSample> ReadAllAsync(CancellationToken cancellationToken = default) =>
        new ResultEnumerable<ConvertedSample>(() => (SamplesAsync(cancellationToken), this));

    public IAsyncEnumerable<ConvertedBatch> ReadBatchesAsync(CancellationToken cancellationToken = default) =>
        new ResultEnumerable<ConvertedBatch>(() => (BatchesAsync(cancellationToken), this));

    /// <summary>Each sample's response, once and in order. A response is recycled when the next is asked for.</summary>
    public async IAsyncEnumerable<ConvertStreamResponse> ReadResponsesAsync(
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        if (Interlocked.Increment(ref _readers) > 1)
            throw new InvalidOperationException("A stream can be read only once.");

        using var source = _ending = CancellationTokenSource.CreateLinkedTokenSource(
            cancellationToken,
            context.Disposal,
            _disposal.Token
        );
        var ending = source.Token;
        var retries = new RetryPolicy(context);
        var wasAccepted = false;
        try
        {
            while (await NextAsync().ConfigureAwait(false) is { } response)
            {
                yield return response;
                MessagePool.Return(response);
            }

            _queue.ThrowCompletionError();
        }
        finally
        {
            _queue.Fail(new InvalidOperationException("The stream has ended, since it is no longer read."));
            await EndAttemptAsync().ConfigureAwait(false);
        }

        async ValueTask<ConvertStreamResponse?> NextAsync()
        {
            try
            {
                _queue.Reader.Note(isWaiting: true);
                while (true)
                {
                    ThrowIfEnded(cancellationToken);
                    var attempt = _attempt ??= new(
                        context,
                        _queue,
                        options with
                        {
                            Previous = _previous,
                            Checkpoint = _checkpoint,
                        },
                        ending
                    );
                    var answersSettings = !attempt.IsAccepted;
                    RpcException failure;
                    try
                    {
                        if (await attempt.ReadAsync().ConfigureAwait(false) is { } response)
                        {
                            wasAccepted = context.HasAnswered = true;

                            // Accepted settings are progress only for an idle stream: its samples might always fail.
                            if (!answersSettings || !_queue.HasUnanswered)
                                retries.NoteProgress();
                            if (answersSettings)
                                continue;
                            return Accept(response);
                        }

                        // Not thrown, since every stream ends here and a process's first throw is slow.
                        failure = new(new(StatusCode.Unavailable, "the server ended the stream early"));
                    }
                    catch (RpcException error)
                    {
                        failure = error;
                    }

                    ThrowIfEnded(cancellationToken);
                    if (wasAccepted && _queue.IsDrained)
                        return null;
                    await EndAttemptAsync().ConfigureAwait(false);
                    await retries.WaitAsync(failure, _answered, ending).ConfigureAwait(false);
                    _queue.Rewind();
                }
            }
            catch (RotationServiceException failure)
            {
                _queue.Fail(failure);
                throw;
            }
            finally
            {
                _queue.Reader.Note(isWaiting: false);
            }
        }

        ValueTask EndAttemptAsync() => Interlocked.Exchange(ref _attempt, null)?.DisposeAsync() ?? default;
    }

    public async ValueTask DisposeAsync()
    {
        _queue.Fail(new ObjectDisposedException(nameof(IRotationStream)));
        await _disposal.CancelAsync().ConfigureAwait(false);

        // Its reader would do this, but may never come back.
        if (Volatile.Read(ref _attempt) is { } attempt)
            await attempt.DisposeAsync().ConfigureAwait(false);
        Volatile.Read(ref _ending)?.Dispose();
    }

    private async IAsyncEnumerable<ConvertedSample> SamplesAsync(
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        await foreach (var batch in BatchesAsync(cancellationToken).ConfigureAwait(false))
        {
            for (var i = 0; i < batch.Count; i++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                _queue.Reader.Note(isWaiting: false);
                yield return batch[i];
            }
        }
    }

    private async IAsyncEnumerable<ConvertedBatch> BatchesAsync(
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        await foreach (var response in ReadResponsesAsync(cancellationToken).ConfigureAwait(false))
        {
            var builder = new BatchBuilder(options, GC.AllocateUninitializedArray<double>(response.Values.Count));
            builder.Add(response.Values, response.Rejections, response.Details);
            yield return builder.Build(firstIndex: (long)response.Sequence - 1);
        }
    }

    private void ThrowIfEnded(CancellationToken cancellationToken)
    {
        context.ThrowIfEnded(cancellationToken);
        ObjectDisposedException.ThrowIf(_disposal.IsCancellationRequested, typeof(IRotationStream));
    }

    private ConvertStreamResponse Accept(ConvertStreamResponse response)
    {
        var width = options.To.ValueCount;
        var (count, extra) = Math.DivRem(response.Values.Count, width);
        if (
            extra != 0
            || !BatchBuilder.IsSound(response.Rejections, response.Details, count, options.Details)
            || (options.Motion != Motion.None && response.Checkpoint.IsEmpty)
            || !_queue.TryAcknowledge(response.Sequence, count)
        )
            throw context.BrokenContract($"its response {response.Sequence} does not fit the request", _answered);
        _answered += count;
        _checkpoint = response.Checkpoint.Memory;
        if (options.Continuous)
            _previous = BatchBuilder.LastOutput(response.Values, width) ?? _previous;
        return response;
    }
}
