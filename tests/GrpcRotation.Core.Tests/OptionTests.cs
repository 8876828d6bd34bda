namespace GrpcRotation.Core.Tests;

public class OptionTests
{
    private static readonly Dictionary<string, ConversionOptions> Senseless = new()
    {
        ["input only"] = Options("matrix", "matrix-4x4"),
        ["zero or more"] = new() { Tolerance = -1 },
        ["infinity repairs"] = new() { Tolerance = double.NaN },
        ["no defect to tolerate"] = Options("kuka", "matrix") with { Tolerance = 0.1 },
        ["not to matrix"] = Options("ur", "matrix") with { Continuous = true },
        ["not to mrp"] = Options("ur", "mrp") with { Previous = new double[3] },
        ["must be 4 values"] = new() { Previous = new double[3] },
        ["finite values"] = new() { Previous = new[] { 1, 0, 0, double.NaN } },
        ["zero quaternion"] = Options("ur", "ros") with { Previous = new double[4] },
        ["one side alone"] = new() { Body = FrameChange.Parse("flu:ruf") },
        ["defect to report"] = Options("ur", "ros") with { Details = SampleDetails.Defect },
        ["gimbal lock to report"] = new() { Details = SampleDetails.GimbalLock },
        ["name its unit"] = Options("ur", "ur-pose"),
        ["not to matrix-4x4@m"] = Options("ur-pose", "matrix-4x4@m") with { Continuous = true },
        ["must be 6 values"] = Options("ur-pose", "ur-pose") with { Previous = new double[3] },
        ["is a zero quaternion"] = Options("ur-pose", "ros-pose") with
        {
            Previous = new double[] { 1, 2, 3, 0, 0, 0, 0 },
        },
        ["base must be one sample"] = new() { Base = new double[3] },
        ["tool must be a valid sample"] = new() { Tolerance = 1e-3, Tool = new[] { 1.002, 0, 0, 0, 1, 0, 0, 0, 1 } },
        ["Unknown details"] = new() { Details = (SampleDetails)64 },
    };

    public static TheoryData<string> Refusals => [.. Senseless.Keys];

    [Theory]
    [MemberData(nameof(Refusals))]
    public void An_option_that_makes_no_sense_is_refused(string words) =>
        Assert.Contains(words, Assert.Throws<ArgumentException>(() => new RotationConverter(Senseless[words])).Message);

    [Theory]
    [InlineData("ur", "rotation-vector")]
    [InlineData("opencv", "rotation-vector")]
    [InlineData("abb", "quaternion-wxyz")]
    [InlineData("ros", "quaternion-xyzw")]
    [InlineData("ros-rpy", "euler-extrinsic-xyz")]
    [InlineData("franka", "matrix-4x4-column-major")]
    [InlineData("KUKA", "euler-intrinsic-zyx:deg")]
    [InlineData("kuka:rad", "euler-intrinsic-zyx")]
    [InlineData("fanuc", "euler-extrinsic-xyz:deg")]
    [InlineData("yaskawa", "euler-extrinsic-xyz:deg")]
    [InlineData("kawasaki", "euler-intrinsic-zyz:deg")]
    [InlineData("heading-attitude-bank:deg", "euler-intrinsic-yzx:deg")]
    [InlineData(" axis-angle:rad ", "axis-angle")]
    [InlineData("ros-rpy:deg@IN", "euler-extrinsic-xyz:deg@in")]
    [InlineData("kuka-pose:rad", "euler-intrinsic-zyx@mm")]
    [InlineData("kuka-pose@m", "euler-intrinsic-zyx:deg@m")]
    [InlineData("unreal@cm", "unreal-rotator:deg@cm")]
    public void A_name_stands_for_its_format(string name, string format) =>
        Assert.Equal(format, RotationFormat.Parse(name).Name);

    [Theory]
    [InlineData("quaternion", "quaternion-wxyz (w first) or quaternion-xyzw")]
    [InlineData("euler", "euler-intrinsic-AXES")]
    [InlineData("euler-intrinsic-xxy", "such as zyx")]
    [InlineData("", "names such as matrix")]
    [InlineData("kukka", "Did you mean kuka?")]
    [InlineData("Fanuk:deg", "Did you mean fanuc:deg?")]
    [InlineData("matirx@m", "Did you mean matrix@m?")]
    [InlineData("axis_angle", "Did you mean axis-angle?")]
    [InlineData("quat", "Did you mean quaternion-wxyz or quaternion-xyzw?")]
    [InlineData("rpy", "Did you mean ros-rpy?")]
    [InlineData("ur_pose", "Did you mean ur-pose")]
    [InlineData("matrix:deg", "holds no angle")]
    [InlineData("mrp:rad", "holds no angle")]
    [InlineData("ur:grad", ":deg or :rad")]
    [InlineData("6d", "6d-columns (Zhou et al., pytransform3d), 6d-rows (pytorch3d) or matrix-3x2")]
    [InlineData("quaternion@m", "quaternion-wxyz (w first)")]
    [InlineData("ur@", "@m, @cm, @mm or @in")]
    [InlineData("ur@m:deg", "ros-rpy:deg@mm")]
    [InlineData("ur:mm", "ur@mm")]
    [InlineData("franka-pose:deg", "holds no angle")]
    [InlineData("a\nb", "'a?b'")]
    public void A_wrong_format_name_says_what_is_valid(string name, string words)
    {
        var message = Assert.Throws<FormatException>(() => RotationFormat.Parse(name)).Message;
        Assert.Contains(words, message);
        Assert.InRange(message.Length, 0, 220);
        Assert.False(RotationFormat.TryParse(name, out _));
    }

    [Fact]
    public void Options_are_equal_by_content()
    {
        ConversionOptions From(double angle) =>
            new() { Previous = new[] { 1, 0, 0, angle }, World = FrameChange.Parse("enu:ned") };
        Assert.Equal(From(1), From(1));
        Assert.NotEqual(From(1), From(2));
        Assert.NotEqual(From(1) with { Base = new double[9] }, From(1) with { Tool = new double[9] });
        Assert.NotEqual(From(1), From(1) with { Invert = true });
    }

    [Fact]
    public void There_are_24_Euler_conventions() =>
        Assert.Equal(24, RotationFormat.All.Count(format => format.Name.StartsWith("euler", StringComparison.Ordinal)));
}
