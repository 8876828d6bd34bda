using System.Buffers;
using Microsoft.AspNetCore.Connections.Features;

namespace GrpcRotation.Server.Transport;

/// <summary>One connection's share of the <see cref="BlockStore"/>.</summary>
internal sealed class BlockPool(BlockStore store) : MemoryPool<byte>, IMemoryPoolFeature
{
    private readonly Lock _lock = new();
    private long _inUse;
    private long _bulkUntil;
    private bool _isClosed;

    public long BytesInUse => Volatile.Read(ref _inUse);

    /// <summary>The most that a pipe asks for. It uses all of a larger block.</summary>
    public override int MaxBufferSize => BlockStore.Small;

    MemoryPool<byte> IMemoryPoolFeature.MemoryPool => this;

    /// <summary>Asks for large blocks for the next second.</summary>
    public void NoteBulk() => _bulkUntil = store.Sockets._bulkUntil = store.Now + TimeSpan.TicksPerSecond;

    public override IMemoryOwner<byte> Rent(int minBufferSize = -1)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minBufferSize, MaxBufferSize);
        var block = store.Take(isForBulk: store.Now < _bulkUntil);
        block.Pool = this;
        Book(block.Memory.Length);
        return block;
    }

    /// <summary>
    /// Writes off what is still out, since Kestrel leaves some blocks of a broken connection to the collector.
    /// </summary>
    protected override void Dispose(bool disposing)
    {
        lock (_lock)
        {
            store.Book(-_inUse);
            (_inUse, _isClosed) = (0, true);
        }
    }

    private void Book(int bytes)
    {
        lock (_lock)
        {
            if (_isClosed)
                return;
            _inUse += bytes;
            store.Book(bytes);
        }
    }

    private void Return(Block block)
    {
        Book(-block.Memory.Length);
        store.Keep(block);
    }

    internal sealed class Block(byte[] bytes) : IMemoryOwner<byte>
    {
        private BlockPool? _pool;

        public Memory<byte> Memory => bytes;

        public BlockPool Pool
        {
            set => _pool = value;
        }

        public void Dispose() => Interlocked.Exchange(ref _pool, null)?.Return(this);
    }
}
