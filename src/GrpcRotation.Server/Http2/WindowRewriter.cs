using System.Buffers;
using System.Buffers.Binary;
using System.IO.Pipelines;
using GrpcRotation.Server.Scheduling;

namespace GrpcRotation.Server.Http2;

/// <summary>
/// Passes Kestrel's frames to a client, with other stream windows in place of Kestrel's. Those have one size for all
/// streams, which is either too small for speed or too large for memory. Kestrel must be set to the largest, so that it
/// accepts whatever is granted here.
/// </summary>
/// <param name="socket">Where the frames go.</param>
/// <param name="initialWindow">What each new stream may send.</param>
/// <param name="listener">Is told what has left.</param>
/// <param name="pool">For the frames on their way.</param>
internal sealed class WindowRewriter(
    PipeWriter socket,
    int initialWindow,
    IStreamListener listener,
    MemoryPool<byte> pool
)
{
    /// <summary>
    /// How much goes to the socket at a time, and so the steps in which a slow reader is seen to move.
    /// </summary>
    private const int ChunkBytes = 48 << 10;

    /// <summary>More than this is too much work for a thread that others wait for.</summary>
    private const int MaxInlineBytes = 4 << 10;

    private const int SettingBytes = 6;
    private const ushort InitialWindowSetting = 4;

    /// <summary>Its reader runs on the writer's thread, so that passing through costs no hand-over.</summary>
    private readonly Pipe _pipe = new(
        new(pool, PipeScheduler.Inline, PipeScheduler.ThreadPool, 1, 1, useSynchronizationContext: false)
    );

    /// <summary>One entry a stream, however long the socket stays full.</summary>
    private readonly Dictionary<int, int> _grants = [];
    private readonly List<FrameHeader> _leaving = [];
    private Protocol _protocol;
    private bool _isInHeaderBlock;
    private volatile bool _isBlocked;

    private enum Protocol
    {
        Unknown,
        Http2,

        /// <summary>Kestrel answers a client that speaks something else, perhaps in HTTP/1.1.</summary>
        Other,
    }

    /// <summary>Where Kestrel writes. It may flush anywhere: a part of a frame waits here for the rest.</summary>
    public PipeWriter Writer => _pipe.Writer;

    /// <summary>Whether the socket is full.</summary>
    public bool IsBlocked => _isBlocked;

    public long Flushes { get; private set; }

    /// <summary>Lets the client send so many more bytes on a stream.</summary>
    public void Grant(int streamId, int bytes)
    {
        lock (_grants)
            _grants[streamId] = (int)Math.Min((long)_grants.GetValueOrDefault(streamId) + bytes, int.MaxValue / 2);
        _pipe.Reader.CancelPendingRead();
    }

    /// <summary>Runs until <see cref="Writer"/> is completed and all has left, or the socket is closed.</summary>
    public async Task RunAsync()
    {
        try
        {
            ReadResult read;
            do
            {
                read = await _pipe.Reader.ReadAsync();
                var rest = read.Buffer;
                do
                {
                    if (rest.Length > MaxInlineBytes)
                        await InlineScheduler.LeaveAsync();
                    WriteChunk(ref rest);
                    var flush = socket.FlushAsync();
                    _isBlocked = !flush.IsCompleted;
                    if ((await flush).IsCompleted)
                        return;
                    ReportFlush();
                } while (TryPeekFrame(rest, out _));
                _pipe.Reader.AdvanceTo(rest.Start, rest.End);
            } while (!read.IsCompleted);
        }
        catch (Exception error) when (error is IOException or OperationCanceledException or ObjectDisposedException)
        {
            // Kestrel learns of a broken connection from its own read.
        }
        finally
        {
            await _pipe.Reader.CompleteAsync();
        }
    }

    private static bool TryPeekHeader(ReadOnlySequence<byte> bytes, out FrameHeader frame)
    {
        Span<byte> header = stackalloc byte[FrameHeader.Size];
        var isWhole = new SequenceReader<byte>(bytes).TryCopyTo(header);
        frame = FrameHeader.Read(header);
        return isWhole;
    }

    private static bool TryPeekFrame(ReadOnlySequence<byte> bytes, out FrameHeader frame) =>
        TryPeekHeader(bytes, out frame) && bytes.Length >= FrameHeader.Size + frame.Length;

    private void WriteChunk(ref ReadOnlySequence<byte> rest)
    {
        // A server's first frame is always its settings.
        if (_protocol == Protocol.Unknown && TryPeekHeader(rest, out var first) && first.Type != FrameType.Settings)
            _protocol = Protocol.Other;
        if (_protocol == Protocol.Other)
        {
            Copy(rest);
            rest = rest.Slice(rest.End);
            return;
        }

        var written = 0L;
        while (written < ChunkBytes && TryPeekFrame(rest, out var frame))
        {
            var bytes = rest.Slice(0, FrameHeader.Size + frame.Length);
            WriteFrame(frame, bytes);
            rest = rest.Slice(bytes.End);
            written += bytes.Length;
        }

        listener.OnSending(written);
        if (_protocol == Protocol.Http2 && !_isInHeaderBlock)
            WriteGrants();
    }

    private void WriteFrame(FrameHeader frame, ReadOnlySequence<byte> bytes)
    {
        if (_protocol == Protocol.Unknown)
            WriteSettings(bytes.ToArray());
        else if (frame is not { Type: FrameType.WindowUpdate, StreamId: > 0 })
            Copy(bytes);
        if (frame.StreamId > 0)
            _leaving.Add(frame);
        _isInHeaderBlock = frame.IsContinued;
    }

    private void Copy(ReadOnlySequence<byte> bytes)
    {
        foreach (var segment in bytes)
            socket.Write(segment.Span);
    }

    private void WriteSettings(Span<byte> frame)
    {
        for (var setting = frame[FrameHeader.Size..]; !setting.IsEmpty; setting = setting[SettingBytes..])
        {
            if (BinaryPrimitives.ReadUInt16BigEndian(setting) == InitialWindowSetting)
                BinaryPrimitives.WriteInt32BigEndian(setting[sizeof(ushort)..], initialWindow);
        }

        socket.Write(frame);
        _protocol = Protocol.Http2;
    }

    private void WriteGrants()
    {
        Span<byte> frame = stackalloc byte[FrameHeader.Size + sizeof(int)];
        lock (_grants)
        {
            foreach (var (streamId, bytes) in _grants)
            {
                new FrameHeader(sizeof(int), FrameType.WindowUpdate, 0, streamId).Write(frame);
                BinaryPrimitives.WriteInt32BigEndian(frame[FrameHeader.Size..], bytes);
                socket.Write(frame);
            }

            _grants.Clear();
        }
    }

    private void ReportFlush()
    {
        _isBlocked = false;
        Flushes++;
        foreach (var frame in _leaving)
        {
            if (frame.Type == FrameType.Data)
                listener.OnDataSent(frame.StreamId, frame.Length);
            if (frame.EndsStream || frame.Type == FrameType.Reset)
                listener.OnStreamClosed(frame.StreamId);
        }

        _leaving.Clear();
    }
}
