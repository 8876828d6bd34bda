using System.Diagnostics;

namespace GrpcRotation.Client.Internal.Streams;

/// <summary>One caller's wait for one answer.</summary>
/// <remarks>
/// The runtime's timeouts follow a clock that ticks only every few milliseconds, and may end that much early. So each
/// wait is checked against the stopwatch. The caller never goes on in the stream's reader, which others depend on.
/// </remarks>
internal sealed class PendingAnswer : TaskCompletionSource<ConvertedSample>
{
    private readonly long _askedAt = Stopwatch.GetTimestamp();
    private readonly TimeSpan _timeout;

    public PendingAnswer(TimeSpan timeout)
        : base(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        if (timeout == Timeout.InfiniteTimeSpan)
            timeout = TimeSpan.MaxValue;
        ArgumentOutOfRangeException.ThrowIfLessThan(timeout, TimeSpan.Zero);
        _timeout = timeout;
    }

    private double MillisecondsLeft =>
        Math.Min((_timeout - Stopwatch.GetElapsedTime(_askedAt)).TotalMilliseconds, int.MaxValue);

    /// <summary>Blocks. Returns false if the time ran out; if not, the task has the outcome.</summary>
    public bool Wait()
    {
        while (!Task.IsCompleted && MillisecondsLeft is > 0 and var left)
        {
            // A thread can sleep only whole milliseconds.
            if (left >= 1)
                System.Threading.Tasks.Task.WaitAny([Task], (int)left);
            else
                Thread.Yield();
        }

        return !TrySetCanceled();
    }

    /// <summary>
    /// Returns false if the time ran out or the wait was cancelled; if not, the task has the outcome.
    /// </summary>
    public async ValueTask<bool> WaitAsync(CancellationToken cancellationToken)
    {
        while (!Task.IsCompleted && !cancellationToken.IsCancellationRequested && MillisecondsLeft is > 0 and var left)
        {
            var time = left < int.MaxValue ? TimeSpan.FromMilliseconds(Math.Ceiling(left)) : Timeout.InfiniteTimeSpan;
            await ((Task)Task.WaitAsync(time, cancellationToken)).ConfigureAwait(
                ConfigureAwaitOptions.SuppressThrowing
            );
        }

        return !TrySetCanceled(cancellationToken);
    }
}
