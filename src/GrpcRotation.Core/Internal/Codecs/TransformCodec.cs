using GrpcRotation.Internal.Lanes;
using static GrpcRotation.Internal.Lanes.LaneMath;

namespace GrpcRotation.Internal.Codecs;

/// <summary>A 3×4 or 4×4 matrix: a rotation, with a position in its last column.</summary>
internal sealed class TransformCodec(int rows, bool columnMajor) : Codec(new Grid(rows, 4, columnMajor).Names('m'))
{
    /// <summary>
    /// Room for single-precision rounding. The caller's tolerance would be too wide: a transposed pose with a
    /// translation of a few millimetres would pass, and be read as the inverse rotation.
    /// </summary>
    private const double LastRowTolerance = 1e-6;

    private readonly MatrixCodec _rotation = new(columnMajor);

    public override FormatKind Kind => FormatKind.Matrix;

    public override Grid Grid { get; } = new(rows, 4, columnMajor);

    public override ReadOnlySpan<int> PositionPlaces => columnMajor ? [12, 13, 14] : [3, 7, 11];

    public override ulong Decode<T>(ReadOnlySpan<double> source, Span<Slot<T>> block, double tolerance) =>
        CheckBorder(source, block)
        | (
            rows == 3 ? NearestRotation.Find<T, Rows3x4>(source, block, tolerance)
            : columnMajor ? NearestRotation.Find<T, Transposed<Rows4x4>>(source, block, tolerance)
            : NearestRotation.Find<T, Rows4x4>(source, block, tolerance)
        );

    public override Fault Recover(Span<double> sample, double tolerance, out double defect)
    {
        defect = double.NaN;
        if (rows == 4)
        {
            var endsInUnitRow = IsUnit(sample[12], sample[13], sample[14], sample[15]);
            var endsInUnitColumn = IsUnit(sample[3], sample[7], sample[11], sample[15]);
            if (!(columnMajor ? endsInUnitColumn : endsInUnitRow))
                return endsInUnitRow || endsInUnitColumn ? Fault.TransposedPose(columnMajor) : Fault.BadLastRow;
        }

        Span<double> rotation = stackalloc double[9];
        for (var line = 0; line < 3; line++)
            sample.Slice(4 * line, 3).CopyTo(rotation[(3 * line)..]);
        var fault = MatrixRecovery.Recover(rotation, columnMajor, tolerance, out defect);
        for (var line = 0; line < 3; line++)
            rotation.Slice(3 * line, 3).CopyTo(sample[(4 * line)..]);
        return fault;
    }

    [SkipLocalsInit]
    public override ulong Encode<T>(Span<Slot<T>> block, Span<double> destination)
    {
        var count = block.Length * T.Count;
        Span<double> rotations = stackalloc double[count * 9];
        _rotation.Encode(block, rotations);
        destination.Clear();
        for (var i = 0; i < 9; i++)
            Columns.Copy(rotations[i..], 9, destination[(i + (i / 3))..], Width, count);
        if (rows == 4)
            Columns.Copy([1.0], 0, destination[15..], 16, count);
        return 0;
    }

    private static bool IsUnit(double a, double b, double c, double d) => Scalar.Bits(IsUnit<Scalar>(a, b, c, d)) != 0;

    [MethodImpl(AggressiveInlining)]
    private static T IsUnit<T>(T a, T b, T c, T d)
        where T : unmanaged, ILanes<T> =>
        (T.Abs(a) <= LastRowTolerance)
        & (T.Abs(b) <= LastRowTolerance)
        & (T.Abs(c) <= LastRowTolerance)
        & (T.Abs(d - 1.0) <= LastRowTolerance);

    /// <summary>Finds the samples whose translation is not finite or whose last row is wrong.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private ulong CheckBorder<T>(ReadOnlySpan<double> source, Span<Slot<T>> block)
        where T : unmanaged, ILanes<T>
    {
        var width = Width;
        ulong suspects = 0;
        for (var i = 0; i < block.Length; i++)
        {
            ref var sample = ref At(source, i * T.Count * width);
            T.LoadPair(ref Unsafe.Add(ref sample, 2), (nuint)width, out _, out var end0);
            T.LoadPair(ref Unsafe.Add(ref sample, 6), (nuint)width, out _, out var end1);
            T.LoadPair(ref Unsafe.Add(ref sample, 10), (nuint)width, out _, out var end2);
            var isSound = AreFinite(end0, end1, end2);
            if (rows == 4)
            {
                Load(ref Unsafe.Add(ref sample, 12), 16, out T last0, out T last1, out T last2, out T corner);
                isSound &= columnMajor
                    ? IsUnit(end0, end1, end2, corner) & AreFinite(last0, last1, last2)
                    : IsUnit(last0, last1, last2, corner);
            }

            suspects |= ClearBits(isSound) << (i * T.Count);
        }

        return suspects;
    }
}
