using GrpcRotation.Recordings.Plans;

namespace GrpcRotation.Recordings.Names;

/// <summary>
/// The tool's own columns for a motion. They name the axes, as body_step_qw and world_wx_rad_per_s do.
/// </summary>
internal static class MotionColumns
{
    private static readonly MotionKind[] Steps =
    [
        new(Motion.RelativeToPrevious, MotionAxes.Body),
        new(Motion.RelativeToPrevious, MotionAxes.World),
        new(Motion.RelativeToFirst, MotionAxes.Body),
        new(Motion.RelativeToFirst, MotionAxes.World),
    ];

    /// <summary>The name of one of the <see cref="OwnColumns"/>, where it holds a motion.</summary>
    public static string Name(MotionKind kind, string own)
    {
        if (kind.Motion != Motion.Velocity)
            return Prefix(kind) + own;
        var component = own.StartsWith("rotvec_") ? $"w{own["rotvec_".Length..]}" : $"v{own}";
        return $"{kind.AxesName}_{component}_per_s";
    }

    /// <summary>The steps that a header holds, if it has the tool's own columns for steps, beside any others.</summary>
    public static MotionKind? StepsIn(string[] header)
    {
        foreach (var name in header)
        {
            foreach (var kind in name.StartsWith("body_") || name.StartsWith("world_") ? Steps : [])
            {
                if (name.StartsWith(Prefix(kind)) && OwnColumns.IsOwn(name[Prefix(kind).Length..]))
                    return kind;
            }
        }

        return null;
    }

    /// <summary>A header of steps as it would be for poses; or any other as it is.</summary>
    public static string[] AsPoses(string[] header) =>
        StepsIn(header) is { } kind && Prefix(kind) is var prefix
            ? Array.ConvertAll(header, name => name.StartsWith(prefix) ? name[prefix.Length..] : name)
            : header;

    private static string Prefix(MotionKind kind) =>
        $"{kind.AxesName}_{(kind.Motion == Motion.RelativeToFirst ? "from_first" : "step")}_";
}
