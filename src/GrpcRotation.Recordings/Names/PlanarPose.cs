using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Plans;

namespace GrpcRotation.Recordings.Names;

/// <summary>Columns named as a position in a plane and a heading.</summary>
/// <param name="Name">What it is picked by.</param>
/// <param name="Position">The columns of x, y and perhaps z.</param>
/// <param name="Heading">The column of the angle.</param>
/// <param name="Unit">The angle's, if its name has one.</param>
/// <param name="MayTilt">Whether other columns may hold more of the rotation, so that the heading is not all.</param>
internal sealed record PlanarPose(string Name, int[] Position, int Heading, string Unit, bool MayTilt)
{
    /// <summary>Whether the four values may as well be an axis and an angle.</summary>
    public bool MayBeAxisAngle { get; init; }

    /// <summary>The heading as one of three angles, of which the others are zero.</summary>
    public NamedRotation Rotation =>
        NamedRotation.AboutAxes([Plan.Zero, Plan.Zero, Heading], Unit, Choices) with
        {
            Position = HasZ ? Position : [.. Position, Plan.Zero],
        };

    private bool HasZ => Position.Length == 3;

    private Choice[] Choices =>
        [.. Conventions.Of("ros-rpy:rad", "from x towards y"), .. MayBeAxisAngle ? Conventions.Of("axis-angle") : []];

    /// <summary>Whether a rotation in these columns would take coordinates for its values.</summary>
    public bool Contradicts(int[] rotation)
    {
        var isAxisAndAngle = MayBeAxisAngle && rotation.ToHashSet().SetEquals([.. Position, Heading]);
        return rotation.Intersect(Position).Any() && !isAxisAndAngle;
    }
}
