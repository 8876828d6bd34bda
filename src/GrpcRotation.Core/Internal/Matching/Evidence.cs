namespace GrpcRotation.Internal.Matching;

/// <summary>
/// Weighs explanations by how much it takes to say the second view with them, in nats: less is better.
/// </summary>
/// <remarks>
/// That is minus the logarithm of their likelihood, with the noise unknown. Each fitted number and each choice costs
/// something, so the simplest that fits wins, and a fit with as many unknowns as equations gains nothing.
/// </remarks>
internal sealed class Evidence
{
    /// <summary>The lead that a match needs over every other explanation: odds of 8,000 to 1.</summary>
    public const double Lead = 9;

    /// <summary>What it must gain over saying that the views are unrelated.</summary>
    public const double Gain = 14;

    /// <summary>
    /// Errors below this, in radians or as a share of the reach, are all alike: a float has no more digits.
    /// </summary>
    public const double Resolution = 1e-7;

    /// <summary>
    /// Below <see cref="Lead"/>. Inversion or frames tie with a format alone only on special poses, such as turns about
    /// z, and those should not decide.
    /// </summary>
    private const double ChangeCost = 5;

    private const double MountChoiceCost = 6;
    private const double AllRotations = 8 * Math.PI * Math.PI;

    private static readonly HashSet<RotationFormat> Common =
    [
        .. RotationFormat.Presets.Select(preset => preset.Format),
    ];

    private readonly int _count;
    private readonly double? _reach;

    /// <param name="second">The pairs' second view.</param>
    /// <param name="reach">The length that positions are judged by, or null if they are not compared.</param>
    public Evidence(PoseList second, double? reach)
    {
        (_count, _reach) = (second.Count, reach);
        int[] all = [.. Enumerable.Range(0, _count)];
        var turn = second.MeanTurn(all).NearestRotation();
        var position = 1.0 / _count * second.Positions.Aggregate((sum, one) => sum + one);
        TurnSpread = Statistics.Rms(Array.ConvertAll(second.Turns, one => one.AngleTo(turn)), all);
        PositionSpread = Statistics.Rms(Array.ConvertAll(second.Positions, one => (one - position).Length), all);
        Unrelated =
            Alone(TurnSpread, 1, AllRotations) + (reach is { } length ? Alone(PositionSpread, length, Room) : 0);
    }

    /// <summary>The RMS angle of the second view from its mean.</summary>
    public double TurnSpread { get; }

    /// <summary>The RMS distance likewise.</summary>
    public double PositionSpread { get; }

    /// <summary>The cost of the second view with no help from the first.</summary>
    public double Unrelated { get; }

    /// <summary>The volume in which positions lie.</summary>
    private double Room => _reach is { } reach ? Math.Pow(2 * reach, 3) : 1;

    /// <summary>How many of a fit's equations for the rotations, or for the positions, exceed its unknowns.</summary>
    /// <remarks>Two pairs share an axis, along which base and tool are one unknown.</remarks>
    public static int SpareEquations(int pairs, int mounts) => (pairs, mounts) is (2, 2) ? 1 : 3 * (pairs - mounts);

    /// <summary>
    /// Whether a sum of squares that falls by a ratio shows more than noise, and matters: 15% of the RMS.
    /// </summary>
    public static bool IsClearlyLess(double ratio, int spareEquations) =>
        ratio > 1.32 && spareEquations / 2.0 * Math.Log(ratio) > Lead;

    /// <summary>
    /// Whether a base or a tool that a fit lacks is clearly there. A real mount is often all but aligned, which the
    /// costs take for a coincidence.
    /// </summary>
    public bool IsOutdone(Fit simple, Fit richer)
    {
        var (pairs, more) = (richer.Inliers.Length, richer.Hypothesis.Mounts - simple.Hypothesis.Mounts);
        var angles = Math.Pow((simple.Radians + Resolution) / (richer.Radians + Resolution), 2);
        var lengths = Math.Pow((simple.Meters + Resolution) / (richer.Meters + Resolution), 2);
        var unknowns = more * (_reach is null ? 3 : 6);
        var gain = SpareEquations(pairs, richer.Hypothesis.Mounts) / 2.0 * Math.Log(angles * lengths);
        return more > 0
            && pairs >= simple.Inliers.Length
            && Math.Max(angles, lengths) > 1.2
            && gain > 6 + (0.75 * unknowns);
    }

    public double CostOf(Fit fit)
    {
        var (pairs, hypothesis) = (fit.Inliers.Length, fit.Hypothesis);
        var errors =
            Errors(fit.Radians, 1, AllRotations, pairs, hypothesis.Mounts)
            + (_reach is { } reach ? Errors(fit.Meters, reach, Room, pairs, hypothesis.Mounts) : 0);
        var unexplained = (_count - pairs) * Math.Log(AllRotations * Room * _count);
        return errors + unexplained + ChoicesOf(hypothesis);
    }

    /// <summary>The small terms only order explanations that convert alike.</summary>
    private static double ChoicesOf(Hypothesis hypothesis)
    {
        var isCommon = Common.Contains(hypothesis.Format.Bare);
        var order = (0.2 * hypothesis.Changes) + (isCommon ? 0 : 0.1);
        if (hypothesis.Mounts > 0)
            return MountChoiceCost + order;
        return hypothesis.Changes > 0 ? ChangeCost + order : order;
    }

    /// <summary>The cost of Gaussian errors of an unknown size, and of the mounts that leave them.</summary>
    private static double Errors(double rms, double unit, double volume, int pairs, int mounts)
    {
        var spare = SpareEquations(pairs, mounts);
        var variance = (pairs * rms * rms / spare) + Math.Pow(Resolution * unit, 2);
        var fitted = (3 * pairs) - spare;
        return (spare / 2.0 * Math.Log(2 * Math.PI * Math.E * variance))
            + (fitted / 3.0 * Math.Log(volume * Math.Pow(pairs, 1.5)));
    }

    /// <summary>Anywhere, or scattered about one place, whichever is cheaper.</summary>
    private double Alone(double spread, double unit, double volume) =>
        Math.Min(
            _count * Math.Log(volume),
            _count > 1 ? Errors(spread, unit, volume, _count, mounts: 1) : double.MaxValue
        );
}
