using GrpcRotation.Server.Hosting;

namespace GrpcRotation.Server.Admission;

/// <summary>The connections and streams that are open, against their limits.</summary>
internal sealed class Places(MemoryPlan plan)
{
    public Capacity Connections { get; } = new(plan.Connections);

    public Capacity Streams { get; } = new(plan.Streams);

    /// <summary>
    /// Health needs no credentials, so its streams must not take the places of callers who have some.
    /// </summary>
    public Capacity HealthWatches { get; } = new(plan.Streams);
}
