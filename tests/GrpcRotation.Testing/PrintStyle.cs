using System.Globalization;

namespace GrpcRotation.Testing;

public enum Tampering
{
    None,
    AtAValue,
    Anywhere,
}

/// <summary>One way in which programs and people write a sample.</summary>
/// <param name="From">The format that the reader is told.</param>
/// <param name="Truth">The format that the template's numbered places are really in.</param>
/// <param name="Template">With &lt;0&gt; for the first value of that format, and so on.</param>
public sealed record PrintStyle(string From, string Truth, string Template)
{
    private const string Rpy = "euler-extrinsic-xyz";

    /// <summary>How many texts Core is fuzzed with. The tool's slower tests take a share of that.</summary>
    public static int FuzzTexts =>
        int.Parse(Environment.GetEnvironmentVariable("FUZZ_TEXTS") ?? "40000", CultureInfo.InvariantCulture);

    public static IReadOnlyList<PrintStyle> All { get; } =
    [
        new("ros", "quaternion-xyzw", "<0> <1> <2> <3>"),
        new("ros", "quaternion-xyzw", "[<0>, <1>, <2>, <3>]"),
        new("ros", "quaternion-xyzw", "x: <0>\ny: <1>\nz: <2>\nw: <3>"),
        new("abb", "quaternion-xyzw", "Quaternion(x=np.float64(<0>), y=<1>, z=<2>, w=<3>)"),
        new("abb", "quaternion-xyzw", "tf2::Quaternion(<0>, <1>, <2>, <3>)"),
        new("ros", "quaternion-wxyz", "Eigen::Quaterniond(<0>, <1>, <2>, <3>)"),
        new("ros", "quaternion-wxyz", "w: <0>, xyz: [<1>, <2>, <3>]"),
        new("ros", "quaternion-wxyz", "(w, x, y, z): <0> <1> <2> <3>"),
        new("ros", "quaternion-wxyz", "<1>i + <2>j + <3>k + <0>"),
        new("ros-rpy", Rpy, "<0> <1> <2>"),
        new("ros-rpy", Rpy, "(<0>, <1>, <2>)"),
        new("ros-rpy", Rpy, "[INFO] [17.5]: yaw=<2> pitch=<1> roll=<0>"),
        new("ros-rpy", Rpy, "roll: <0>\npitch: <1>\nyaw: <2>"),
        new("ros-rpy", Rpy, "{\"roll\": <0>, \"pitch\": <1>, \"yaw\": <2>}"),
        new("ros-rpy", Rpy + ":deg", "ypr_deg = [<2>, <1>, <0>]"),
        new("ros-rpy", Rpy + ":deg", "<0>° <1>° <2>°"),
        new("kuka", "euler-intrinsic-zyx:deg", "A=<0> B=<1> C=<2>"),
        new("ur", "rotation-vector", "rvec = np.array([<0>, <1>, <2>])"),
        new("axis-angle", "axis-angle:deg", "axis: [<0>, <1>, <2>], angle: <3> deg"),
        new("matrix", "matrix", "[<0> <1> <2>; <3> <4> <5>; <6> <7> <8>]"),
        new("matrix", "matrix", "array([[<0>, <1>, <2>],\n  [<3>, <4>, <5>],\n  [<6>, <7>, <8>]])"),
        new("matrix-3x2", "matrix-3x2", "[[<0>, <1>], [<2>, <3>], [<4>, <5>]]"),
        new("matrix@m", "matrix@m", "R = [<3> <4> <5>; <6> <7> <8>; <9> <10> <11>]\nt = [<0> <1> <2>]"),
        new("ros-pose", "quaternion-xyzw@m", "Rotation: (<3>, <4>, <5>, <6>) Position: (<0>, <1>, <2>)"),
        new("ros-pose", "quaternion-xyzw@m", "pos: {x: <0>, y: <1>, z: <2>}\nquat: {x: <3>, y: <4>, z: <5>, w: <6>}"),
        new(
            "ros-pose",
            "quaternion-xyzw@m",
            "- Translation: [<0>, <1>, <2>]\n- Rotation: in Quaternion [<3>, <4>, <5>, <6>]"
        ),
        new(
            "ros-pose",
            "quaternion-xyzw@m",
            "static_transform_publisher --x <0> --y <1> --z <2> --qx <3> --qy <4> --qz <5> --qw <6>"
        ),
        new("ros-rpy@m", Rpy + "@m", "rosrun tf static_transform_publisher <0> <1> <2> <5> <4> <3> base cam 100"),
        new("ros-rpy@m", Rpy + "@m", "<origin xyz=\"<0> <1> <2>\" rpy=\"<3> <4> <5>\"/>"),
        new("ur-pose", "rotation-vector@m", "p[<0>, <1>, <2>, <3>, <4>, <5>]"),
        new("ur-pose", "rotation-vector@m", "p[<0>;<1>;<2>;<3>;<4>;<5>]"),
        new("ur-pose", "rotation-vector@mm", "X <0> (mm)\nY <1>\nZ <2>\nRX <3> (rad)\nRY <4> (rad)\nRZ <5> (rad)"),
        new("kuka-pose", "euler-intrinsic-zyx:deg@mm", "{X <0>, Y <1>, Z <2>, A <3>, B <4>, C <5>}"),
        new("kuka-pose", "euler-intrinsic-zyx:deg@mm", "<0>,<1>,<2>,<3>,<4>,<5>"),
        new(
            "fanuc-pose",
            Rpy + ":deg@mm",
            "P[1]{ X = <0> mm, Y = <1> mm, Z = <2> mm, W = <3> deg, P = <4> deg, R = <5> deg };"
        ),
        new("abb-pose", "quaternion-wxyz@mm", "[[<0>,<1>,<2>],[<3>,<4>,<5>,<6>],[0,0,0,0],[9E9,9E9,9E9,9E9,9E9,9E9]]"),
    ];

    /// <summary>What may be put around one value, with @ for it. Each would change it, or might.</summary>
    private static string[] AroundValue =>
        [
            "@ * 2",
            "2 * @",
            "@*2",
            "@/2",
            "@ / 2",
            "@ + 1",
            "@+1",
            "@-1",
            "@ - 1",
            "1 - @",
            "@^2",
            "@**2",
            "-(@)",
            "@ % 3",
            "@ // 2",
            "sqrt(@)",
            "np.deg2rad(@)",
            "radians(@)",
            "f(@)",
            "Math.Sin(@)",
            "@'",
            "@ foo",
            "foo @",
            "@ * k",
            "k * @",
            "@ gon",
            "@ turns",
            "minus @",
            "@ squared",
            "@k",
            "~@",
            "@!",
            "2(@)",
        ];

    /// <summary>What may be put around a whole text that is or ends in a bracket.</summary>
    private static string[] AroundText =>
        [
            "@'",
            "@.T",
            "@.inverse()",
            "@ * 2",
            "@^-1",
            "inv(@)",
            "f(@)",
            "np.linalg.inv(@)",
            "@ transposed",
            "inverse of @",
            "@ foo",
        ];

    /// <summary>A random sample as text, and the pose that its numbers stand for.</summary>
    /// <param name="random">The source.</param>
    /// <param name="tampering">Where to put in an operator, a function, a transpose or an unknown word.</param>
    public (string Text, ExactPose Pose) Print(Random random, Tampering tampering)
    {
        var format = RotationFormat.Parse(Truth);
        var values =
            format.Kind is FormatKind.Matrix
                ? [.. new double[format.ValueCount - 9].Select(_ => random.Normal()), .. random.Matrix("uniform")]
                : random.Values(Truth);
        var tampered =
            tampering == Tampering.None
                ? values.Length
                : random.Next(tampering == Tampering.Anywhere ? -1 : 0, values.Length);
        var text = tampered < 0 ? Any(AroundText).Replace("@", Template) : Template;
        for (var i = 0; i < values.Length; i++)
        {
            var number = values[i].ToString("R", CultureInfo.InvariantCulture);
            text = text.Replace($"<{i}>", i == tampered ? Any(AroundValue).Replace("@", number) : number);
        }

        return (text, ExactPose.Read(Truth, values));

        string Any(string[] choices) => choices[random.Next(choices.Length)];
    }
}
