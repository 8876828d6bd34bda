namespace GrpcRotation.Internal;

/// <summary>Vendors' and libraries' names for formats. docs/formats.md says how well each is sourced.</summary>
internal static class PresetTable
{
    /// <summary>A name with a length unit also has a preset for poses, ending in -pose.</summary>
    public static readonly Row[] Rows =
    [
        new("ur", "rotation-vector", "m", "Universal Robots", "rx ry rz"),
        new("opencv", "rotation-vector", null, "OpenCV", "", "rvec"),
        new("abb", "quaternion-wxyz", "mm", "ABB", "q1 q2 q3 q4", "q1 to q4"),
        new("ros", "quaternion-xyzw", "m", "ROS", "", "geometry_msgs/Quaternion"),
        new("ros-rpy", "euler-extrinsic-xyz", null, "ROS", "roll pitch yaw"),
        new("franka", "matrix-4x4-column-major", "m", "Franka", "", "O_T_EE"),
        new("kuka", "euler-intrinsic-zyx:deg", "mm", "KUKA", "A B C"),
        new("fanuc", "euler-extrinsic-xyz:deg", "mm", "FANUC", "W P R"),
        new("yaskawa", "euler-extrinsic-xyz:deg", "mm", "Yaskawa", "Rx Ry Rz"),
        new("kawasaki", "euler-intrinsic-zyz:deg", "mm", "Kawasaki", "O A T"),
        new(
            "heading-attitude-bank",
            "euler-intrinsic-yzx",
            null,
            "",
            "heading attitude bank",
            "Heading, attitude, bank, with y up"
        ),
        new("xarm", "euler-extrinsic-xyz:deg", "mm", "UFACTORY xArm", "roll pitch yaw"),
        new("kinova", "euler-extrinsic-xyz:deg", "m", "Kinova Kortex", "theta_x theta_y theta_z"),
        new("techman", "euler-extrinsic-xyz:deg", "mm", "Techman", "Rx Ry Rz"),
        new("mitsubishi", "euler-extrinsic-xyz:deg", "mm", "Mitsubishi", "A B C"),
        new("doosan", "euler-intrinsic-zyz:deg", "mm", "Doosan", "a b c"),
        new("comau", "euler-intrinsic-zyz:deg", "mm", "Comau", "a e r"),
        new("staubli", "euler-intrinsic-xyz:deg", null, "Staubli", "rx ry rz"),
        new("mecademic", "euler-intrinsic-xyz:deg", "mm", "Mecademic", "alpha beta gamma"),
        new("unity", "unity-euler:deg", null, "Unity", "x y z", "eulerAngles x, y, z"),
        new("unreal", "unreal-rotator:deg", null, "Unreal Engine", "pitch yaw roll", "FRotator pitch, yaw, roll"),
    ];

    /// <summary>The row that a name such as kuka, kuka-pose or ur:deg@mm stands for, if any.</summary>
    public static Row? Find(string name)
    {
        var stem = name.Trim().Split(':', '@')[0].ToLowerInvariant();
        return Array.Find(Rows, row => stem == row.Name || stem == $"{row.Name}-pose");
    }

    /// <param name="Name">The preset's.</param>
    /// <param name="Format">The format of its rotations.</param>
    /// <param name="Length">The unit of its poses.</param>
    /// <param name="Owner">The vendor or library.</param>
    /// <param name="Names">What the owner calls each of the rotation's values, between spaces.</param>
    /// <param name="Wording">For the description, where those names will not do.</param>
    internal sealed record Row(
        string Name,
        string Format,
        string? Length,
        string Owner,
        string Names,
        string? Wording = null
    )
    {
        public string[] ValueNames => Names.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        public string Values => Wording ?? string.Join(", ", ValueNames);
    }
}
