using GrpcRotation.Server.Configuration;
using GrpcRotation.Server.Memory;

namespace GrpcRotation.Server.Hosting;

/// <summary>This process's memory, as the runtime reports it.</summary>
internal sealed class ProcessMemory : IHeap
{
    public long AllocatedBytes => GC.GetTotalMemory(forceFullCollection: false);

    public static MemoryPlan Plan(ServerSettings settings, bool usesTls)
    {
        // The runtime tells the heap's cap, which is 75% of a container, and a threshold at 90% of all memory.
        var gc = GC.GetGCMemoryInfo();
        var heap = gc.TotalAvailableMemoryBytes;
        return new(settings, usesTls, Math.Min(heap / 3 * 4, gc.HighMemoryLoadThresholdBytes / 9 * 10), heap);
    }

    /// <summary>The collector would fill its whole cap with garbage, and leave too little for TLS.</summary>
    public static void CapHeap(MemoryPlan plan)
    {
        if (!plan.UsesTls || plan.HeapBytes >= GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
            return;
        AppContext.SetData("GCHeapHardLimit", (ulong)plan.HeapBytes);
        GC.RefreshMemoryLimit();
    }

    public long Collect()
    {
        GC.Collect();
        return AllocatedBytes;
    }
}
