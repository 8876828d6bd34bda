using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Plans;

namespace GrpcRotation.Recordings.Names;

/// <summary>Columns whose names say that they hold a rotation.</summary>
/// <param name="Columns">In the order of <paramref name="Format"/>, if that is known.</param>
/// <param name="Format">Null if the names leave it open.</param>
/// <param name="Under">
/// The columns in the order of a format that the user gave, or null if the names contradict it.
/// </param>
internal sealed record NamedRotation(int[] Columns, RotationFormat? Format, Func<RotationFormat, int[]?> Under)
{
    /// <summary>For a format that is open: the conventions that such names are used for.</summary>
    public Choice[] Choices { get; init; } = [];

    public int[]? Position { get; init; }

    /// <summary>The vendor whose programs write these names.</summary>
    public string? Vendor { get; init; }

    /// <summary>
    /// Whether it yields to any other rotation in the header, as columns that are merely numbered do.
    /// </summary>
    public bool IsWeak { get; init; }

    /// <summary>Whether it is read only on request.</summary>
    public bool IsSecondary { get; init; }

    public static NamedRotation Known(int[] columns, RotationFormat format) =>
        new(columns, format, given => given == format ? columns : null);

    /// <summary>
    /// Angles about x, y and z, in a unit or in none. They follow the order of the given format's letters.
    /// </summary>
    public static NamedRotation AboutAxes(int[] columns, string unit, Choice[] choices) =>
        new(columns, null, given => given switch
            {
                _ when unit is "deg" or "rad" && unit != given.AngleUnit => null,
                { Kind: FormatKind.RotationVector } => columns,
                { Axes: { } axes } when axes[0] != axes[2] => [.. axes.Select(axis => columns[axis - 'x'])],
                _ => null,
            })
        { Choices = choices };

    /// <summary>They are angles about x, y and z, but no vector. Both engines list pitch, yaw, roll.</summary>
    public static NamedRotation RollPitchYaw(int[] columns, string unit)
    {
        var aboutAxes = AboutAxes(columns, unit, Conventions.RollPitchYaw);
        bool Agrees(RotationFormat given) => unit == "" || (unit == "deg") == given.IsInDegrees();
        return aboutAxes with
        {
            Under = given =>
                given.Kind switch
                {
                    FormatKind.RotationVector => null,
                    FormatKind.EngineAngles => Agrees(given) ? [columns[1], columns[2], columns[0]] : null,
                    _ => aboutAxes.Under(given),
                },
        };
    }

    /// <summary>Null if the names leave the format open, or contradict the given one.</summary>
    public Plan? PlanFor(RotationFormat? given)
    {
        if ((given ?? Format) is not { } format || (given is null ? Columns : Under(given)) is not { } columns)
            return null;
        var plan = new Plan(format, columns)
        {
            Vendor =
                FormatNames.VendorOf(Vendor) is { } vendor && format == RotationFormat.Parse(Vendor!) ? vendor : null,
            HasAngleUnit = Format is not null,
        };
        return Position is null ? plan : plan with { Position = Position };
    }
}
