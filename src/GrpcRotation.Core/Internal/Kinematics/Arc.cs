using GrpcRotation.Internal.Codecs;
using GrpcRotation.Internal.Lanes;
using static GrpcRotation.Internal.Lanes.LaneMath;

namespace GrpcRotation.Internal.Kinematics;

/// <summary>The shorter way from one rotation to another. Slerp, tf chains and resampling all go along it.</summary>
internal static class Arc
{
    /// <summary>
    /// Replaces the end with a multiple of the quaternion at an amount: 0 for the start, and 1 for the end.
    /// </summary>
    /// <remarks>Both are unit quaternions. Right angles stay exact, as they do in <see cref="Rotation"/>.</remarks>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static void Along<T>(in Slot<T> start, ref Slot<T> end, T amount)
        where T : unmanaged, ILanes<T>
    {
        Multiply(start.W, -start.X, -start.Y, -start.Z, ref end);
        MakeUnit(ref end);
        MakeWhole(ref end);
        ScaleAngle(ref end, amount);
        MakeUnit(ref end);
        Multiply(start.W, start.X, start.Y, start.Z, ref end);
    }

    /// <summary>The same for one coordinate of a position.</summary>
    /// <remarks>Going from the nearer end keeps the digits near both, and a coordinate that does not move.</remarks>
    public static double AlongLine(double start, double end, double amount) =>
        amount <= 0.5
            ? Math.FusedMultiplyAdd(amount, end - start, start)
            : Math.FusedMultiplyAdd(amount - 1, end - start, end);

    /// <summary>Gives a multiple of a quaternion the length 1, and the canonical sign.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static void MakeUnit<T>(ref Slot<T> q)
        where T : unmanaged, ILanes<T>
    {
        var length = T.Sqrt(SquaredLength(q.W, q.X, q.Y, q.Z)) ^ q.CanonicalSign();
        q.W = NoNegativeZero(q.W / length);
        q.X = NoNegativeZero(q.X / length);
        q.Y = NoNegativeZero(q.Y / length);
        q.Z = NoNegativeZero(q.Z / length);
    }

    /// <summary>Replaces b with the product of (w, x, y, z) and b, rounded as <see cref="Quat"/> does.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void Multiply<T>(T w, T x, T y, T z, ref Slot<T> b)
        where T : unmanaged, ILanes<T> =>
        (b.W, b.X, b.Y, b.Z) = (
            (w * b.W) - (x * b.X) - ((y * b.Y) + (z * b.Z)),
            (w * b.X) + (x * b.W) + ((y * b.Z) - (z * b.Y)),
            (w * b.Y) + (y * b.W) + ((z * b.X) - (x * b.Z)),
            (w * b.Z) + (z * b.W) + ((x * b.Y) - (y * b.X))
        );

    /// <summary>Makes (√½, √½, 0, 0) into (1, 1, 0, 0), as <see cref="UnitQuat.Proportional"/> does.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static void MakeWhole<T>(ref Slot<T> q)
        where T : unmanaged, ILanes<T>
    {
        var largest = T.Max(T.Max(T.Abs(q.W), T.Abs(q.X)), T.Max(T.Abs(q.Y), T.Abs(q.Z)));
        var isEven = IsEven(q.W, largest) & IsEven(q.X, largest) & IsEven(q.Y, largest) & IsEven(q.Z, largest);
        if (T.Bits(isEven) == 0)
            return;
        var size = T.Select(isEven, largest, 1.0);
        (q.W, q.X, q.Y, q.Z) = (q.W / size, q.X / size, q.Y / size, q.Z / size);

        [MethodImpl(AggressiveInlining)]
        static T IsEven(T value, T largest) => T.Equal(value, 0.0) | T.Equal(T.Abs(value), largest);
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void ScaleAngle<T>(ref Slot<T> q, T amount)
        where T : unmanaged, ILanes<T>
    {
        AxisAndAngle.Prepare(ref q);
        var angle = AxisAndAngle.Finish(ref q, new(AngleUnit.Radians), out var x, out var y, out var z);
        HalfAngle(angle * amount, out q.W, out var sin);
        var length = T.Sqrt(SquaredLength(x, y, z));
        (q.X, q.Y, q.Z) = (x / length * sin, y / length * sin, z / length * sin);
    }

    /// <summary>The nearest double to a multiple of 90°, up to two turns, is taken for that multiple.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void HalfAngle<T>(T radians, out T cos, out T sin)
        where T : unmanaged, ILanes<T>
    {
        Trigonometry.HalfAngle<T>(radians, 0.0, new(AngleUnit.Radians), out cos, out sin);
        var degrees = radians * (180 / Math.PI);
        var right = T.Round(degrees / 90.0) * 90.0;
        var isRight = (T.Equal(degrees, right) | T.Equal(right / 180.0 * Math.PI, radians)) & (T.Abs(right) <= 720.0);
        if (T.Bits(isRight) == 0)
            return;
        Trigonometry.HalfAngle<T>(right, 0.0, new(AngleUnit.Degrees), out var exactCos, out var exactSin);
        (cos, sin) = (T.Select(isRight, exactCos, cos), T.Select(isRight, exactSin, sin));
    }
}
