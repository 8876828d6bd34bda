using GrpcRotation.V1;

namespace GrpcRotation.Server.Handlers;

/// <summary>One sample in every format and preset.</summary>
/// <param name="format">The sample's.</param>
/// <param name="values">Its values.</param>
/// <param name="tolerance">For its repair.</param>
internal sealed class SampleForms(RotationFormat format, double[] values, double? tolerance)
{
    /// <summary>Each form's name, its rotation's format, and the unit that its owner gives poses in.</summary>
    private static readonly Target[] Targets =
    [
        .. RotationFormat
            .All.SelectMany(one => one.HasAngles ? [one, one.WithAngleUnit("deg")] : new[] { one })
            .Select(one => new Target(one.Name, one, Length: null)),
        .. RotationFormat.Presets.Select(preset => new Target(
            preset.Name,
            preset.Format,
            RotationFormat.TryParse($"{preset.Name}-pose", out var pose) ? pose.LengthUnit : null
        )),
    ];

    /// <summary>Every form; or null, and why the sample is rejected in one of them.</summary>
    public List<Form>? All(out Rejection? rejection)
    {
        var forms = new List<Form>(Targets.Length);
        rejection = null;
        foreach (var (name, rotation, owners) in Targets)
        {
            var length =
                rotation.IsInputOnly ? owners ?? format.LengthUnit ?? "m"
                : format.IsPose ? owners
                : null;
            var to = rotation.WithLengthUnit(length);
            var details = to.HasGimbalLock ? SampleDetails.GimbalLock : SampleDetails.None;
            var results = Convert(new() { To = to, Details = details }, out var report, out rejection);
            if (rejection is not null)
                return null;
            var hasOtherSet = to.HasGimbalLock && !report.AtGimbalLock;
            forms.Add(
                new()
                {
                    Name = name,
                    Values = { results },
                    LengthUnit = length ?? "",
                    AtGimbalLock = report.AtGimbalLock,
                    OtherValues =
                    {
                        hasOtherSet
                            ? Convert(new() { To = to, Previous = NearOtherSet(to, results) }, out _, out _)
                            : [],
                    },
                }
            );
        }

        return forms;
    }

    public double[] In(RotationFormat to) => Convert(new() { To = to }, out _, out _);

    /// <summary>Its defect and its nearest orientation.</summary>
    public SampleReport Report()
    {
        var details = SampleDetails.NearestOrientation | (format.HasDefect ? SampleDetails.Defect : SampleDetails.None);
        Convert(new() { Details = details }, out var report, out _);
        return report;
    }

    /// <summary>
    /// Half a turn more on the outer axes, with the middle angle mirrored, is the same rotation. Continuing from there
    /// gives that set with all its digits.
    /// </summary>
    private static double[] NearOtherSet(RotationFormat euler, double[] usual)
    {
        var (half, near) = (euler.AngleUnit == "deg" ? 180 : Math.PI, (double[])usual.Clone());
        var middle = usual.Length - (euler.Kind == FormatKind.EngineAngles ? 3 : 2);
        for (var i = usual.Length - 3; i < usual.Length; i++)
            near[i] += usual[i] > 0 ? -half : half;
        near[middle] =
            euler.Axes![0] == euler.Axes[2] ? -usual[middle] : (usual[middle] < 0 ? -half : half) - usual[middle];
        return near;
    }

    private double[] Convert(ConversionOptions options, out SampleReport report, out Rejection? rejection)
    {
        // Only a pose converts to a pose, so a rotation is put at the origin.
        var isPlaced = options.To.IsPose && !format.IsPose;
        var from = isPlaced ? format.WithLengthUnit(options.To.LengthUnit) : format;
        var source = isPlaced && !format.IsInputOnly ? [0, 0, 0, .. values] : values;
        var converter = new RotationConverter(options with { From = from, Tolerance = tolerance });
        var results = new double[options.To.ValueCount];
        report = default;
        var summary = converter.Convert(source, results, new(ref report));
        rejection = summary.Rejected > 0 ? converter.Explain(source) : null;
        return results;
    }

    private sealed record Target(string Name, RotationFormat Rotation, string? Length);
}
