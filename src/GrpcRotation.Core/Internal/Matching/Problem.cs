namespace GrpcRotation.Internal.Matching;

/// <summary>Two views of the same poses, and what the first may be.</summary>
/// <param name="First">Its format is sought.</param>
/// <param name="Formats">What that may be, with units. Each has the view's width.</param>
/// <param name="Second">Its format is known.</param>
/// <param name="SecondFormat">That format.</param>
/// <param name="ComparesPositions">Whether positions count too. All formats are then poses.</param>
internal sealed record Problem(
    View First,
    RotationFormat[] Formats,
    View Second,
    RotationFormat SecondFormat,
    bool ComparesPositions
)
{
    /// <summary>What a candidate converts to.</summary>
    public RotationFormat Target =>
        (ComparesPositions, SecondFormat.Bare.IsInputOnly) switch
        {
            (true, _) => SecondFormat,
            (false, false) => SecondFormat.Bare,
            (false, true) => SecondFormat.Bare.IsColumnMajor
                ? RotationFormat.Parse("matrix-column-major")
                : RotationFormat.Matrix,
        };

    /// <summary>
    /// The problems that some formats pose: one with positions, and one without, as far as they apply.
    /// </summary>
    public static IEnumerable<Problem> Of(
        View first,
        IReadOnlyList<RotationFormat> formats,
        View second,
        RotationFormat secondFormat
    )
    {
        RotationFormat[] poses = [.. formats.Where(format => format.IsPose && secondFormat.IsPose)];
        RotationFormat[] others = [.. formats.Except(poses).DistinctBy(format => format.Bare)];
        if (poses is not [])
            yield return new(first, poses, second, secondFormat, ComparesPositions: true);

        // A 4×4 matrix with no unit is no other reading than one with.
        if (others.Any(format => !poses.Any(pose => pose.Bare == format)))
            yield return new(first, others, second, secondFormat, ComparesPositions: false);
    }

    /// <summary>The first view's poses under a format, with their lengths as they are written.</summary>
    public PoseList FirstPoses(Pairing pairing, RotationFormat format)
    {
        var unscaled = format.IsPose ? format.WithLengthUnit("m") : format;
        return First.PosesAt(pairing.First, new() { From = unscaled, To = Target });
    }

    public PoseList SecondPoses(Pairing pairing) =>
        Second.PosesAt(pairing.Second, new() { From = SecondFormat, To = Target });

    /// <summary>How far the second view's poses usually are from its origin, or null if that does not count.</summary>
    public double? ReachOf(PoseList second)
    {
        var lengths = second.Positions.Where((_, i) => second.IsGood(i)).Select(position => position.Length);
        return ComparesPositions ? Math.Max(Statistics.Median([.. lengths.DefaultIfEmpty()]), 0.1) : null;
    }

    /// <summary>Carries a fit of the stations over to all of some pairs, or gives null if it suits none.</summary>
    public Fit? Refit(Fit start, Pairing pairing)
    {
        var hypothesis = start.Hypothesis;
        var (first, second) = (FirstPoses(pairing, hypothesis.Format), SecondPoses(pairing));
        var fitter = new Fitter(
            hypothesis.Inverts ? first.Inverted() : first,
            second,
            ReachOf(second),
            isReported: true
        );
        return fitter.Run(start);
    }
}
