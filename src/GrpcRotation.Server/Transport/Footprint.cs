using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Buffers;
using GrpcRotation.Server.Hosting;
using GrpcRotation.Server.Telemetry;

namespace GrpcRotation.Server.Transport;

/// <summary>
/// The open connections, and the last resort against memory that no call's account shows: closing those that hold it.
/// </summary>
internal sealed class Footprint(
    MemoryPlan plan,
    BufferBudget budget,
    BlockStore blocks,
    Ticker ticker,
    ServerMetrics metrics
)
{
    private const int TlsEndsPerTrim = 128;

    private readonly HashSet<Link> _links = [];
    private readonly Lock _trimming = new();
    private long _tlsBytes;
    private long _tlsEnds;
    private long _collectAbove;
    private volatile bool _isHeapFull;
    private long _closedAt = int.MinValue;

    /// <summary>The tick at which a connection was last closed for its memory.</summary>
    public long ClosedAt => Volatile.Read(ref _closedAt);

    public Link[] Links
    {
        get
        {
            lock (_links)
                return [.. _links];
        }
    }

    /// <summary>More than this alive in the heap is more than the plan explains.</summary>
    private long HeapMark => plan.HeapBytes / 100 * 80;

    private long CollectMark => plan.HeapBytes / 100 * 86;

    private long MostBlockBytes => (budget.Limit * 3 / 2) + BufferBudget.Leeway;

    public void Add(Link link)
    {
        lock (_links)
            _links.Add(link);
    }

    public void Remove(Link link)
    {
        lock (_links)
            _links.Remove(link);
    }

    public void BookTls(long bytes) => Interlocked.Add(ref _tlsBytes, bytes);

    /// <summary>Notes a connection whose TLS has been torn down.</summary>
    public void NoteTlsEnd()
    {
        if (Interlocked.Increment(ref _tlsEnds) % TlsEndsPerTrim == 0)
            NativeHeap.Trim();
    }

    public void CheckBuffers()
    {
        if (blocks.BytesInUse > MostBlockBytes)
            Trim(CloseHoarders);
        if (Volatile.Read(ref _tlsBytes) > plan.TlsBytes)
            Trim(CloseHeavyTls);
    }

    /// <param name="growing">A connection that is about to start a call, if any.</param>
    public void CheckHeap(Link? growing = null)
    {
        var size = GC.GetTotalMemory(forceFullCollection: false);
        var isRecheck = _isHeapFull && growing is null && ticker.Now % (2 * Ticker.TicksPerSecond) == 0;
        if (isRecheck || size > Math.Max(CollectMark, Volatile.Read(ref _collectAbove)))
            Trim(CloseLaden);
        else if (size <= HeapMark)
            (_isHeapFull, _collectAbove) = (false, 0);

        // What was closed is freed only when its work's turn comes, and until then nobody may add to the baggage.
        if (_isHeapFull && growing is { IsClosed: false, Baggage: > 0 })
            Close(growing);
    }

    private void Trim(Action trim)
    {
        if (_trimming.IsHeldByCurrentThread || !_trimming.TryEnter())
            return;
        try
        {
            trim();
        }
        finally
        {
            _trimming.Exit();
        }
    }

    /// <summary>For blocks that belong to calls that were reset, or to no call at all.</summary>
    private void CloseHoarders()
    {
        var links = Links.OrderByDescending(link => link.BlockBytes - link.ChargedBytes);
        var excess = blocks.BytesInUse - (MostBlockBytes / 8 * 7);
        foreach (var link in links.TakeWhile(link => excess > 0 && link.BlockBytes > 0))
        {
            excess -= link.BlockBytes;
            Close(link);
        }
    }

    /// <summary>Mostly these carried one batch long ago, and their clients come back on light connections.</summary>
    private void CloseHeavyTls()
    {
        var heavy = Links
            .Where(link => link.Tls is { IsHeavy: true })
            .OrderBy(link => link.ChargedBytes > 0)
            .ThenBy(link => link.Tls!.NeededAt);
        foreach (var link in heavy.TakeWhile(_ => Volatile.Read(ref _tlsBytes) > plan.TlsBytes / 100 * 99))
            Close(link);
    }

    /// <summary>For what Kestrel keeps after unusual calls: their large headers, or a pool of many streams.</summary>
    private void CloseLaden()
    {
        GC.Collect();
        var live = GC.GetTotalMemory(forceFullCollection: false);
        var excess = live - HeapMark;
        _isHeapFull = excess > 0;
        foreach (
            var link in Links.OrderByDescending(link => link.Baggage).TakeWhile(link => excess > 0 && link.Baggage > 0)
        )
        {
            excess -= link.Baggage;
            Close(link);
        }

        // Collecting takes a third of a second when the heap is full, so some garbage must have come first.
        Volatile.Write(ref _collectAbove, live + (plan.HeapBytes / 32));
    }

    private void Close(Link link)
    {
        Volatile.Write(ref _closedAt, ticker.Now);
        metrics.Refused(Refusal.MemoryCause, link.Caller);
        link.Abort();
    }
}
