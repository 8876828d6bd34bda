namespace GrpcRotation.Internal.Matching;

internal static class Statistics
{
    private const int Rounds = 3;

    /// <summary>So many may be stations of a stream, which hold more than its share of wild pairs.</summary>
    private const int ManyPairs = 24;

    /// <summary>The upper one, of an even count. This sorts the values.</summary>
    public static double Median(double[] values)
    {
        Array.Sort(values);
        return values[values.Length / 2];
    }

    public static double SumOfSquares(double[] values, int[] indexes)
    {
        var sum = 0.0;
        foreach (var i in indexes)
            sum += values[i] * values[i];
        return sum;
    }

    public static double Rms(double[] values, int[] indexes) =>
        Math.Sqrt(SumOfSquares(values, indexes) / indexes.Length);

    /// <summary>
    /// The pairs that are not wild: whose errors, in a fit to the others, are not many times the usual.
    /// </summary>
    /// <remarks>At most a quarter are left out, or three eighths of many; and none of fewer than five.</remarks>
    /// <param name="pairs">The pairs to judge.</param>
    /// <param name="errorsOfFitTo">Fits to some pairs, and gives the errors of all.</param>
    /// <param name="harmless">An error that is never wild.</param>
    public static int[] Inliers(int[] pairs, Func<int[], double[]> errorsOfFitTo, double harmless)
    {
        if (pairs.Length < 5)
            return pairs;
        var errors = errorsOfFitTo(pairs);
        var sorted = SortedBy(errors, pairs);
        if (errors[sorted[^1]] <= Math.Max(2 * errors[sorted[pairs.Length / 2]], harmless))
            return pairs;

        // A wild pair drags the fit toward itself, so the worst are left out in steps.
        var sure = pairs.Length - (pairs.Length < ManyPairs ? pairs.Length / 4 : 3 * pairs.Length / 8);
        for (var round = Rounds - 1; round >= 0; round--)
        {
            errors = errorsOfFitTo(sorted[..(sure + ((pairs.Length - sure) * round / Rounds))]);
            sorted = SortedBy(errors, pairs);
        }

        // Those that a fit has not seen have larger errors, the more so the fewer it has seen.
        var usual = errors[sorted[pairs.Length / 2]];
        var limit = Math.Max(Math.Max(8 * (1 + (1.0 / pairs.Length)) * usual, harmless), errors[sorted[sure - 1]]);
        return Array.FindAll(pairs, pair => errors[pair] <= limit);
    }

    private static int[] SortedBy(double[] errors, int[] pairs)
    {
        int[] sorted = [.. pairs];
        Array.Sort(Array.ConvertAll(pairs, pair => errors[pair]), sorted);
        return sorted;
    }
}
