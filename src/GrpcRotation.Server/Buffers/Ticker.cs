namespace GrpcRotation.Server.Buffers;

/// <summary>
/// The clock that progress is judged by. Each tick queues behind the server's other work, so time slows down when the
/// server does, and its own delays and pauses are not blamed on its clients.
/// </summary>
internal sealed class Ticker
{
    public const int TicksPerSecond = 10;

    private long _now;

    public long Now => Volatile.Read(ref _now);

    public async Task AdvanceAsync(CancellationToken cancellationToken)
    {
        await Task.Delay(1000 / TicksPerSecond, cancellationToken);
        await Task.Yield();
        Interlocked.Increment(ref _now);
    }
}
