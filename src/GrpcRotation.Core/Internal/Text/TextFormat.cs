namespace GrpcRotation.Internal.Text;

/// <summary>The format that a text is said to be in, and the names that its values may have there.</summary>
/// <param name="Format">A rotation's or a pose's.</param>
/// <param name="Vendors">The presets that the caller may mean by it.</param>
/// <param name="Title">What a message calls it.</param>
internal sealed record TextFormat(RotationFormat Format, PresetTable.Row[] Vendors, string Title)
{
    /// <summary>
    /// Whether nine values of a matrix may follow x, y, z. Otherwise twelve are more likely three rows of four.
    /// </summary>
    public bool TakesPosition { get; init; } =
        !Format.IsInputOnly && (Format.IsPose || Format.Kind != FormatKind.Matrix);

    public RotationFormat Rotation => Format.Bare;

    /// <summary>
    /// Whether x, y and z with nothing else said may be its angles. To a vendor, they are a position.
    /// </summary>
    public bool TakesBareAxes => Format.Kind != FormatKind.Euler || Vendors is [];

    /// <exception cref="FormatException">There is no such format.</exception>
    public static TextFormat Named(string name) =>
        new(
            RotationFormat.Parse(name),
            PresetTable.Find(name) is { } vendor ? [vendor] : [],
            name.Trim().ToLowerInvariant()
        );

    /// <summary>For a caller who may have named any of its presets.</summary>
    public static TextFormat Of(RotationFormat format) =>
        new(format, Array.FindAll(PresetTable.Rows, row => row.Format == format.Bare.Name), format.Name);

    /// <summary>Whether another format differs from it in units at most.</summary>
    public bool HasRotationOf(RotationFormat other) => other.Bare.WithAngleUnit("rad") == Rotation.WithAngleUnit("rad");

    /// <summary>The first thing that words say which is not so in it, if there is any.</summary>
    /// <param name="said">Their meaning.</param>
    /// <param name="isByPlace">Whether the values are taken in its order.</param>
    public string? Against(Meaning said, bool isByPlace)
    {
        if (
            Format.HasAngles
            && Array.Find(said.UnitList, unit => Units.IsAngle(unit) && unit != Format.AngleUnit) is { } other
        )
            return $"in {other}";
        if (isByPlace && Format.Rows > 0 && said.IsColumnMajor == !Format.IsColumnMajor)
            return Format.IsColumnMajor ? "row-major" : "column-major";
        string[] keys = [.. said.Order?.Split(' ').Select(name => Words.OfName(name).Key) ?? []];
        var isOfRotation = keys.Length == Rotation.ValueCount && said.Order != "x y z";
        return isByPlace && isOfRotation && !NameSets.Exists(names => names.SequenceEqual(keys))
            ? string.Join(", ", keys)
            : null;
    }

    public TextRefusal WrongCount(int given)
    {
        var pose = TakesPosition
            ? $", or {Format.ValueCount + 3} with x, y, z first"
            : "; for a pose, use matrix-3x4 or matrix-4x4";
        var other = Format.IsPose || Format.IsInputOnly ? "" : pose;
        return new(TextFault.Count, $"The format {Title} has {Format.ValueCount} values{other}. Here are {given}.");
    }

    /// <summary>Whether values that are said to be of a kind may be its rotation's.</summary>
    public bool Takes(FormatKind? kind) =>
        kind is null
        || kind == Format.Kind
        || (kind, Format.Kind) is (FormatKind.Euler, FormatKind.EngineAngles) or (FormatKind.Matrix, FormatKind.SixD);

    /// <summary>
    /// Each set of names that its rotation's values may have, as <see cref="Component.Key"/>s in its order.
    /// </summary>
    public List<string[]> NameSets => field ??= [.. AllNames()];

    private IEnumerable<string[]> AllNames()
    {
        string[] own = [.. Rotation.ValueNames.Select(name => Words.OfName(name).Key)];
        yield return own;
        if (Format.Rows > 0)
            yield return Array.ConvertAll(own, entry => $"{(char)(entry[0] + 1)}{(char)(entry[1] + 1)}");
        if (Format.Kind == FormatKind.Quaternion)
        {
            yield return Array.ConvertAll(own, axis => axis == "w" ? axis : $"{(char)(axis[0] - 'x' + 'i')}");
            yield return ["q0", "q1", "q2", "q3"];
            yield return ["q1", "q2", "q3", "q4"];
        }

        if (Format.Kind == FormatKind.AxisAngle)
            yield return ["x", "y", "z", "theta"];
        foreach (var names in AngleNames())
            yield return names;
    }

    private IEnumerable<string[]> AngleNames()
    {
        if (Format.Axes is not { } axes)
            yield break;

        // Both engines list pitch, yaw and roll, whatever axes those are about.
        var turns = Format.Kind == FormatKind.EngineAngles ? "yzx" : axes;
        if (axes[0] != axes[2])
        {
            yield return About(turns, "roll", "pitch", "yaw");
            yield return About(turns, "roll", "pitch", "heading");
            yield return About(turns, "r", "p", "y");
        }

        var vendors = Vendors is [] ? Array.FindAll(PresetTable.Rows, row => HasRotationOf(row.Format)) : Vendors;
        foreach (var vendor in vendors)
            yield return Array.ConvertAll(vendor.ValueNames, name => Words.OfName(name).Key);
        if (axes[0] != axes[2])
            yield return About(axes, "x", "y", "z");
    }

    private static string[] About(string axes, params string[] names) =>
        [names[axes[0] - 'x'], names[axes[1] - 'x'], names[axes[2] - 'x']];
}
