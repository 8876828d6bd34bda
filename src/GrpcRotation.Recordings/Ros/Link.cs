namespace GrpcRotation.Recordings.Ros;

/// <summary>A frame's poses in its parent.</summary>
internal sealed record Link(string Parent, string Child, Track Poses)
{
    private static readonly RotationFormat Format = RotationFormat.Parse("ros-pose");

    public string Name => $"{Parent}:{Child}";

    /// <summary>The topics that it came on.</summary>
    public List<string> Topics { get; init; } = [];

    public bool IsStatic => Topics.TrueForAll(topic => topic.EndsWith("tf_static"));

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
