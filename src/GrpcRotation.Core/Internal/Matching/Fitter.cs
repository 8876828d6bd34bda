namespace GrpcRotation.Internal.Matching;

/// <summary>Fits bases and tools for one reading of the first view: a format, inverted or not.</summary>
/// <remarks>Rotations have a closed form, and positions are then linear.</remarks>
/// <param name="first">Its lengths are as they were written.</param>
/// <param name="second">In metres.</param>
/// <param name="reach">The length that positions are judged by, or null if they are not compared.</param>
/// <param name="isReported">Whether its fits are for the user, and not to be compared with each other.</param>
internal sealed class Fitter(PoseList first, PoseList second, double? reach, bool isReported = false)
{
    /// <summary>No error up to half a degree is wild, nor up to half a percent of the reach.</summary>
    private const double Harmless = 0.5 * Math.PI / 180;

    /// <summary>The pairs of which neither sample is rejected.</summary>
    public int[] Usable { get; } =
    [.. Enumerable.Range(0, first.Count).Where(i => first.IsGood(i) && second.IsGood(i))];

    public PositionFitter Positions { get; } = new(first, second, isReported);

    public Correlation CorrelationOf(int[] pairs) => new(first, second, pairs);

    /// <summary>The pairs whose rotations are not wild under a hypothesis.</summary>
    public int[] TameTurns(Hypothesis hypothesis) =>
        Statistics.Inliers(Usable, pairs => Solve(hypothesis, CorrelationOf(pairs)).Angles(first, second), Harmless);

    /// <summary>The fit of the rotations alone, to the pairs of a correlation.</summary>
    public Fit Turns(Hypothesis hypothesis, Correlation correlation, int[] pairs)
    {
        var fit = Solve(hypothesis, correlation);
        return fit with { Inliers = pairs, Radians = Statistics.Rms(fit.Angles(first, second), pairs) };
    }

    /// <summary>Fits again without the pairs whose positions are wild, if there are any.</summary>
    public Fit WithoutWildPositions(Fit fit)
    {
        var pairs = Statistics.Inliers(
            fit.Inliers,
            some => Positions.Place(fit with { Inliers = some }).Distances(first, second),
            reach!.Value / 200
        );
        return pairs.Length == fit.Inliers.Length ? fit : Whole(fit.Hypothesis, pairs);
    }

    /// <summary>All the steps above, for one hypothesis.</summary>
    public Fit Run(Hypothesis hypothesis)
    {
        var fit = Whole(hypothesis, TameTurns(hypothesis));
        return reach is null ? fit : WithoutWildPositions(fit);
    }

    private static Fit Solve(Hypothesis hypothesis, Correlation correlation)
    {
        var (left, right) = correlation.Solve(hypothesis.World, hypothesis.Body);
        return new(hypothesis, left, right);
    }

    private Fit Whole(Hypothesis hypothesis, int[] pairs)
    {
        var correlation = CorrelationOf(pairs);
        var turns = Turns(hypothesis, correlation, pairs);
        return reach is null ? turns : Positions.Refine(Positions.Place(turns), correlation);
    }
}
