using System.Buffers.Binary;
using GrpcRotation.Recordings.Bags;

namespace GrpcRotation.Recordings.Ros;

/// <summary>Decodes a message in ROS 1's encoding, or in CDR, which aligns its fields and may be big-endian.</summary>
internal ref struct MessageReader
{
    private readonly bool _isCdr;
    private readonly bool _isBigEndian;

    /// <summary>
    /// The second version of CDR aligns to four bytes at most, and gives the length of a list of structures.
    /// </summary>
    private readonly bool _isCdr2;
    private readonly bool _isUnknown;
    private readonly int _length;
    private ByteReader _bytes;

    public MessageReader(ReadOnlySpan<byte> bytes, bool isCdr)
    {
        _bytes = new(bytes);
        var kind = isCdr && _bytes.Take(4) is [0, var second, ..] ? second : -1;
        (_isCdr, _isBigEndian, _isCdr2) = (isCdr, kind is 0 or 6, kind is 6 or 7);
        _isUnknown = isCdr && kind is not (0 or 1 or 6 or 7);
        _length = _bytes.Rest.Length;
    }

    /// <summary>Whether all that was read so far was there.</summary>
    public readonly bool IsGood => !_bytes.IsShort && !_isUnknown;

    /// <summary>Whether nothing is left, but for the padding that CDR allows.</summary>
    public readonly bool IsAtEnd => _isCdr || _bytes.Rest.IsEmpty;

    public uint ListLength()
    {
        if (_isCdr2)
            UInt32();
        return UInt32();
    }

    public Entry Read(MessageType type, long logTime, out ReadOnlySpan<byte> parent, out ReadOnlySpan<byte> child)
    {
        parent = default;
        var stamp = type.HasHeader ? Header(out parent) : logTime;
        child = type.HasChild ? Frame() : default;
        var position = type.HasPosition ? new Vector3D(Double(), Double(), Double()) : default;
        var entry = new Entry(logTime, stamp, position, Double(), Double(), Double(), Double());
        var lacksOrientation = type.IsImu && Double() == -1;
        _bytes.Take(8 * (ulong)(type.Trailing - (type.IsImu ? 1 : 0)));
        return lacksOrientation ? entry with { Fault = Fault.NoOrientation } : entry;
    }

    /// <summary>Its stamp.</summary>
    public long Header(out ReadOnlySpan<byte> frame)
    {
        if (!_isCdr)
            UInt32();

        // ROS 2's seconds are signed.
        var stamp = ((_isCdr ? (int)UInt32() : (long)UInt32()) * 1_000_000_000) + UInt32();
        frame = Frame();
        return stamp;
    }

    /// <summary>As tf2 does, this drops the slash that old names start with.</summary>
    private ReadOnlySpan<byte> Frame() => _bytes.Take(UInt32()).TrimEnd((byte)0).TrimStart((byte)'/');

    private uint UInt32()
    {
        Align(4);
        return _isBigEndian ? BinaryPrimitives.ReverseEndianness(_bytes.UInt32()) : _bytes.UInt32();
    }

    private double Double()
    {
        Align(_isCdr2 ? 4 : 8);
        return BitConverter.UInt64BitsToDouble(
            _isBigEndian ? BinaryPrimitives.ReverseEndianness(_bytes.UInt64()) : _bytes.UInt64()
        );
    }

    private void Align(int size)
    {
        if (_isCdr)
            _bytes.Take((ulong)((_bytes.Rest.Length - _length) & (size - 1)));
    }
}

/// <summary>One pose of a topic or a link. Times are nanoseconds.</summary>
internal readonly record struct Entry(
    long LogTime,
    long Stamp,
    Vector3D Position,
    double X,
    double Y,
    double Z,
    double W,
    Fault Fault = Fault.None
);

internal enum Fault
{
    None,
    Undecodable,
    NoOrientation,
}
