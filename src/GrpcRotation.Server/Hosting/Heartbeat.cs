using GrpcRotation.Server.Memory;
using GrpcRotation.Server.Telemetry;
using GrpcRotation.Server.Transport;

namespace GrpcRotation.Server.Hosting;

/// <summary>Ten times a second, moves the <see cref="HeartbeatClock"/> on and runs all that depends on it.</summary>
internal sealed class Heartbeat(
    HeartbeatClock clock,
    ConnectionManager connections,
    MemoryPlan plan,
    Slots slots,
    MessageBudget budget,
    MemoryWatchdog watchdog,
    TimeProvider wallClock,
    EventLog log
)
{
    public static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    public async Task RunAsync(CancellationToken stopped)
    {
        while (true)
        {
            await Task.Delay(Interval, wallClock, stopped);

            // Timers go ahead of other work. This goes behind it, so that the clock is slow when the server is.
            await Task.Yield();
            try
            {
                Beat();
            }
            catch (Exception error)
            {
                // Without a heartbeat, the queue would never move again.
                log.Fault(error);
            }
        }
    }

    public void Beat()
    {
        clock.Advance(Interval);
        connections.OnHeartbeat();
        budget.OnHeartbeat(plan.BufferedBytes(slots.Connections.InUse, slots.Streams.InUse));
        watchdog.Check();
    }
}
