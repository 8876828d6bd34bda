using System.Runtime.ExceptionServices;
using GrpcRotation.Client.Internal.Samples;
using GrpcRotation.V1;

namespace GrpcRotation.Client.Internal.Streams;

/// <summary>
/// The bounded buffer between a stream's writers, its sender and its reader. A sample stays until it is answered.
/// </summary>
/// <remarks>
/// The sender is woken on the writer's own thread, outside the lock: a lone sample is on its way without a thread
/// hop, and those written while a send is under way share the next message.
/// </remarks>
internal sealed class SampleQueue(
    RotationFormat format,
    bool needsTimes,
    RotationClientOptions options,
    CancellationToken clientDisposal
)
{
    private readonly Lock _lock = new();
    private readonly ReplayBuffer _buffer = new(format.ValueCount, options.MaxSamplesPerMessage);
    private readonly LinkedList<BlockedWrite> _blocked = [];
    private TaskCompletionSource? _idleSender;
    private bool _isCompleted;
    private Exception? _completionError;
    private Exception? _failure;

    public ReaderWatchdog Reader { get; } = new(options.UnreadTimeout);

    /// <summary>Whether all that will ever be written has been answered.</summary>
    public bool IsDrained
    {
        get
        {
            lock (_lock)
                return _isCompleted && _blocked.Count == 0 && _buffer.Samples == 0;
        }
    }

    public bool HasUnanswered
    {
        get
        {
            lock (_lock)
                return _buffer.Samples > 0;
        }
    }

    private int Room => options.MaxBufferedSamples - _buffer.Samples;

    public bool TryWrite(ReadOnlySpan<double> values, ReadOnlySpan<long> times, out long index)
    {
        var count = SampleCount.Of(values.Length, format, times.Length, needsTimes);
        if (count > options.MaxBufferedSamples)
            throw new ArgumentException($"{count} samples exceed MaxBufferedSamples: use WriteAsync.", nameof(values));

        TaskCompletionSource? sender;
        lock (_lock)
        {
            ThrowUnlessOpen();
            index = -1;
            if (_blocked.Count > 0 || count > Room)
                return Reader.Check() is { } unread ? throw unread : false;
            index = _buffer.Append(values, times);
            sender = TakeIdleSender();
        }

        sender?.TrySetResult();
        return true;
    }

    public ValueTask<long> WriteAsync(
        ReadOnlyMemory<double> values,
        ReadOnlyMemory<long> times,
        CancellationToken cancellationToken
    )
    {
        cancellationToken.ThrowIfCancellationRequested();
        var count = SampleCount.Of(values.Length, format, times.Length, needsTimes);
        return count <= options.MaxBufferedSamples && TryWrite(values.Span, times.Span, out var index)
            ? new(index)
            : new(WaitToWriteAsync(new() { Rest = values, Times = times }, cancellationToken));
    }

    public void Complete(Exception? error) =>
        Change(() =>
        {
            if (!_isCompleted)
                (_isCompleted, _completionError) = (true, error);
        });

    /// <summary>Refuses blocked and later writes with the reason that the stream ended.</summary>
    public void Fail(Exception failure) =>
        Change(() =>
        {
            _failure ??= failure;
            foreach (var write in _blocked)
                write.TrySetException(_failure);
            _blocked.Clear();
        });

    /// <summary>Throws the exception that the writer completed with, if any.</summary>
    public void ThrowCompletionError()
    {
        if (_completionError is not null)
            ExceptionDispatchInfo.Throw(_completionError);
    }

    /// <summary>The next message to send, or null when there will be no more.</summary>
    public async ValueTask<ConvertStreamRequest?> TakeAsync(CancellationToken cancellationToken)
    {
        while (true)
        {
            TaskCompletionSource idle;
            lock (_lock)
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (_buffer.Send() is { } message)
                    return message;
                if (_isCompleted && _blocked.Count == 0)
                    return null;
                idle = _idleSender = new();
            }

            await idle.Task.ConfigureAwait(false);
        }
    }

    /// <summary>Lets an idle sender see that it was cancelled.</summary>
    public void WakeSender() => Change(() => { });

    /// <summary>
    /// Drops the oldest sent message if this answers it, and lets blocked writes into the room that it leaves.
    /// </summary>
    public bool TryAcknowledge(ulong sequence, int samples)
    {
        var isAnswer = false;
        Change(() => isAnswer = _buffer.TryAcknowledge(sequence, samples));
        return isAnswer;
    }

    /// <summary>Makes every unanswered message due for sending again.</summary>
    public void Rewind() => Change(_buffer.Rewind);

    private async Task<long> WaitToWriteAsync(BlockedWrite write, CancellationToken cancellationToken)
    {
        Change(() =>
        {
            ThrowUnlessOpen();
            _blocked.AddLast(write);
        });
        using var registration = cancellationToken.Register(() =>
            Change(() => Withdraw(write, new OperationCanceledException(cancellationToken)))
        );
        using var watch = new Timer(_ => Change(WithdrawIfUnread), null, Reader.Period, Reader.Period);
        using var disposal = clientDisposal.Register(() => Fail(new ObjectDisposedException(nameof(RotationClient))));
        return await write.Task.ConfigureAwait(false);

        void WithdrawIfUnread()
        {
            if (Reader.Check() is { } unread)
                Withdraw(write, unread);
        }
    }

    private void Withdraw(BlockedWrite write, Exception reason)
    {
        if (!_blocked.Remove(write))
            return;
        write.TrySetException(reason);
        if (write.Index is null)
            return;

        // The reader could not tell which results belong to the part that was taken.
        _isCompleted = true;
        _completionError = reason is OperationCanceledException cancelled
            ? new OperationCanceledException("A write was cancelled half-way.", cancelled.CancellationToken)
            : new InvalidOperationException($"A write was given up half-way. {reason.Message}");
        foreach (var later in _blocked)
            later.TrySetException(
                new InvalidOperationException("The stream has ended, since a write stopped half-way.")
            );
        _blocked.Clear();
    }

    /// <summary>Makes a change under the lock, and then lets whoever was waiting for it go on.</summary>
    private void Change(Action change)
    {
        TaskCompletionSource? sender;
        lock (_lock)
        {
            change();
            AdmitBlockedWrites();
            sender = TakeIdleSender();
        }

        sender?.TrySetResult();
    }

    private void AdmitBlockedWrites()
    {
        while (Room > 0 && _blocked.First?.Value is { } write)
        {
            var length = (int)Math.Min(write.Rest.Length, (long)Room * format.ValueCount);
            var times = needsTimes ? length / format.ValueCount : 0;
            var index = _buffer.Append(write.Rest.Span[..length], write.Times.Span[..times]);
            (write.Index, write.Rest, write.Times) = (write.Index ?? index, write.Rest[length..], write.Times[times..]);
            if (!write.Rest.IsEmpty)
                return;
            _blocked.RemoveFirst();
            write.TrySetResult(write.Index.Value);
        }
    }

    private TaskCompletionSource? TakeIdleSender()
    {
        var sender = _idleSender;
        _idleSender = null;
        return sender;
    }

    private void ThrowUnlessOpen()
    {
        ObjectDisposedException.ThrowIf(clientDisposal.IsCancellationRequested, typeof(RotationClient));
        if (_failure is RotationServiceException service)
            throw new RotationServiceException(service.Message, service.StatusCode, service.SamplesAnswered, service);
        if (_failure is not null || _isCompleted)
            throw new InvalidOperationException("The stream has been completed or has ended.", _failure);
    }

    private sealed class BlockedWrite() : TaskCompletionSource<long>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public ReadOnlyMemory<double> Rest { get; set; }

        /// <summary>Of the rest.</summary>
        public ReadOnlyMemory<long> Times { get; set; }

        /// <summary>The index of its first sample, once that has been taken.</summary>
        public long? Index { get; set; }
    }
}
