using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Plans;

namespace GrpcRotation.Recordings.Names;

/// <summary>The usual readings of values that do not say which they are.</summary>
internal static class Conventions
{
    public static Choice[] Quaternions =>
        [.. Of("quaternion-wxyz", "w first"), .. Of("quaternion-xyzw", "w last")];

    public static Choice[] RollPitchYaw => Of("ros-rpy:rad", "Euler angles about the fixed x, y, z");

    public static Choice[] RxRyRz => [.. Of("ur", "a rotation vector"), .. Of("yaskawa", "Euler angles")];

    /// <summary>One convention: a format in each of the angle units that it has.</summary>
    public static Choice[] Of(string name, string? meaning = null)
    {
        var (format, choice) = (RotationFormat.Parse(name), new Choice { Format = name, Meaning = meaning });
        var inOtherUnit = $"{name.Split(':')[0]}:{(format.IsInDegrees() ? "rad" : "deg")}";
        return format.HasAngles ? [choice, choice with { Format = inOtherUnit }] : [choice];
    }

    public static Choice[] OfThree(string stem) =>
        stem.Contains("euler")
            ? [.. RollPitchYaw, .. Of("euler-intrinsic-xyz:rad", "about the moving x, y, z")]
            : [.. Of("rotation-vector"), .. RollPitchYaw];

    /// <summary>For angles whose unit is known: the given format in it, and the usual rivals of that.</summary>
    public static Choice[] Beside(RotationFormat given) =>
        !given.HasAngles
            ? []
            :
            [
                .. Of(given.Name)
                    .Concat(given.ValueCount == 3 ? OfThree("") : [])
                    .DistinctBy(choice => RotationFormat.Parse(choice.Format!)),
            ];

    /// <summary>For so many bare values in a row.</summary>
    public static Choice[] OfCount(int width) =>
        width switch
        {
            3 => [.. OfThree(""), .. Of("mrp"), .. Of("matrix", "over three lines")],
            4 => [.. Quaternions, .. Of("axis-angle"), .. Of("matrix-4x4", "over four lines")],
            5 or 7 => Quaternions,
            6 =>
            [
                .. Of("ur", "x y z, rotation vector"),
                .. Of("ros-rpy:rad", "x y z, roll pitch yaw"),
                .. Of("kuka", "x y z A B C")[..1],
            ],
            _ => [],
        };

    /// <summary>The words for what else the choices' values might be.</summary>
    public static string? Others(Choice[] choices) =>
        choices.Any(choice => choice.Format is { } name && RotationFormat.Parse(name).HasGimbalLock)
            ? "another Euler format"
            : null;
}
