namespace GrpcRotation.Internal.Matching;

/// <summary>Adds the positions to a fit of the rotations.</summary>
/// <param name="first">Its lengths are as they were written.</param>
/// <param name="second">In metres.</param>
/// <param name="isReported">Whether its fits are for the user, and not to be compared with each other.</param>
internal sealed class PositionFitter(PoseList first, PoseList second, bool isReported = false)
{
    /// <summary>
    /// How many times larger a reported fit's error of the rotations may get, for the sake of the positions'.
    /// </summary>
    private const double ReportedAllowance = 1.08;

    /// <summary>If the rotations give a base to this many radians, it is near enough for one linear step.</summary>
    private const double Near = 0.01;

    /// <summary>The shift and the lever are linear, once the rotations are known.</summary>
    public Fit Place(Fit turns)
    {
        var (back, scale) = (turns.Left.Transposed, turns.Hypothesis.Scale);
        var (shift, lever) = LeastSquares(turns, pair =>
            (back * second.Positions[pair]) - (scale * first.Positions[pair])
        );
        var fit = turns with { Shift = turns.Left * shift, Lever = lever };
        return fit with { Meters = Statistics.Rms(fit.Distances(first, second), fit.Inliers) };
    }

    /// <summary>
    /// Small or noisy turns show a base's rotation only roughly. This lets the positions correct it, each side weighted
    /// by how well it knows.
    /// </summary>
    public Fit Refine(Fit fit, Correlation correlation)
    {
        if (fit.Hypothesis.World is not null)
            return fit;

        // By chance alone, the true base leaves a larger error than the best one: much larger among few pairs.
        var byChance = Math.Sqrt(1 + (20.0 / Evidence.SpareEquations(fit.Inliers.Length, fit.Hypothesis.Mounts)));
        var allowance =
            isReported && fit.Inliers.Length >= 8 ? ReportedAllowance : Math.Max(byChance, ReportedAllowance);
        var largestAngle = (allowance * fit.Radians) + Evidence.Resolution;
        return Improved(Improved(fit, AboutMainAxis), AboutAnyAxis);

        Fit Improved(Fit start, Func<Fit, Vector3D> turnOf)
        {
            for (
                var (turn, tries) = (turnOf(start), 0);
                turn.Length is > 0 and < 4 && tries < 5;
                (turn, tries) = (0.6 * turn, tries + 1)
            )
            {
                var left =
                    start.Left
                    * Matrix.Of(
                        Rotation.FromValues(RotationFormat.RotationVector, turn.X, turn.Y, turn.Z).Value.ToMatrix()
                    );
                var turned = start with { Left = left, Right = correlation.Solve(left, start.Hypothesis.Body).Right };
                turned = turned with { Radians = Statistics.Rms(turned.Angles(first, second), start.Inliers) };
                if (turned.Radians <= largestAngle && Place(turned) is var placed && placed.Meters < start.Meters)
                    return placed;
            }

            return start;
        }
    }

    /// <summary>
    /// The factor by which the second view's lengths exceed the first's, or 1 if no other does clearly better; and the
    /// RMS error that it leaves.
    /// </summary>
    public (double Factor, double Meters) Stretch(Fit fit)
    {
        var (own, other) = (Own(fit), Other(fit));
        var factor = Dot(own, other) / Dot(own, own);
        var left = Dot(other, other) - (factor * Dot(own, other));
        var floor = own.Length * Math.Pow(Evidence.Resolution, 2);
        var ratio = ((own.Length * fit.Meters * fit.Meters) + floor) / (Math.Max(left, 0) + floor);
        return
            factor > 0 && Evidence.IsClearlyLess(ratio, Evidence.SpareEquations(own.Length, fit.Hypothesis.Mounts) - 1)
            ? (factor, Math.Sqrt(Math.Max(left, 0) / own.Length))
            : (1, fit.Meters);
    }

    private static double Dot(Vector3D[] a, Vector3D[] b) => a.Zip(b, (p, q) => p.Dot(q)).Sum();

    /// <summary>Where all turns share an axis, the rotations may leave the base at any angle about it.</summary>
    private Vector3D AboutMainAxis(Fit fit)
    {
        var (count, (axis, tilt)) = (fit.Inliers.Length, first.MainAxis(fit.Inliers));
        var byTurns = count * Math.Pow(tilt / (fit.Radians + Evidence.Resolution), 2);
        if (fit.Hypothesis.Body is not null || byTurns * Near * Near > 1)
            return default;

        var (own, other) = (Own(fit), Other(fit));
        var sin = own.Zip(other, (p, q) => axis.Dot(p.Cross(q))).Sum();
        var cos = own.Zip(other, (p, q) => p.Dot(q) - (axis.Dot(p) * axis.Dot(q))).Sum();
        var left = Math.Max((count * fit.Meters * fit.Meters) - (2 * (double.Hypot(sin, cos) - cos)), 0) / count;
        var byPositions = double.Hypot(sin, cos) / (left + Math.Pow(Evidence.Resolution, 2));
        return Math.Atan2(sin, cos) * byPositions / (byPositions + byTurns) * axis;
    }

    /// <summary>
    /// One Gauss-Newton step on both errors. A second round weighs the positions by what the first leaves.
    /// </summary>
    private Vector3D AboutAnyAxis(Fit fit)
    {
        var (count, back, unit) = (fit.Inliers.Length, fit.Left.Transposed, Matrix.Identity);
        Vector3D[] errors = [.. Other(fit).Zip(Own(fit), (other, own) => other - own)];
        var slopes = Array.ConvertAll([unit.X, unit.Y, unit.Z], axis =>
            Unexplained(fit, pair => axis.Cross(back * second.Positions[pair]))
        );
        Vector3D Along(Vector3D[] vectors) =>
            new(Dot(slopes[0], vectors), Dot(slopes[1], vectors), Dot(slopes[2], vectors));
        var (byPositions, pull) = (new Matrix(Along(slopes[0]), Along(slopes[1]), Along(slopes[2])), Along(errors));

        // A tool follows the base, as far as the poses are turned alike.
        var mean = fit.Hypothesis.Body is null ? first.MeanTurn(fit.Inliers) : default;
        var byTurns =
            count / Math.Pow(fit.Radians + Evidence.Resolution, 2) * (((1 + 1e-11) * unit) - (mean * mean.Transposed));
        var (turn, variance) = (default(Vector3D), fit.Meters * fit.Meters);
        for (var round = 0; round < 2; round++)
        {
            turn = (byPositions + ((variance + Math.Pow(Evidence.Resolution, 2)) * byTurns)).Solve(pull);
            variance = Math.Max(Dot(errors, errors) - (2 * turn.Dot(pull)) + turn.Dot(byPositions * turn), 0) / count;
        }

        return turn;
    }

    private Vector3D[] Own(Fit fit) => Unexplained(fit, pair => fit.Hypothesis.Scale * first.Positions[pair]);

    private Vector3D[] Other(Fit fit) => Unexplained(fit, pair => fit.Left.Transposed * second.Positions[pair]);

    /// <summary>What a fit's shift and lever could not account for of some vectors.</summary>
    private Vector3D[] Unexplained(Fit fit, Func<int, Vector3D> vectorOf)
    {
        var (shift, lever) = LeastSquares(fit, vectorOf);
        return Array.ConvertAll(fit.Inliers, pair => vectorOf(pair) - shift - (first.Turns[pair] * lever));
    }

    /// <summary>
    /// Solves vector ≈ shift + R₁ · lever, in the first's world, for those of the two that a fit has.
    /// </summary>
    private (Vector3D Shift, Vector3D Lever) LeastSquares(Fit fit, Func<int, Vector3D> vectorOf)
    {
        var (pairs, hasShift, hasLever) = (fit.Inliers, fit.Hypothesis.World is null, fit.Hypothesis.Body is null);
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
