namespace GrpcRotation.Internal.Matching;

/// <summary>
/// Tells whether fits convert every input alike, by what they make of a few that have nothing special.
/// </summary>
internal sealed class Probe
{
    private static readonly double[][] Turns =
    [
        [0.5, -0.7, 0.9],
        [-1.3, 0.4, 1.7],
        [0.3, 1.1, -0.6],
    ];
    private static readonly Vector3D[] Places = [new(0.6, -0.3, 0.7), new(-0.2, 0.8, 0.5), new(0.9, 0.4, -0.3)];

    private readonly Dictionary<(RotationFormat, bool), PoseList> _decoded = [];
    private readonly Problem _problem;
    private readonly double _angle;
    private readonly double _distance;

    /// <param name="problem">The views.</param>
    /// <param name="best">The inputs are in its format, and a difference within its errors is none.</param>
    /// <param name="reach">How far from the origin they are.</param>
    public Probe(Problem problem, Fit best, double? reach)
    {
        var format = best.Hypothesis.Format;
        var pose = format.WithLengthUnit(format.LengthUnit ?? "m");
        var poses = Turns.Zip(Places, (turn, place) =>
            new Pose((reach ?? 0) * place, Rotation.FromValues(RotationFormat.RotationVector, turn).Value)
        );
        Samples = [.. poses.Select(one => one.ToValues(pose)[^format.ValueCount..])];
        _problem = problem with { First = new(Samples.SelectMany(sample => sample).ToArray(), format.ValueCount) };
        _angle = (3 * Math.Min(best.Radians, Search.LargestError / 2)) + (100 * Evidence.Resolution);
        _distance = reach is { } length ? Math.Min(3 * best.Meters, length / 10) + (_angle * length) : 0;
    }

    public double[][] Samples { get; }

    public bool AreAlike(Fit one, Fit other) =>
        Enumerable
            .Range(0, Samples.Length)
            .All(i => Difference(one, other, i) is var (angle, distance) && angle <= _angle && distance <= _distance);

    /// <summary>Between what two fits make of one of the samples. It is NaN if either rejects it.</summary>
    public (double Radians, double Meters) Difference(Fit one, Fit other, int sample)
    {
        var (a, b) = (Decoded(one.Hypothesis), Decoded(other.Hypothesis));
        var distance = _problem.ComparesPositions ? (one.Position(a, sample) - other.Position(b, sample)).Length : 0;
        return (one.Turn(a, sample).AngleTo(other.Turn(b, sample)), distance);
    }

    private PoseList Decoded(Hypothesis hypothesis)
    {
        var key = (hypothesis.Format.Bare, hypothesis.Inverts);
        if (_decoded.TryGetValue(key, out var known))
            return known;
        var poses = _problem.FirstPoses(Pairing.ByRow(Samples.Length), hypothesis.Format);
        return _decoded[key] = hypothesis.Inverts ? poses.Inverted() : poses;
    }
}
