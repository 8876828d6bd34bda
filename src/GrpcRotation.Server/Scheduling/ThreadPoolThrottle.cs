using System.Runtime.CompilerServices;

namespace GrpcRotation.Server.Scheduling;

/// <summary>
/// Awaiting this lets new work into the thread pool, one piece for each round of its queue, so that work that has begun
/// comes first. Let in all at once, a thousand calls would advance in step, and all need their memory at the same
/// moment.
/// </summary>
internal sealed class ThreadPoolThrottle : IThreadPoolWorkItem, ICriticalNotifyCompletion
{
    private readonly Queue<Action> _waiting = new();

    public bool IsCompleted => false;

    public ThreadPoolThrottle GetAwaiter() => this;

    public void GetResult() { }

    public void OnCompleted(Action continuation) => UnsafeOnCompleted(continuation);

    public void UnsafeOnCompleted(Action continuation)
    {
        bool isFirst;
        lock (_waiting)
        {
            isFirst = _waiting.Count == 0;
            _waiting.Enqueue(continuation);
        }

        if (isFirst)
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
    }

    public void Execute()
    {
        Action next;
        bool hasMore;
        lock (_waiting)
        {
            next = _waiting.Dequeue();
            hasMore = _waiting.Count > 0;
        }

        if (hasMore)
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        next();
    }
}
