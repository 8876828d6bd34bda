using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace GrpcRotation.Internal.Kinematics;

/// <summary>All that a calculation remembers of the samples so far.</summary>
internal interface IResumable
{
    /// <summary>The state, which may be read and overwritten.</summary>
    Span<double> State { get; }

    /// <summary>Whether samples could have led to the state.</summary>
    bool IsSound { get; }
}

/// <summary>
/// Saves a state as little-endian doubles and a checksum, which also covers the options that gave it its meaning.
/// </summary>
/// <remarks>
/// Replicas share no secret, so the checksum only finds accidents. A state that was made up is checked as any input is,
/// and changes nothing but its sender's results.
/// </remarks>
internal static class Checkpoints
{
    public const string Refusal =
        "The checkpoint is damaged, or from other settings: pass the last one that "
        + "came with the same settings, or leave it out.";

    /// <summary>To be raised when a state changes its meaning.</summary>
    private const int Version = 1;

    public static byte[] Save(ConversionOptions options, IResumable source)
    {
        var bytes = new byte[8 * (source.State.Length + 1)];
        for (var i = 0; i < source.State.Length; i++)
            BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(8 * i), source.State[i]);
        BinaryPrimitives.WriteUInt64LittleEndian(bytes.AsSpan(^8), Checksum(options, source.State));
        return bytes;
    }

    /// <summary>
    /// Gives the target the state of the options' checkpoint, if they have one. False if that is not sound.
    /// </summary>
    public static bool TryRestore(ConversionOptions options, IResumable target)
    {
        var bytes = options.Checkpoint.Span;
        if (bytes.Length != 8 * (target.State.Length + 1))
            return bytes.IsEmpty;
        for (var i = 0; i < target.State.Length; i++)
            target.State[i] = BinaryPrimitives.ReadDoubleLittleEndian(bytes[(8 * i)..]);
        return BinaryPrimitives.ReadUInt64LittleEndian(bytes[^8..]) == Checksum(options, target.State)
            && Fault.UnlessFinite(target.State).IsNone
            && target.IsSound;
    }

    /// <summary>FNV-1a, over little-endian bytes as all of .NET's usual processors have them.</summary>
    private static ulong Checksum(ConversionOptions o, ReadOnlySpan<double> state)
    {
        var hash = 14695981039346656037;
        Add([
            Version,
            (byte)o.Motion,
            (byte)o.Axes,
            o.Invert ? (byte)1 : (byte)0,
            (byte)o.Base.Length,
            (byte)o.Tool.Length,
        ]);
        foreach (
            var name in (ReadOnlySpan<string?>)
                [o.From.Name, o.To.Name, "/", o.World?.ToString(), "/", o.Body?.ToString()]
        )
            Add(MemoryMarshal.AsBytes(name.AsSpan()));
        Add(MemoryMarshal.AsBytes(o.Base.Span));
        Add(MemoryMarshal.AsBytes(o.Tool.Span));
        Add(MemoryMarshal.AsBytes(state));
        return hash;

        void Add(ReadOnlySpan<byte> bytes)
        {
            foreach (var next in bytes)
                hash = (hash ^ next) * 1099511628211;
        }
    }
}
