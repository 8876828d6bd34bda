namespace GrpcRotation.Internal.Text;

/// <summary>
/// Holds what a text says of its sample against the format that was named. Names and units in the text overrule the
/// format's, and any other difference is refused.
/// </summary>
/// <param name="match">The sample's values.</param>
/// <param name="loose">What the text says of no values in particular.</param>
/// <param name="given">The format.</param>
internal sealed class Claims(Match match, Meaning loose, TextFormat given)
{
    private readonly Meaning _said = match.Rotation[0].Meaning.Within(loose with { Units = "", Order = null });

    private RotationFormat Format => given.Format;

    private bool HasPosition => match.Position is not [] || given.Rotation.IsInputOnly;

    /// <exception cref="TextRefusal">They contradict each other, or the text contradicts itself.</exception>
    public TextSample Apply()
    {
        CheckConvention();
        if (Format.IsPose && !HasPosition)
            throw given.WrongCount(match.Rotation.Length);
        var named = new NamedUnits(match, loose, given);
        var angle = named.Angle ?? Implied(_said.Format?.AngleUnit, Format.AngleUnit);
        var length = named.Length ?? (HasPosition ? Implied(_said.Format?.LengthUnit, Format.LengthUnit) : null);
        var format = given.Rotation.WithAngleUnit(angle ?? Format.AngleUnit ?? "rad");
        CheckPi(format);
        return new(format, ValuesOf(match.Rotation))
        {
            Position = ValuesOf(match.Position) is [var x, var y, var z] ? new(x, y, z) : null,
            LengthUnit = length ?? Format.LengthUnit,
            IsByName = match.Values.Any(value => !value.IsByPlace || value.Field.List?.Meaning.IsRotationFirst == true),
            GivesAngleUnit = angle is not null,
            GivesLengthUnit = length is not null,
            Notes = [.. Notes(angle, length)],
        };
    }

    private static double[] ValuesOf(NamedValue[] part) => Array.ConvertAll(part, value => value.Field.Token.Value);

    private static string InWords(string? angle) => angle == "deg" ? "degrees" : "radians";

    private static TextRefusal Refusal(string message) => new(TextFault.Contradiction, message);

    /// <summary>A sentence wherever the text overrules the format.</summary>
    private IEnumerable<string> Notes(string? angle, string? length)
    {
        var written = match.Rotation.OrderBy(value => value.Field.Index).ToList();
        var order = string.Join(", ", written.Select(value => value.Key));
        if (!written.SequenceEqual(match.Rotation))
            yield return $"The text's order is {order}, and its values are taken by those names.";
        if (angle is not null && angle != Format.AngleUnit)
            yield return $"The text gives its angles in {InWords(angle)}, not in {InWords(Format.AngleUnit)}.";
        if (length is not null && Format.IsPose && length != Format.LengthUnit)
            yield return $"The text gives its position in {length}, not in {Format.LengthUnit}.";
    }

    private void CheckConvention()
    {
        if (_said.IsContradictory)
            throw Refusal("The text gives two orders or conventions for its values. Leave one out.");
        if (_said.Format is { } own && !given.HasRotationOf(own))
            throw Refusal($"The text's syntax is that of {own}, not of {given.Title}. Name that format.");
        if (OtherConvention() is { } word)
            throw Refusal($"The text says that its values are {word}, and {given.Title} is not. Name their format.");
    }

    /// <summary>The text's word for a convention that is not the format's, if it has one.</summary>
    private string? OtherConvention()
    {
        var (isEuler, isByPlace) = (Format.Kind == FormatKind.Euler, match.Rotation[0].IsByPlace);
        if (_said.IsIntrinsic is { } intrinsic && !(isEuler && intrinsic == Format.IsIntrinsic))
            return intrinsic ? "intrinsic" : "extrinsic";
        if (_said.IsColumnMajor is { } byColumns && isByPlace && byColumns != Format.IsColumnMajor)
            return byColumns ? "column-major" : "row-major";

        // Three axes are a sequence of turns, unless they are the values' names or those of a position before them.
        var startsWithPosition = match.Position is [var x, ..] && x.Field.List == match.Rotation[0].Field.List;
        var areNames =
            (!isByPlace && _said.Role != Role.Rotation) || (_said.Axes == "xyz" && (!isEuler || startsWithPosition));
        return areNames || (isEuler && _said.Axes == Format.Axes) ? null : _said.Axes;
    }

    /// <summary>A unit that only the syntax implies does not overrule the caller's word.</summary>
    private string? Implied(string? unit, string? named)
    {
        if (unit is null || named is null || unit == named)
            return unit;
        throw Refusal($"The text's syntax has its values in {unit}, and {given.Title} in {named}. Use {_said.Format}.");
    }

    private void CheckPi(RotationFormat format)
    {
        var radians = format.AngleUnit != "rad" ? [] : match.Rotation[(format.Kind == FormatKind.AxisAngle ? 3 : 0)..];
        if (match.Values.Except(radians).FirstOrDefault(value => value.Field.Token.HasPi) is not { } other)
            return;
        var isDegrees = format.AngleUnit == "deg" && match.Rotation.Contains(other);
        var advice = isDegrees ? $"use {format.WithAngleUnit("rad")}, or give degrees" : "give a plain number";
        var number = TextRefusal.Quote(other.Field.Token.Text);
        throw new Problem($"{number} is an angle in radians, and that value of {format} is not: {advice}").ToRefusal();
    }
}
