using static GrpcRotation.Internal.Lanes.LaneMath;

namespace GrpcRotation.Internal.Codecs;

/// <summary>An axis x, y, z and the angle about it.</summary>
internal sealed class AxisAngleCodec(AngleUnit unit) : Codec("axis_x", "axis_y", "axis_z", "angle"), IContinuous
{
    public override FormatKind Kind => FormatKind.AxisAngle;

    [MethodImpl(AggressiveOptimization)]
    public override ulong Decode<T>(ReadOnlySpan<double> source, Span<Slot<T>> block, double tolerance)
    {
        var units = new AngleUnitLanes<T>(unit);
        ulong suspects = 0;
        for (var i = 0; i < block.Length; i++)
        {
            ref var slot = ref block[i];
            Load(ref At(source, i * T.Count * 4), 4, out T x, out T y, out T z, out T angle);
            var length = T.Sqrt(SquaredLength(x, y, z));
            Trigonometry.HalfAngle(angle, 0.0, units, out slot.W, out var sin);
            slot.X = x / length * sin;
            slot.Y = y / length * sin;
            slot.Z = z / length * sin;
            slot.Defect = 0.0;
            var isSound = (length > 1e-100) & (length < 1e100) & (T.Abs(angle) <= AngleUnit.LargestAngle);
            suspects |= ClearBits(isSound) << (i * T.Count);
        }

        return suspects;
    }

    public override Fault Recover(Span<double> sample, double tolerance, out double defect)
    {
        defect = 0;
        if (Math.Abs(sample[3]) > AngleUnit.LargestAngle)
            return Fault.AngleTooLarge(sample[3]);
        if (Magnitude.Largest(sample[..3]) > 0)
            Magnitude.Normalize(sample[..3]);
        else if (sample[3] == 0)
            sample[0] = 1;
        else
            return Fault.ZeroAxis(sample[3]);
        return Fault.None;
    }

    [MethodImpl(AggressiveOptimization)]
    public override ulong Encode<T>(Span<Slot<T>> block, Span<double> destination)
    {
        AxisAndAngle.Prepare(block);
        var units = new AngleUnitLanes<T>(unit);
        for (var i = 0; i < block.Length; i++)
        {
            var angle = AxisAndAngle.Finish(ref block[i], units, out var x, out var y, out var z);
            ref var sample = ref At(destination, i * T.Count * 4);
            Store(ref sample, 4, NoNegativeZero(x), NoNegativeZero(y), NoNegativeZero(z), angle);
        }

        return 0;
    }

    public void Continue(Span<double> sample, ReadOnlySpan<double> previous, bool atGimbalLock)
    {
        var axis = sample[..3];
        Span<double> before = [previous[0], previous[1], previous[2]];

        // Normalising an axis that is already unit would let it creep while the robot rests.
        var hasAxis = Math.Abs(Magnitude.Dot(before, before) - 1) < 1e-15 || Magnitude.TryMakeUnit(before);
        if (hasAxis && sample[3] * unit.InRadians < AxisAndAngle.Noise)
        {
            for (var i = 0; i < 3; i++)
                axis[i] = before[i] + 0.0;
            sample[3] = unit.Nearest(0, previous[3]);
            return;
        }

        double same = unit.Nearest(sample[3], previous[3]),
            reversed = unit.Nearest(-sample[3], previous[3]);
        double sameStep = (same - previous[3]) * unit.InRadians,
            reversedStep = (reversed - previous[3]) * unit.InRadians;

        // |a + b|² − |a − b|² = 4a·b is what reversing the axis adds to the squared distance.
        var reverse = (reversedStep * reversedStep) + (4 * Magnitude.Dot(axis, before)) < sameStep * sameStep;
        sample[3] = reverse ? reversed : same;
        if (!reverse)
            return;
        foreach (ref var value in axis)
            value = 0.0 - value;
    }
}
