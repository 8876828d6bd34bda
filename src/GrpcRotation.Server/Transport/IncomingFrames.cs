using System.Buffers;
using GrpcRotation.Server.Buffers;

namespace GrpcRotation.Server.Transport;

/// <summary>
/// Follows what a client sends, byte by byte, and books it to its calls' accounts. Judging it is left to Kestrel.
/// </summary>
internal sealed class IncomingFrames(Link link)
{
    private const int PrefaceBytes = 24;
    private const int UsualHeaderBytes = 1024;

    /// <summary>A frame's header, and the length of its padding if it has any.</summary>
    private readonly byte[] _header = new byte[FrameHeader.Size + 1];
    private int _headerBytes;
    private int _dataLeft;
    private int _skipLeft = PrefaceBytes;
    private int _newestStream;
    private Account? _sender;
    private long _headerBlockBytes;

    /// <summary>What has come in encrypted since anything came out plain.</summary>
    private long _recordBytes;

    /// <summary>
    /// TLS hands on whole records of up to 16 KiB, which a slow link takes seconds over. While one is trickling in, it
    /// is taken to be for the call that data came for last.
    /// </summary>
    public void OnEncrypted(ReadOnlySequence<byte> bytes)
    {
        if (_recordBytes > 0)
            _sender?.Arrive(0);
        _recordBytes += bytes.Length;
        link.NoteRecord(_recordBytes, 0);
        link.CheckForOverrun();
    }

    public void OnPlain(ReadOnlySequence<byte> bytes)
    {
        _recordBytes = 0;
        foreach (var segment in bytes)
        {
            var rest = segment.Span;
            while (!rest.IsEmpty)
                rest = rest[Follow(rest)..];
        }

        link.CheckForOverrun();
    }

    /// <summary>Takes the part that comes next, and returns its length.</summary>
    private int Follow(ReadOnlySpan<byte> bytes)
    {
        int length;
        if (_dataLeft > 0)
        {
            _dataLeft -= length = Math.Min(_dataLeft, bytes.Length);
            _sender?.Arrive(length);
        }
        else if (_skipLeft > 0)
        {
            _skipLeft -= length = Math.Min(_skipLeft, bytes.Length);
        }
        else
        {
            length = Math.Clamp(FrameHeader.Size - _headerBytes, 1, bytes.Length);
            bytes[..length].CopyTo(_header.AsSpan(_headerBytes));
            _headerBytes += length;
            var frame = FrameHeader.Read(_header);
            if (_headerBytes == FrameHeader.Size + (frame.IsPaddedData ? 1 : 0))
                Begin(frame);
        }

        return length;
    }

    private void Begin(FrameHeader frame)
    {
        (_headerBytes, _skipLeft) = (0, frame.Length);
        if (frame.Type is FrameType.Headers or FrameType.Continuation)
        {
            _headerBlockBytes = frame.Length + (frame.Type == FrameType.Headers ? 0 : _headerBlockBytes);
            link.NoteHeaders(_headerBlockBytes - UsualHeaderBytes);
        }

        switch (frame.Type)
        {
            case FrameType.Headers when frame.StreamId > _newestStream:
                link.Open(_newestStream = frame.StreamId);
                break;
            case FrameType.Reset:
                link.Close(frame.StreamId);
                break;
            case FrameType.Data:
                var padding = frame.IsPaddedData ? Math.Min(_header[FrameHeader.Size] + 1, frame.Length) : 0;
                (_dataLeft, _skipLeft) = (frame.Length - padding, Math.Max(padding - 1, 0));
                _sender = link.Find(frame.StreamId);
                _sender?.BeginFrame(padding, frame.EndsStream);
                link.NoteData(frame.Length);
                break;
        }
    }
}
