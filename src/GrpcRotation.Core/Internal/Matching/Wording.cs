using System.Globalization;
using static System.FormattableString;

namespace GrpcRotation.Internal.Matching;

/// <summary>The words of a verdict, for any client: they name no flag.</summary>
internal static class Wording
{
    public const string OnePose =
        "No format explains this one pose, with any inversion or frames, and one pose cannot show a base or a tool. "
        + "Add two or more that are turned by 30° or more, about different axes.";

    public const string Unrelated =
        "The first view tells no more of the second than chance would. Check that the pairs belong together.";

    public const string OtherFormatsAlike =
        " With rotations alone, other formats fit as well with another base or tool, "
        + "so this may not be the device's own.";

    public const string ClocksApart =
        "The clocks seem to differ by more than half a second. Bring the views onto one clock, and try again.";

    /// <summary>With the reason for the second view's first sample, if that is one of them.</summary>
    public static string NoPairs(Problem problem) =>
        "No pair is left: each has a sample that is rejected."
        + (
            new RotationConverter(new() { From = problem.SecondFormat, To = problem.Target }).Explain(
                problem.Second.Values.Span[..problem.Second.Width]
            ) is { } rejection
                ? $" Check that the second view is {problem.SecondFormat}. Of its first sample: {rejection.Message}."
                : ""
        );

    public static string OtherOrder(Reordering order, Fit fit) =>
        $"No format has the first view's values in their order. As {fit.Hypothesis.Format}, they fit in the order "
        + $"{string.Join(", ", order.Places.Select(place => place + 1))}: rearrange them, and try again.";

    public static string FewPoses(int count) =>
        (count == 1 ? "One pose is too few" : $"These {count} poses are too few, or too alike,")
        + " to tell. Add some that are turned by 30° or more, about different axes.";

    public static string OneAxis(Vector3D axis) =>
        Invariant(
            $"The poses turn about little more than one axis, ({Round(axis.X)}, {Round(axis.Y)}, {Round(axis.Z)})"
        )
        + " in the second view's world, so a base cannot be told from a tool. "
        + "Add a pose that is turned by 45° or more about an axis at right angles to that.";

    public static string SmallTurns(Fit fit, Problem problem) =>
        $"Beside errors of {Errors(fit.Radians, problem.ComparesPositions ? fit.Meters : null)}, the poses turn too "
        + "little to fix a base and a tool. Add poses that are turned by 45° or more, about each axis in turn.";

    public static string OtherScale(Fit fit, double stretch) =>
        $"As {fit.Hypothesis.Format}, its rotations fit and its positions do not: the second view's lengths are "
        + $"{Short(stretch)} times the first's. "
        + "Check both length units and any marker's size, or compare rotations alone.";

    /// <summary>What to add to a match.</summary>
    public static string Stretched(double stretch) =>
        Math.Abs(stretch - 1) < 0.01
            ? ""
            : $" The second view's lengths are {Short(stretch)} times the first's, which adds to the error and "
                + "shifts any base and tool: check the scale, such as a marker's size.";

    public static string Tie(Fit best, Fit rival, Probe probe)
    {
        var sample = Enumerable.Range(0, probe.Samples.Length).MaxBy(i => probe.Difference(best, rival, i));
        var (radians, meters) = probe.Difference(best, rival, sample);
        var values = string.Join(
            ", ",
            probe.Samples[sample].Select(value => value.ToString("0.##", CultureInfo.InvariantCulture))
        );
        var apart = double.IsNaN(radians)
            ? "only one of the best two is valid"
            : $"the best two are {Errors(radians, meters > 0 ? meters : null)} apart";
        return "Several explanations fit about equally well. Add a pose that is turned far about all three axes, "
            + $"such as one whose first values are near {values}: there, {apart}.";
    }

    public static string NoFit(Fit? closest, Problem problem, bool rotationsFit)
    {
        if (closest is null)
            return $"No format makes rotations of most of the first view's samples of {problem.First.Width} values.";
        var left = Errors(closest.Radians, problem.ComparesPositions ? closest.Meters : null);
        var advice = rotationsFit
            ? "Its rotations fit and its positions do not. A length unit may be wrong, or a quaternion's order, or "
                + "one view's rotations may be inverted without its positions. You can also compare rotations alone."
            : "Check that the pairs belong together, and the formats that you gave, such as a quaternion's order.";
        return "No format explains the second view, with any frames, base or tool. The closest, "
            + $"{closest.Hypothesis.Format}, leaves {left}. {advice}";
    }

    /// <summary>Such as "euler-intrinsic-zyx:deg@mm (kuka), inverted, with a base and a tool".</summary>
    public static string Of(ConversionOptions options)
    {
        string[] presets =
        [
            .. RotationFormat
                .Presets.Where(preset => preset.Format == options.From.Bare)
                .Select(preset => preset.Name)
                .Take(3),
        ];
        string?[] parts =
        [
            options.Base.IsEmpty ? null : "a base",
            options.Tool.IsEmpty ? null : "a tool",
            options.World is null ? null : $"the world's axes changed as {options.World}",
            options.Body is null ? null : $"the body's axes changed as {options.Body}",
        ];
        string[] extras = [.. parts.OfType<string>()];
        return options.From
            + (presets is [] ? "" : $" (as in {string.Join(", ", presets)})")
            + (options.Invert ? ", inverted" : "")
            + (extras is [] ? "" : $", with {string.Join(" and ", extras)}")
            + (options.World is { ChangesHandedness: true } ? ", since one view is left-handed" : "");
    }

    public static string Errors(double radians, double? meters) =>
        Short(Angle.FromRadians(radians).Degrees)
        + "°"
        + (meters is { } length ? $" and {Short(1000 * length)} mm" : "");

    /// <summary>Three digits, with no exponent. What is below a millionth is zero.</summary>
    private static string Short(double value)
    {
        var decimals = (int)Math.Clamp(2 - Math.Floor(Math.Log10(value)), 0, 6);
        return Math.Round(value, decimals).ToString("0.######", CultureInfo.InvariantCulture);
    }

    private static double Round(double value) => Math.Round(value, 2) + 0.0;
}
