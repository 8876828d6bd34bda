namespace GrpcRotation.Server.Admission;

/// <summary>A count with a limit, for many threads.</summary>
internal sealed class Capacity(int limit)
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
