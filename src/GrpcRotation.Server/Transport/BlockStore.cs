using System.Buffers;
using GrpcRotation.Server.Memory;
using Microsoft.AspNetCore.Connections;

namespace GrpcRotation.Server.Transport;

/// <summary>
/// The arrays behind all of Kestrel's buffers. They are small, except for bulk traffic: Kestrel makes two system calls
/// and a hand-over for each block, which at its own 4 KiB is most of the cost of a batch.
/// </summary>
/// <remarks>None is pinned, so that the collector can close the gaps that a burst leaves.</remarks>
internal sealed class BlockStore : IMemoryPoolFactory<byte>
{
    public const int Small = 2 << 10;
    public const int Large = 64 << 10;
    private const int Medium = 16 << 10;

    /// <summary>Of each size. Blocks beyond these go back to the garbage collector.</summary>
    private const int MaxSpareBytes = 6 << 20;

    private readonly Dictionary<int, Stack<BlockPool.Block>> _spare = new()
    {
        [Small] = [],
        [Medium] = [],
        [Large] = [],
    };

    private readonly MessageBudget _budget;
    private readonly HeartbeatClock _clock;
    private long _inUse;

    public BlockStore(MessageBudget budget, HeartbeatClock clock)
    {
        (_budget, _clock) = (budget, clock);
        Sockets = new(this);
    }

    /// <summary>The pool that all sockets share. Any connection's bulk traffic counts as its own.</summary>
    public BlockPool Sockets { get; }

    public long BytesInUse => Volatile.Read(ref _inUse);

    public long Now => _clock.GetTimestamp();

    public MemoryPool<byte> Create(MemoryPoolOptions? options = null) => Sockets;

    public void Book(long bytes) => Interlocked.Add(ref _inUse, bytes);

    public BlockPool.Block Take(bool isForBulk)
    {
        var size = isForBulk ? BulkSize() : Small;
        var spare = _spare[size];
        lock (spare)
        {
            if (spare.TryPop(out var block))
                return block;
        }

        return new(GC.AllocateUninitializedArray<byte>(size));
    }

    public void Keep(BlockPool.Block block)
    {
        var spare = _spare[block.Memory.Length];
        lock (spare)
        {
            if (spare.Count * block.Memory.Length < MaxSpareBytes)
                spare.Push(block);
        }
    }

    /// <summary>Large blocks are often part empty, so they get smaller as memory runs short.</summary>
    private int BulkSize()
    {
        if (BytesInUse > _budget.Limit)
            return Small;
        return BytesInUse > _budget.Limit / 4 ? Medium : Large;
    }
}
