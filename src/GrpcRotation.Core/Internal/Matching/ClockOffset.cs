namespace GrpcRotation.Internal.Matching;

/// <summary>Finds what to add to the first view's times, to bring them onto the second's clock.</summary>
internal static class ClockOffset
{
    private const long CoarseStep = 50_000_000;
    private const long FinestStep = 100_000;
    private const int Pairs = 400;

    /// <summary>An offset must take this share off the errors, or it is taken for noise.</summary>
    private const double LeastGain = 0.01;

    /// <summary>
    /// Whether the errors went on falling past the largest offset, so that the true one is further off.
    /// </summary>
    public static bool IsBeyondLimit(long offset) => Math.Abs(offset) > Pairing.MaxOffset + CoarseStep;

    /// <summary>A whole search at each coarse step finds the explanation, which alone then narrows it down.</summary>
    /// <returns>In nanoseconds.</returns>
    public static long Find(Problem problem, PairingKind kind, CancellationToken cancellationToken)
    {
        var (offset, start, gain) = (0L, (Fit?)null, double.NegativeInfinity);
        for (var coarse = -Pairing.MaxOffset; coarse <= Pairing.MaxOffset; coarse += CoarseStep)
        {
            if (Search.In(problem, At(coarse), cancellationToken) is { } search && search.Gain > gain)
                (offset, start, gain) = (coarse, search.Ranked[0].Fit, search.Gain);
        }

        if (start is null)
            return 0;

        // Downhill in halving steps.
        var least = ErrorAt(offset);
        for (var step = CoarseStep; step >= FinestStep / 4;)
        {
            var (earlier, later) = (ErrorAt(offset - step), ErrorAt(offset + step));
            if (Math.Min(earlier, later) < least)
                (offset, least) = earlier < later ? (offset - step, earlier) : (offset + step, later);
            else
                step /= 2;
        }

        offset = (long)Math.Round((double)offset / FinestStep) * FinestStep;
        return ErrorAt(offset) < (1 - LeastGain) * ErrorAt(0) ? offset : 0;

        Pairing At(long nanoseconds) =>
            Pairing.ByTime(problem.First.Times!, problem.Second.Times!, kind, nanoseconds, Pairs);

        // The geometric mean of both errors, so that neither's unit matters.
        double ErrorAt(long nanoseconds)
        {
            if (
                Math.Abs(nanoseconds) > Pairing.MaxOffset + (2 * CoarseStep)
                || problem.Refit(start, At(nanoseconds)) is not { } fit
            )
                return double.PositiveInfinity;
            if (Evidence.SpareEquations(fit.Inliers.Length, start.Hypothesis.Mounts) <= 0)
                return double.PositiveInfinity;
            var angle = fit.Radians + Evidence.Resolution;
            return problem.ComparesPositions ? Math.Sqrt(angle * (fit.Meters + Evidence.Resolution)) : angle;
        }
    }
}
