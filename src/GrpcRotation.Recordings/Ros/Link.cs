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
    public string? Read(in Entry entry, out Pose pose)
    {
        var (x, y, z) = entry.Position;
        var result = Pose.FromValues(Format, x, y, z, entry.X, entry.Y, entry.Z, entry.W);
        return result.TryGetValue(out pose)
            ? null
            : $"the link {Name} is invalid at {entry.Stamp}: {result.Rejection.Message}";
    }
}
