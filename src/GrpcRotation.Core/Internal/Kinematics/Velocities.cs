using GrpcRotation.Internal.Codecs;
using GrpcRotation.Internal.Lanes;
using static GrpcRotation.Internal.Lanes.LaneMath;

namespace GrpcRotation.Internal.Kinematics;

/// <summary>Writes a block's steps as velocities. It takes the place of the target's encoder.</summary>
internal sealed class Velocities(ConversionOptions options)
{
    /// <summary>Below this half angle, in radians, (θ/2)·cot(θ/2) rounds to 1.</summary>
    private const double Tiny = 1e-9;

    private readonly AngleUnit _unit = options.To.AngleUnit == "deg" ? AngleUnit.Degrees : AngleUnit.Radians;
    private readonly int _width = options.To.ValueCount;
    private readonly bool _isTwist = options is { Axes: MotionAxes.Body, To.IsPose: true };

    /// <param name="block">The steps.</param>
    /// <param name="intervals">The nanoseconds that each took.</param>
    /// <param name="destination">Gets any linear velocity, and then the angular one.</param>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public void Encode<T>(in Block<T> block, Span<T> intervals, Span<double> destination)
        where T : unmanaged, ILanes<T>
    {
        AxisAndAngle.Prepare(block.Slots);
        var units = new AngleUnitLanes<T>(_unit);
        for (var n = 0; n < block.Slots.Length; n++)
        {
            ref var slot = ref block.Slots[n];
            var angle = AxisAndAngle.Finish(ref slot, units, out var x, out var y, out var z);
            var speed = angle * (intervals[n] = 1e9 / intervals[n]);
            ref var angular = ref At(destination, (n * T.Count * _width) + _width - 3);
            Store(
                ref angular,
                (nuint)_width,
                NoNegativeZero(x * speed),
                NoNegativeZero(y * speed),
                NoNegativeZero(z * speed)
            );
            (slot.X, slot.Y, slot.Z, slot.Scratch[1]) = (x, y, z, angle * units.HalfInRadians);
        }

        if (_isTwist)
            Untwist(block.Slots, block.Points);
        WriteLinear(block.Points, intervals, destination);
    }

    /// <summary>
    /// Turns each step's position d into that of the constant twist, which is the logarithm of SE(3). For the angle θ
    /// about the axis u, and k = (θ/2)·cot(θ/2), that is k·d + (1 − k)(u·d)·u − (θ/2)·u×d.
    /// </summary>
    /// <param name="slots">With u in X, Y, Z, the length that gave it in scratch value 0, and θ/2 in value 1.</param>
    /// <param name="points">The positions.</param>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void Untwist<T>(Span<Slot<T>> slots, Points<T> points)
        where T : unmanaged, ILanes<T>
    {
        for (var n = 0; n < slots.Length; n++)
        {
            ref var u = ref slots[n];
            T x = points.X[n],
                y = points.Y[n],
                z = points.Z[n],
                half = u.Scratch[1];
            var k = T.Select(half < Tiny, 1.0, half * T.Abs(u.W / u.Scratch[0]));
            var along = (1.0 - k) * Dot(u.X, u.Y, u.Z, x, y, z);
            points.X[n] = T.Fma(k, x, T.Fnma(half, T.Fnma(u.Z, y, u.Y * z), along * u.X));
            points.Y[n] = T.Fma(k, y, T.Fnma(half, T.Fnma(u.X, z, u.Z * x), along * u.Y));
            points.Z[n] = T.Fma(k, z, T.Fnma(half, T.Fnma(u.Y, x, u.X * y), along * u.Z));
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void WriteLinear<T>(Points<T> points, Span<T> perSecond, Span<double> destination)
        where T : unmanaged, ILanes<T>
    {
        for (var n = 0; n < points.X.Length; n++)
        {
            var rate = perSecond[n];
            ref var linear = ref At(destination, n * T.Count * _width);
            Store(
                ref linear,
                (nuint)_width,
                NoNegativeZero(points.X[n] * rate),
                NoNegativeZero(points.Y[n] * rate),
                NoNegativeZero(points.Z[n] * rate)
            );
        }
    }
}
