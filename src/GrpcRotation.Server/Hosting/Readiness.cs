using GrpcRotation.Server.Memory;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace GrpcRotation.Server.Hosting;

/// <summary>
/// Whether a new caller had better go elsewhere. An overloaded server is still alive: a restart would not help.
/// </summary>
internal sealed class Readiness(Slots slots, MessageBudget budget, MemoryWatchdog watchdog, HeartbeatClock clock)
    : IHealthCheck
{
    /// <summary>The name of the check, and of the service that gRPC's health knows it by.</summary>
    public const string Name = "readiness";

    /// <summary>A shortage is remembered for long enough that it does not flicker between probes.</summary>
    private static readonly TimeSpan CoolDown = TimeSpan.FromSeconds(3);

    public bool IsOverloaded =>
        slots.Connections.IsFull
        || slots.Streams.IsFull
        || IsRecent(budget.LastShortAt)
        || IsRecent(watchdog.LastShortAt);

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken) =>
        Task.FromResult(IsOverloaded ? HealthCheckResult.Unhealthy() : HealthCheckResult.Healthy());

    private bool IsRecent(long? timestamp) => timestamp is { } at && clock.GetElapsedTime(at) < CoolDown;
}
