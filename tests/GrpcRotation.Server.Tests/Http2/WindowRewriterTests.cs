using System.Buffers;
using System.IO.Pipelines;
using System.Text;
using GrpcRotation.Server.Http2;

namespace GrpcRotation.Server.Tests.Http2;

/// <summary>Both directions of the HTTP/2 part, with their bytes cut at any place.</summary>
public sealed class WindowRewriterTests : IStreamListener
{
    private const byte Continuation = 9;
    private const byte EndStream = 1;
    private const byte EndHeaders = 4;
    private const byte Padded = 8;

    private readonly Pipe _socket = new(new(pauseWriterThreshold: 0));
    private readonly WindowRewriter _rewriter;
    private readonly Task _running;
    private readonly List<string> _events = [];
    private int _bytesReceived;

    public WindowRewriterTests()
    {
        _rewriter = new(_socket.Writer, initialWindow: 4096, this, MemoryPool<byte>.Shared);
        _running = _rewriter.RunAsync();
    }

    public static TheoryData<int> PieceSizes => [1, 2, 5, 9, 10, 13, 4000, 100_000];

    [Theory]
    [MemberData(nameof(PieceSizes))]
    public async Task Kestrels_stream_windows_are_replaced_and_all_else_passes(int pieceBytes)
    {
        RawFrame[] others =
        [
            Update(streamId: 0, 1000),
            new(RawFrame.Headers, EndHeaders, 1, [1, 2, 3]),
            new(RawFrame.Data, 0, 1, [.. Enumerable.Range(0, 16_384).Select(n => (byte)n)]),
            new(RawFrame.Data, EndStream, 1, []),
        ];

        await WriteAsync(Bytes([Settings(int.MaxValue), Update(1, 5), .. others, Update(3, 5)]), pieceBytes);

        Assert.Equal(Bytes([Settings(4096), .. others]), await AllSentAsync());
        Assert.Equal(["sent 16384 on 1", "sent 0 on 1", "closed 1"], _events);
    }

    [Fact]
    public async Task A_grant_never_comes_before_the_settings_inside_a_frame_or_inside_a_header_block()
    {
        RawFrame[] frames =
        [
            new(RawFrame.Headers, 0, 1, [1, 2, 3]),
            new(Continuation, EndHeaders, 1, [4, 5]),
            new(RawFrame.Data, 0, 1, [6, 7, 8]),
        ];
        var written = Bytes([Settings(int.MaxValue), .. frames]);

        foreach (var one in written)
        {
            _rewriter.Grant(7, 1);
            await WriteAsync([one], pieceBytes: 1);
        }

        var sent = Parse(await AllSentAsync()).ToList();
        var grants = sent.Where(frame => frame is { Type: RawFrame.WindowUpdate, StreamId: 7 }).ToList();
        Assert.Equal(Bytes([Settings(4096), .. frames]), Bytes([.. sent.Except(grants)]));
        Assert.Equal(written.Length, grants.Sum(grant => grant.Payload[^1]));
        Assert.Equal(RawFrame.Settings, sent[0].Type);
        Assert.Equal(Continuation, sent[sent.FindIndex(frame => frame.Type == RawFrame.Headers) + 1].Type);
    }

    [Theory]
    [MemberData(nameof(PieceSizes))]
    public async Task An_answer_in_HTTP_1_passes_untouched(int pieceBytes)
    {
        const string Answer = "HTTP/1.1 400 Bad Request\r\nConnection: close\r\n\r\n";

        await WriteAsync(Encoding.ASCII.GetBytes(Answer), pieceBytes);

        Assert.Equal(Answer, Encoding.ASCII.GetString(await AllSentAsync()));
    }

    [Theory]
    [MemberData(nameof(PieceSizes))]
    public async Task The_scanner_counts_a_requests_bytes_and_gives_its_padding_back(int pieceBytes)
    {
        var scanner = new FrameScanner(this, _rewriter);
        byte[] received =
        [
            .. "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n"u8,
            .. Bytes([
                RawFrame.Call(1),
                new(RawFrame.Data, Padded, 1, [20, .. new byte[300], .. new byte[20]]),
                new(RawFrame.Data, EndStream, 1, new byte[7]),
                new(RawFrame.Reset, 0, 1, new byte[4]),
            ]),
        ];

        foreach (var piece in received.Chunk(pieceBytes))
            scanner.Scan(new(piece));
        await WriteAsync(Settings(0).ToBytes(), pieceBytes);

        Assert.Equal(Bytes([Settings(4096), Update(1, 21)]), await AllSentAsync());
        Assert.Equal(["opened 1", "last on 1", "closed 1"], _events);
        Assert.Equal(307, _bytesReceived);
    }

    void IStreamListener.OnStreamOpened(int streamId) => _events.Add($"opened {streamId}");

    void IStreamListener.OnHeaders(long blockBytes) { }

    void IStreamListener.OnDataFrame(int streamId, int length, bool isLast)
    {
        if (isLast)
            _events.Add($"last on {streamId}");
    }

    void IStreamListener.OnDataReceived(int streamId, int bytes) => _bytesReceived += bytes;

    void IStreamListener.OnSending(long bytes) { }

    void IStreamListener.OnDataSent(int streamId, int bytes) => _events.Add($"sent {bytes} on {streamId}");

    void IStreamListener.OnStreamClosed(int streamId) => _events.Add($"closed {streamId}");

    /// <summary>Up to 100 streams, and a window.</summary>
    private static RawFrame Settings(int window) =>
        new(RawFrame.Settings, 0, 0, [0, 3, .. RawFrame.Number(100), 0, 4, .. RawFrame.Number(window)]);

    private static RawFrame Update(int streamId, int bytes) =>
        new(RawFrame.WindowUpdate, 0, streamId, RawFrame.Number(bytes));

    private static byte[] Bytes(RawFrame[] frames) => [.. frames.SelectMany(frame => frame.ToBytes())];

    /// <summary>For short frames on the first streams.</summary>
    private static IEnumerable<RawFrame> Parse(byte[] bytes)
    {
        for (var rest = bytes; rest.Length > 0; rest = rest[(9 + rest[2])..])
            yield return new(rest[3], rest[4], rest[8], rest[9..(9 + rest[2])]);
    }

    private async Task WriteAsync(byte[] bytes, int pieceBytes)
    {
        foreach (var piece in bytes.Chunk(pieceBytes))
            await _rewriter.Writer.WriteAsync(piece).AsTask().WaitAsync(Wait.Patience);
    }

    private async Task<byte[]> AllSentAsync()
    {
        await _rewriter.Writer.CompleteAsync();
        await _running.WaitAsync(Wait.Patience);
        await _socket.Writer.CompleteAsync();
        return (await _socket.Reader.ReadAsync()).Buffer.ToArray();
    }
}
