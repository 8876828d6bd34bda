namespace GrpcRotation.Cli.Tests;

/// <summary>Steps, their sums, and velocities.</summary>
public sealed class MotionTests : IDisposable
{
    /// <summary>A car that faces y, drives 2 m forward, and then a quarter of a circle of 1 m to the left.</summary>
    private const string Car = """
        time_ms,x_m,y_m,z_m,rotvec_x_deg,rotvec_y_deg,rotvec_z_deg
        0,5,0,0,0,0,90
        500,5,2,0,0,0,90
        2500,4,3,0,0,0,180

        """;

    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("previous --axes body", "body_step", "0,0,0,0,0,0 2,0,0,0,0,0 1,1,0,0,0,90")]
    [InlineData("previous --axes world", "world_step", "0,0,0,0,0,0 0,2,0,0,0,0 -1,1,0,0,0,90")]
    [InlineData("first --axes body", "body_from_first", "0,0,0,0,0,0 2,0,0,0,0,0 3,1,0,0,0,90")]
    [InlineData("first --axes world", "world_from_first", "0,0,0,0,0,0 0,2,0,0,0,0 -1,3,0,0,0,90")]
    public async Task Steps_have_their_axes_and_units_in_the_header(string flags, string prefix, string rows)
    {
        var result = await Tool.ConvertAsync(Car, $"--to ur:deg --relative {flags}");

        Assert.Equal(
            $"time_ms,{prefix}_x_m,{prefix}_y_m,{prefix}_z_m,"
                + $"{prefix}_rotvec_x_deg,{prefix}_rotvec_y_deg,{prefix}_rotvec_z_deg",
            result.Exited(0).Lines[0]
        );
        Check.Close(Cases.Numbers(rows.Split(' ', ',')), Flat(result, 6), 1e-13);
    }

    [Theory]
    [InlineData("convert - --relative previous --axes world", "0,20,0")]
    [InlineData("convert - --rate 1", "5,20,0")]
    [InlineData("mean -", "5,10,0")]
    public async Task Without_a_target_a_motion_of_poses_keeps_their_positions(string command, string position)
    {
        using var input = new MemoryStream("0 5 0 0 90 0 0\n1 5 20 0 90 0 0\n"u8.ToArray());

        var result = await Tool.RunAsync(input, [.. command.Split(), "--from", "kuka-pose"]);

        Assert.Contains("x_mm", result.Exited(0).Lines[0]);
        Check.Close(Cases.Numbers(position.Split(',')), result.Last(7)[^1].AsSpan(0, 3), 1e-13);
    }

    [Fact]
    public async Task Velocities_over_a_long_gap_are_told_unless_the_user_has_set_a_limit()
    {
        const string Told = "1 velocity spans more than 1 s, and the longest gap is 2 s, before line 4";

        Assert.Contains(Told, (await Tool.ConvertAsync(Car, "--velocity --axes body")).Exited(0).Errors);
        Assert.DoesNotContain("gap", (await Tool.ConvertAsync(Car, "--velocity --axes body --max-gap inf")).Errors);
    }

    [Theory]
    [InlineData("body", "", "m_per_s,body_wx_rad", "4,0,0,0,0,0 0.7853981633974483,0,0,0,0,0.7853981633974483")]
    [InlineData("world", "--to ur:deg", "m_per_s,world_wx_deg", "0,4,0,0,0,0 -0.5,0.5,0,0,0,45")]
    [InlineData("world", "--to rotation-vector:deg@mm", "mm_per_s,world_wx_deg", "0,4000,0,0,0,0 -500,500,0,0,0,45")]
    [InlineData(
        "world",
        "--from ur-pose:deg --world enu:ned",
        "m_per_s,world_wx_rad",
        "4,0,0,0,0,0 0.5,-0.5,0,0,0,-0.7853981633974483"
    )]
    public async Task Velocities_start_with_a_reason_that_is_no_failure(
        string axes,
        string flags,
        string names,
        string rows
    )
    {
        var result = await Tool.ConvertAsync(Car, $"--velocity --axes {axes} {flags}");

        Assert.Contains($"{axes}_vz_{names}_per_s", result.Exited(0).Lines[0]);
        Assert.Equal("0,,,,,,", result.Lines[1]);
        Assert.Contains("line 2: the first sample has no velocity", result.Errors);
        Check.Close(Cases.Numbers(rows.Split(' ', ',')), Flat(result, 6).AsSpan(6), 1e-12);
    }

    [Fact]
    public async Task A_bad_time_or_a_long_gap_costs_only_its_own_velocity()
    {
        const string Turns = """
            time_ns,rotvec_x_rad,rotvec_y_rad,rotvec_z_rad
            1700000000000000000,0,0,0
            1700000000000000001,0,0,1e-9
            1700000000000000001,0,0,2
            1700000000000000000,0,0,2
            soon,0,0,2
            ,0,0,2
            1700000000000000003,0,0,7e-9
            1700000009000000000,0,0,1
            1700000009500000000,0,0,2

            """;

        var result = await Tool.ConvertAsync(Turns, "--velocity --axes body --max-gap 5");

        const double None = double.NaN;
        Assert.Equal(
            [None, 1, None, None, None, None, 3, None, 2],
            Flat(result.Exited(1), 1).Select(rate => Math.Round(rate, 12))
        );
        Assert.Contains("5 rejected (1 gap-too-long, 2 time-not-increasing, 2 unreadable)", result.Errors);
        Assert.Contains("line 6: its time 'soon' is neither", result.Errors);
    }

    [Fact]
    public async Task Dates_serve_as_times()
    {
        const string Turns =
            "time,rotvec_x_rad,rotvec_y_rad,rotvec_z_rad\n2026-01-31 23:59:59.75,0,0,0\n"
            + "2026-02-01T01:00:00.25+01:00,0,0,1\n";
        Assert.Equal(2, Flat((await Tool.ConvertAsync(Turns, "--velocity --axes body")).Exited(0), 1)[1], 1e-14);
    }

    public static TheoryData<string> Formats =>
        [
            .. RotationFormat.All.Where(format => !format.IsInputOnly).Select(format => $"{format}@mm"),
            "matrix-4x4@m",
            "kuka",
        ];

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task Steps_in_any_format_read_back_and_add_up_to_the_poses(string format)
    {
        var axes = format.Length % 2 == 0 ? "body" : "world";
        var steps = await Tool.ConvertAsync(Car, $"--relative previous --axes {axes} --to {format}");

        var poses = await Tool.RunAsync(
            "convert",
            _folder.Write("steps.csv", steps.Exited(0).Output),
            "--accumulate",
            "--axes",
            axes,
            "--start",
            "p[5,0,0,0,0,1.5707963267948966]",
            "--to",
            "matrix@m"
        );

        Assert.StartsWith("time_ms,x_m,y_m,z_m,m00", poses.Exited(0).Lines[0]);
        Check.Close([4, 3, 0, -1, 0, 0, 0, -1, 0, 0, 0, 1], poses.Last(12)[2], 1e-14);
    }

    [Fact]
    public async Task After_a_rejected_step_no_pose_is_known_and_that_is_told_once()
    {
        const string Steps =
            "body_step_qw,body_step_qx,body_step_qy,body_step_qz\n1,0,0,0\n,,,\n1,0,0,0\n1,0,0,0\n1,0,0,0\n";

        var result = await Tool.ConvertAsync(Steps, "--accumulate --axes body --to quaternion-wxyz");

        Assert.Equal(["qw,qx,qy,qz", "1,0,0,0", ",,,", ",,,", ",,,", ",,,"], result.Exited(1).Lines);
        Assert.Matches("line 4: the pose is unknown.*\nand 2 more for that reason, up to line 6", result.Errors);
    }

    [Theory]
    [InlineData("previous", "--to ros", 0, "time_ms,body_step_x_m,")]
    [InlineData("previous", "--accumulate --axes world", 2, "use --axes body")]
    [InlineData("previous", "--velocity --axes body", 2, "first make them with --accumulate --axes body")]
    [InlineData("previous", "--rate 1", 2, "The input holds steps")]
    [InlineData("previous", "--world enu:ned", 2, "The input holds steps")]
    [InlineData("first", "--accumulate --axes body", 2, "do not add up")]
    [InlineData("first", "--invert", 0, "time,x,y,z,")]
    public async Task Steps_are_never_taken_for_what_they_are_not(string from, string flags, int exitCode, string words)
    {
        var steps = await Tool.ConvertAsync(Car, $"--relative {from} --axes body");

        var result = (await Tool.ConvertAsync(steps.Output, flags)).Exited(exitCode);

        Assert.Contains(words, exitCode == 0 ? result.Output : result.Errors);
    }

    [Theory]
    [InlineData("time_ms,x_mm", "--rate 1000", "time_ms,x_mm,")]
    [InlineData("time_us,x_mm", "--accumulate --axes body", "time_us,x_mm,")]
    [InlineData("frame,x_mm", "--relative first --axes body", "index,body_from_first_x_mm,")]
    public async Task The_output_keeps_the_units_for_the_next_run_of_a_pipe(
        string names,
        string flags,
        string header
    ) =>
        Assert.StartsWith(
            header,
            (await Tool.ConvertAsync($"{names},y_mm,z_mm,qw,qx,qy,qz\n1,0,0,0,1,0,0,0\n", flags)).Output
        );

    [Fact]
    public async Task Steps_are_known_beside_columns_of_the_users_own()
    {
        var steps = await Tool.ConvertAsync(Car, "--relative previous --axes body --to kuka");
        var actions = string.Concat(steps.Lines.Select((line, i) => $"{line},{(i == 0 ? "gripper" : "1")}\n"));

        Assert.Contains(
            "use --axes body",
            (await Tool.ConvertAsync(actions, "--accumulate --axes world")).Exited(2).Errors
        );
        var poses = await Tool.ConvertAsync(actions, "--accumulate --axes body --to ur:deg");
        Check.Close([3, 1, 0, 0, 0, 90], poses.Last(6)[2], 1e-13);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--to rotation-vector:deg@mm")]
    public async Task Velocities_do_not_read_back_as_poses(string flags)
    {
        var velocities = await Tool.ConvertAsync(Car, $"--velocity --axes body {flags}");
        Assert.Contains("names no rotation", (await Tool.ConvertAsync(velocities.Exited(0).Output)).Exited(2).Errors);
    }

    [Theory]
    [InlineData(Car, "--velocity", "--velocity needs --axes body")]
    [InlineData(Car, "--relative first", "--relative needs --axes body")]
    [InlineData(Car, "--accumulate", "--accumulate needs --axes body")]
    [InlineData(Car, "--axes body", "--axes goes with --relative or --accumulate or --velocity")]
    [InlineData(Car, "--relative last --axes body", "takes previous or first, not 'last'")]
    [InlineData(Car, "--velocity --axes tool", "takes body or world, not 'tool'")]
    [InlineData(Car, "--velocity --accumulate --axes body", "--accumulate and --velocity exclude each other")]
    [InlineData(Car, "--velocity --rate 3 --axes body", "pipe the output into a second")]
    [InlineData(Car, "--rate 3 --at x", "--rate and --at exclude each other")]
    [InlineData(Car, "--start 0,0,0", "--start goes with --accumulate")]
    [InlineData(Car, "--time-offset 1", "--time-offset goes with --rate or --at")]
    [InlineData(Car, "--rate 1 --time-offset 1s", "takes seconds such as")]
    [InlineData(Car, "--max-gap 1", "--max-gap applies only to")]
    [InlineData(Car, "--rate 1 --max-gap 0", "above 0, or inf")]
    [InlineData(Car, "--rate 0", "The rate must be above 0")]
    [InlineData(Car, "--rate 1e8", "gives 250,000,001 samples over 2.5 s, and the limit is 100,000,000")]
    [InlineData(Car, "--rate 1 --details defect", "no defect to report")]
    [InlineData(Car, "--at -", "cannot both be standard input")]
    [InlineData(Car, "--velocity --axes body --to kuka", "convert to rotation-vector")]
    [InlineData(Car, "--velocity --axes body --to tum", "holds poses, not velocities")]
    [InlineData(
        "qw,qx,qy,qz\n1,0,0,0\n",
        "--velocity --axes body",
        "has none. If a field holds the time, name it with --time"
    )]
    [InlineData("frame,qw,qx,qy,qz\n1,1,0,0,0\n", "--rate 1", "only numbers its samples")]
    [InlineData("time,qw,qx,qy,qz\n1700000000000,1,0,0,0\n", "--velocity --axes body", "use --time-unit ms")]
    public async Task What_cannot_be_done_is_refused_with_what_to_write(string text, string flags, string words)
    {
        var result = await Tool.RunAsync([
            "convert",
            flags.Contains("--at -") ? "-" : _folder.Write("in.csv", text),
            .. flags.Split(),
        ]);

        Assert.Contains(words, result.Exited(2).Errors);
        Assert.Equal("", result.Output);
    }

    [Theory]
    [InlineData("--velocity --axes body", "body_vx_m_per_s body_wz_rad_per_s")]
    [InlineData("--relative previous --axes world --to ur-pose", "world_step_x_m world_step_rotvec_z_rad")]
    public async Task A_plot_has_every_column_by_its_name(string flags, string names)
    {
        var plot = _folder.PathOf("motion.svg");

        (await Tool.ConvertAsync(Car, $"{flags} --plot {plot}")).Exited(0);

        Assert.All(names.Split(), name => Assert.Contains(name, File.ReadAllText(plot)));
        Assert.DoesNotContain("rejected", File.ReadAllText(plot));
    }

    [Theory]
    [InlineData("--velocity --axes body")]
    [InlineData("--rate 7")]
    public async Task A_server_gives_the_same_bytes(string flags)
    {
        string[] command = ["convert", _folder.Write("in.csv", Car), .. flags.Split(), "--max-gap", "inf"];
        Assert.Equal(
            (await Tool.RunAsync(command)).Exited(0).Output,
            (await Tool.RunAsync([.. command, "--server", "embedded"])).Output
        );
    }

    /// <summary>The gyroscope has a constant bias, and measures at the poses' times, not between them.</summary>
    [Theory]
    [InlineData("body", 0, 0.003)]
    [InlineData("world", 0.3, 1)]
    public async Task Only_body_rates_agree_with_a_real_gyroscope(string axes, double least, double most)
    {
        var gyroscope = File.ReadLines(Needs.Shared("motion/euroc_MH_01_imu.csv"))
            .Skip(1)
            .Select(line => Cases.Numbers(line.Split(',')))
            .ToDictionary(row => Tick(row[0] / 1e9));
        var poses = Needs.Shared("motion/euroc_MH_01_poses.txt");

        var rows = (await Tool.RunAsync("convert", poses, "--velocity", "--axes", axes)).Exited(0).Last(7)[1..];

        var variance = 0.0;
        for (var axis = 1; axis <= 3; axis++)
        {
            var errors = Array.ConvertAll(rows, row =>
                row[3 + axis] - ((gyroscope[Tick(row[0]) - 1][axis] + gyroscope[Tick(row[0])][axis]) / 2)
            );
            var bias = errors.Average();
            variance += errors.Average(error => (error - bias) * (error - bias));
        }

        TestContext.Current.TestOutputHelper!.WriteLine($"{Math.Sqrt(variance)} rad/s");
        Assert.Equal(2999, rows.Length);
        Assert.InRange(Math.Sqrt(variance), least, most);

        static long Tick(double seconds) => (long)Math.Round((seconds - 1403636579.75856) * 200);
    }

    public void Dispose() => _folder.Dispose();

    private static double[] Flat(CommandResult result, int width) => [.. result.Last(width).SelectMany(row => row)];
}
