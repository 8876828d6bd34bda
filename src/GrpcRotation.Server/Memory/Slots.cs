namespace GrpcRotation.Server.Memory;

/// <summary>The connections and streams that are open, against their limits.</summary>
internal sealed class Slots(MemoryPlan plan)
{
    public SlotCounter Connections { get; } = new(plan.Connections);

    public SlotCounter Streams { get; } = new(plan.Streams);

    /// <summary>
    /// Health needs no credentials, so its streams must not take the slots of callers who have some.
    /// </summary>
    public SlotCounter HealthWatches { get; } = new(plan.Streams);
}
