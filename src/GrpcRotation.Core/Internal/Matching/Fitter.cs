namespace GrpcRotation.Internal.Matching;

/// <summary>Fits bases and tools for one reading of the first view: a format, inverted or not.</summary>
/// <remarks>Rotations have a closed form, and positions are then linear.</remarks>
/// <param name="first">Its lengths are as they were written.</param>
/// <param name="second">In metres.</param>
/// <param name="reach">The length that positions are judged by, or null if they are not compared.</param>
internal sealed class Fitter(PoseList first, PoseList second, double? reach)
{
    /// <summary>No error up to half a degree is wild, nor up to half a percent of the reach.</summary>
    private const double Harmless = 0.5 * Math.PI / 180;

    /// <summary>The pairs of which neither sample is rejected.</summary>
    public int[] Usable { get; } =
    [.. Enumerable.Range(0, first.Count).Where(i => first.IsGood(i) && second.IsGood(i))];

    public Correlation CorrelationOf(int[] pairs) => new(first, second, pairs);

    /// <summary>The pairs whose rotations are not wild under a hypothesis.</summary>
    public int[] TameTurns(Hypothesis hypothesis) =>
        Statistics.Inliers(Usable, pairs => Angles(Solve(hypothesis, CorrelationOf(pairs))), Harmless);

    /// <summary>The fit of the rotations alone, to the pairs of a correlation.</summary>
    public Fit Turns(Hypothesis hypothesis, Correlation correlation, int[] pairs)
    {
        var fit = Solve(hypothesis, correlation);
        return fit with { Inliers = pairs, Radians = Statistics.Rms(Angles(fit), pairs) };
    }

    /// <summary>Adds the positions to that, for all of its pairs.</summary>
    public Fit Positions(Fit turns)
    {
        var fit = Placed(turns, turns.Inliers);
        return fit with { Meters = Statistics.Rms(Distances(fit), fit.Inliers) };
    }

    /// <summary>
    /// Where the poses turn mostly about one axis, rotations hardly show how far the base is turned about it. This lets
    /// the positions say so, each side weighted by how well it knows.
    /// </summary>
    public Fit AboutMainAxis(Fit fit, Correlation correlation)
    {
        var pairs = fit.Inliers;
        if (fit.Hypothesis.Mounts < 2)
            return fit;
        var (axis, tilt) = first.MainAxis(pairs);
        if (fit.Radians + Evidence.Resolution < Harmless * tilt * Math.Sqrt(pairs.Length))
            return fit;

        var own = Unexplained(pairs, pair => fit.Hypothesis.Scale * first.Positions[pair]);
        var other = Unexplained(pairs, pair => fit.Left.Transposed * second.Positions[pair]);
        var sin = own.Zip(other, (p, q) => axis.Dot(p.Cross(q))).Sum();
        var cos = own.Zip(other, (p, q) => p.Dot(q) - (axis.Dot(p) * axis.Dot(q))).Sum();
        var placed = Turned(Math.Atan2(sin, cos));
        var byPositions = double.Hypot(sin, cos) / Math.Pow(placed.Meters + Evidence.Resolution, 2);
        var byTurns = pairs.Length * Math.Pow(tilt / (fit.Radians + Evidence.Resolution), 2);
        var weighted = byPositions > 0 ? Turned(Math.Atan2(sin, cos) * byPositions / (byPositions + byTurns)) : fit;
        var isBetter = weighted.Meters < fit.Meters && weighted.Radians <= (1.05 * fit.Radians) + Evidence.Resolution;
        return isBetter ? weighted : fit;

        Fit Turned(double angle)
        {
            var left =
                fit.Left * Matrix.Of(Rotation.FromAxisAngle(new(axis, Angle.FromRadians(angle))).Value.ToMatrix());
            var turns = fit with { Left = left, Right = correlation.Solve(left, right: null).Right };
            return Positions(turns with { Radians = Statistics.Rms(Angles(turns), pairs) });
        }
    }

    /// <summary>Fits again without the pairs whose positions are wild, if there are any.</summary>
    public Fit WithoutWildPositions(Fit fit)
    {
        var pairs = Statistics.Inliers(fit.Inliers, some => Distances(Placed(fit, some)), reach!.Value / 200);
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

    private double[] Angles(Fit fit)
    {
        var angles = new double[first.Count];
        foreach (var pair in Usable)
            angles[pair] = fit.Turn(first, pair).AngleTo(second.Turns[pair]);
        return angles;
    }

    private double[] Distances(Fit fit)
    {
        var distances = new double[first.Count];
        foreach (var pair in Usable)
            distances[pair] = (fit.Position(first, pair) - second.Positions[pair]).Length;
        return distances;
    }

    private Fit Whole(Hypothesis hypothesis, int[] pairs)
    {
        var correlation = CorrelationOf(pairs);
        var turns = Turns(hypothesis, correlation, pairs);
        return reach is null ? turns : AboutMainAxis(Positions(turns), correlation);
    }

    private Fit Placed(Fit fit, int[] pairs)
    {
        var (back, scale) = (fit.Left.Transposed, fit.Hypothesis.Scale);
        var (hasShift, hasLever) = (fit.Hypothesis.World is null, fit.Hypothesis.Body is null);
        var (shift, lever) = LeastSquares(
            pairs,
            pair => (back * second.Positions[pair]) - (scale * first.Positions[pair]),
            hasShift,
            hasLever
        );
        return fit with { Shift = fit.Left * shift, Lever = lever };
    }

    /// <summary>What no shift and lever can account for of some vectors.</summary>
    private Vector3D[] Unexplained(int[] pairs, Func<int, Vector3D> vectorOf)
    {
        var (shift, lever) = LeastSquares(pairs, vectorOf, hasShift: true, hasLever: true);
        return Array.ConvertAll(pairs, pair => vectorOf(pair) - shift - (first.Turns[pair] * lever));
    }

    /// <summary>Solves vector ≈ shift + R₁ · lever, all in the first's world.</summary>
    private (Vector3D Shift, Vector3D Lever) LeastSquares(
        int[] pairs,
        Func<int, Vector3D> vectorOf,
        bool hasShift,
        bool hasLever
    )
    {
        Vector3D mean = default,
            meanInBody = default;
        foreach (var pair in pairs)
        {
            var share = 1.0 / pairs.Length * vectorOf(pair);
            mean += share;
            meanInBody += first.Turns[pair].Transposed * share;
        }

        if (!hasShift || !hasLever)
            return (hasShift ? mean : default, hasLever ? meanInBody : default);

        // The margin keeps the lever finite along an axis that all turns share.
        var meanTurn = first.MeanTurn(pairs);
        var normal = ((1 + 1e-11) * Matrix.Identity) - (meanTurn.Transposed * meanTurn);
        var lever = normal.Solve(meanInBody - (meanTurn.Transposed * mean));
        return (mean - (meanTurn * lever), lever);
    }
}
