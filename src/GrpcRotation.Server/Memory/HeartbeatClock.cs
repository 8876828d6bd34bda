namespace GrpcRotation.Server.Memory;

/// <summary>
/// The clock that callers' progress is judged by. It moves only with the server's heartbeat, so it slows down when the
/// server does, and the server's own delays and pauses are not blamed on its callers. It has timestamps alone.
/// </summary>
internal sealed class HeartbeatClock : TimeProvider
{
    private long _ticks;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => Volatile.Read(ref _ticks);

    public void Advance(TimeSpan time) => Interlocked.Add(ref _ticks, time.Ticks);
}
