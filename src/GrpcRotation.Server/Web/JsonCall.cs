using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Buffers;
using GrpcRotation.Server.Hosting;
using GrpcRotation.Server.Transport;

namespace GrpcRotation.Server.Web;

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

    public async Task AnswerAsync(Func<ArraySegment<byte>, Task<ArraySegment<byte>>> answer)
    {
        ArraySegment<byte> json;
        try
        {
            json = await ConvertAsync(await ReadAsync(), answer);
        }
        catch (OperationCanceledException) when (_account.Eviction != Eviction.None)
        {
            throw Refusal.Evicted(_budget.Limit).ToException();
        }

        _sweeper.CheckForOverrun();
        _context.Response.ContentLength = json.Count;
        for (var sent = 0; sent < json.Count; sent += PieceBytes)
        {
            var piece = json.AsMemory(sent, Math.Min(PieceBytes, json.Count - sent));
            await _context.Response.Body.WriteAsync(piece, AwaitCaller());
            _account.Depart(piece.Length);
        }
    }

    public void Dispose()
    {
        _sweeper.Forget(_account);
        _ending.Dispose();
        _account.Close();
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
        using var interruption = _ending.Token.Register(reader.CancelPendingRead);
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
            {
                _account.BeginFrame(padding: 0, isLast: true);
                return new(body.GetBuffer(), 0, (int)body.Length);
            }

            if (hasRoom || body.Length <= Window.Narrow)
                continue;
            Book(Math.Min(size, SocketBytes));
            _account.Enter(CallState.AwaitingRoom);
            await _budget.AwaitRoomAsync(_account, (int)size, AwaitServer());
            hasRoom = true;
        }

        throw Refusal.MessageTooLarge(_settings).ToException();
    }

    private async Task<ArraySegment<byte>> ConvertAsync(
        ArraySegment<byte> request,
        Func<ArraySegment<byte>, Task<ArraySegment<byte>>> answer
    )
    {
        var needsTurn = request.Count > Window.Narrow;
        if (needsTurn)
            await _budget.TakeTurnAsync(_account, AwaitServer());
        try
        {
            await Relay.LeaveAsync();
            _account.Enter(CallState.Answering);
            _account.Consume(request.Count);
            var json = await answer(request);
            _account.Answer(json.Count);
            return json;
        }
        finally
        {
            if (needsTurn)
                _budget.Conversions.Release();
        }
    }
}
