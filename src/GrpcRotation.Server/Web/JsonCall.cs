using System.Buffers;
using System.IO.Pipelines;
using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Configuration;
using GrpcRotation.Server.Memory;
using GrpcRotation.Server.Scheduling;

namespace GrpcRotation.Server.Web;

/// <summary>Writes the answer to a request, and closes the stream.</summary>
internal delegate Task JsonMethod(ArraySegment<byte> request, Stream answer, CallQuota quota, CancellationToken ending);

/// <summary>Receives, converts and sends one JSON call within its quota.</summary>
internal sealed class JsonCall : IDisposable
{
    /// <summary>
    /// What the kernel takes of a request that waits for room. HTTP/1.1 has no window to hold that back.
    /// </summary>
    private const int SocketBytes = 128 << 10;

    /// <summary>A value can take two bytes here, so this holds as many as a gRPC message that takes no turn.</summary>
    private const int SmallTextBytes = CallQuota.SmallMessageBytes / 4;

    private const int PieceBytes = 16 << 10;

    /// <summary>
    /// A crowd of calls that take no turn queues here, and not in front of gRPC's in the thread pool.
    /// </summary>
    private static readonly ThreadPoolThrottle Throttle = new();

    /// <summary>In segments, so that what has left is freed, as the quota has it.</summary>
    private readonly Pipe _answer = new(new(pauseWriterThreshold: 0));

    private readonly HttpContext _context;
    private readonly MessageBudget _budget;
    private readonly ServerSettings _settings;
    private readonly CallQuota _quota;
    private readonly CancellationTokenSource _ending;
    private long _reportedBytes;

    public JsonCall(HttpContext context, MessageBudget budget, ServerSettings settings)
    {
        (_context, _budget, _settings) = (context, budget, settings);
        _quota = budget.Open(context.Connection.Id);
        _ending = CancellationTokenSource.CreateLinkedTokenSource(_quota.Evicted, context.RequestAborted);
    }

    /// <summary>Whether a small request can ask for much.</summary>
    public bool AlwaysTakesTurn { get; init; }

    /// <exception cref="RefusalException">The request is bad, or the call was evicted.</exception>
    public async Task AnswerAsync(JsonMethod method)
    {
        try
        {
            await ConvertAsync(method);
            await SendAsync();
        }
        catch (OperationCanceledException) when (_quota.IsEvicted)
        {
            throw Refusal.Evicted(_budget.Limit).ToException();
        }
    }

    public void Dispose()
    {
        _answer.Reader.Complete();
        _ending.Dispose();
        _quota.EndTurn();
        _quota.Dispose();
    }

    /// <summary>Short texts with long answers would else fill the budget, and leave it slowly.</summary>
    private static int LikelyAnswerBytes(int requestBytes) => Math.Min(32 * requestBytes, 4 << 20);

    private static void Interrupt(PipeReader reader)
    {
        try
        {
            reader.CancelPendingRead();
        }
        catch (Exception error) when (error is OperationCanceledException or IOException)
        {
            // The connection has broken, which ends the read too.
        }
    }

    /// <summary>A method of its own, so that the request is not kept while the answer leaves.</summary>
    private async Task ConvertAsync(JsonMethod method)
    {
        var request = await ReceiveAsync();
        var ending = WhileServerWorks();
        var takesTurn = request.Count > SmallTextBytes || AlwaysTakesTurn;
        if (takesTurn)
            await _quota.WaitForTurnAsync().WaitAsync(ending);
        _quota.OnConsumed(_reportedBytes);

        // A turn is handed on within its thread, which would never look at other work.
        if (takesTurn)
            await Task.Yield();
        else
            await Throttle;
        ending.ThrowIfCancellationRequested();

        await method(request, _answer.Writer.AsStream(), _quota, ending);
        _answer.Reader.TryRead(out var whole);
        _context.Response.ContentLength = whole.Buffer.Length;
        _quota.OnAnswered(whole.Buffer.Length);
        _answer.Reader.AdvanceTo(whole.Buffer.Start);
    }

    private async Task<ArraySegment<byte>> ReceiveAsync()
    {
        var (declared, reader) = (_context.Request.ContentLength, _context.Request.BodyReader);
        var body = new MemoryStream();
        var hasRoom = false;

        // A read that its token cancelled would leave Kestrel unable to discard the rest of the body.
        using var interruption = _ending.Token.Register(() => Interrupt(reader));
        while (Math.Max(declared ?? 0, body.Length) <= _settings.MaxMessageBytes)
        {
            var ending = WhileCallerMoves();
            var read = await reader.ReadAsync(CancellationToken.None);
            foreach (var segment in read.Buffer)
                body.Write(segment.Span);
            reader.AdvanceTo(read.Buffer.End);
            ending.ThrowIfCancellationRequested();
            ReportReceived(body.Length);
            if (read.IsCompleted && body.Length <= _settings.MaxMessageBytes)
                return new(body.GetBuffer(), 0, (int)body.Length);
            if (hasRoom || body.Length <= CallQuota.SmallMessageBytes)
                continue;

            var size = (int)(declared ?? _settings.MaxMessageBytes);
            ReportReceived(Math.Min(size, SocketBytes));
            await _quota.WaitForRoomAsync(size, LikelyAnswerBytes(size)).WaitAsync(WhileServerWorks());
            hasRoom = true;
            body.Capacity = (int)(declared ?? body.Capacity);
        }

        throw Refusal.MessageTooLarge(_settings).ToException();
    }

    private void ReportReceived(long totalBytes)
    {
        var more = Math.Max(totalBytes - _reportedBytes, 0);
        _reportedBytes += more;
        _quota.OnReceived((int)more);
    }

    private async Task SendAsync()
    {
        while (_answer.Reader.TryRead(out var unsent) && !unsent.Buffer.IsEmpty)
        {
            var piece = unsent.Buffer.Slice(0, Math.Min(PieceBytes, unsent.Buffer.Length));
            foreach (var segment in piece)
                _context.Response.BodyWriter.Write(segment.Span);
            var length = (int)piece.Length;
            _answer.Reader.AdvanceTo(piece.End);
            await _context.Response.BodyWriter.FlushAsync(WhileCallerMoves());
            _quota.OnSent(length);
        }
    }

    /// <summary>There are no pings, so a caller that is still for as long as they would allow counts as gone.</summary>
    private CancellationToken WhileCallerMoves()
    {
        _ending.CancelAfter(_settings.MaxSilence);
        return _ending.Token;
    }

    private CancellationToken WhileServerWorks()
    {
        _ending.CancelAfter(Timeout.InfiniteTimeSpan);
        return _ending.Token;
    }
}
