using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.ExceptionServices;
using GrpcRotation.Client.Internal.Streams;

namespace GrpcRotation.Client;

/// <summary>
/// An open stream for a control loop: send one sample, and wait a little for its own answer. Any number of threads may
/// ask at once.
/// </summary>
/// <remarks>
/// A timeout or a cancellation ends only that wait. The sample is still converted, and counts for continuity, unless
/// the buffer had no room for it. Its late answer is dropped, and never taken for another's.
/// </remarks>
[SuppressMessage("Naming", "CA1711", Justification = "It is a gRPC stream, and users know it by that word.")]
public sealed class AskStream : IAsyncDisposable, IDisposable
{
    private readonly TaggedStream<PendingAnswer> _stream;
    private volatile ExceptionDispatchInfo? _failure;

    internal AskStream(TaggedStream<PendingAnswer> stream)
    {
        _stream = stream;
        _ = AnswerAsync();
    }

    /// <summary>Sends one sample, and blocks until its answer comes or the time is up.</summary>
    /// <param name="sample">One sample of the source format.</param>
    /// <param name="timeout">It may be less than a millisecond, or <see cref="Timeout.InfiniteTimeSpan"/>.</param>
    /// <param name="answer">Its values, or why it was rejected.</param>
    /// <returns>Whether the answer came in time.</returns>
    /// <exception cref="ArgumentException">It is not one sample of the source format.</exception>
    /// <exception cref="RotationServiceException">The stream has failed.</exception>
    /// <exception cref="ObjectDisposedException">The stream or its client has been disposed.</exception>
    public bool TryAsk(RotationInput sample, TimeSpan timeout, out ConvertedSample answer)
    {
        var pending = new PendingAnswer(timeout);
        using var withdrawal = Send(sample, pending);
        var isInTime = pending.Wait();
        withdrawal?.Cancel();
        answer = isInTime ? pending.Task.GetAwaiter().GetResult() : default;
        return isInTime;
    }

    /// <inheritdoc cref="TryAsk(RotationInput, TimeSpan, out ConvertedSample)"/>
    public bool TryAsk(ReadOnlySpan<double> sample, TimeSpan timeout, out ConvertedSample answer) =>
        TryAsk((RotationInput)sample.ToArray(), timeout, out answer);

    /// <summary>Sends one sample, and gives its values or why it was rejected.</summary>
    /// <param name="sample">One sample of the source format. Leave an array unchanged until the task ends.</param>
    /// <param name="timeout">
    /// With none, it waits for as long as the stream tries to reconnect. It is never early, but can be a tick of the
    /// system's timer late: for a deadline of a few milliseconds, use <c>TryAsk</c>.
    /// </param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <exception cref="TimeoutException">The answer did not come in time.</exception>
    /// <inheritdoc cref="TryAsk(RotationInput, TimeSpan, out ConvertedSample)" path="/exception"/>
    public async Task<ConvertedSample> AskAsync(
        RotationInput sample,
        TimeSpan? timeout = null,
        CancellationToken cancellationToken = default
    )
    {
        cancellationToken.ThrowIfCancellationRequested();
        var pending = new PendingAnswer(timeout ?? Timeout.InfiniteTimeSpan);
        using var withdrawal = Send(sample, pending);
        if (await pending.WaitAsync(cancellationToken).ConfigureAwait(false))
            return await pending.Task.ConfigureAwait(false);
        withdrawal?.Cancel();
        cancellationToken.ThrowIfCancellationRequested();
        throw new TimeoutException(
            string.Create(CultureInfo.InvariantCulture, $"No answer came within {timeout?.TotalMilliseconds} ms.")
        );
    }

    /// <inheritdoc cref="AskAsync(RotationInput, TimeSpan?, CancellationToken)"/>
    public Task<ConvertedSample> AskAsync(
        ReadOnlySpan<double> sample,
        TimeSpan? timeout = null,
        CancellationToken cancellationToken = default
    ) => AskAsync((RotationInput)sample.ToArray(), timeout, cancellationToken);

    /// <summary>Ends the stream. Those who still wait get <see cref="ObjectDisposedException"/>.</summary>
    public ValueTask DisposeAsync()
    {
        Fail(new ObjectDisposedException(nameof(AskStream)));
        return _stream.DisposeAsync();
    }

    /// <inheritdoc cref="DisposeAsync"/>
    public void Dispose() => DisposeAsync().AsTask().GetAwaiter().GetResult();

    /// <summary>Returns null, or what withdraws the sample if it has to wait for room.</summary>
    private CancellationTokenSource? Send(RotationInput sample, PendingAnswer pending)
    {
        _failure?.Throw();
        var withdrawal = _stream.TryWrite(sample, pending) ? null : new CancellationTokenSource();
        if (withdrawal is not null)
            _ = WriteWhenThereIsRoomAsync(withdrawal.Token);

        // The stream may have failed just before it knew of this question.
        if (_failure is { } failure)
            pending.TrySetException(failure.SourceException);
        return withdrawal;

        async Task WriteWhenThereIsRoomAsync(CancellationToken cancellationToken)
        {
            try
            {
                await _stream.WriteAsync(sample, pending, cancellationToken).ConfigureAwait(false);
            }
            catch (Exception error)
            {
                pending.TrySetException(_failure?.SourceException ?? error);
            }
        }
    }

    private async Task AnswerAsync()
    {
        try
        {
            await foreach (var (pending, answer) in _stream.ReadAllAsync().ConfigureAwait(false))
                pending.TrySetResult(answer);
            Fail(new InvalidOperationException("The stream has ended."));
        }
        catch (Exception error)
        {
            Fail(error);
        }
    }

    private void Fail(Exception failure)
    {
        Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(failure), null);
        foreach (var pending in _stream.Unanswered())
            pending.TrySetException(_failure.SourceException);
    }
}
