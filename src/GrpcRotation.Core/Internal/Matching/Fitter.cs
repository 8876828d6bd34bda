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

    /// <summary>An error of so many times the noise is wild, however many pairs have one.</summary>
    private const double FarOff = 10;

    /// <summary>The pairs of which neither sample is rejected.</summary>
    public int[] Usable { get; } =
    [.. Enumerable.Range(0, first.Count).Where(i => first.IsGood(i) && second.IsGood(i))];

    public PositionFitter Positions { get; } = new(first, second, isReported);

    private double HarmlessDistance => reach!.Value / 200;

    public Correlation CorrelationOf(int[] pairs) => new(first, second, pairs);

    /// <summary>Those of some pairs whose rotations are not wild under a hypothesis.</summary>
    public int[] TameTurns(Hypothesis hypothesis, int[] pairs) =>
        Statistics.Inliers(pairs, some => Solve(hypothesis, CorrelationOf(some)).Angles(first, second), Harmless);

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
            HarmlessDistance
        );
        return pairs.Length == fit.Inliers.Length ? fit : Whole(fit.Hypothesis, pairs);
    }

    /// <summary>All the steps above, starting from a fit to other pairs. Null if it suits none of these.</summary>
    public Fit? Run(Fit start)
    {
        if (Within(start) is not [_, ..] pairs)
            return null;
        var fit = Whole(start.Hypothesis, TameTurns(start.Hypothesis, pairs));
        return reach is null ? fit : WithoutWildPositions(fit);
    }

    /// <summary>
    /// The pairs that are not far off a fit. A lost marker may repeat one pose in most pairs, which the stations count
    /// once, and which would outvote the others here.
    /// </summary>
    private int[] Within(Fit start)
    {
        var count = start.Inliers.Length;
        var times = FarOff * Math.Sqrt(3.0 * count / Evidence.SpareEquations(count, start.Hypothesis.Mounts));
        var (angles, distances) = (start.Angles(first, second), start.Distances(first, second));
        return Array.FindAll(Usable, pair =>
            angles[pair] <= Math.Max(times * start.Radians, Harmless)
            && (reach is null || distances[pair] <= Math.Max(times * start.Meters, HarmlessDistance))
        );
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
