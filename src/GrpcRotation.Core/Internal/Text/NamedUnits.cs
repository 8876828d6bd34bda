namespace GrpcRotation.Internal.Text;

/// <summary>The units that a text names for its sample. One value's unit holds for all of its kind.</summary>
internal sealed class NamedUnits
{
    /// <param name="match">The sample's values.</param>
    /// <param name="loose">What is said in passing. It may be about other values, so it only fills a gap.</param>
    /// <param name="given">The format.</param>
    /// <exception cref="TextRefusal">A unit is unknown, mixed with another, or on a value that takes none.</exception>
    public NamedUnits(Match match, Meaning loose, TextFormat given)
    {
        var (format, hasPosition) = (given.Rotation, match.Position is not [] || given.Rotation.IsInputOnly);
        var units = match.Values.SelectMany(value => value.Units).ToList();
        if (units.Concat(loose.UnitList).FirstOrDefault(unit => !Units.IsOfPose(unit)) is { } other)
            throw Problem.OtherUnit(other).ToRefusal();
        if (!format.HasAngles && units.Find(Units.IsAngle) is { } angle)
            throw Refusal($"The format {given.Title} has no angles, so its values take no unit such as {angle}.");

        // The unit after a list's last value, or after its bracket, may be meant for either part.
        var last = match.Values.MaxBy(value => value.Field.Index)!.Field;
        bool IsOfList(TextField one) => one.Name is null && (one == last || (one.SharesUnit && one.Unit == last.Unit));
        IEnumerable<string> Own(NamedValue[] part) =>
            part.Where(value => !IsOfList(value.Field)).Select(value => value.Field.Unit).OfType<string>();
        if (Own(match.Position).Any(Units.IsAngle))
            throw Refusal("A value of the position is an angle. A pose has x, y, z first.");
        var ofRotation = hasPosition ? Own(match.Rotation) : units;
        if (!format.IsInputOnly && ofRotation.FirstOrDefault(Units.IsLength) is { } length)
            throw Refusal($"These values are in {length}, but a rotation has no length.");

        Angle = format.HasAngles ? Only(units.Where(Units.IsAngle)) ?? Only(loose.UnitList.Where(Units.IsAngle)) : null;
        Length = hasPosition ? Only(units.Where(Units.IsLength)) ?? Only(loose.UnitList.Where(Units.IsLength)) : null;
    }

    public string? Angle { get; }

    public string? Length { get; }

    private static TextRefusal Refusal(string message) => new(TextFault.Contradiction, message);

    private static string? Only(IEnumerable<string> units)
    {
        var distinct = units.Distinct().ToList();
        return distinct.Count > 1
            ? throw Refusal($"The units are mixed: {string.Join(" and ", distinct)}. Give all values in one.")
            : distinct.FirstOrDefault();
    }
}
