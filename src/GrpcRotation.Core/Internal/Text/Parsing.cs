namespace GrpcRotation.Internal.Text;

/// <summary>A text's sample as a value; or null, and why there is none.</summary>
internal static class Parsing
{
    public static Rotation? Rotation(string text, RotationFormat? format, out string problem)
    {
        if (Read(text, format, out problem) is not { } sample)
            return null;

        // A position that is dropped must still be finite, in any unit.
        var (whole, values) = sample.Whole(usualUnit: "m");
        return ValueOf(GrpcRotation.Rotation.FromValues(whole, values), out problem);
    }

    public static Pose? Pose(string text, RotationFormat? format, out string problem)
    {
        if (Read(text, format, out problem) is not { } sample)
            return null;
        var (whole, values) = sample.Whole();
        if (whole.IsPose)
            return ValueOf(GrpcRotation.Pose.FromValues(whole, values), out problem);
        problem = sample.HasPosition
            ? $"Neither the text nor the format gives the position's unit. {OptionRules.HowToNameAPose(whole)}"
            : "The text has no position, so it is a rotation and no pose.";
        return null;
    }

    private static TextSample? Read(string text, RotationFormat? format, out string problem)
    {
        var sample = SampleText.TryRead(text, format is null ? null : TextFormat.Of(format), out var refusal);
        problem = refusal?.Message ?? "";
        return sample;
    }

    private static T? ValueOf<T>(RotationResult<T> result, out string problem)
        where T : struct
    {
        problem = result.IsRejected ? $"The text's values are rejected: {result.Rejection}." : "";
        return result.TryGetValue(out var value) ? value : null;
    }
}
