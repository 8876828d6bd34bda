using System.IO.Pipelines;
using Grpc.Core;
using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Memory;
using GrpcRotation.Server.Transport;
using Microsoft.AspNetCore.Http.Features;

namespace GrpcRotation.Server.Calls;

/// <summary>
/// Ties a gRPC call's handler to its quota: reports what it reads and writes, and ends it when it is evicted.
/// </summary>
internal sealed class GrpcCall : IRequestBodyPipeFeature, IDisposable
{
    private readonly HttpContext _context;
    private readonly Http2Stream _stream;
    private readonly MessageBudget _budget;
    private readonly RpcMethod _method;
    private readonly MessageReader _reader;
    private readonly CancellationTokenSource _ending;
    private readonly CancellationTokenRegistration _eviction;

    /// <param name="context">The call.</param>
    /// <param name="stream">Has its quota.</param>
    /// <param name="budget">What the quota is part of.</param>
    /// <param name="method">What kind of call it is.</param>
    /// <param name="stopping">Ends it, if it is a stream. Kestrel cancels no call at shutdown.</param>
    public GrpcCall(
        HttpContext context,
        Http2Stream stream,
        MessageBudget budget,
        RpcMethod method,
        CancellationToken stopping
    )
    {
        (_context, _stream, _budget, _method) = (context, stream, budget, method);
        _ending = CancellationTokenSource.CreateLinkedTokenSource(
            Quota.Evicted,
            context.RequestAborted,
            method.HasOneRequest ? default : stopping
        );
        _reader = new(context.Request.BodyReader, stream, method, WhyEnded, _ending.Token);
        _eviction = Quota.Evicted.UnsafeRegister(_ => ResetUnlessStatusCanLeave(), null);
        context.Features.Set<IRequestBodyPipeFeature>(this);
        context.Features.Set(this);

        RpcException WhyEnded()
        {
            if (Quota.IsEvicted)
                return Refusal.Evicted(budget.Limit).ToException();
            if (stopping.IsCancellationRequested)
                return Refusal.ShuttingDown.ToException();
            return new(Status.DefaultCancelled);
        }
    }

    public PipeReader Reader => _reader;

    /// <summary>Whether the next request can be answered without waiting.</summary>
    public bool HasNext => _reader.HasNext && !_budget.IsBusy;

    public long UnflushedBytes => _context.Response.BodyWriter.UnflushedBytes;

    public CallQuota Quota => _stream.Quota;

    /// <summary>Sends what has been written. It counts against the budget until the socket has taken it.</summary>
    public ValueTask<FlushResult> FlushAsync()
    {
        Quota.OnAnswered(UnflushedBytes);

        // It was evicted as its request came in, and nothing would end this flush.
        if (Quota.IsEvicted)
            _context.Abort();
        return _context.Response.BodyWriter.FlushAsync();
    }

    /// <summary>
    /// Keeps the call until its answers have left, since afterwards only closing its connection could free them. A
    /// single small answer is not worth that: it leaves in one packet with the status.
    /// </summary>
    public async Task FinishAsync()
    {
        if (_context.RequestAborted.IsCancellationRequested)
            return;
        if (UnflushedBytes > (_method.HasOneRequest ? CallQuota.SmallMessageBytes : 0))
            await FlushAsync();
        Quota.EndTurn();
        await Quota
            .DrainAsync()
            .WaitAsync(_context.RequestAborted)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose()
    {
        Quota.EndTurn();
        _eviction.Dispose();

        // The callback may not have had its turn.
        if (Quota.IsEvicted)
            ResetUnlessStatusCanLeave();
        else
            _stream.HasHandlerFinished = true;
        _ending.Dispose();
    }

    /// <summary>
    /// An evicted call gets its status from its next read. But that status would wait behind answers that the caller
    /// does not take, and a health watch never reads again.
    /// </summary>
    private void ResetUnlessStatusCanLeave()
    {
        if (Quota.HasUnsent || _method.Type == MethodType.ServerStreaming)
            _context.Abort();
    }
}
