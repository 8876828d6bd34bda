namespace GrpcRotation.Internal.Matching;

/// <summary>Says what a search shows, and never more.</summary>
internal sealed class Judge(Problem problem, Search search)
{
    private const int MaxCandidates = 8;

    /// <summary>Fewer pairs than this could fit by chance, so a weak fit of them is no sign either way.</summary>
    private const int FewPairs = 6;

    /// <summary>
    /// How uncertain a base or tool may be: in angle, and as a share of the reach or of an arm's length.
    /// </summary>
    private const double AngleDoubt = 4 * Math.PI / 180;
    private const double LengthDoubt = 0.06;
    private const double ArmsLength = 0.5;
    private const double LongestMount = 1.5;

    /// <summary>With this much tilt, a mount is at most twice as uncertain as one pair's position.</summary>
    private const double AmpleLeverage = 0.5;

    /// <summary>Poses that turn less than this show nothing but their noise.</summary>
    private const double Still = 2 * Math.PI / 180;

    /// <summary>Lengths that differ by a larger share are on another scale, and not just badly calibrated.</summary>
    private const double LargestStretch = 0.15;

    private int Count => search.Second.Count;

    /// <returns>The verdict, its words or those to add to a match, and the fits to show, best first.</returns>
    public (MatchVerdict Verdict, string Message, Fit[] Fits) Decide()
    {
        var near = Plausible();
        var closest = near.Concat(search.Ranked).FirstOrDefault().Fit;
        var (stretch, rotationsFit) = (closest is null ? 1 : search.StretchOf(closest), FollowsTurns(closest));
        var noFit = Wording.NoFit(closest, problem, rotationsFit);
        if (Math.Abs(Math.Log(stretch)) > LargestStretch)
            return (MatchVerdict.None, rotationsFit ? Wording.OtherScale(closest!, stretch) : noFit, []);
        if (near is not [var (cost, best), ..])
            return Count == 1 ? (MatchVerdict.Ambiguous, Wording.OnePose, []) : (MatchVerdict.None, noFit, []);

        var isWeak = search.Evidence.Unrelated - cost < Evidence.Gain;
        if ((isWeak || IgnoresMotion(best)) && Count >= FewPairs && search.Evidence.TurnSpread >= Still)
            return (MatchVerdict.None, Wording.Unrelated, []);

        var probe = new Probe(problem, best, search.Reach);
        Fit[] close = [.. near.TakeWhile(one => one.Cost < cost + Evidence.Lead).Select(one => one.Fit)];
        var tied = Distinct(close, probe);
        var doubt = DoubtAbout(best, isWeak) ?? (tied is [_, var rival, ..] ? Wording.Tie(best, rival, probe) : null);
        if (doubt is not null)
            return (MatchVerdict.Ambiguous, doubt, tied);
        var runnerUp = search.Ranked.Select(one => one.Fit).Where(fit => !probe.AreAlike(best, fit)).Take(1);
        var remark = HidesFormat(best, close) ? Wording.OtherFormatsAlike : Wording.Stretched(stretch);
        return (MatchVerdict.Match, remark, [best, .. runnerUp]);
    }

    private static Fit[] Distinct(Fit[] ranked, Probe probe)
    {
        var distinct = new List<Fit>();
        foreach (var fit in ranked.TakeWhile(_ => distinct.Count < MaxCandidates))
        {
            if (!distinct.Exists(other => probe.AreAlike(other, fit)))
                distinct.Add(fit);
        }

        return [.. distinct];
    }

    /// <summary>
    /// The fits that come near enough. One that lacks a base or tool that is clearly there gives its rank to one with
    /// it.
    /// </summary>
    private (double Cost, Fit Fit)[] Plausible()
    {
        var near = Array.FindAll(search.Ranked, one => search.IsNear(one.Fit));
        var richer = near.Select(one => one.Fit)
            .DistinctBy(fit => (ReadingOf(fit), fit.Hypothesis.Mounts))
            .ToLookup(ReadingOf);
        return Array.ConvertAll(near, one => (one.Cost, Richest(one.Fit)));

        Fit Richest(Fit fit) =>
            richer[ReadingOf(fit)].FirstOrDefault(other => search.Evidence.IsOutdone(fit, other)) is { } better
                ? Richest(better)
                : fit;

        static (RotationFormat, bool, bool) ReadingOf(Fit fit) =>
            (fit.Hypothesis.Format, fit.Hypothesis.Inverts, fit.Hypothesis.Mirrors);
    }

    /// <summary>Whether its rotations follow the second view's closely, and are not merely within the limit.</summary>
    private bool FollowsTurns(Fit? fit) =>
        fit?.Radians <= Math.Clamp(0.15 * search.Evidence.TurnSpread, Still, Search.LargestError);

    /// <summary>Without positions, a base and a tool can turn the axes of one format into another's.</summary>
    private bool HidesFormat(Fit best, Fit[] close) =>
        !problem.ComparesPositions
        && best.Hypothesis.Mounts > 0
        && Array.Exists(close, fit => fit.Hypothesis.Format.Bare != best.Hypothesis.Format.Bare);

    /// <summary>Whether it does little better than a pose that stands still.</summary>
    private bool IgnoresMotion(Fit fit) =>
        fit.Radians >= 0.7 * search.Evidence.TurnSpread && fit.Meters >= 0.7 * search.Evidence.PositionSpread;

    private string? DoubtAbout(Fit best, bool isWeak)
    {
        if (
            best.Hypothesis.Mounts > 0
            && search.Second.MainAxis(best.Inliers) is var (axis, tilt)
            && !ShowsMounts(best, tilt)
        )
        {
            if (Count < 3 || search.Evidence.TurnSpread < Still)
                return Wording.FewPoses(Count);
            return tilt < search.Evidence.TurnSpread / 3 ? Wording.OneAxis(axis) : Wording.SmallTurns(best, problem);
        }

        // Among the thousands of frames, one may fit a lone pose by chance.
        return isWeak || (Count == 1 && best.Hypothesis.Changes > 0) ? Wording.FewPoses(Count) : null;
    }

    /// <summary>Whether the poses tilt their main axis enough, beside the errors, to tell a base from a tool.</summary>
    private bool ShowsMounts(Fit fit, double tilt)
    {
        var pairs = fit.Inliers.Length;

        // The errors of few pairs may understate the noise.
        var spare = Evidence.SpareEquations(pairs, fit.Hypothesis.Mounts);
        var perAxis = Math.Sqrt((double)pairs / spare) * (1 + (2 / Math.Sqrt(spare)));
        var noise = perAxis * Math.Max(fit.Radians, 10 * Evidence.Resolution);
        var leverage = tilt * Math.Sqrt(pairs);
        var isTilted = tilt > Math.Max(3 * noise, Still / 2) && noise < AngleDoubt * leverage;

        // A vehicle goes far, but its mounts are no longer for that, and it hardly tilts.
        var longest = leverage < AmpleLeverage ? LongestMount : double.PositiveInfinity;
        var isPlaced =
            search.Reach is not { } reach
            || perAxis * fit.Meters < LengthDoubt * Math.Clamp(reach, ArmsLength, longest) * leverage;
        return isTilted && isPlaced;
    }
}
