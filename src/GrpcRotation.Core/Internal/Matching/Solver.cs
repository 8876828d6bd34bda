namespace GrpcRotation.Internal.Matching;

/// <summary>Pairs the views, searches a few of the pairs, and then fits and measures the candidates on all.</summary>
internal static class Solver
{
    /// <summary>
    /// The best answer among several problems: of those that anything fits, the one that explains most.
    /// </summary>
    public static Solution Best(IEnumerable<Problem> problems, CancellationToken cancellationToken) =>
        problems
            .Select(problem => Solve(problem, cancellationToken))
            .MinBy(solution => (solution.Result.Verdict == MatchVerdict.None, -solution.Gain))!;

    /// <summary>Null if no pair is usable.</summary>
    public static Search? SearchIn(Problem problem, Pairing pairing, CancellationToken cancellationToken)
    {
        var second = problem.SecondPoses(pairing);
        int[] usable =
        [
            .. Enumerable
                .Range(0, pairing.Count)
                .Where(i => second.IsGood(i) && problem.First.IsFinite(pairing.First[i])),
        ];
        return usable is [] ? null : new(problem, pairing.Only(Stations.Pick(second, usable)), cancellationToken);
    }

    private static Solution Solve(Problem problem, CancellationToken cancellationToken)
    {
        var (first, second) = (problem.First.Times, problem.Second.Times);
        var kind = Pairing.KindFor(first, second);
        var offset = kind is PairingKind.ByRow or PairingKind.Nearest
            ? 0
            : ClockOffset.Find(problem, kind, cancellationToken);
        var pairing =
            kind == PairingKind.ByRow
                ? Pairing.ByRow(problem.First.Count)
                : Pairing.ByTime(first!, second!, kind, offset);
        if (SearchIn(problem, pairing, cancellationToken) is not { } search)
            return new(
                problem,
                new(MatchVerdict.None, Wording.NoPairs, []),
                pairing,
                kind,
                offset,
                double.NegativeInfinity
            );

        var (verdict, message, fits) = new Judge(problem, search).Decide();
        if (ClockOffset.IsBeyondLimit(offset))
            (verdict, message, fits) = (MatchVerdict.None, Wording.ClocksApart, []);
        var candidates = new List<MatchCandidate>();
        foreach (var fit in fits)
        {
            cancellationToken.ThrowIfCancellationRequested();
            candidates.Add(Measure(problem, pairing, problem.Refit(fit.Hypothesis, pairing)!));
        }

        if (verdict == MatchVerdict.Match)
            message = $"The first view is {candidates[0].Description}.{message}";
        var gain = search.Ranked is [var (cost, _), ..] ? search.Evidence.Unrelated - cost : double.NegativeInfinity;
        return new(problem, new(verdict, message, candidates), pairing, kind, offset, gain);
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
/// <param name="Problem">That problem.</param>
/// <param name="Result">The verdict and the candidates.</param>
/// <param name="Pairing">The pairs that their errors are of.</param>
/// <param name="Kind">How those were made.</param>
/// <param name="Offset">The nanoseconds that were added to the first view's times.</param>
/// <param name="Gain">How much the best explanation tells of the second view, in nats.</param>
internal sealed record Solution(
    Problem Problem,
    MatchResult Result,
    Pairing Pairing,
    PairingKind Kind,
    long Offset,
    double Gain
);
