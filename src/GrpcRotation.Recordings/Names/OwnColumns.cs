namespace GrpcRotation.Recordings.Names;

/// <summary>
/// The names of the tool's own columns. They spell out convention and unit, so the file reads back with no flags.
/// </summary>
internal static class OwnColumns
{
    public const string Time = "time";
    public const string Name = "pose_name";

    public static readonly string[] Position = ["x", "y", "z"];

    private static HashSet<string> AllButTime =>
        field ??= [
            Name,
            .. Position,
            .. Position.SelectMany(axis => RotationFormat.LengthUnits.Select(unit => $"{axis}_{unit}")),
            .. Of(SampleDetails.Defect | SampleDetails.GimbalLock | SampleDetails.NearestOrientation),
            .. RotationFormat.All.SelectMany(format =>
                format.HasAngles ? Of(format).Concat(Of(format.WithAngleUnit("deg"))) : Of(format)
            ),
        ];

    public static IEnumerable<string> Of(RotationFormat format)
    {
        if (format.IsPose)
        {
            var rotation = format.WithLengthUnit(null);
            return (rotation.IsInputOnly ? Of(rotation) : Position.Concat(Of(rotation))).Select(name =>
                name switch
                {
                    "x" or "m03" => $"x_{format.LengthUnit}",
                    "y" or "m13" => $"y_{format.LengthUnit}",
                    "z" or "m23" => $"z_{format.LengthUnit}",
                    _ => name,
                }
            );
        }

        var unit = $"_{format.AngleUnit}";
        return format.ValueNames.Select(name =>
            format.Kind switch
            {
                FormatKind.Euler => $"{(format.IsIntrinsic ? "intrinsic" : "extrinsic")}_{name}{unit}",
                FormatKind.AxisAngle when name != "angle" => name,
                _ => format.HasAngles ? name + unit : name,
            }
        );
    }

    public static IEnumerable<string> Of(SampleDetails details) =>
        [
            .. details.HasFlag(SampleDetails.Defect) ? ["defect"] : Array.Empty<string>(),
            .. details.HasFlag(SampleDetails.GimbalLock) ? ["gimbal_lock"] : Array.Empty<string>(),
            .. details.HasFlag(SampleDetails.NearestOrientation)
                ? ["nearest", "to_nearest_deg"]
                : Array.Empty<string>(),
        ];

    /// <summary>Whether the tool writes a column of this name, other than the time.</summary>
    public static bool IsOwn(string name) => AllButTime.Contains(name);

    /// <summary>Whether this is a header under which a rejected sample can leave every cell empty.</summary>
    public static bool AreOwnWithoutTime(string[] header) => header.All(IsOwn);
}
