using System.IO.Pipelines;

namespace GrpcRotation.Server.Scheduling;

/// <summary>
/// Passes Kestrel's writes on unchanged. A flush is the one place where the server's code runs inside Kestrel's write
/// loop, and so can bring that into the <see cref="InlineScheduler"/>.
/// </summary>
internal sealed class InlineWriter(PipeWriter inner) : PipeWriter
{
    public override ValueTask<FlushResult> FlushAsync(CancellationToken cancellationToken = default)
    {
        var flush = inner.FlushAsync(cancellationToken);
        InlineScheduler.AdoptCaller();
        return flush;
    }

    public override void Advance(int bytes) => inner.Advance(bytes);

    public override Memory<byte> GetMemory(int sizeHint = 0) => inner.GetMemory(sizeHint);

    public override Span<byte> GetSpan(int sizeHint = 0) => inner.GetSpan(sizeHint);

    public override void CancelPendingFlush() => inner.CancelPendingFlush();

    public override void Complete(Exception? exception = null) => inner.Complete(exception);
}
