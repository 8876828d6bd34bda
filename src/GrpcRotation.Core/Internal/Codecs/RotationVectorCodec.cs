using GrpcRotation.Internal.Lanes;
using static GrpcRotation.Internal.Lanes.LaneMath;

namespace GrpcRotation.Internal.Codecs;

/// <summary>The axis times the angle.</summary>
internal sealed class RotationVectorCodec(AngleUnit unit) : Codec("rotvec_x", "rotvec_y", "rotvec_z"), IContinuous
{
    public override FormatKind Kind => FormatKind.RotationVector;

    [MethodImpl(AggressiveOptimization)]
    public override ulong Decode<T>(ReadOnlySpan<double> source, Span<Slot<T>> block, double tolerance)
    {
        var suspects = Measure(source, block);
        var units = new AngleUnitLanes<T>(unit);
        foreach (ref var slot in block)
        {
            var length = slot.Scratch[0];
            Trigonometry.HalfAngle(length, slot.Scratch[1], units, out var cos, out var sin);

            // For a short vector sin(t) = t, and its length may have underflowed.
            var isShort = length < 1e-20;
            var divisor = T.Select(isShort, 1.0, length);
            sin = T.Select(isShort, units.HalfInRadians, sin);
            slot.W = T.Select(isShort, 1.0, cos);
            slot.X = slot.X / divisor * sin;
            slot.Y = slot.Y / divisor * sin;
            slot.Z = slot.Z / divisor * sin;
            slot.Defect = 0.0;
        }

        return suspects;
    }

    public override Fault Recover(Span<double> sample, double tolerance, out double defect)
    {
        defect = 0;
        return Fault.AngleTooLarge(Magnitude.Length(sample));
    }

    [MethodImpl(AggressiveOptimization)]
    public override ulong Encode<T>(Span<Slot<T>> block, Span<double> destination)
    {
        AxisAndAngle.Prepare(block);
        var units = new AngleUnitLanes<T>(unit);
        for (var i = 0; i < block.Length; i++)
        {
            var angle = AxisAndAngle.Finish(ref block[i], units, out var x, out var y, out var z);
            ref var sample = ref At(destination, i * T.Count * 3);
            Store(ref sample, 3, NoNegativeZero(x * angle), NoNegativeZero(y * angle), NoNegativeZero(z * angle));
        }

        return 0;
    }

    public void Continue(Span<double> sample, ReadOnlySpan<double> previous, bool atGimbalLock)
    {
        var angle = Magnitude.Length(sample);

        // The identity is a whole number of turns about any axis: stay on the previous one.
        var isIdentity = angle * unit.InRadians < AxisAndAngle.Noise;
        Span<double> axis = stackalloc double[3];
        (isIdentity ? previous : sample).CopyTo(axis);
        if (!Magnitude.TryMakeUnit(axis))
            return;

        var canonical = isIdentity ? 0 : angle;
        var nearest = unit.Nearest(canonical, Magnitude.Dot(axis, previous));
        if (nearest == canonical)
            return;
        for (var i = 0; i < 3; i++)
            sample[i] = (axis[i] * nearest) + 0.0;
    }

    /// <summary>
    /// Loads the vectors and leaves each one's length, as a double and a rest, in scratch values 0 and 1. A double
    /// alone would be off by 1e-15 rad at one turn, and by more with every further turn.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static ulong Measure<T>(ReadOnlySpan<double> source, Span<Slot<T>> block)
        where T : unmanaged, ILanes<T>
    {
        ulong suspects = 0;
        for (var i = 0; i < block.Length; i++)
        {
            ref var slot = ref block[i];
            Load(ref At(source, i * T.Count * 3), 3, out T x, out T y, out T z);
            (slot.X, slot.Y, slot.Z) = (x, y, z);
            T xx = x * x,
                yy = y * y,
                zz = z * z,
                partial = xx + yy,
                squared = partial + zz;
            var rest = T.Fnma(x, x, xx) + T.Fnma(y, y, yy) + T.Fnma(z, z, zz);
            rest = LostInSum(xx, yy, partial) + LostInSum(partial, zz, squared) - rest;
            var length = T.Sqrt(squared);
            slot.Scratch[0] = length;
            slot.Scratch[1] = (T.Fnma(length, length, squared) + rest) / (length + length);
            suspects |= ClearBits(length <= AngleUnit.LargestAngle) << (i * T.Count);
        }

        return suspects;
    }

    /// <summary>Exactly what rounding took from a + b (Knuth's two-sum).</summary>
    [MethodImpl(AggressiveInlining)]
    private static T LostInSum<T>(T a, T b, T sum)
        where T : unmanaged, ILanes<T>
    {
        var fromB = sum - a;
        return a - (sum - fromB) + (b - fromB);
    }
}
