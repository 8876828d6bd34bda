namespace GrpcRotation.Internal.Text;

/// <summary>
/// Holds what a text says of its sample against the format that was named. A unit in the text overrules the format's, and
/// any other difference is refused.
/// </summary>
/// <param name="match">The sample's values.</param>
/// <param name="loose">What the text says of no values in particular.</param>
/// <param name="given">The format.</param>
internal sealed class Claims(Match match, Meaning loose, TextFormat given)
{
    private readonly Meaning _said = match.Rotation[0].Meaning.Within(loose with { Units = "", Order = null });

    private RotationFormat Format => given.Format;

    private bool HasPosition => match.Position is not [] || given.Rotation.IsInputOnly;

    /// <param name="notes">Gets a sentence wherever the text overrules the format.</param>
    /// <exception cref="TextRefusal">They contradict each other, or the text contradicts itself.</exception>
    public TextSample Apply(List<string> notes)
    {
        CheckConvention();
        if (Format.IsPose && !HasPosition)
            throw Matcher.WrongCount(given, match.Rotation.Length);
        if (match.Rotation.OrderBy(value => value.Field.Index).ToList() is var written && !written.SequenceEqual(match.Rotation))
            notes.Add($"The text's order is {string.Join(", ", written.Select(value => value.Key))}, and its values are taken by those names.");
        var (angle, length) = NamedUnits();
        if (angle is not null && angle != Format.AngleUnit)
            notes.Add($"The text gives its angles in {InWords(angle)}, so they are read so, and not in {InWords(Format.AngleUnit)}.");
        if (length is not null && Format.IsPose && length != Format.LengthUnit)
            notes.Add($"The text gives its position in {length}, so it is read so, and not in {Format.LengthUnit}.");
        angle ??= Implied(_said.Format?.AngleUnit, Format.AngleUnit);
        length ??= HasPosition ? Implied(_said.Format?.LengthUnit, Format.LengthUnit) : null;
        var format = given.Rotation.WithAngleUnit(angle ?? Format.AngleUnit ?? "rad");
        CheckPi(format);
        return new(format, ValuesOf(match.Rotation))
        {
            Position = ValuesOf(match.Position) is [var x, var y, var z] ? new(x, y, z) : null,
            LengthUnit = length ?? Format.LengthUnit,
            IsByName = match.Rotation.Concat(match.Position).Any(value => !value.IsByPlace),
            GivesAngleUnit = angle is not null,
            GivesLengthUnit = length is not null,
        };
    }

    private static double[] ValuesOf(NamedValue[] part) => Array.ConvertAll(part, value => value.Field.Token.Value);

    private static string InWords(string? angle) => angle == "deg" ? "degrees" : "radians";

    private static TextRefusal Refusal(string message) => new(TextFault.Contradiction, message);

    private static string? Only(List<string> units) =>
        units.Distinct().ToList() switch
        {
            [] => null,
            [var only] => only,
            var several => throw Refusal($"The units are mixed: {string.Join(" and ", several)}. Give all values in one."),
        };

    private void CheckConvention()
    {
        if (_said.IsContradictory)
            throw Refusal("The text gives two orders or conventions for its values. Leave one out.");
        if (_said.Format is { } own && own.Bare.WithAngleUnit("rad") != given.Rotation.WithAngleUnit("rad"))
            throw Refusal($"The text's syntax is that of {own}, not of {given.Title}. Name that format, or give the values alone.");

        // Names put the values in order. A sequence of turns is more than that: it is another rotation.
        var isSequence = _said.Axes is not null && (match.Rotation[0].IsByPlace || _said.Role == Role.Rotation);
        var isPlainXyz = _said.Axes == "xyz" && (Format.Kind != FormatKind.Euler || (match.Position is not [] && match.Position[0].Field.List == match.Rotation[0].Field.List));
        var (word, fits) = _said switch
        {
            { Axes: { } axes } when isSequence && !isPlainXyz && (axes != Format.Axes || Format.Kind != FormatKind.Euler) => (axes, false),
            { IsIntrinsic: { } intrinsic } when Format.Kind != FormatKind.Euler || intrinsic != Format.IsIntrinsic =>
                (intrinsic ? "intrinsic" : "extrinsic", false),
            { IsColumnMajor: { } byColumns } when match.Rotation[0].IsByPlace && byColumns != Format.IsColumnMajor =>
                (byColumns ? "column-major" : "row-major", false),
            _ => ("", true),
        };
        if (!fits)
            throw Refusal($"The text says that its values are {word}, and {given.Title} is not. Name their format.");
    }

    /// <summary>The units that the text names for the angles and for the position.</summary>
    private (string? Angle, string? Length) NamedUnits()
    {
        var values = match.Rotation.Concat(match.Position).ToList();
        var units = values.SelectMany(value => value.Meaning.UnitList.Append(value.Field.Unit)).OfType<string>().ToList();
        if (units.Concat(loose.UnitList).FirstOrDefault(unit => !Units.IsAngle(unit) && !Units.IsLength(unit)) is { } other)
            throw Problem.OtherUnit(other).ToRefusal();

        // The unit after a list's last value, or after its bracket, may be meant for either part.
        bool IsOwnUnit(NamedValue value) => value.Field.Name is not null || !values.Exists(next => next.Field.Unit == value.Field.Unit && next == values.MaxBy(one => one.Field.Index));
        var misplaced =
            Array.Find(match.Position, value => Units.IsAngle(value.Field.Unit ?? "") && IsOwnUnit(value))
            ?? Array.Find(match.Rotation, value => Units.IsLength(value.Field.Unit ?? "") && !given.Rotation.IsInputOnly && (IsOwnUnit(value) || !HasPosition));
        if (misplaced is not null || (!HasPosition && units.Exists(Units.IsLength)))
            throw Refusal(
                Units.IsAngle(misplaced?.Field.Unit ?? "")
                    ? "A value of the position is an angle. A pose has x, y, z first."
                    : $"These values are in {misplaced?.Field.Unit ?? units.Find(Units.IsLength)}, but a rotation has no length."
            );
        if (!Format.HasAngles && units.Exists(Units.IsAngle))
            throw Refusal($"The format {given.Title} has no angles, so its values take no unit such as {units.Find(Units.IsAngle)}.");

        // What is said in passing may be about other values, so it only fills a gap.
        string? Of(Predicate<string> isOfKind) => Only(units.FindAll(isOfKind)) ?? Only([.. Array.FindAll(loose.UnitList, isOfKind)]);
        return (Format.HasAngles ? Of(Units.IsAngle) : null, HasPosition ? Of(Units.IsLength) : null);
    }

    /// <summary>A unit that only the syntax implies does not overrule the caller's word.</summary>
    private string? Implied(string? unit, string? named) =>
        unit is null || named is null || unit == named
            ? unit
            : throw Refusal($"The text's syntax has its values in {unit}, and {given.Title} has them in {named}. Use {_said.Format}.");

    private void CheckPi(RotationFormat format)
    {
        var angles = format.AngleUnit != "rad" ? [] : match.Rotation[(format.Kind == FormatKind.AxisAngle ? 3 : 0)..];
        if (match.Rotation.Concat(match.Position).Except(angles).FirstOrDefault(value => value.Field.Token.HasPi) is not { } other)
            return;
        var advice = format.AngleUnit == "deg" && match.Rotation.Contains(other) ? $"use {format.WithAngleUnit("rad")}, or give degrees" : "give a plain number";
        throw new TextRefusal(
            TextFault.Token,
            $"{TextRefusal.Quote(other.Field.Token.Text)} is an angle in radians, and that value of {format} is not: {advice}."
        );
    }
}
