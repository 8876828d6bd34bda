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

    /// <summary>The steps that a header holds, if it is the tool's own for steps.</summary>
    /// <remarks>The tool writes the rotation last.</remarks>
    public static MotionKind? StepsIn(string[]? header) =>
        header is [.., var last]
            ? Array.Find(Steps, kind => last.StartsWith(Prefix(kind)) && OwnColumns.IsOwn(last[Prefix(kind).Length..]))
            : null;

    /// <summary>A header of steps as it would be for poses; or any other as it is.</summary>
    public static string[] AsPoses(string[] header) =>
        StepsIn(header) is { } kind && Prefix(kind) is var prefix
            ? Array.ConvertAll(header, name => name.StartsWith(prefix) ? name[prefix.Length..] : name)
            : header;

    private static string Prefix(MotionKind kind) =>
        $"{kind.AxesName}_{(kind.Motion == Motion.RelativeToFirst ? "from_first" : "step")}_";
}
