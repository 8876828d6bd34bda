using GrpcRotation.Internal.Lanes;

namespace GrpcRotation.Internal.Codecs;

/// <summary>One format: a decoder to a quaternion and an encoder from it. Codecs hold no state.</summary>
/// <remarks>
/// A block has at most 64 samples, so a set of its samples is a <c>ulong</c>, the first sample lowest.
/// </remarks>
internal abstract class Codec(params string[] valueNames)
{
    /// <summary>The tolerance for decoding what <see cref="Recover"/> made.</summary>
    public const double AnyDefect = double.PositiveInfinity;

    private const int LargestSample = 16;

    public string[] ValueNames { get; } = valueNames;

    /// <summary>The number of values in a sample.</summary>
    public int Width => ValueNames.Length;

    public abstract FormatKind Kind { get; }

    /// <summary>The axis of each Euler angle.</summary>
    public virtual string? Axes => null;

    public virtual bool IsIntrinsic => false;

    public virtual Grid? Grid => null;

    /// <summary>Whether samples can be off a rotation, so that a tolerance means something.</summary>
    public bool HasDefect => Kind is FormatKind.Matrix or FormatKind.Quaternion;

    public bool HasGimbalLock => Kind is FormatKind.Euler or FormatKind.EngineAngles;

    /// <summary>Where a sample has x, y and z, if it does. The codec checks them; moving them is not its job.</summary>
    public virtual ReadOnlySpan<int> PositionPlaces => [];

    /// <summary>Fills the block's quaternions and defects from samples.</summary>
    /// <returns>The samples that it cannot vouch for, which go to <see cref="Recover"/>.</returns>
    public abstract ulong Decode<T>(ReadOnlySpan<double> source, Span<Slot<T>> block, double tolerance)
        where T : unmanaged, ILanes<T>;

    /// <summary>
    /// The slow path, for one finite sample that <see cref="Decode"/> passed over: finds its fault, or rewrites it as
    /// the same rotation in values that <see cref="Decode"/> can take.
    /// </summary>
    public abstract Fault Recover(Span<double> sample, double tolerance, out double defect);

    /// <summary>Writes the block's quaternions as canonical samples. This spends the quaternions.</summary>
    /// <returns>The samples at gimbal lock.</returns>
    public abstract ulong Encode<T>(Span<Slot<T>> block, Span<double> destination)
        where T : unmanaged, ILanes<T>;

    public Vector3D PositionIn(ReadOnlySpan<double> sample) =>
        new(sample[PositionPlaces[0]], sample[PositionPlaces[1]], sample[PositionPlaces[2]]);

    /// <summary>Decodes one sample, by the slow path if need be.</summary>
    public Fault DecodeOne(ReadOnlySpan<double> sample, double tolerance, out Slot<Scalar> slot)
    {
        slot = default;
        return Decode<Scalar>(sample, new(ref slot), tolerance) == 0
            ? Fault.None
            : DecodeSuspect(sample, tolerance, out slot);
    }

    /// <summary>Decodes one sample that <see cref="Decode"/> passed over.</summary>
    public Fault DecodeSuspect(ReadOnlySpan<double> sample, double tolerance, out Slot<Scalar> slot)
    {
        slot = default;
        var fault = Fault.UnlessFinite(sample);
        if (!fault.IsNone)
            return fault;

        var tamed = (stackalloc double[LargestSample])[..sample.Length];
        sample.CopyTo(tamed);
        fault = Recover(tamed, tolerance, out var defect);
        if (!fault.IsNone)
            return fault;

        var suspects = Decode<Scalar>(tamed, new(ref slot), AnyDefect);
        slot.Defect = defect;
        return suspects == 0 ? Fault.None : Fault.Singular;
    }
}
