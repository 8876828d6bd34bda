using System.IO.Pipelines;
using Grpc.Core;
using GrpcRotation.Server.Admission;
using Microsoft.AspNetCore.Http.Features;

namespace GrpcRotation.Server.Buffers;

/// <summary>
/// Ties a call's handler to its account: books what it reads and writes, and ends it when it is evicted.
/// </summary>
internal sealed class MeteredCall : IRequestBodyPipeFeature, IDisposable
{
    private readonly HttpContext _context;
    private readonly Account _account;
    private readonly Sweeper _sweeper;
    private readonly MessageReader _reader;
    private readonly CancellationTokenSource _ending;
    private readonly CancellationTokenRegistration _reset;
    private readonly bool _isSingle;

    /// <param name="context">The call.</param>
    /// <param name="account">Its account.</param>
    /// <param name="budget">Where room for its messages comes from.</param>
    /// <param name="sweeper">Who is told of its answers.</param>
    /// <param name="terms">What kind of call it is.</param>
    /// <param name="stopping">Ends it, if it is a stream. Kestrel cancels no call at shutdown.</param>
    public MeteredCall(
        HttpContext context,
        Account account,
        BufferBudget budget,
        Sweeper sweeper,
        CallTerms terms,
        CancellationToken stopping
    )
    {
        (_context, _account, _sweeper, _isSingle) = (context, account, sweeper, terms.HasOneRequest);
        _ending = CancellationTokenSource.CreateLinkedTokenSource(
            account.Ended,
            context.RequestAborted,
            _isSingle ? default : stopping
        );
        _reader = new(context.Request.BodyReader, account, budget, terms, WhyEnded, _ending.Token);
        _reset = account.Ended.UnsafeRegister(_ => ResetIfEvicted(), null);
        context.Features.Set<IRequestBodyPipeFeature>(this);
        context.Features.Set(this);

        RpcException WhyEnded() =>
            account.Eviction != Eviction.None ? Refusal.Evicted(budget.Limit).ToException()
            : stopping.IsCancellationRequested ? Refusal.ShuttingDown.ToException()
            : new RpcException(Status.DefaultCancelled);
    }

    public PipeReader Reader => _reader;

    /// <summary>Whether the next request can be answered without waiting.</summary>
    public bool HasNext => _reader.HasNext;

    public long UnflushedBytes => _context.Response.BodyWriter.UnflushedBytes;

    /// <summary>Sends what has been written. It counts against the budget until the socket has taken it.</summary>
    public ValueTask<FlushResult> FlushAsync()
    {
        _account.Answer(UnflushedBytes);
        _reader.EndTurn();
        _sweeper.CheckForOverrun();

        // It was evicted as its request came in, and nothing would end this flush.
        if (_account.Eviction != Eviction.None)
            _context.Abort();
        return _context.Response.BodyWriter.FlushAsync();
    }

    /// <summary>
    /// Keeps the call until its answers have left, since afterwards only closing its connection could free them. A
    /// single small answer is not worth that: it leaves in one packet with the status.
    /// </summary>
    public async Task FinishAsync()
    {
        if (_account.Ended.IsCancellationRequested || _context.RequestAborted.IsCancellationRequested)
            return;
        if (UnflushedBytes > (_isSingle ? Window.Narrow : 0))
            await FlushAsync();
        _reader.EndTurn();
        await _account
            .DrainAsync()
            .WaitAsync(_context.RequestAborted)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose()
    {
        _reader.EndTurn();
        _reset.Dispose();
        _account.IsOrphan = true;

        // The callback may not have had its turn.
        ResetIfEvicted();
        _ending.Dispose();
    }

    private void ResetIfEvicted()
    {
        if (_account.Eviction == Eviction.ByReset)
            _context.Abort();
    }
}
