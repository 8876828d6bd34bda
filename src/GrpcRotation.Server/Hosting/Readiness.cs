using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Buffers;
using GrpcRotation.Server.Transport;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace GrpcRotation.Server.Hosting;

/// <summary>
/// Whether a new caller had better go elsewhere. An overloaded server is still alive: a restart would not help.
/// </summary>
internal sealed class Readiness(Places places, Sweeper sweeper, Footprint footprint, Ticker ticker) : IHealthCheck
{
    /// <summary>The name of the check, and of the service that gRPC's health knows it by.</summary>
    public const string Name = "readiness";

    /// <summary>A shortage is remembered for long enough that it does not flicker between probes.</summary>
    private const int Memory = 3 * Ticker.TicksPerSecond;

    public bool IsOverloaded =>
        places.Connections.IsFull
        || places.Streams.IsFull
        || ticker.Now - Math.Max(sweeper.ShortAt, footprint.ClosedAt) < Memory;

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken) =>
        Task.FromResult(IsOverloaded ? HealthCheckResult.Unhealthy() : HealthCheckResult.Healthy());
}
