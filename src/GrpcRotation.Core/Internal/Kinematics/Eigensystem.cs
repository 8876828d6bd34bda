namespace GrpcRotation.Internal.Kinematics;

/// <summary>
/// Jacobi's method for a small symmetric matrix. It keeps the digits of tiny eigenvalues, and needs only square roots,
/// so it gives the same bits everywhere.
/// </summary>
internal static class Eigensystem
{
    /// <summary>Each sweep about squares what is left beside the diagonal, so half as many would do.</summary>
    private const int Sweeps = 16;

    /// <summary>The eigenvalues, largest first, and their unit vectors. This spends the matrix.</summary>
    public static (double[] Values, double[][] Vectors) Of(double[,] matrix)
    {
        var size = matrix.GetLength(0);
        double[][] vectors = [.. Enumerable.Range(0, size).Select(i => new double[size])];
        for (var i = 0; i < size; i++)
            vectors[i][i] = 1;
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            for (var p = 0; p < size; p++)
            {
                for (var q = p + 1; q < size; q++)
                    Annul(matrix, vectors, p, q);
            }
        }

        int[] order = [.. Enumerable.Range(0, size).OrderByDescending(i => matrix[i, i])];
        return (Array.ConvertAll(order, i => matrix[i, i]), Array.ConvertAll(order, i => vectors[i]));
    }

    /// <summary>Turns in the plane of two axes, so that the entry between them becomes zero.</summary>
    private static void Annul(double[,] a, double[][] vectors, int p, int q)
    {
        var entry = a[p, q];
        if (entry == 0)
            return;
        var cotangent = (a[q, q] - a[p, p]) / (2 * entry);
        var tan = Math.CopySign(1, cotangent) / (Math.Abs(cotangent) + Math.Sqrt((cotangent * cotangent) + 1));
        var cos = 1 / Math.Sqrt((tan * tan) + 1);
        var sin = tan * cos;
        (a[p, p], a[q, q], a[p, q], a[q, p]) = (a[p, p] - (tan * entry), a[q, q] + (tan * entry), 0, 0);
        for (var i = 0; i < vectors.Length; i++)
        {
            (vectors[p][i], vectors[q][i]) = Turned(vectors[p][i], vectors[q][i]);
            if (i != p && i != q)
                (a[p, i], a[q, i]) = (a[i, p], a[i, q]) = Turned(a[i, p], a[i, q]);
        }

        (double, double) Turned(double x, double y) => ((cos * x) - (sin * y), (sin * x) + (cos * y));
    }
}
