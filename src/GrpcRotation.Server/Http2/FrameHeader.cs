using System.Buffers.Binary;

namespace GrpcRotation.Server.Http2;

internal enum FrameType : byte
{
    Data = 0,
    Headers = 1,
    Reset = 3,
    Settings = 4,
    WindowUpdate = 8,
    Continuation = 9,
}

/// <summary>The nine bytes before each HTTP/2 frame, as in RFC 9113, section 4.1.</summary>
internal readonly record struct FrameHeader(int Length, FrameType Type, byte Flags, int StreamId)
{
    public const int Size = 9;

    public bool EndsStream => Type is FrameType.Data or FrameType.Headers && (Flags & 1) != 0;

    /// <summary>Whether the next frame must be the rest of this one's headers.</summary>
    public bool IsContinued => Type is FrameType.Headers or FrameType.Continuation && (Flags & 4) == 0;

    public bool IsPaddedData => Type == FrameType.Data && (Flags & 8) != 0 && Length > 0;

    public static FrameHeader Read(ReadOnlySpan<byte> bytes) =>
        new(
            (int)(BinaryPrimitives.ReadUInt32BigEndian(bytes) >> 8),
            (FrameType)bytes[3],
            bytes[4],
            BinaryPrimitives.ReadInt32BigEndian(bytes[5..]) & int.MaxValue
        );

    public void Write(Span<byte> bytes)
    {
        BinaryPrimitives.WriteInt32BigEndian(bytes, (Length << 8) | (byte)Type);
        bytes[4] = Flags;
        BinaryPrimitives.WriteInt32BigEndian(bytes[5..], StreamId);
    }
}
