namespace GrpcRotation.Cli.Tests;

/// <summary>
/// Times, positions and angles keep their meaning, and no number is dropped in silence.
/// </summary>
public class MeaningTests
{
    private const string Rostopic =
        "%time,field.header.stamp,field.q.x,field.q.y,field.q.z,field.q.w\n5000000000,4000000000,0,0,0,1";

    [Theory]
    [InlineData("Timestamp (us)", "5020000", "", "5.020000")]
    [InlineData("time_ms", "7", "", "0.007")]
    [InlineData("timeStampMillis", "1700000000500.25", "", "1700000000.50025")]
    [InlineData("time [µs]", "-2.5e6", "", "-2.5")]
    [InlineData("Time (Seconds)", "7.50", "", "7.50")]
    [InlineData("time", "1700000000500", "--time-unit ms", "1700000000.500")]
    public async Task A_times_unit_is_honoured_in_TUM(string name, string time, string flags, string seconds) =>
        Assert.Equal(
            $"{seconds} 0 0 0 0 0 0 1",
            (await Tool.ConvertAsync($"{name},qw,qx,qy,qz\n{time},1,0,0,0", $"{flags} --to tum")).Exited(0).Lines[1]
        );

    [Theory]
    [InlineData("time,qw,qx,qy,qz\n1700000000500,1,0,0,0", "", "--time-unit ms", "time_ms,", "1700000000500,")]
    [InlineData("time,qw,qx,qy,qz\n1.7e15,1,0,0,0", "", "--time-unit us", "time_us,", "1.7e15,")]
    [InlineData("time (us),qw,qx,qy,qz\n5,1,0,0,0", "", "--time-unit us", "time_us,", "5,")]
    [InlineData("0 0 1\n0 0 90", "--from ur", "--from rotation-vector:deg", "axis_x,", "0,0,1,0.01745")]
    public async Task What_is_doubtful_gets_a_note_whose_advice_works(
        string text,
        string flags,
        string advice,
        string header,
        string row
    )
    {
        Assert.Contains(
            $"use {advice}\n",
            (await Tool.ConvertAsync(text, flags)).Exited(0).Errors.ReplaceLineEndings("\n")
        );

        var result = (await Tool.ConvertAsync(text, advice)).Exited(0);

        Assert.StartsWith(header, result.Lines[0]);
        Assert.StartsWith(row, result.Lines[1]);
        Assert.DoesNotContain(advice, result.Errors);
    }

    [Theory]
    [InlineData(Rostopic, "'field.header.stamp [ns]'", "--time field.header.stamp", "4000000000")]
    [InlineData("t_ms,qw,qx,qy,qz\n5,1,0,0,0", "'t_ms'", "--time t_ms", "5")]
    [InlineData("u,v,s,qw,qx,qy,qz\n1,2,3,1,0,0,0", "'u', 'v', 's'", "--columns u,v,s,qw,qx,qy,qz", "1,2,3")]
    public async Task A_field_that_is_left_out_is_named_and_can_be_picked(
        string text,
        string names,
        string flags,
        string row
    )
    {
        var (plain, picked) = (await Tool.ConvertAsync(text), await Tool.ConvertAsync(text, flags));

        Assert.Contains($"Note: left out: {names}\n", plain.Exited(0).Errors.ReplaceLineEndings("\n"));
        Assert.Equal(row.Split(','), picked.Exited(0).Rows()[0][..^4]);
        Assert.DoesNotContain($"left out: {names}", picked.Errors);
    }

    [Theory]
    [InlineData("label,lost,qw,qx,qy,qz\nup,,1,0,0,0", "", "left out: 'lost'")]
    [InlineData("7 1 2 3 1 0 0 0 9 9 9 9", "--layout euroc", "left out: column 9 to column 12")]
    [InlineData(
        "qw qx qy qz c0 c1 c2 c3 e f g h u j k l m\n1 0 0 0 1 1 1 1 1 1 1 1 1 1 1 1 1",
        "",
        "left out: 'c0' to 'c3', 'e', 'f', 'g', 'h', 'u', 'j', 'k' and 2 more"
    )]
    [InlineData("""{"rvec": [0, 0, 1], "arm": [1, 2, 3, 4, 5, 6]}""", "", "use --select arm")]
    [InlineData("""{"rvec": [0, 0, 1], "joints": [1, 2, 3, 4, 5, 6]}""", "", "left out: 'joints.0' to 'joints.5'")]
    [InlineData("{\"rvec\": [0, 0, 1]}\n{\"rvec\": [0, 0, 1], \"u\": 1}", "", "'u'")]
    [InlineData("qw=1 qx=0 qy=0 qz=0\nqw=1 qx=0 qy=0 qz=0\nqw=1 qx=0 qy=0 qz=0 u=1", "", "line 3 has: 'u'")]
    [InlineData(
        "- rvec: [0, 0, 1]\n- rvec: [0, 0, 1]\n- {rvec: [0, 0, 1], u: 1}\n- {rvec: [0, 0, 1], v: 1}\n- rvec: [0, 0, 1]",
        "",
        "later records: 'v'"
    )]
    public async Task Every_numeric_field_is_accounted_for(string text, string flags, string words) =>
        Assert.Contains(words, (await Tool.ConvertAsync(text, flags)).Exited(0).Errors);

    [Theory]
    [InlineData("time,rotvec_x_rad,rotvec_y_rad,rotvec_z_rad\n1700000000.5,0,0,90", "")]
    [InlineData("0 0 6.28", "--from ur")]
    public async Task Labelled_or_plausible_values_get_none(string text, string flags) =>
        Assert.DoesNotContain("To change that", (await Tool.ConvertAsync(text, flags)).Exited(0).Errors);

    [Theory]
    [InlineData("time_us,qw,qx,qy,qz\n5,1,0,0,0", "its times are microseconds")]
    [InlineData("qw,qx,qy,qz\n1,0,0,0", "has no times")]
    public async Task A_unit_that_cannot_be_is_refused(string text, string words) =>
        Assert.Contains(words, (await Tool.ConvertAsync(text, "--time-unit ms")).Exited(2).Errors);

    [Theory]
    [InlineData("--to tum", "0 0.1 0.2 0.3 0 0 0 1")]
    [InlineData("--to kitti --tool 0,0,0,1", "1 0 0 0.1 0 1 0 0.2 0 0 1 0.3")]
    public async Task A_positions_unit_is_honoured_in_trajectories(string flags, string line) =>
        Assert.Equal(
            line,
            (await Tool.ConvertAsync("x_mm,y_mm,z_mm,qx,qy,qz,qw\n100,200,300,0,0,0,1", flags)).Exited(0).Lines[^1]
        );

    [Fact]
    public async Task A_sample_without_its_time_is_rejected_alone_in_TUM() =>
        Assert.Equal(
            ["# rejected: line 2: its time is missing", "3 0 0 0 0 0 0 1"],
            (await Tool.ConvertAsync("time,qw,qx,qy,qz\n,1,0,0,0\n3,1,0,0,0", "--to tum")).Exited(1).Lines[1..]
        );

    [Fact]
    public async Task A_rejected_sample_is_a_comment_in_TUM_and_a_warning_for_KITTI()
    {
        const string Text = "time,qw,qx,qy,qz\n1,1,0,0,0\n2,oops,0,0,0\n3,1,0,0,0";

        var (tum, kitti) = (
            await Tool.ConvertAsync(Text, "--to tum"),
            await Tool.ConvertAsync(Text, "--to kitti --quiet")
        );

        Assert.Equal(
            ["1 0 0 0 0 0 0 1", "# rejected at 2: line 3: 'oops' is not a number", "3 0 0 0 0 0 0 1"],
            tum.Exited(1).Lines[1..]
        );
        Assert.Equal("nan nan nan 0 nan nan nan 0 nan nan nan 0", kitti.Exited(1).Lines[1]);
        Assert.Contains("Warning: KITTI", kitti.Errors);
    }
}
