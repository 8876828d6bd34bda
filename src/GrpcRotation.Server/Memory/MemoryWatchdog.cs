using System.Collections.Concurrent;

namespace GrpcRotation.Server.Memory;

/// <summary>
/// The third eviction rule. TLS and Kestrel keep memory for a connection that no call's quota shows, and free it only
/// when the connection closes. When that outgrows the plan, the connections that keep it are closed.
/// </summary>
/// <param name="plan">The limits for TLS and the heap.</param>
/// <param name="heap">Measures the heap.</param>
/// <param name="clock">For readiness, and for when a full heap is measured again.</param>
internal sealed class MemoryWatchdog(MemoryPlan plan, IHeap heap, TimeProvider clock)
{
    /// <summary>
    /// So many closed connections leave 17 MB of garbage in the oldest generation, which the runtime seldom collects.
    /// </summary>
    private const int EvictionsPerCollection = 512;

    private static readonly TimeSpan RecheckPeriod = TimeSpan.FromSeconds(2);

    private readonly ConcurrentDictionary<IConnectionMemory, bool> _connections = [];
    private readonly Lock _evicting = new();
    private long _tlsBytes;
    private long _collectedAt;
    private long _liveBytes;
    private int _evictionsSinceCollection;

    /// <summary>The clock's timestamp of the last eviction, if there has been one.</summary>
    public long? LastShortAt { get; private set; }

    /// <summary>More than this alive in the heap is more than the plan explains.</summary>
    private long MaxLiveBytes => plan.HeapBytes / 100 * 80;

    private bool IsHeapFull => Volatile.Read(ref _liveBytes) > MaxLiveBytes;

    private bool IsTlsFull => Volatile.Read(ref _tlsBytes) > plan.TlsBytes;

    /// <summary>
    /// Collecting takes a third of a second when the heap is full, so some garbage must have come first.
    /// </summary>
    private bool IsCollectionDue =>
        heap.AllocatedBytes > Math.Max(plan.HeapBytes / 100 * 86, _liveBytes + (plan.HeapBytes / 32))
        || Volatile.Read(ref _evictionsSinceCollection) >= EvictionsPerCollection
        || (IsHeapFull && clock.GetElapsedTime(_collectedAt) >= RecheckPeriod);

    public void Add(IConnectionMemory connection) => _connections[connection] = true;

    public void Remove(IConnectionMemory connection) => _connections.TryRemove(connection, out _);

    /// <summary>Takes in a change of one connection's <see cref="TlsUsage"/>.</summary>
    public void AddTlsBytes(long bytes) => Interlocked.Add(ref _tlsBytes, bytes);

    /// <summary>
    /// Evicts where that is due. It is for each heartbeat, and for each connection that has just grown, since far too
    /// much can arrive between two heartbeats.
    /// </summary>
    public void Check(IConnectionMemory? grown = null)
    {
        if ((IsTlsFull || IsCollectionDue) && !_evicting.IsHeldByCurrentThread && _evicting.TryEnter())
        {
            try
            {
                if (IsTlsFull)
                    FreeTls();
                if (IsCollectionDue)
                    FreeHeap();
            }
            finally
            {
                _evicting.Exit();
            }
        }

        // What was closed is freed only when its work's turn comes, and until then nobody may take its place.
        if (IsHeapFull && grown is { RetainedBytes: > 0 })
            Evict(grown);
    }

    /// <summary>Mostly these carried one batch long ago, and their clients come back on light connections.</summary>
    private void FreeTls()
    {
        var heavy = _connections.Keys.Where(connection => connection.Tls is { IsHeavy: true });
        foreach (var connection in heavy.OrderBy(connection => connection.Tls!.LastLargeRecordAt))
        {
            if (Volatile.Read(ref _tlsBytes) <= plan.TlsBytes / 100 * 99)
                return;
            Evict(connection);
        }
    }

    private void FreeHeap()
    {
        _collectedAt = clock.GetTimestamp();
        Volatile.Write(ref _evictionsSinceCollection, 0);
        Volatile.Write(ref _liveBytes, heap.Collect());
        var excess = _liveBytes - MaxLiveBytes;
        foreach (var connection in _connections.Keys.OrderByDescending(connection => connection.RetainedBytes))
        {
            if (excess <= 0 || connection.RetainedBytes == 0)
                return;
            excess -= connection.RetainedBytes;
            Evict(connection);
        }
    }

    private void Evict(IConnectionMemory connection)
    {
        if (!_connections.TryRemove(connection, out _))
            return;
        LastShortAt = clock.GetTimestamp();
        Interlocked.Increment(ref _evictionsSinceCollection);
        connection.Evict();
    }
}
