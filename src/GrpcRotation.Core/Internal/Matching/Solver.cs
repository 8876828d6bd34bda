namespace GrpcRotation.Internal.Matching;

/// <summary>Searches a few pairs of each problem, and measures the best one's candidates on all.</summary>
internal static class Solver
{
    /// <summary>
    /// The best answer among several problems: of those that anything fits, the one that explains most.
    /// </summary>
    public static Solution Best(IEnumerable<Problem> problems, CancellationToken cancellationToken)
    {
        Attempt[] attempts = [.. problems.Select(problem => Attempt.At(problem, cancellationToken))];
        var best = attempts.MinBy(attempt => (attempt.Verdict == MatchVerdict.None, -attempt.Gain))!;
        var better =
            from attempt in best.Fits is [] ? attempts : [best]
            from order in Reordering.ToTry(attempt.Problem, best)
            let reordered = order.Of(attempt.Problem)
            where best.MayBeOutdoneIn(reordered)
            let rival = Attempt.At(reordered, cancellationToken)
            where rival.Outdoes(best)
            orderby rival.Gain descending
            select new Solution(attempt, new(MatchVerdict.None, Wording.OtherOrder(order, rival.Fits[0]), []))
            {
                BetterOrder = order,
            };
        return better.FirstOrDefault() ?? new(best, Measured(best, cancellationToken));
    }

    private static MatchResult Measured(Attempt attempt, CancellationToken cancellationToken)
    {
        var (problem, pairing, message) = (attempt.Problem, attempt.Pairing, attempt.Message);
        var candidates = new List<MatchCandidate>();
        foreach (var fit in attempt.Fits)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var whole = problem.Refit(fit, pairing)!;

            // The pairs that were not searched may still disprove a match.
            if (attempt.Verdict == MatchVerdict.Match && candidates is [] && !attempt.Search!.IsNear(whole))
                return new(MatchVerdict.None, Wording.NoFit(whole, problem, rotationsFit: false), []);
            candidates.Add(Measure(problem, pairing, whole));
        }

        if (attempt.Verdict == MatchVerdict.Match)
            message = $"The first view is {candidates[0].Description}.{message}";
        return new(attempt.Verdict, message, candidates);
    }

    /// <summary>The errors are those of a real conversion with the candidate's options.</summary>
    private static MatchCandidate Measure(Problem problem, Pairing pairing, Fit fit)
    {
        var options = fit.ToOptions(problem.Target);
        var (converted, second) = (problem.First.PosesAt(pairing.First, options), problem.SecondPoses(pairing));
        var (angles, distances, isInlier) = (
            new double[pairing.Count],
            new double[pairing.Count],
            new bool[pairing.Count]
        );
        for (var i = 0; i < pairing.Count; i++)
        {
            angles[i] = converted.Turns[i].AngleTo(second.Turns[i]);
            distances[i] = double.IsNaN(angles[i]) ? double.NaN : (converted.Positions[i] - second.Positions[i]).Length;
        }

        var inliers = Array.FindAll(fit.Inliers, pair => !double.IsNaN(angles[pair]));
        Array.ForEach(inliers, pair => isInlier[pair] = true);
        PairError[] errors =
        [
            .. angles.Select(
                (angle, i) =>
                    new PairError(Angle.FromRadians(angle), distances[i], IsWild: !isInlier[i] && !double.IsNaN(angle))
            ),
        ];
        var rms = Angle.FromRadians(Statistics.Rms(angles, inliers));
        return new(options, Wording.Of(options), rms, Statistics.Rms(distances, inliers), errors);
    }
}

/// <summary>The answer to a problem.</summary>
/// <param name="Attempt">That problem, and the pairs that the errors are of.</param>
/// <param name="Result">The verdict and the candidates.</param>
internal sealed record Solution(Attempt Attempt, MatchResult Result)
{
    /// <summary>If nothing fits because the first view's values are out of order: the order in which they do.</summary>
    public Reordering? BetterOrder { get; init; }
}
