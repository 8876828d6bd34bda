using System.Buffers;
using System.Buffers.Binary;
using System.IO.Pipelines;
using System.Runtime.CompilerServices;
using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Transport;

namespace GrpcRotation.Server.Buffers;

/// <summary>
/// A call's requests as gRPC reads them. It learns each message's size from its prefix, gets room for it from the
/// budget, and hands it on when it is whole.
/// </summary>
/// <param name="inner">Kestrel's reader.</param>
/// <param name="account">The call's.</param>
/// <param name="budget">Where the room comes from.</param>
/// <param name="terms">What kind of call it is.</param>
/// <param name="whyEnded">What a read throws once the call is ending, or its caller has gone.</param>
/// <param name="ending">Ends any read.</param>
internal sealed class MessageReader(
    PipeReader inner,
    Account account,
    BufferBudget budget,
    CallTerms terms,
    Func<Exception> whyEnded,
    CancellationToken ending
) : PipeReader
{
    private const int PrefixBytes = 5;

    private ReadOnlySequence<byte> _buffer;
    private bool _hasConsumed;
    private bool _isProven;
    private bool _hasNext;
    private bool _hasTurn;
    private int _expressBytes;

    /// <summary>Whether the next read will not have to wait.</summary>
    public bool HasNext => _hasNext && !budget.HoldsAnswers;

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public override async ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default)
    {
        try
        {
            EndTurn();
            account.Enter(CallState.Reading);
            while (true)
            {
                var read = await inner.ReadAsync(ending);
                _buffer = read.Buffer;
                var size = MessageSize(_buffer);
                if (read.IsCompleted || IsReady(size))
                {
                    // A compressed message may be large whatever its size. Other services' are always small.
                    var mayBeLarge = size > Window.Narrow || _buffer.FirstSpan is [not 0, ..];
                    if (terms.IsConversion && mayBeLarge && _buffer.Length >= size)
                        await TakeTurnAsync();
                    return read;
                }

                inner.AdvanceTo(_buffer.Start, _buffer.End);
                if (account.LacksRoomFor((int)size))
                    await MakeRoomAsync((int)size);
            }
        }
        catch (Exception error) when (error is OperationCanceledException or IOException)
        {
            throw whyEnded();
        }
        finally
        {
            account.Enter(CallState.Answering);
            if (_expressBytes > 0)
                budget.LeaveExpress(_expressBytes);
            _expressBytes = 0;
        }
    }

    public override void AdvanceTo(SequencePosition consumed) => AdvanceTo(consumed, consumed);

    public override void AdvanceTo(SequencePosition consumed, SequencePosition examined)
    {
        var rest = _buffer.Slice(consumed);
        var length = _buffer.Length - rest.Length;
        (_buffer, _hasNext) = (default, rest.Length >= MessageSize(rest));
        (_hasConsumed, _isProven) = (true, _isProven || length > Window.Narrow);
        inner.AdvanceTo(consumed, examined);
        account.Consume(length);
    }

    /// <summary>Says that the last message has been answered.</summary>
    public void EndTurn()
    {
        if (_hasTurn)
            budget.Conversions.Release();
        _hasTurn = false;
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

    /// <summary>
    /// One that is too large is handed on at once, for gRPC to refuse. A call's only request is held back until the
    /// client has ended the call: gRPC would wait for that with the decoded message in hand, where no account sees it.
    /// </summary>
    private bool IsReady(long size) =>
        size > PrefixBytes + terms.MostMessageBytes
        || (terms.HasOneRequest ? _hasConsumed || _buffer.Length > size : _buffer.Length >= size);

    private async ValueTask TakeTurnAsync()
    {
        await budget.TakeTurnAsync(account, ending);
        _hasTurn = true;
        await Relay.LeaveAsync();
    }

    private async ValueTask MakeRoomAsync(int size)
    {
        if (size > Window.Narrow && _isProven && budget.TryEnterExpress(size))
            _expressBytes += size;
        if (size <= Window.Narrow || _expressBytes > 0)
        {
            account.Promise(size);
        }
        else
        {
            account.Enter(CallState.AwaitingRoom);
            await budget.AwaitRoomAsync(account, size, ending);
        }

        account.Settle();
    }
}
