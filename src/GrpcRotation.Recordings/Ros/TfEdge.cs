namespace GrpcRotation.Recordings.Ros;

/// <summary>A frame's poses in its parent: a link of the tf tree.</summary>
/// <param name="Parent">Its name.</param>
/// <param name="Child">The frame's.</param>
/// <param name="Poses">As they were stored.</param>
/// <param name="KeepsNewer">Of transforms with one stamp, ROS 2's tf2 keeps the last, and ROS 1's the first.</param>
internal sealed record TfEdge(string Parent, string Child, Track Poses, bool KeepsNewer)
{
    private static readonly RotationFormat Format = RotationFormat.Parse("ros-pose");

    public string Name => $"{Parent}:{Child}";

    /// <summary>The topics that it came on.</summary>
    public List<string> Topics { get; init; } = [];

    public bool IsStatic => Topics.TrueForAll(topic => topic.EndsWith("tf_static"));

    /// <summary>Whether any of its transforms differs from the first in more than its times.</summary>
    public bool Changes() =>
        Poses.Entries().Select(entry => entry with { LogTime = 0, Stamp = 0 }).Distinct().Skip(1).Any();

    /// <summary>Null, or why one of its entries is no pose.</summary>
    public string? Read(in Entry entry, double? tolerance, out Pose pose)
    {
        var (x, y, z) = entry.Position;
        var length = Math.Sqrt((entry.X * entry.X) + (entry.Y * entry.Y) + (entry.Z * entry.Z) + (entry.W * entry.W));
        var (defect, most) = (Math.Abs(length - 1), tolerance ?? ConversionOptions.DefaultTolerance);

        // A pose has the default tolerance, so what a wider one lets in is scaled first.
        var scale = defect > ConversionOptions.DefaultTolerance / 2 && double.IsNormal(length) ? length : 1;
        var result = Pose.FromValues(
            Format,
            x,
            y,
            z,
            entry.X / scale,
            entry.Y / scale,
            entry.Z / scale,
            entry.W / scale
        );
        var fault =
            !result.TryGetValue(out pose) ? result.Rejection.Message
            : defect > most
                ? $"the quaternion's length {length:G6} is not within {most} of 1: raise the tolerance to repair it"
            : null;
        return fault is null ? null : $"the link {Name} is invalid at {entry.Stamp}: {fault}";
    }
}
