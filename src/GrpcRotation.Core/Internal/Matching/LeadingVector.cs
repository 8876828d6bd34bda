namespace GrpcRotation.Internal.Matching;

/// <summary>
/// The leading eigenvector of a small symmetric matrix that has no negative eigenvalue, by squaring it until the others
/// have died away. That is many times as fast as finding them all.
/// </summary>
internal static class LeadingVector
{
    /// <summary>
    /// Enough to part eigenvalues that differ in their twelfth digit. Any mix of closer ones will do.
    /// </summary>
    private const int MaxSquarings = 45;

    /// <param name="matrix">Row by row. This spends it.</param>
    /// <param name="size">Its rows.</param>
    /// <returns>A multiple of the vector, in the matrix's memory.</returns>
    [MethodImpl(AggressiveOptimization)]
    public static ReadOnlySpan<double> Of(Span<double> matrix, int size)
    {
        Span<double> square = stackalloc double[matrix.Length];

        // Even a matrix of zeros gets a vector.
        matrix[0] += 1e-100;
        ScaleToUnitTrace(matrix, matrix, size);
        for (var (round, isLast) = (0, false); round < MaxSquarings && !isLast; round++)
        {
            for (var i = 0; i < size; i++)
            {
                for (var j = 0; j <= i; j++)
                    square[(i * size) + j] = square[(j * size) + i] = Dot(
                        matrix.Slice(i * size, size),
                        matrix.Slice(j * size, size)
                    );
            }

            // The square's trace is 1 if one eigenvalue is left, and this squaring has doubled the digits of that.
            isLast = ScaleToUnitTrace(square, matrix, size) > 1 - 1e-8;
        }

        var largest = 0;
        for (var i = 1; i < size; i++)
            largest = matrix[i * (size + 1)] > matrix[largest * (size + 1)] ? i : largest;
        return matrix.Slice(largest * size, size);
    }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <returns>The trace that it had.</returns>
    private static double ScaleToUnitTrace(ReadOnlySpan<double> matrix, Span<double> scaled, int size)
    {
        var trace = 0.0;
        for (var i = 0; i < size; i++)
            trace += matrix[i * (size + 1)];
        var factor = 1 / trace;
        for (var i = 0; i < matrix.Length; i++)
            scaled[i] = matrix[i] * factor;
        return trace;
    }
}
