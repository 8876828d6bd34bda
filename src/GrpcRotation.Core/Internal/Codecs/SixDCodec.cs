using GrpcRotation.Internal.Lanes;
using static GrpcRotation.Internal.Lanes.LaneMath;

namespace GrpcRotation.Internal.Codecs;

/// <summary>The first two columns or rows of a matrix, after Zhou et al. (2019).</summary>
/// <remarks>
/// Neural networks give these far from orthonormal, and their libraries apply Gram–Schmidt: the first vector keeps its
/// direction, and the second its plane. Cross products give the same result with no cancellation.
/// </remarks>
internal sealed class SixDCodec(Grid grid) : Codec(grid.Names('r'))
{
    /// <summary>Vectors at a smaller angle are parallel but for the rounding of 15 printed digits.</summary>
    private const double SmallestSine = 1e-14;

    private readonly MatrixCodec _matrix = new(columnMajor: grid.Columns == 2);

    /// <summary>
    /// Whether the two vectors take turns, as the columns of a 3×2 matrix do when it is read by rows.
    /// </summary>
    private readonly bool _isInterleaved = grid is { Columns: 2, IsColumnMajor: false };

    public override FormatKind Kind => FormatKind.SixD;

    public override Grid Grid => grid;

    /// <summary>How far a sample's two vectors are from orthonormal.</summary>
    public double DefectOf(ReadOnlySpan<double> sample)
    {
        var (first, second, product) = (0.0, 0.0, 0.0);
        for (var i = 0; i < 3; i++)
        {
            var (a, b) = (sample[PlaceOf(i)], sample[PlaceOf(i + 3)]);
            (first, second, product) = (first + (a * a), second + (b * b), product + (a * b));
        }

        return Math.Max(Math.Abs(product), Math.Max(Math.Abs(first - 1), Math.Abs(second - 1)));
    }

    [SkipLocalsInit]
    public override ulong Decode<T>(ReadOnlySpan<double> source, Span<Slot<T>> block, double tolerance)
    {
        var count = block.Length * T.Count;
        Span<double> matrices = stackalloc double[count * 9];
        Span<double> vectors = stackalloc double[_isInterleaved ? count * 6 : 0];
        if (_isInterleaved)
        {
            for (var i = 0; i < 6; i++)
                Columns.Copy(source[PlaceOf(i)..], 6, vectors[i..], 6, count);
        }

        var suspects = Complete<T>(_isInterleaved ? vectors : source, matrices, count);
        suspects |= _matrix.Decode(matrices, block, AnyDefect);
        foreach (ref var slot in block)
            slot.Defect = 0.0;
        return suspects;
    }

    public override Fault Recover(Span<double> sample, double tolerance, out double defect)
    {
        defect = 0;
        Span<double> vectors = stackalloc double[6];
        for (var i = 0; i < 6; i++)
            vectors[i] = sample[PlaceOf(i)];
        Magnitude.Normalize(vectors[..3]);
        Magnitude.Normalize(vectors[3..]);
        for (var i = 0; i < 6; i++)
            sample[PlaceOf(i)] = vectors[i];
        return Complete<Scalar>(vectors, stackalloc double[9], 1) == 0 ? Fault.None : Fault.Parallel;
    }

    [SkipLocalsInit]
    public override ulong Encode<T>(Span<Slot<T>> block, Span<double> destination)
    {
        var count = block.Length * T.Count;
        Span<double> matrices = stackalloc double[count * 9];
        _matrix.Encode(block, matrices);
        for (var i = 0; i < 6; i++)
            Columns.Copy(matrices[i..], 9, destination[PlaceOf(i)..], 6, count);
        return 0;
    }

    /// <summary>Makes three orthonormal vectors of each two, and returns the samples where it cannot.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static ulong Complete<T>(ReadOnlySpan<double> source, Span<double> matrices, int count)
        where T : unmanaged, ILanes<T>
    {
        ulong suspects = 0;
        for (var i = 0; i < count; i += T.Count)
        {
            Load(ref At(source, i * 6), 6, out T ax, out T ay, out T az);
            Load(ref At(source, (i * 6) + 3), 6, out T bx, out T by, out T bz);
            T cx = Determinant(ay, az, by, bz),
                cy = Determinant(az, ax, bz, bx),
                cz = Determinant(ax, ay, bx, by);
            var first = StoreUnit(ref At(matrices, i * 9), ax, ay, az);
            var second = T.Sqrt(SquaredLength(bx, by, bz));
            var area = StoreUnit(ref At(matrices, (i * 9) + 6), cx, cy, cz);
            StoreUnit(
                ref At(matrices, (i * 9) + 3),
                Determinant(cy, cz, ay, az),
                Determinant(cz, cx, az, ax),
                Determinant(cx, cy, ax, ay)
            );
            var isModerate = (first > 1e-30) & (first < 1e30) & (second > 1e-30) & (second < 1e30);
            suspects |= ClearBits(isModerate & (area > first * second * SmallestSine)) << i;
        }

        return suspects;
    }

    /// <summary>Stores a vector's direction, and returns its length.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T StoreUnit<T>(ref double first, T x, T y, T z)
        where T : unmanaged, ILanes<T>
    {
        var length = T.Sqrt(SquaredLength(x, y, z));
        Store(ref first, 9, x / length, y / length, z / length);
        return length;
    }

    /// <summary>Where a sample has an entry, counting through the first vector and then the second.</summary>
    private int PlaceOf(int entry) => _isInterleaved ? (2 * (entry % 3)) + (entry / 3) : entry;
}
