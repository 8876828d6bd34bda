using System.Buffers;

namespace GrpcRotation.Server.Http2;

/// <summary>
/// Follows what a client sends, cut anywhere, and tells a listener. Judging the frames is left to Kestrel.
/// </summary>
/// <param name="listener">Who is told.</param>
/// <param name="windows">Gets back what padding takes of a window, since that is no part of a request.</param>
internal sealed class FrameScanner(IStreamListener listener, WindowRewriter windows)
{
    private const int PrefaceBytes = 24;

    /// <summary>A frame's header, and the length of its padding if it has any.</summary>
    private readonly byte[] _header = new byte[FrameHeader.Size + 1];
    private int _headerBytes;
    private int _dataLeft;
    private int _skipLeft = PrefaceBytes;
    private int _newestStream;
    private long _headerBlockBytes;

    /// <summary>The stream that data came for last, or 0.</summary>
    public int LastDataStream { get; private set; }

    public void Scan(ReadOnlySequence<byte> bytes)
    {
        foreach (var segment in bytes)
        {
            var rest = segment.Span;
            while (!rest.IsEmpty)
                rest = rest[ScanNextPart(rest)..];
        }
    }

    /// <summary>Returns the length of the part.</summary>
    private int ScanNextPart(ReadOnlySpan<byte> bytes)
    {
        if (_dataLeft > 0)
        {
            var data = Math.Min(_dataLeft, bytes.Length);
            _dataLeft -= data;
            listener.OnDataReceived(LastDataStream, data);
            return data;
        }

        if (_skipLeft > 0)
        {
            var skipped = Math.Min(_skipLeft, bytes.Length);
            _skipLeft -= skipped;
            return skipped;
        }

        var length = Math.Clamp(FrameHeader.Size - _headerBytes, 1, bytes.Length);
        bytes[..length].CopyTo(_header.AsSpan(_headerBytes));
        _headerBytes += length;
        var frame = FrameHeader.Read(_header);
        if (_headerBytes == FrameHeader.Size + (frame.IsPaddedData ? 1 : 0))
            Begin(frame);
        return length;
    }

    private void Begin(FrameHeader frame)
    {
        (_headerBytes, _skipLeft) = (0, frame.Length);
        switch (frame.Type)
        {
            case FrameType.Headers:
                listener.OnHeaders(_headerBlockBytes = frame.Length);
                if (frame.StreamId > _newestStream)
                    listener.OnStreamOpened(_newestStream = frame.StreamId);
                break;
            case FrameType.Continuation:
                listener.OnHeaders(_headerBlockBytes += frame.Length);
                break;
            case FrameType.Reset:
                listener.OnStreamClosed(frame.StreamId);
                break;
            case FrameType.Data:
                BeginData(frame);
                break;
        }
    }

    private void BeginData(FrameHeader frame)
    {
        // The byte that gives the padding's length counts as padding, and has been read with the header.
        var padding = frame.IsPaddedData ? Math.Min(_header[FrameHeader.Size] + 1, frame.Length) : 0;
        (_dataLeft, _skipLeft) = (frame.Length - padding, Math.Max(padding - 1, 0));
        LastDataStream = frame.StreamId;
        listener.OnDataFrame(frame.StreamId, frame.Length, frame.EndsStream);
        if (padding > 0 && !frame.EndsStream)
            windows.Grant(frame.StreamId, padding);
    }
}
