using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Plans;

namespace GrpcRotation.Recordings.Names;

/// <summary>Columns named x and y, perhaps z, and a heading, all after one stem.</summary>
/// <param name="Heading">The column of the angle.</param>
/// <param name="Rotation">That as one of three angles, of which the others are zero.</param>
internal sealed record PlanarPose(int Heading, NamedRotation Rotation)
{
    private static readonly string[] Headings = ["yaw", "theta", "θ", "heading", "th", "psi", "phi", "angle", "rz"];

    /// <summary>None if other angles show that the poses leave the plane.</summary>
    public static IEnumerable<PlanarPose> In(ColumnName[] names)
    {
        var sets = new ColumnSets(names);
        string[] tilts = ["roll", "pitch", "rx", "ry"];
        if (names.Any(name => tilts.Any(name.Key.EndsWith)))
            yield break;
        foreach (var (stem, xy) in sets.EndingIn("x", "y"))
        {
            // The heading may stand beside the position's own map, as in position.x, position.y, yaw.
            string[] stems = [stem, PositionNames.WithoutRole(stem)];
            int[] angles =
            [
                .. stems
                    .Distinct()
                    .SelectMany(start => Headings.Select(word => sets.PlaceOf(start + word)))
                    .OfType<int>(),
            ];
            if (angles is not [var heading])
                continue;

            // With z, the four may as well be an axis and an angle.
            var z = sets.PlaceOf(stem + "z");
            Choice[] choices =
            [
                .. Conventions.Of("ros-rpy:rad", "from x towards y"),
                .. z is null ? [] : Conventions.Of("axis-angle"),
            ];
            var rotation = NamedRotation.AboutAxes([Plan.Zero, Plan.Zero, heading], names[heading].Unit, choices);
            yield return new(heading, rotation with { Position = [.. xy, z ?? Plan.Zero] });
        }
    }
}
