namespace GrpcRotation.Server.Memory;

/// <summary>
/// Calls that wait. The oldest and the newest message go by turns, so that nobody waits for ever, and a newcomer need
/// not sit out a crowd of stalled callers. Not thread-safe.
/// </summary>
internal sealed class WaitQueue
{
    private static readonly Comparer<CallQuota> OldestFirst = Comparer<CallQuota>.Create(
        (a, b) => a.MessageNumber.CompareTo(b.MessageNumber)
    );

    private readonly SortedSet<CallQuota> _calls = new(OldestFirst);
    private bool _isNewestNext;

    public int Count => _calls.Count;

    public void Add(CallQuota call) => _calls.Add(call);

    public void Remove(CallQuota call) => _calls.Remove(call);

    public CallQuota Take()
    {
        var next = _isNewestNext ? _calls.Max! : _calls.Min!;
        _isNewestNext = !_isNewestNext;
        _calls.Remove(next);
        return next;
    }
}
