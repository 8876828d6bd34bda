using System.Buffers;
using System.IO.Pipelines;
using System.Runtime.CompilerServices;

namespace GrpcRotation.Server.Transport;

/// <summary>Passes a pipe's bytes on unchanged, and first shows each of them, once, to an observer.</summary>
internal sealed class ObservedReader(PipeReader inner, Action<ReadOnlySequence<byte>> observer) : PipeReader
{
    private ReadOnlySequence<byte> _buffer;
    private long _shown;

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public override async ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default) =>
        Show(await inner.ReadAsync(cancellationToken));

    public override bool TryRead(out ReadResult result)
    {
        if (!inner.TryRead(out result))
            return false;
        Show(result);
        return true;
    }

    public override void AdvanceTo(SequencePosition consumed) => AdvanceTo(consumed, consumed);

    public override void AdvanceTo(SequencePosition consumed, SequencePosition examined)
    {
        (_shown, _buffer) = (_buffer.Slice(consumed).Length, default);
        inner.AdvanceTo(consumed, examined);
    }

    public override void CancelPendingRead() => inner.CancelPendingRead();

    public override void Complete(Exception? exception = null) => inner.Complete(exception);

    private ReadResult Show(ReadResult result)
    {
        _buffer = result.Buffer;
        if (_buffer.Length > _shown)
            observer(_buffer.Slice(_shown));
        return result;
    }
}
