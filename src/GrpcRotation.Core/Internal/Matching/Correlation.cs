namespace GrpcRotation.Internal.Matching;

/// <summary>
/// All that the pairs say of the rotations in second ≈ left · first · right: the sum of second ⊗ first (Shah 2013). It
/// has no quaternion signs to get wrong.
/// </summary>
internal sealed class Correlation
{
    /// <summary>A row for each entry of the left rotation, and a column for each of the right.</summary>
    private readonly double[] _sum = new double[81];

    public Correlation(PoseList first, PoseList second, int[] pairs)
    {
        foreach (var pair in pairs)
        {
            ReadOnlySpan<double> one = first.Turns[pair].Values,
                two = second.Turns[pair].Values;
            for (var row = 0; row < 9; row++)
            {
                var (i, j) = Math.DivRem(row, 3);
                var sums = _sum.AsSpan(9 * row, 9);
                for (var k = 0; k < 3; k++)
                {
                    var factor = one[(3 * j) + k];
                    sums[3 * k] += factor * two[3 * i];
                    sums[(3 * k) + 1] += factor * two[(3 * i) + 1];
                    sums[(3 * k) + 2] += factor * two[(3 * i) + 2];
                }
            }
        }
    }

    /// <summary>
    /// The sum of second · (first · right)ᵀ. Its dot with a left rotation is 3 for each pair that fits.
    /// </summary>
    public Matrix ForLeft(in Matrix right)
    {
        Span<double> result = stackalloc double[9];
        for (var row = 0; row < 9; row++)
            result[row] = LeadingVector.Dot(_sum.AsSpan(9 * row, 9), right.Values);
        return Matrix.Of(result);
    }

    /// <summary>The same for the right rotation.</summary>
    public Matrix ForRight(in Matrix left)
    {
        var result = default(Matrix);
        for (var row = 0; row < 9; row++)
            result += left.Values[row] * Matrix.Of(_sum.AsSpan(9 * row, 9));
        return result;
    }

    /// <summary>The best rotations, of which either may be given.</summary>
    public (Matrix Left, Matrix Right) Solve(Matrix? left, Matrix? right) =>
        (left, right) switch
        {
            ({ } a, { } b) => (a, b),
            ({ } a, null) => (a, ForRight(a).NearestRotation()),
            (null, { } b) => (ForLeft(b).NearestRotation(), b),
            _ => SolveBoth(),
        };

    /// <summary>The leading singular vector is the left rotation, but for its sign and the noise.</summary>
    private (Matrix Left, Matrix Right) SolveBoth()
    {
        Span<double> gram = stackalloc double[81];
        for (var i = 0; i < 81; i++)
            gram[i] = LeadingVector.Dot(_sum.AsSpan(9 * (i / 9), 9), _sum.AsSpan(9 * (i % 9), 9));
        var leading = Matrix.Of(LeadingVector.Of(gram, size: 9));

        // Where all turns share an axis, the determinant does not show the sign, so both are tried.
        var (plus, minus) = (Solve(leading.NearestRotation(), null), Solve((-1 * leading).NearestRotation(), null));
        var right = Score(plus) >= Score(minus) ? plus.Right : minus.Right;
        return Solve(null, right);

        double Score((Matrix Left, Matrix Right) turns) => turns.Left.Dot(ForLeft(turns.Right));
    }
}
