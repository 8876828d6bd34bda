namespace GrpcRotation.Recordings.Names;

/// <summary>The usual readings of values that do not say which they are.</summary>
internal static class Conventions
{
    public static Choice[] Quaternions =>
        [.. Choice.Of("quaternion-wxyz", "w first"), .. Choice.Of("quaternion-xyzw", "w last")];

    public static Choice[] RollPitchYaw => Choice.Of("ros-rpy:rad", "Euler angles about the fixed x, y, z");

    public static Choice[] RxRyRz => [.. Choice.Of("ur", "a rotation vector"), .. Choice.Of("yaskawa", "Euler angles")];

    public static Choice[] OfThree(string stem) =>
        stem.Contains("euler")
            ? [.. RollPitchYaw, .. Choice.Of("euler-intrinsic-xyz:rad", "about the moving x, y, z")]
            : [.. Choice.Of("rotation-vector"), .. RollPitchYaw];

    /// <summary>For angles whose unit is known: the given format in it, and the usual rivals of that.</summary>
    public static Choice[] Beside(RotationFormat given) =>
        !given.HasAngles
            ? []
            :
            [
                .. Choice
                    .Of(given.Name)
                    .Concat(given.ValueCount == 3 ? OfThree("") : [])
                    .DistinctBy(choice => RotationFormat.Parse(choice.Format!)),
            ];

    /// <summary>For so many bare values in a row.</summary>
    public static Choice[] OfCount(int width) =>
        width switch
        {
            3 => [.. OfThree(""), .. Choice.Of("mrp"), .. Choice.Of("matrix", "over three lines")],
            4 => [.. Quaternions, .. Choice.Of("axis-angle"), .. Choice.Of("matrix-4x4", "over four lines")],
            5 or 7 => Quaternions,
            6 =>
            [
                .. Choice.Of("ur", "x y z, rotation vector"),
                .. Choice.Of("ros-rpy:rad", "x y z, roll pitch yaw"),
                .. Choice.Of("kuka", "x y z A B C")[..1],
            ],
            _ => [],
        };

    /// <summary>The words for what else the choices' values might be.</summary>
    public static string? Others(Choice[] choices) =>
        choices.Any(choice => choice.Format is { } name && RotationFormat.Parse(name).HasGimbalLock)
            ? "another Euler format"
            : null;
}
