namespace GrpcRotation.Internal.Matching;

/// <summary>Tries every explanation on a few well-spread pairs, and ranks those that come near.</summary>
internal sealed class Search
{
    /// <summary>The largest RMS error of the rotations that still counts as a fit.</summary>
    public const double LargestError = 10 * Math.PI / 180;

    /// <summary>
    /// Formats that differ only by frames and inversion come in sixes, so this leaves a true runner-up.
    /// </summary>
    private const int LeastFormats = 8;

    /// <summary>For one format and inversion. That bounds the memory, and leaves any tie to be seen.</summary>
    private const int MaxFitsOfReading = 64;

    private readonly Problem _problem;
    private readonly Pairing _stations;
    private readonly List<(double Cost, Fit Fit)> _found = [];
    private readonly double _leastMismatch;

    /// <param name="problem">The views.</param>
    /// <param name="stations">At least one pair. None has a rejected sample in the second view.</param>
    /// <param name="cancellationToken">Ends the search.</param>
    private Search(Problem problem, Pairing stations, CancellationToken cancellationToken)
    {
        (_problem, _stations, Second) = (problem, stations, problem.SecondPoses(stations));
        Reach = problem.ReachOf(Second);
        Evidence = new(Second, Reach);
        var readings = Readings(problem).OrderBy(one => one.Mismatch).ToArray();
        _leastMismatch = readings.FirstOrDefault().Mismatch;
        var promising = readings.Where((one, rank) => rank < LeastFormats || one.Mismatch <= LargestMismatch);
        foreach (var (units, first, _) in promising)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Try(units, first, inverts: false);
            Try(units, first.Inverted(), inverts: true);
        }

        Ranked = [.. _found.OrderBy(one => one.Cost)];
    }

    public PoseList Second { get; }

    public double? Reach { get; }

    public Evidence Evidence { get; }

    /// <summary>The best first.</summary>
    public (double Cost, Fit Fit)[] Ranked { get; }

    /// <summary>How much the best explanation tells of the second view, in nats.</summary>
    public double Gain => Ranked is [var (cost, _), ..] ? Evidence.Unrelated - cost : double.NegativeInfinity;

    /// <summary>A format whose mismatch exceeds this is not worth fitting.</summary>
    private double LargestMismatch => (4 * _leastMismatch) + Evidence.Resolution;

    /// <summary>Searches the stations among some pairs, or gives null if no pair is usable.</summary>
    public static Search? In(Problem problem, Pairing pairing, CancellationToken cancellationToken)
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

    /// <summary>
    /// Positions fit if their error is small beside their spread, or beside their distance from the origin.
    /// </summary>
    public bool IsNear(Fit fit) =>
        fit.Radians <= LargestError
        && fit.Meters <= Math.Max(0.35 * Evidence.PositionSpread, (0.05 + fit.Radians) * Reach ?? 0);

    /// <summary>The factor between the views' lengths, if one clearly makes the positions fit; or else 1.</summary>
    public double StretchOf(Fit fit)
    {
        if (Reach is null)
            return 1;
        var first = _problem.FirstPoses(_stations, fit.Hypothesis.Format);
        var positions = new PositionFitter(fit.Hypothesis.Inverts ? first.Inverted() : first, Second);
        var (factor, meters) = positions.Stretch(fit);
        return IsNear(fit with { Meters = meters }) ? factor : 1;
    }

    /// <summary>Whether another problem with the same pairs has a format that is worth fitting beside these.</summary>
    public bool HasRivalIn(Problem other) => Readings(other).Any(one => one.Mismatch <= LargestMismatch);

    /// <summary>Whether such a problem has a format with less than half the mismatch of any here.</summary>
    public bool HasBetterIn(Problem other) => Readings(other).Any(one => one.Mismatch < _leastMismatch / 2);

    /// <summary>The formats that accept at least a third of the stations, each with its units and poses.</summary>
    private IEnumerable<(RotationFormat[] Units, PoseList First, double Mismatch)> Readings(Problem problem) =>
        from units in problem.Formats.GroupBy(format => format.Bare)
        let first = problem.FirstPoses(_stations, units.First())
        let usable = Enumerable.Range(0, first.Count).Where(first.IsGood).ToArray()
        where 3 * usable.Length >= first.Count
        select (units.ToArray(), first, Mismatch(first, usable));

    /// <summary>
    /// How far the angles between poses usually differ from the second view's. No frame, mount or inversion changes
    /// those angles. Among few pairs, a wrong format could do well by chance, so there it is not judged.
    /// </summary>
    private double Mismatch(PoseList first, int[] pairs)
    {
        if (pairs.Length < 6)
            return 0;
        var differences = new double[pairs.Length];
        for (var i = 0; i < pairs.Length; i++)
        {
            var (one, other) = (pairs[i], pairs[(i + (pairs.Length / 3)) % pairs.Length]);
            var own = first.Turns[one].AngleTo(first.Turns[other]);
            differences[i] = Math.Abs(own - Second.Turns[one].AngleTo(Second.Turns[other]));
        }

        return Statistics.Median(differences);
    }

    private void Try(RotationFormat[] units, PoseList first, bool inverts)
    {
        var fitter = new Fitter(first, Second, Reach);
        var free = new Hypothesis(units[0], inverts, World: null, Body: null);
        var pairs = fitter.TameTurns(free, fitter.Usable);
        var correlation = fitter.CorrelationOf(pairs);
        var fits = (
            from hypothesis in Structures(free, correlation, pairs.Length)
            where Evidence.SpareEquations(pairs.Length, hypothesis.Mounts) > 0
            select fitter.Turns(hypothesis, correlation, pairs)
        ).ToArray();
        if (Reach is not null && fits is not [])
            fits = WithPositions(fitter, correlation, fits, units);
        _found.AddRange(
            fits.Select(fit => (Cost: Evidence.CostOf(fit), fit)).OrderBy(one => one.Cost).Take(MaxFitsOfReading)
        );
    }

    /// <summary>
    /// A base and a tool; and each choice of frames in their place that the rotations do not rule out.
    /// </summary>
    private static List<Hypothesis> Structures(Hypothesis free, Correlation correlation, int count)
    {
        // The least dot product of a fit. A matrix that reaches it with a rotation has at least this squared length.
        var least = count * (1 + (2 * Math.Cos(LargestError)));
        var leastSquare = least * least / 3;
        List<Hypothesis> structures = [free];
        foreach (var frame in Frames.Turns)
        {
            if (correlation.ForRight(frame) is var forRight && forRight.Dot(forRight) >= leastSquare)
                structures.Add(free with { World = frame });
            var forLeft = correlation.ForLeft(frame);
            if (forLeft.Dot(forLeft) < leastSquare)
                continue;
            structures.Add(free with { Body = frame });
            structures.AddRange(
                from world in Frames.Turns
                where world.Dot(forLeft) >= least
                select free with
                {
                    World = world,
                    Body = frame,
                }
            );
        }

        return structures;
    }

    /// <summary>Each fit in each unit and handedness. Only those near the best are worth refining.</summary>
    private Fit[] WithPositions(Fitter fitter, Correlation correlation, Fit[] turns, RotationFormat[] units)
    {
        Fit[] fits =
        [
            .. from fit in turns
            from unit in units
            from mirrors in (bool[])[false, true]
            let hypothesis = fit.Hypothesis with
            {
                Format = unit,
                Mirrors = mirrors,
            }
            select fitter.Positions.Place(fit with { Hypothesis = hypothesis }),
        ];

        // Where all turns share an axis, any unit may come right once the base is turned about it.
        var tilt = Second.MainAxis(turns[0].Inliers).Tilt;
        bool IsLoose(Fit fit) =>
            fit is { Hypothesis.Mounts: 2, Radians: <= LargestError } && tilt < 3 * (fit.Radians + Evidence.Resolution);
        var least = fits.Min(fit => fit.Meters);
        bool IsAmongBest(Fit fit) => fit.Radians <= LargestError && fit.Meters <= 3 * least;

        fits = Array.ConvertAll(fits, fit =>
            IsAmongBest(fit) || IsLoose(fit) ? fitter.Positions.Refine(fit, correlation) : fit
        );
        least = fits.Min(fit => fit.Meters);
        return Array.ConvertAll(fits, fit => IsAmongBest(fit) ? fitter.WithoutWildPositions(fit) : fit);
    }
}
