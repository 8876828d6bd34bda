using System.Diagnostics;
using GrpcRotation.Client.Internal.Channels;

namespace GrpcRotation.Client.Internal.Streams;

/// <summary>Tells a stream that nobody reads from one whose reader is slow, or waits for the server.</summary>
/// <param name="timeout">See <see cref="RotationClientOptions.UnreadTimeout"/>.</param>
internal sealed class ReaderWatchdog(TimeSpan? timeout)
{
    private static readonly TimeSpan TimeToBegin = TimeSpan.FromSeconds(30);

    private volatile bool _isWaiting;
    private long _steps;
    private long _stepsSeen = -1;
    private long _stillSince;

    /// <summary>How often a waiting writer should call <see cref="Check"/>.</summary>
    public TimeSpan Period { get; } =
        timeout > TimeSpan.Zero && timeout < TimeSpan.FromSeconds(4) ? timeout.Value / 4 : TimeSpan.FromSeconds(1);

    /// <summary>The reader has come for more, or has got it.</summary>
    public void Note(bool isWaiting)
    {
        _isWaiting = isWaiting;
        Volatile.Write(ref _steps, _steps + 1);
    }

    /// <summary>For writers that find the buffer full, one at a time: the error to give them, once it is due.</summary>
    public InvalidOperationException? Check()
    {
        var steps = Volatile.Read(ref _steps);
        if (_isWaiting || steps != _stepsSeen)
            (_stepsSeen, _stillSince) = (steps, Stopwatch.GetTimestamp());
        var limit = timeout ?? (steps == 0 ? TimeToBegin : Timeout.InfiniteTimeSpan);
        return limit == Timeout.InfiniteTimeSpan || Stopwatch.GetElapsedTime(_stillSince) < limit
            ? null
            : new(
                $"The stream's buffer is full, and nobody has read from it for {TimeText.Seconds(limit)}. "
                    + "Read while you write, since only that empties the buffer; or raise UnreadTimeout."
            );
    }
}
