using System.Xml.Linq;
using GrpcRotation.Cli.Output;

namespace GrpcRotation.Cli.Tests;

public sealed class OutputTests : IDisposable
{
    private const string Pose = "0 -1 0 1  1 0 0 2  0 0 1 3\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--to kuka", "x,y,z,intrinsic_z1_deg,intrinsic_y2_deg,intrinsic_x3_deg\n1,2,3,90,0,0\n")]
    [InlineData("--to ur:deg --invert", "x,y,z,rotvec_x_deg,rotvec_y_deg,rotvec_z_deg\n-2,1,-3,0,0,-90\n")]
    [InlineData(
        "--to ur:deg --world enu:ned --body flu:frd",
        "x,y,z,rotvec_x_deg,rotvec_y_deg,rotvec_z_deg\n2,1,-3,0,0,0\n"
    )]
    [InlineData(
        "--to ur:deg --invert --world flu:frd --body flu:frd",
        "x,y,z,rotvec_x_deg,rotvec_y_deg,rotvec_z_deg\n-2,-1,3,0,0,90\n"
    )]
    [InlineData(
        "--to axis-angle:deg --previous 0,0,-1,-400",
        "x,y,z,axis_x,axis_y,axis_z,angle_deg\n1,2,3,0,0,-1,-450\n"
    )]
    [InlineData(
        "--to kawasaki --details nearest,gimbal-lock,defect",
        "x,y,z,defect,gimbal_lock,nearest,to_nearest_deg,intrinsic_z1_deg,intrinsic_y2_deg,intrinsic_z3_deg\n1,2,3,0,true,upLeft,0,90,0,0\n"
    )]
    [InlineData("--to kitti", "0 -1 0 1 1 0 0 2 0 0 1 3\n")]
    public async Task Positions_follow_their_rotations(string flags, string expected) =>
        Assert.Equal(expected, (await Tool.ConvertAsync(Pose, flags)).Exited(0).Output);

    [Fact]
    public async Task Nanoseconds_become_TUM_seconds_with_every_digit() =>
        Assert.Equal(
            "1403715273.262142977 1.5 -2 0.25 0 0.8 0 0.6",
            (await Tool.RunAsync("convert", Tool.Layout("euroc.csv"), "--to", "tum")).Exited(0).Lines[1]
        );

    [Fact]
    public async Task A_time_of_19_digits_is_nanoseconds_even_without_a_unit() =>
        Assert.StartsWith(
            "1403715273.262142976 ",
            (await Tool.ConvertAsync("#timestamp,q_RS_w,q_RS_x,q_RS_y,q_RS_z\n1403715273262142976,1,0,0,0", "--to tum"))
                .Exited(0)
                .Lines[1]
        );

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("a;=1", "\"a;'=1\"")]
    [InlineData("\"a,+1\"", "\"a,+1\"")]
    [InlineData("-2.50", "-2.50")]
    [InlineData("2026-12-20T01:02:03Z", "2026-12-20T01:02:03Z")]
    public async Task A_time_passes_as_text_but_never_as_a_formula(string time, string written) =>
        Assert.Equal(
            $"{written},1,0,0,0",
            (await Tool.ConvertAsync($"time,qw,qx,qy,qz\n{time},1,0,0,0")).Exited(0).Lines[1]
        );

    [Fact]
    public async Task The_summary_gives_reasons_the_worst_defect_and_the_largest_step() =>
        Assert.Contains(
            "5 samples, 2 rejected (1 reflection, 1 unreadable); worst defect 0.002 at line 4; largest step 90 deg at line 5",
            (
                await Tool.ConvertAsync(
                    "1 0 0 0 1 0 0 0 1\n1 0 0 0 1 0 0 0 -1\n1 0\n1.001 0 0 0 1 0 0 0 1\n0 -1 0 1 0 0 0 0 1"
                )
            )
                .Exited(1)
                .Errors
        );

    [Fact]
    public async Task A_failed_run_leaves_the_old_output_and_no_draft()
    {
        var output = _folder.Write("out.csv", "good");
        var input = _folder.Write("in.txt", Pose + Pose + new string('1', 2 << 20));

        (await Tool.RunAsync("convert", input, "--output", output)).Exited(2);

        Assert.Equal("good", File.ReadAllText(output));
        Assert.Equal(2, Directory.GetFiles(_folder.Root).Length);
        Assert.Equal(
            "",
            (await Tool.RunAsync("convert", _folder.Write("in.txt", Pose), "--output", output, "--to", "kitti"))
                .Exited(0)
                .Output
        );
        Assert.Equal("0 -1 0 1 1 0 0 2 0 0 1 3\n", File.ReadAllText(output));
    }

    [Fact]
    public async Task The_input_is_never_the_output_under_any_name()
    {
        Needs.That(!OperatingSystem.IsWindows(), "symbolic links");
        var input = _folder.Write("in.svg", Pose);
        File.CreateSymbolicLink(_folder.PathOf("link.svg"), "in.svg");
        Directory.CreateSymbolicLink(_folder.PathOf("folder"), _folder.Root);
        foreach (var name in new[] { "in.svg", "link.svg", "folder/in.svg" })
        {
            Assert.Contains(
                "is the input",
                (await Tool.RunAsync("convert", input, "--output", _folder.PathOf(name))).Exited(2).Errors
            );
            Assert.Contains(
                "is the input",
                (await Tool.RunAsync("convert", input, "--plot", _folder.PathOf(name))).Exited(2).Errors
            );
        }

        Assert.Equal(Pose, File.ReadAllText(input));
    }

    [Theory]
    [InlineData("clients/examples/wrist.csv")]
    [InlineData("tests/cases/reported.csv")]
    public async Task A_plot_is_a_picture_of_the_asked_kind(string file)
    {
        (await Tool.RunAsync("convert", Repository.PathOf(file), "--plot", _folder.PathOf("a.png"))).Exited(1);
        (
            await Tool.RunAsync(
                "convert",
                Repository.PathOf(file),
                "--plot",
                _folder.PathOf("a.svg"),
                "--to",
                "axis-angle:deg"
            )
        ).Exited(1);

        Assert.Equal("PNG"u8, File.ReadAllBytes(_folder.PathOf("a.png")).AsSpan(1, 3));
        var svg = XDocument.Load(_folder.PathOf("a.svg"));
        Assert.Equal("svg", svg.Root!.Name.LocalName);
        Assert.Contains(svg.Descendants().Attributes("stroke"), stroke =>
            stroke.Value.Equals("#d62728", StringComparison.OrdinalIgnoreCase)
        );
    }

    [Fact]
    public void A_long_trace_stays_small_and_keeps_a_lone_spike_and_a_lone_rejection()
    {
        var trace = new Trace(1);
        for (var i = 0; i < 1_000_000; i++)
            trace.Add(i, i == 777_777 ? [] : [i == 123_457 ? 9 : Math.Sin(i)]);

        Assert.InRange(trace.Points(0).Count(), Trace.MaxBuckets, 2 * Trace.MaxBuckets);
        Assert.Contains(new(123_457, 123_457, 9), trace.Points(0));
        Assert.Equal(777_777, Assert.Single(trace.Rejections).Index);
    }

    [Theory]
    [InlineData("show backUp", "axis-angle:deg 0 1 0 90")]
    [InlineData("show 0 -1 0 1 0 0 0 0 1", "nearest upLeft, 0 deg away")]
    [InlineData("show -90,0,0 --from kuka", "euler-extrinsic-xyz:deg 0 0 -90 fanuc, yaskawa, ros-rpy:deg")]
    [InlineData("orientations", "downLeft [ 0 -1 0] [-1 0 0] [ 0 0 -1] -0.7071 0.7071 0 180 180 -90 0")]
    [InlineData("formats", "kuka euler-intrinsic-zyx:deg KUKA: A, B, C")]
    public async Task The_small_commands_print_what_is_asked(string arguments, string line) =>
        Assert.Contains(
            line,
            (await Tool.RunAsync(arguments.Split()))
                .Exited(0)
                .Lines.Select(text => string.Join(' ', text.Split(' ', StringSplitOptions.RemoveEmptyEntries)))
        );

    [Theory]
    [InlineData("show 1 0 0 0", 2, "quaternion-wxyz")]
    [InlineData("show sideways", 2, "backUp")]
    [InlineData("show 1 0 0 0 1 0 0 0 -1", 1, "reflection")]
    [InlineData("convert no-such-file", 2, "does not exist")]
    [InlineData("convert", 2, "--help")]
    public async Task Mistakes_are_named(string arguments, int exitCode, string words) =>
        Assert.Contains(words, (await Tool.RunAsync(arguments.Split())).Exited(exitCode).Errors);

    [Fact]
    public async Task The_manuals_picture_of_the_orientations_is_current() =>
        Assert.Equal(
            File.ReadAllText(Repository.PathOf("docs/orientations.svg")),
            (await Tool.RunAsync("orientations", "--svg")).Output.ReplaceLineEndings("\n")
        );
}
