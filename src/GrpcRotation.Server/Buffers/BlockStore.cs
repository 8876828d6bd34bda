using System.Buffers;
using Microsoft.AspNetCore.Connections;

namespace GrpcRotation.Server.Buffers;

/// <summary>
/// The arrays behind all of Kestrel's buffers. They are small, except for bulk traffic: Kestrel makes two system calls
/// and a hand-over for each block, which at its own 4 KiB is most of the cost of a batch.
/// </summary>
/// <remarks>None is pinned, so that the collector can close the gaps that a burst leaves.</remarks>
internal sealed class BlockStore : IMemoryPoolFactory<byte>
{
    public const int Small = 2 << 10;
    private const int Medium = 16 << 10;
    private const int Large = 64 << 10;

    /// <summary>Of each size. Blocks beyond these go back to the garbage collector.</summary>
    private const int MostSpareBytes = 6 << 20;

    private readonly Dictionary<int, Stack<BlockPool.Block>> _spare = new()
    {
        [Small] = [],
        [Medium] = [],
        [Large] = [],
    };

    private readonly BufferBudget _budget;
    private long _inUse;

    public BlockStore(BufferBudget budget)
    {
        _budget = budget;
        Sockets = new(this);
    }

    /// <summary>The pool that all sockets share. Any connection's bulk traffic counts as its own.</summary>
    public BlockPool Sockets { get; }

    public long BytesInUse => Volatile.Read(ref _inUse);

    public long Now => _budget.Now;

    public MemoryPool<byte> Create(MemoryPoolOptions? options = null) => Sockets;

    public void Book(long bytes) => Interlocked.Add(ref _inUse, bytes);

    public BlockPool.Block Take(bool isForBulk)
    {
        var size =
            !isForBulk || BytesInUse > _budget.Limit ? Small
            : BytesInUse > _budget.Limit / 4 ? Medium
            : Large;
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
            if (spare.Count * block.Memory.Length < MostSpareBytes)
                spare.Push(block);
        }
    }
}
