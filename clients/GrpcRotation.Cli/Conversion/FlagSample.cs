using GrpcRotation.Internal.Text;

namespace GrpcRotation.Cli.Conversion;

/// <summary>The text of a flag such as <c>--base</c>: one sample, as it would be pasted.</summary>
/// <param name="Flag">The flag's name.</param>
/// <param name="Text">Its value.</param>
internal sealed record FlagSample(string Flag, string Text)
{
    /// <summary>What the user should know of how it was read, once it has been.</summary>
    public List<string> Remarks { get; } = [];

    /// <summary>As one sample of a format. A text that says its own format or units is converted.</summary>
    /// <param name="format">For a pose format, a text with no position is at the origin, unless one is needed.</param>
    /// <param name="name">
    /// The format that the user named, if any. Bare values are in that, though the input may overrule it.
    /// </param>
    /// <param name="positions">What is known of the positions that go with it.</param>
    /// <exception cref="UsageException">It is not one clear sample.</exception>
    public double[] In(RotationFormat format, string? name, FlagPositions positions)
    {
        var sample = Read(format, name, positions);
        Remarks.AddRange(sample.Notes.Select(note => $"Note on {Flag}: {note}"));
        Remarks.AddRange(sample.Warnings().Select(warning => $"Warning on {Flag}: {warning}"));
        if (!format.IsPose)
            return Converted(sample.Format, sample.Values, format, sample);
        if (sample is { HasPosition: true, GivesLengthUnit: true } && positions.Unit is null)
        {
            throw new UsageException(
                $"{Flag} is in {sample.LengthUnit}, but the unit of the input's positions is not given. "
                    + $"Say which it is: --from {format.WithLengthUnit(null)}@m, @cm, @mm or @in."
            );
        }

        // The format's own unit may only stand in for the one that the positions have.
        var placed = sample.HasPosition ? sample : sample with { Position = default(Vector3D) };
        var (whole, values) = placed.Whole(positions.Unit ?? format.LengthUnit);
        return Converted(whole, values, format.WithLengthUnit(positions.Unit ?? format.LengthUnit), sample);
    }

    /// <exception cref="UsageException">The values are no rotation.</exception>
    public Rotation Checked(RotationFormat format, double[] values) =>
        Rotation.FromValues(format, values) is var result && result.TryGetValue(out var rotation)
            ? rotation
            : throw new UsageException(
                $"{Flag} must be a valid sample of {format}, but is rejected: {result.Rejection}."
            );

    private TextSample Read(RotationFormat format, string? name, FlagPositions positions)
    {
        var rotation = format.WithLengthUnit(null);
        var named = name is null ? TextFormat.Of(rotation) : TextFormat.Named(name);
        var expected = named with
        {
            Format = named.Rotation,
            TakesPosition = format.IsPose && !named.Rotation.IsInputOnly,
        };
        var sample = SampleText.TryRead(Text, expected, out var refusal);

        // Bare numbers are in the expected format, whatever else their count would fit.
        if (Text.AsSpan().IndexOfAny("[{(=:") >= 0)
            sample ??= SampleText.TryRead(Text, format: null, out _);
        if (sample is { HasPosition: false, Values.Length: var count } && positions.AreNeeded)
            (sample, refusal) = (null, (expected with { Format = format }).WrongCount(count));
        if (sample is null)
            throw new UsageException($"{Flag} takes one sample of {expected.Title}. {refusal!.Message}");
        return sample with { LengthUnit = sample.LengthUnit ?? named.Format.LengthUnit };
    }

    /// <summary>Values that are in the format already keep their bits and their whole turns.</summary>
    private double[] Converted(RotationFormat from, double[] values, RotationFormat to, TextSample sample)
    {
        if (from == to)
            return values;
        if (to.HasAngles && TextFormat.Of(to).HasRotationOf(from))
        {
            var scaled = Convert(from, values, to);
            var factor =
                from.AngleUnit == to.AngleUnit ? 1
                : to.AngleUnit == "deg" ? 180 / Math.PI
                : Math.PI / 180;
            for (var i = 1; i <= sample.Values.Length; i++)
                scaled[^i] = values[^i] * (to.Kind == FormatKind.AxisAngle && i > 1 ? 1 : factor);
            return scaled;
        }

        // A 3×4 or 4×4 matrix is written only as a pose.
        return to.IsInputOnly
            ? new Pose(default, Checked(from, values)).ToValues(to.WithLengthUnit("m"))
            : Convert(from, values, to);
    }

    private double[] Convert(RotationFormat from, double[] values, RotationFormat to)
    {
        Checked(from, values);
        var results = new double[to.ValueCount];
        new RotationConverter(new() { From = from, To = to }).Convert(values, results);
        return results;
    }
}

/// <summary>What is known of the positions that a flag's sample goes with.</summary>
/// <param name="Unit">Null if nothing says it.</param>
/// <param name="AreNeeded">Whether the sample must have one too.</param>
internal sealed record FlagPositions(string? Unit, bool AreNeeded);
