using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace GrpcRotation.Recordings.Bags;

/// <summary>
/// Little-endian fields in memory. Past the end they are zero or empty, and <see cref="IsShort"/> is set.
/// </summary>
internal ref struct ByteReader(ReadOnlySpan<byte> bytes)
{
    public ReadOnlySpan<byte> Rest { get; private set; } = bytes;

    public bool IsShort { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Take(ulong count)
    {
        IsShort |= count > (ulong)Rest.Length;
        var taken = IsShort ? default : Rest[..(int)count];
        Rest = IsShort ? default : Rest[(int)count..];
        return taken;
    }

    public byte Byte() => Take(1) is [var value] ? value : default;

    public ushort UInt16() => BinaryPrimitives.TryReadUInt16LittleEndian(Take(2), out var value) ? value : default;

    public uint UInt32() => BinaryPrimitives.TryReadUInt32LittleEndian(Take(4), out var value) ? value : default;

    public ulong UInt64() => BinaryPrimitives.TryReadUInt64LittleEndian(Take(8), out var value) ? value : default;

    /// <summary>Bytes after their count.</summary>
    public ReadOnlySpan<byte> Counted() => Take(UInt32());

    public string Name() => Name(Counted());

    /// <summary>No real name is as long as what this keeps.</summary>
    public static string Name(ReadOnlySpan<byte> bytes) =>
        Encoding.UTF8.GetString(bytes[..Math.Min(bytes.Length, 1024)]);
}
