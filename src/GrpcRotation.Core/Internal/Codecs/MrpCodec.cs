using static GrpcRotation.Internal.Lanes.LaneMath;

namespace GrpcRotation.Internal.Codecs;

/// <summary>Modified Rodrigues parameters: the axis times tan(angle / 4).</summary>
internal sealed class MrpCodec() : Codec("mrp_x", "mrp_y", "mrp_z")
{
    public override FormatKind Kind => FormatKind.Mrp;

    [MethodImpl(AggressiveOptimization)]
    public override ulong Decode<T>(ReadOnlySpan<double> source, Span<Slot<T>> block, double tolerance)
    {
        ulong suspects = 0;
        for (var i = 0; i < block.Length; i++)
        {
            ref var slot = ref block[i];
            Load(ref At(source, i * T.Count * 3), 3, out T x, out T y, out T z);
            slot.W = T.Fnma(z, z, T.Fnma(y, y, T.Fnma(x, x, 1.0)));
            (slot.X, slot.Y, slot.Z) = (x + x, y + y, z + z);
            slot.Defect = 0.0;
            suspects |= ClearBits(slot.W > -1e12) << (i * T.Count);
        }

        return suspects;
    }

    /// <summary>Replaces huge parameters p by their shadow −p/|p|², which is the same rotation.</summary>
    public override Fault Recover(Span<double> sample, double tolerance, out double defect)
    {
        defect = 0;
        var exponent = Magnitude.Normalize(sample);
        var squared = Magnitude.Dot(sample, sample);
        foreach (ref var value in sample)
            value = Math.ScaleB(-value / squared, -exponent);
        return Fault.None;
    }

    [MethodImpl(AggressiveOptimization)]
    public override ulong Encode<T>(Span<Slot<T>> block, Span<double> destination)
    {
        for (var i = 0; i < block.Length; i++)
        {
            ref var slot = ref block[i];
            T w = slot.W,
                x = slot.X,
                y = slot.Y,
                z = slot.Z;
            var divisor = (T.Sqrt(SquaredLength(w, x, y, z)) + T.Abs(w)) ^ slot.CanonicalSign();
            Store(
                ref At(destination, i * T.Count * 3),
                3,
                NoNegativeZero(x / divisor),
                NoNegativeZero(y / divisor),
                NoNegativeZero(z / divisor)
            );
        }

        return 0;
    }
}
