namespace GrpcRotation.Internal.Text;

/// <summary>Which of a text's values are the rotation and the position, in a format's order.</summary>
/// <param name="Rotation">One for each of the format's values.</param>
/// <param name="Position">x, y and z, or none.</param>
/// <param name="Rest">The named values that are neither.</param>
internal sealed record Match(NamedValue[] Rotation, NamedValue[] Position, List<NamedValue> Rest)
{
    private static readonly string[] Axes = ["x", "y", "z"];

    public IEnumerable<NamedValue> Values => Rotation.Concat(Position);

    /// <summary>Whether the rotation's values say that they are one, as bare x, y and z do not.</summary>
    public bool IsEvident =>
        Rotation.Length > 3 || Array.Exists(Rotation, value => value.Role == Role.Rotation || !value.IsAxis);

    /// <summary>The first way in which values fill one of a format's sets of names, or null if there is none.</summary>
    public static Match? Find(List<NamedValue> values, TextFormat format)
    {
        Match? With(string[] axes) =>
            format
                .NameSets.Select(names => Fill(values, axes, names, format))
                .FirstOrDefault(match => match is not null);
        return (format.Rotation.IsInputOnly ? null : With(Axes)) ?? With([]);
    }

    private static Match? Fill(List<NamedValue> values, string[] axes, string[] names, TextFormat format)
    {
        var (position, rotation, rest) = (
            new NamedValue[axes.Length],
            new NamedValue[names.Length],
            new List<NamedValue>()
        );
        foreach (var value in values)
        {
            var (axis, slot) = (Array.IndexOf(axes, value.Key), Array.IndexOf(names, value.Key));
            var mayBePosition = axis >= 0 && position[axis] is null && value.Role != Role.Rotation;
            var mayBeRotation =
                slot >= 0
                && rotation[slot] is null
                && !(value.Role == Role.Position && value.IsAxis)
                && format.Takes(value.Meaning.Kind);

            // x, y and z may belong to either part. A part that has begun is finished first.
            var hasBegun = Array.Exists(rotation, one => one is not null);
            if (mayBeRotation && (hasBegun || !mayBePosition))
                rotation[slot] = value;
            else if (mayBePosition)
                position[axis] = value;
            else
                rest.Add(value);
        }

        return IsWhole(rotation) && IsWhole(position) ? new(rotation, position, rest) : null;
    }

    /// <summary>Whether each value is there, and all are one thing's: cam_x and tool_y are not.</summary>
    private static bool IsWhole(NamedValue[] part) =>
        Array.TrueForAll(part, value => value is not null)
        && Array.TrueForAll(part, value => value.Component.Stem == part[0].Component.Stem);
}
