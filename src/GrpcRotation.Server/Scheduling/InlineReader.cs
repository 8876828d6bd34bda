using System.IO.Pipelines;
using System.Runtime.CompilerServices;

namespace GrpcRotation.Server.Scheduling;

/// <summary>
/// Reads from a socket, and picks the thread that goes on with the bytes: this one for a small request, and the thread
/// pool for anything that others should not wait behind.
/// </summary>
internal sealed class InlineReader(PipeReader socket) : PipeReader
{
    /// <summary>Well short of a full block, which would mean that more is coming.</summary>
    private const int MaxInlineBytes = 1 << 10;

    /// <summary>So that a client that never pauses cannot keep a thread from all others.</summary>
    private const int MaxReadsInARow = 32;

    private static readonly ThreadPoolThrottle Throttle = new();

    private uint _reads;

    /// <summary>Until this is set, all goes to the thread pool: a TLS handshake is small, but slow.</summary>
    public bool IsEstablished { get; set; }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public override async ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default)
    {
        var read = await socket.ReadAsync(cancellationToken);
        if (MayRunInline(read))
            await InlineScheduler.EnterAsync();
        else if (Thread.CurrentThread.IsThreadPoolThread)
            await InlineScheduler.LeaveAsync();
        else
            await Throttle;
        return read;
    }

    public override bool TryRead(out ReadResult result) => socket.TryRead(out result);

    public override void AdvanceTo(SequencePosition consumed) => socket.AdvanceTo(consumed);

    public override void AdvanceTo(SequencePosition consumed, SequencePosition examined) =>
        socket.AdvanceTo(consumed, examined);

    public override void CancelPendingRead() => socket.CancelPendingRead();

    public override void Complete(Exception? exception = null) => socket.Complete(exception);

    private bool MayRunInline(ReadResult read) =>
        IsEstablished
        && read is { IsCompleted: false, Buffer.Length: <= MaxInlineBytes }
        && ++_reads % MaxReadsInARow != 0
        && InlineScheduler.IsOpen;
}
