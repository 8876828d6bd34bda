using System.IO.Pipelines;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Hosting.Server;

namespace GrpcRotation.Server.Scheduling;

/// <summary>Lets the thread that receives a small request also answer it.</summary>
/// <remarks>
/// A request passes the socket, Kestrel's frame loop, its handler and Kestrel's write loop, and each would hand it to
/// the thread pool. Waking a thread takes far longer than all their work. During an inline run they hand it to a queue
/// instead, which the same thread works off once the step before has returned. So no step runs under another's locks.
/// Outside a run, all goes to the thread pool as usual. Only an <see cref="InlineReader"/> starts a run, so with
/// <c>Rotation:InlineScheduling</c> off there are none.
/// </remarks>
internal static class InlineScheduler
{
    private const string InlineCompletions = "DOTNET_SYSTEM_NET_SOCKETS_INLINE_COMPLETIONS";
    private const int MaxPendingWorkItems = 64;

    private static readonly RunContext Context = new();

    [ThreadStatic]
    private static Queue<(Action<object?> Step, object? State)>? _steps;

    [ThreadStatic]
    private static bool _isRunning;

    /// <summary>
    /// False while work piles up in the thread pool. New requests then queue behind it, or they would come in faster
    /// than calls can end and free their memory.
    /// </summary>
    public static bool IsOpen => ThreadPool.PendingWorkItemCount < MaxPendingWorkItems;

    /// <summary>
    /// Has the threads that wait for sockets go on with what they receive. It holds for the whole process, and must
    /// come before its first socket.
    /// </summary>
    public static void UseSocketThreads()
    {
        if (Environment.GetEnvironmentVariable(InlineCompletions) is null)
            Environment.SetEnvironmentVariable(InlineCompletions, "1");
    }

    /// <summary>
    /// Takes over the scheduling of Kestrel's pipes, for which it has no public setting. Should a later version keep
    /// that elsewhere, the server works as well and answers a little later, and <c>SchedulingTests</c> fails.
    /// </summary>
    public static void Install(IServer kestrel)
    {
        const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        var services = kestrel.GetType().GetProperty("ServiceContext", Any)?.GetValue(kestrel);
        if (
            services?.GetType().GetProperty("Scheduler", Any) is { CanWrite: true } scheduler
            && scheduler.PropertyType == typeof(PipeScheduler)
        )
            scheduler.SetValue(services, new RunScheduler());
    }

    /// <summary>Awaiting this starts an inline run with what follows, on the same thread.</summary>
    public static RunAwaiter EnterAsync() => default;

    /// <summary>
    /// Moves long work to the thread pool, so that nothing waits behind it in a run or on a socket thread.
    /// </summary>
    public static ConfiguredTaskAwaitable LeaveAsync() =>
        Task.CompletedTask.ConfigureAwait(
            _isRunning || !Thread.CurrentThread.IsThreadPoolThread
                ? ConfigureAwaitOptions.ForceYielding
                : ConfigureAwaitOptions.None
        );

    /// <summary>
    /// Has the calling async method, when it next waits, be resumed by the run that ends its wait. This is for
    /// Kestrel's write loop, which waits on a channel and not on a pipe.
    /// </summary>
    public static void AdoptCaller()
    {
        // These two put the thread's context back after each piece of work.
        if (_isRunning || Thread.CurrentThread.IsThreadPoolThread)
            SynchronizationContext.SetSynchronizationContext(Context);
    }

    private static void Schedule(Action<object?> step, object? state)
    {
        if (_isRunning)
            _steps!.Enqueue((step, state));
        else
            ThreadPool.UnsafeQueueUserWorkItem(step, state, preferLocal: false);
    }

    private static void Run(Action first)
    {
        var (steps, context) = (_steps ??= new(), SynchronizationContext.Current);
        steps.Enqueue((static action => ((Action)action!)(), first));
        _isRunning = true;
        try
        {
            while (steps.TryDequeue(out var next))
            {
                SynchronizationContext.SetSynchronizationContext(null);
                next.Step(next.State);
            }
        }
        finally
        {
            _isRunning = false;
            SynchronizationContext.SetSynchronizationContext(context);
        }
    }

    internal readonly struct RunAwaiter : ICriticalNotifyCompletion
    {
        public bool IsCompleted => _isRunning;

        public RunAwaiter GetAwaiter() => this;

        public void GetResult() { }

        public void OnCompleted(Action continuation) => Run(continuation);

        public void UnsafeOnCompleted(Action continuation) => Run(continuation);
    }

    private sealed class RunScheduler : PipeScheduler
    {
        public override void Schedule(Action<object?> action, object? state) =>
            InlineScheduler.Schedule(action, state);
    }

    private sealed class RunContext : SynchronizationContext
    {
        public override void Post(SendOrPostCallback d, object? state) => Schedule(d.Invoke, state);
    }
}
