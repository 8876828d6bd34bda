using System.Buffers;
using System.Buffers.Binary;
using System.IO.Pipelines;
using System.Runtime.CompilerServices;
using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Memory;
using GrpcRotation.Server.Scheduling;
using GrpcRotation.Server.Transport;

namespace GrpcRotation.Server.Calls;

/// <summary>
/// A call's requests as gRPC reads them. It learns each message's size from its prefix, waits for room for it, and
/// hands it on when it is whole and its turn has come.
/// </summary>
/// <param name="inner">Kestrel's reader.</param>
/// <param name="stream">Has the call's quota and window.</param>
/// <param name="method">What kind of call it is.</param>
/// <param name="whyEnded">What a read throws once the call is ending, or its caller has gone.</param>
/// <param name="ending">Ends any read.</param>
internal sealed class MessageReader(
    PipeReader inner,
    Http2Stream stream,
    RpcMethod method,
    Func<Exception> whyEnded,
    CancellationToken ending
) : PipeReader
{
    private const int PrefixBytes = 5;

    private ReadOnlySequence<byte> _buffer;
    private bool _hasConsumed;

    /// <summary>Whether all of the next message has come.</summary>
    public bool HasNext { get; private set; }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public override async ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default)
    {
        try
        {
            stream.Quota.EndTurn();
            while (true)
            {
                var read = await inner.ReadAsync(ending);
                _buffer = read.Buffer;
                var size = MessageSize(_buffer);
                if (read.IsCompleted || IsReady(size))
                {
                    if (NeedsTurn(size))
                    {
                        await stream.Quota.WaitForTurnAsync().WaitAsync(ending);
                        await InlineScheduler.LeaveAsync();
                    }

                    return read;
                }

                inner.AdvanceTo(_buffer.Start, _buffer.End);
                await stream.Quota.WaitForRoomAsync((int)size).WaitAsync(ending);
                stream.UpdateWindow();
            }
        }
        catch (Exception error) when (error is OperationCanceledException or IOException)
        {
            throw whyEnded();
        }
    }

    public override void AdvanceTo(SequencePosition consumed) => AdvanceTo(consumed, consumed);

    public override void AdvanceTo(SequencePosition consumed, SequencePosition examined)
    {
        var rest = _buffer.Slice(consumed);
        var length = _buffer.Length - rest.Length;
        HasNext = rest.Length >= MessageSize(rest);
        (_buffer, _hasConsumed) = (default, true);
        inner.AdvanceTo(consumed, examined);
        stream.Quota.OnConsumed(length);
        stream.UpdateWindow();
    }

    public override bool TryRead(out ReadResult result) => throw new NotSupportedException();

    public override void CancelPendingRead() => throw new NotSupportedException();

    public override void Complete(Exception? exception = null) => inner.Complete(exception);

    /// <summary>The first message's size with its prefix, or the prefix's size until that has come.</summary>
    private static long MessageSize(ReadOnlySequence<byte> buffer)
    {
        if (buffer.Length < PrefixBytes)
            return PrefixBytes;
        Span<byte> prefix = stackalloc byte[PrefixBytes];
        buffer.Slice(0, PrefixBytes).CopyTo(prefix);
        return PrefixBytes + (long)BinaryPrimitives.ReadUInt32BigEndian(prefix[1..]);
    }

    private bool IsReady(long size)
    {
        // One that is too large is handed on at once, for gRPC to refuse.
        if (size > PrefixBytes + method.MaxMessageBytes)
            return true;

        // A call's only request is held back until the client has ended the call: gRPC would wait for that with the
        // decoded message in hand, where no quota sees it.
        return method.HasOneRequest ? _hasConsumed || _buffer.Length > size : _buffer.Length >= size;
    }

    /// <summary>A compressed message may be large whatever its size. Other services' are always small.</summary>
    private bool NeedsTurn(long size)
    {
        var isCompressed = _buffer.FirstSpan is [not 0, ..];
        var mayBeMuchWork = size > CallQuota.SmallMessageBytes || isCompressed || method.AlwaysTakesTurn;
        return method.IsConversion && _buffer.Length >= size && mayBeMuchWork;
    }
}
