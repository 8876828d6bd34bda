using System.Buffers;
using System.IO.Pipelines;
using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Buffers;
using GrpcRotation.Server.Hosting;

namespace GrpcRotation.Server.Web;

/// <summary>Writes the answer to a request, and closes the stream.</summary>
internal delegate Task JsonMethod(ArraySegment<byte> request, Stream answer);

/// <summary>
/// Moves one JSON call's bytes on an <see cref="Account"/>, so that it waits for room and is evicted as a gRPC call is.
/// </summary>
internal sealed class JsonCall : IDisposable
{
    /// <summary>
    /// What the kernel takes of a request that waits for room. HTTP/1.1 has no window to hold that back.
    /// </summary>
    private const int SocketBytes = 128 << 10;

    private const int PieceBytes = 16 << 10;

    /// <summary>In segments, so that what has left is freed, as the account has it.</summary>
    private readonly Pipe _answer = new(new(pauseWriterThreshold: 0));

    private readonly HttpContext _context;
    private readonly BufferBudget _budget;
    private readonly Sweeper _sweeper;
    private readonly ServerSettings _settings;
    private readonly Account _account;
    private readonly CancellationTokenSource _ending;

    public JsonCall(HttpContext context, BufferBudget budget, Sweeper sweeper, ServerSettings settings)
    {
        (_context, _budget, _sweeper, _settings) = (context, budget, sweeper, settings);
        _account = new(budget, grant: _ => { });
        _ending = CancellationTokenSource.CreateLinkedTokenSource(_account.Ended, context.RequestAborted);
        sweeper.Watch(_account, context.Connection.RemoteIpAddress);
    }

    public async Task AnswerAsync(JsonLine line, JsonMethod method)
    {
        try
        {
            await ReceiveAsync(line, method);
        }
        catch (OperationCanceledException) when (_account.Eviction != Eviction.None)
        {
            throw Refusal.Evicted(_budget.Limit).ToException();
        }

        _sweeper.CheckForOverrun();
        while (_answer.Reader.TryRead(out var unsent) && !unsent.Buffer.IsEmpty)
        {
            var piece = unsent.Buffer.Slice(0, Math.Min(PieceBytes, unsent.Buffer.Length));
            foreach (var segment in piece)
                _context.Response.BodyWriter.Write(segment.Span);
            var length = (int)piece.Length;
            _answer.Reader.AdvanceTo(piece.End);
            await _context.Response.BodyWriter.FlushAsync(AwaitCaller());
            _account.Depart(length);
        }
    }

    public void Dispose()
    {
        _sweeper.Forget(_account);
        _answer.Reader.Complete();
        _ending.Dispose();
        _account.Close();
    }

    /// <summary>
    /// Claimed with the request's room. Short texts with long answers would else fill the budget, and leave it slowly.
    /// </summary>
    private static long LikelyAnswerBytes(long requestBytes) => Math.Min(32 * requestBytes, 4 << 20);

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

    /// <summary>There are no pings, so a caller that is still for as long as they would allow counts as gone.</summary>
    private CancellationToken AwaitCaller()
    {
        _ending.CancelAfter(_settings.KeepAliveInterval + _settings.KeepAliveTimeout);
        return _ending.Token;
    }

    private CancellationToken AwaitServer()
    {
        _ending.CancelAfter(Timeout.InfiniteTimeSpan);
        return _ending.Token;
    }

    private async Task<ArraySegment<byte>> ReadAsync()
    {
        var (size, reader) = (_context.Request.ContentLength ?? _settings.MaxMessageBytes, _context.Request.BodyReader);
        var (body, booked, hasRoom) = (new MemoryStream(), 0L, false);
        void Book(long bytes)
        {
            _account.Arrive((int)Math.Max(bytes - booked, 0));
            booked = Math.Max(booked, bytes);
        }

        // A read that its token cancelled would leave Kestrel unable to discard the rest of the body.
        using var interruption = _ending.Token.Register(() => Interrupt(reader));
        _account.Enter(CallState.Reading);
        while (Math.Max(size, body.Length) <= _settings.MaxMessageBytes)
        {
            var ending = AwaitCaller();
            var read = await reader.ReadAsync(CancellationToken.None);
            foreach (var segment in read.Buffer)
                body.Write(segment.Span);
            reader.AdvanceTo(read.Buffer.End);
            ending.ThrowIfCancellationRequested();
            Book(body.Length);
            if (read.IsCompleted && body.Length <= size)
                return new(body.GetBuffer(), 0, (int)body.Length);
            if (hasRoom || body.Length <= Window.Narrow)
                continue;
            Book(Math.Min(size, SocketBytes));
            _account.Enter(CallState.AwaitingRoom);
            await _budget.AwaitRoomAsync(_account, (int)(size + LikelyAnswerBytes(size)), AwaitServer());
            hasRoom = true;
            body.Capacity = (int)(_context.Request.ContentLength ?? body.Capacity);
        }

        throw Refusal.MessageTooLarge(_settings).ToException();
    }

    private async Task ConvertAsync(ArraySegment<byte> request, JsonMethod method)
    {
        _account.Enter(CallState.Answering);
        _account.Consume(request.Count);
        await method(request, _answer.Writer.AsStream());
        _answer.Reader.TryRead(out var whole);
        _context.Response.ContentLength = whole.Buffer.Length;
        _account.Answer(whole.Buffer.Length);
        _account.BeginFrame(padding: 0, isLast: true);
        _answer.Reader.AdvanceTo(whole.Buffer.Start);
    }

    /// <summary>A method of its own, so that the request is not kept while the answer leaves.</summary>
    private async Task ReceiveAsync(JsonLine line, JsonMethod method)
    {
        var request = await ReadAsync();
        await line.RunAsync(_account, request.Count, () => ConvertAsync(request, method), AwaitServer());
    }
}
