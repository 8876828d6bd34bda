namespace GrpcRotation.Server.Memory;

/// <summary>A count with a limit, for many threads.</summary>
internal sealed class SlotCounter(int limit)
{
    private int _inUse;

    public int InUse => Volatile.Read(ref _inUse);

    public bool IsFull => InUse >= limit;

    public bool TryTake()
    {
        if (Interlocked.Increment(ref _inUse) <= limit)
            return true;
        Release();
        return false;
    }

    public void Release() => Interlocked.Decrement(ref _inUse);
}
