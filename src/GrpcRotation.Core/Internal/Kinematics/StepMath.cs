using GrpcRotation.Internal.Lanes;
using static GrpcRotation.Internal.Lanes.LaneMath;

namespace GrpcRotation.Internal.Kinematics;

internal static class StepMath
{
    /// <summary>
    /// No step or velocity between positions up to this size overflows, nor does the sum of their squares.
    /// </summary>
    public const double LargestCoordinate = 1e140;

    /// <summary>
    /// Replaces b with the step to it from a: a*·b in the body's axes, or b·a* in the world's. Each 2×2 determinant is
    /// no larger than the step, and accurate to its own last digit, so a tiny step keeps all of its digits.
    /// </summary>
    /// <param name="w">Of a.</param>
    /// <param name="x">Of a.</param>
    /// <param name="y">Of a.</param>
    /// <param name="z">Of a.</param>
    /// <param name="b">It ends up with a length from 2 to 8.</param>
    /// <param name="crossSign">−0 for the body's axes, and 0 for the world's.</param>
    [MethodImpl(AggressiveInlining)]
    public static void StepFrom<T>(T w, T x, T y, T z, ref Slot<T> b, T crossSign)
        where T : unmanaged, ILanes<T>
    {
        var stepW = T.Fma(w, b.W, x * b.X) + T.Fma(y, b.Y, z * b.Z);
        var stepX = Determinant(w, x, b.W, b.X) + (Determinant(y, z, b.Y, b.Z) ^ crossSign);
        var stepY = Determinant(w, y, b.W, b.Y) + (Determinant(z, x, b.Z, b.X) ^ crossSign);
        var stepZ = Determinant(w, z, b.W, b.Z) + (Determinant(x, y, b.X, b.Y) ^ crossSign);
        var scale = InverseSize(stepW, stepX, stepY, stepZ);
        (b.W, b.X, b.Y, b.Z) = (stepW * scale, stepX * scale, stepY * scale, stepZ * scale);
    }

    /// <summary>
    /// The power of two that brings the largest value into [2, 4). It flips the bits of that one's exponent.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static T InverseSize<T>(T w, T x, T y, T z)
        where T : unmanaged, ILanes<T> =>
        (T.Max(T.Max(T.Abs(w), T.Abs(x)), T.Max(T.Abs(y), T.Abs(z))) & double.PositiveInfinity)
        ^ double.PositiveInfinity;

    /// <summary>Whether values are a quaternion's multiple such as a pipeline holds.</summary>
    public static bool IsMultiple(ReadOnlySpan<double> values) => Magnitude.Largest(values) is > 1e-20 and < 1e20;

    public static bool IsInRange(Vector3D position) =>
        Magnitude.Largest([position.X, position.Y, position.Z]) <= LargestCoordinate;
}
