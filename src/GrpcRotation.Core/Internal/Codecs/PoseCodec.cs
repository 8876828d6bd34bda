using static GrpcRotation.Internal.Lanes.LaneMath;

namespace GrpcRotation.Internal.Codecs;

/// <summary>x, y, z, and then the values of a rotation.</summary>
internal sealed class PoseCodec(Codec rotation) : Codec(["x", "y", "z", .. rotation.ValueNames])
{
    /// <summary>The number of values before the rotation's.</summary>
    public const int Lead = 3;

    public override FormatKind Kind => rotation.Kind;

    public override ReadOnlySpan<int> PositionPlaces => [0, 1, 2];

    [SkipLocalsInit]
    [MethodImpl(AggressiveOptimization)]
    public override ulong Decode<T>(ReadOnlySpan<double> source, Span<Slot<T>> block, double tolerance)
    {
        var (count, width) = (block.Length * T.Count, rotation.Width);
        Span<double> rotations = stackalloc double[count * width];
        Columns.CopyRuns(source[Lead..], Width, rotations, width, count, length: width);
        var suspects = rotation.Decode(rotations, block, tolerance);
        for (var i = 0; i < count; i += T.Count)
        {
            Load(ref At(source, i * Width), (nuint)Width, out T x, out T y, out T z);
            suspects |= ClearBits(AreFinite(x, y, z)) << i;
        }

        return suspects;
    }

    public override Fault Recover(Span<double> sample, double tolerance, out double defect) =>
        rotation.Recover(sample[Lead..], tolerance, out defect);

    [SkipLocalsInit]
    public override ulong Encode<T>(Span<Slot<T>> block, Span<double> destination)
    {
        var (count, width) = (block.Length * T.Count, rotation.Width);
        Span<double> rotations = stackalloc double[count * width];
        var locked = rotation.Encode(block, rotations);
        Columns.CopyRuns(rotations, width, destination[Lead..], Width, count, length: width);
        return locked;
    }
}
