using System.Text.Json.Nodes;

namespace GrpcRotation.Cli.Tests;

public sealed class MatchTests : IDisposable
{
    private const string Known = "x_m,y_m,z_m,qw,qx,qy,qz";

    private readonly TempFolder _folder = new();
    private readonly Random _random = new(25);

    /// <summary>
    /// The bounds are the best of the five methods of OpenCV 4.6's calibrateHandEye on the same pairs.
    /// </summary>
    [Theory]
    [InlineData(
        "arm_and_tracker.csv",
        "arm_and_tracker.csv",
        "--select h --select-second e --to ur@mm",
        "--from rotation-vector@m --base",
        "--select e --from ur@mm",
        0.1312,
        0.404
    )]
    [InlineData(
        "arm_and_marker.json",
        "arm_and_marker.json",
        "--select robot_pose --select-second aruco",
        "--from euler-extrinsic-xyz:deg@mm --invert --base",
        "--select aruco --from ur@mm",
        2.2564,
        6.334
    )]
    [InlineData(
        "eth_arm_hand.csv",
        "eth_arm_camera.csv",
        "--to ros-pose",
        "--from quaternion-xyzw@m --base",
        "--from ros-pose",
        0.6114,
        10.758
    )]
    public async Task Real_pairs_match_and_the_command_leaves_the_error_that_was_reported(
        string first,
        string second,
        string flags,
        string found,
        string secondsFlags,
        double degrees,
        double millimetres
    )
    {
        (first, second) = (Needs.Shared($"pairs/{first}"), Needs.Shared($"pairs/{second}"));

        var best = (await MatchAsync(first, second, flags, "match"))["candidates"]![0]!;

        var converted = await ConvertAsync(first, best);
        var truth = await Tool.RunAsync(["convert", second, .. secondsFlags.Split(), "--to", Flags(best)[^1]]);
        var (angle, distance) = Rms(converted, truth, Flags(best)[^1]);
        Assert.Contains(found, string.Join(' ', Flags(best)));
        Assert.Equal((double)best["rms_deg"]!, angle, 1e-9);
        Assert.Equal((double)best["rms_m"]!, distance, 1e-9);
        Check.AtMost(1.1 * degrees, angle);
        Check.AtMost(1.1 * millimetres / 1000, distance);
    }

    [Theory]
    [InlineData("euler-intrinsic-zyx:deg@mm", "", "")]
    [InlineData("euler-intrinsic-xyz@m", "x,y,z,roll,pitch,yaw", "")]
    [InlineData("euler-intrinsic-zyz:deg@mm", "x_mm,y_mm,z_mm,rx,ry,rz", "--columns 1,2,3,4,5,6")]
    [InlineData("quaternion-wxyz@cm", "x,y,z,qx,qy,qz,qw", "--columns 1,2,3,4,5,6,7")]
    [InlineData("axis-angle:deg@m", "", "")]
    [InlineData("6d-rows", "", "")]
    [InlineData("matrix", "", "")]
    [InlineData("matrix-3x4@in", "", "")]
    [InlineData("matrix-4x4-column-major@m", "", "")]
    [InlineData("rotation-vector:deg", "", "")]
    public async Task The_command_gives_the_second_view_even_if_the_header_is_wrong(
        string format,
        string header,
        string columns
    )
    {
        var views = new TwoViews(format)
        {
            Base = TwoViews.Placed(_random, _random.Uniform(), format.Contains('@') ? 1 : 0),
        };
        var (first, second) = Write(views, views.Pairs(_random, TwoViews.Poses(_random, 8)), header);

        var best = (await MatchAsync(first, second, "", "match"))["candidates"]![0]!;

        Assert.Contains($"--from {format} {columns}", string.Join(' ', Flags(best)));
        var (angle, distance) = Rms(
            await ConvertAsync(first, best),
            await Tool.RunAsync("convert", second, "--to", views.Target),
            views.Target
        );
        Check.AtMost(1e-6, angle + distance);
    }

    [Theory]
    [InlineData("euler-intrinsic-xzy:deg@mm", new[] { 0, 1, 2, 3, 5, 4 }, "", "1,2,3,4,6,5")]
    [InlineData("euler-intrinsic-xzy:deg@mm", new[] { 0, 1, 2, 3, 5, 4 }, "x,y,z,rx,ry,rz", "1,2,3,4,6,5")]
    [InlineData("rotation-vector@m", new[] { 3, 4, 5, 0, 1, 2 }, "", "4,5,6,1,2,3")]
    public async Task The_command_puts_columns_in_the_order_that_fits(
        string format,
        int[] written,
        string header,
        string columns
    )
    {
        var views = new TwoViews(format);
        var (own, known) = views.Pairs(_random, TwoViews.Poses(_random, 12, degrees: 12));
        own = [.. own.Chunk(6).SelectMany(row => written.Select(i => row[i]))];
        var (first, second) = Write(views, (own, known), header);

        var best = (await MatchAsync(first, second, "", "match"))["candidates"]![0]!;

        Assert.Contains($"--from {format} --columns {columns}", string.Join(' ', Flags(best)));
        var truth = await Tool.RunAsync("convert", second, "--to", views.Target);
        Check.AtMost(1e-6, Rms(await ConvertAsync(first, best), truth, views.Target).Degrees);
    }

    [Fact]
    public async Task Counters_that_pass_for_times_and_positions_that_are_all_zero_do_not_prevent_a_match()
    {
        var views = new TwoViews("euler-intrinsic-zyx:deg");
        var (own, known) = views.Pairs(_random, TwoViews.Poses(_random, 12));
        var first = own.Chunk(3).Select((row, i) => $"{i} {i} 2 3 {Cases.Text(row)}").Prepend("time x y z a b c");
        var second = known.Chunk(4).Select((row, i) => $"{i + 1},0,0,0,{Cases.Text(row, ",")}");

        var json = await MatchAsync(
            _folder.Write("first", string.Join('\n', first)),
            _folder.Write("second", string.Join('\n', second.Prepend($"time,{Known}"))),
            "",
            "match"
        );

        Assert.Contains(views.Format, Flags(json["candidates"]![0]!));
        Assert.Null(json["time_offset_s"]);
    }

    [Theory]
    [InlineData(100, 30, 0.137, "--time-offset 0.137")]
    [InlineData(20, 60, -0.49, "--time-offset -0.49")]
    [InlineData(50, 30, 0.8, "clocks seem to differ by more than half a second")]
    [InlineData(3, 100, 0.2, "@mm --to")]
    [InlineData(0.2, 0.2, 0, "@mm --to")]
    public async Task Samples_pair_by_time_across_two_clocks(
        double firstHertz,
        double secondHertz,
        double offset,
        string flags
    )
    {
        var views = new TwoViews("euler-extrinsic-xyz:deg@mm");
        var first = Timed("first", "time_s", firstHertz, -offset, views.First);
        var second = Timed(
            "second",
            $"time_s,{Known}",
            secondHertz,
            secondHertz < 1 ? 0.03 : 0,
            new TwoViews("quaternion-wxyz@m").First
        );

        var json = await MatchAsync(first, second, "", offset > 0.5 ? "none" : "match");

        if (offset > 0.5)
        {
            Assert.Contains(flags, (string)json["message"]!);
            return;
        }

        Assert.Equal(offset, (double)json["time_offset_s"]!, 2e-4);
        Assert.Contains(flags, string.Join(' ', Flags(json["candidates"]![0]!)));
        Assert.Contains(views.Format, Flags(json["candidates"]![0]!));

        string Timed(string name, string header, double hertz, double shift, Func<ExactPose, double[]> write)
        {
            var rows =
                from i in Enumerable.Range(0, (int)Math.Max(10 * hertz, 12))
                let t = i / hertz
                let turn = Exact.Read("rotation-vector", Math.Sin(t), Math.Cos(0.7 * t), Math.Sin((0.4 * t) + 1))
                select $"{1000 + t + shift:0.000000},{Cases.Text(write(new(new(0, Math.Cos(t), Math.Sin(0.6 * t), 1), turn)), ",")}";
            return _folder.Write(name, string.Join('\n', name == "first" ? rows : rows.Prepend(header)));
        }
    }

    [Fact]
    public async Task The_command_runs_for_milliseconds_beside_seconds_and_no_header()
    {
        var (views, known) = (new TwoViews("euler-intrinsic-zyx:deg@mm"), new TwoViews("rotation-vector@m"));
        var poses = TwoViews.Poses(_random, 40);
        var first = _folder.Write(
            "first",
            string.Join(
                '\n',
                poses.Select((pose, i) => $"{1_700_000_000_050 + (100L * i)} {Cases.Text(views.First(pose))}")
            )
        );
        var second = _folder.Write(
            "second",
            string.Join(
                '\n',
                poses[..30].Select((pose, i) => $"{1_700_000_000.05m + (0.1m * i)} {Cases.Text(known.First(pose))}")
            )
        );

        var best = (await MatchAsync(first, second, "--to ur-pose", "match"))["candidates"]![0]!;

        var truth = await Tool.RunAsync("convert", second, "--from", "ur-pose", "--to", "ur-pose");
        Check.AtMost(1e-9, Rms((await ConvertAsync(first, best)).Exited(0), truth, known.Format).Degrees);
    }

    [Fact]
    public async Task The_words_give_the_command_the_error_the_worst_pairs_and_the_runner_up()
    {
        const string Kuka = "euler-intrinsic-zyx:deg@mm";
        var views = new TwoViews(Kuka) { Tool = ExactPose.Read(Kuka, 0, 0, 150, 0, 0, 0) };
        var pairs = views.Pairs(_random, TwoViews.Poses(_random, 12));
        (pairs.First[6 * 2], pairs.First[(6 * 6) + 3]) = (double.NaN, pairs.First[(6 * 6) + 3] + 90);
        var (first, second) = Write(views, pairs, "");
        var plot = _folder.PathOf("errors.svg");

        var result = await Tool.RunAsync("match", first, second, "--from", "kuka", "--plot", plot);

        string[] lines =
        [
            $"Match. The first view is {Kuka} (as in kuka), with a tool.",
            $"grpc-rotation convert {first} --from {Kuka} --tool 0,0,150,0,0,0 --to quaternion-wxyz@m",
            "Error left: ",
            "Worst pairs: ",
            "Set aside as wild, 1 in all: 90° and ",
            " at line 8 of second.csv",
            "Runner-up: ",
            "11 pairs, by row; 1 dropped",
        ];
        Assert.All(lines, line => Assert.Contains(line, result.Exited(0).Output));
        Assert.Contains("wild or rejected", File.ReadAllText(plot));
    }

    [Fact]
    public async Task The_manuals_example_prints_what_the_manual_shows()
    {
        var examples = Repository.PathOf("clients/examples");

        var result = await Tool.RunAsync(
            "match",
            Path.Combine(examples, "pendant.txt"),
            Path.Combine(examples, "ros.csv")
        );

        var shown = result.Exited(0).Output.Replace(examples, "clients/examples");
        Assert.Contains($"```text\n{shown}```", File.ReadAllText(Repository.PathOf("docs/match.md")));
    }

    [Fact]
    public async Task Only_a_match_exits_with_zero()
    {
        var views = new TwoViews("euler-extrinsic-xyz@m");
        var (small, spread) = (
            views.Pairs(_random, TwoViews.Poses(_random, 12, degrees: 0.2), degrees: 0.05),
            views.Pairs(_random, TwoViews.Poses(_random, 12))
        );
        double[] stretched = [.. spread.First.Select((value, i) => i % 6 < 3 ? 4 * value : value)];

        Assert.InRange((await RunAsync(small, "", "ambiguous"))["candidates"]!.AsArray().Count, 2, 8);
        Assert.Empty((await RunAsync((small.First, spread.Second), "", "none"))["candidates"]!.AsArray());
        await RunAsync((stretched, spread.Second), "", "none");
        Assert.Null(
            (await RunAsync((stretched, spread.Second), "--rotations-only", "match"))["candidates"]![0]!["rms_m"]
        );

        Task<JsonNode> RunAsync((double[], double[]) pairs, string flags, string verdict)
        {
            var (first, second) = Write(views, pairs, "");
            return MatchAsync(first, second, flags, verdict);
        }
    }

    [Theory]
    [InlineData("1 2 3\n4 5 6", "qw,qx,qy,qz\n1,0,0,0", "has 2 samples and second has 1, so they do not pair by row")]
    [InlineData(
        "time,rx,ry,rz\n1,0,0,0\n2,0,0,1",
        "time,qw,qx,qy,qz\n8,1,0,0,0\n9,1,0,0,0",
        "no common span of time: first runs from 1 to 2 s"
    )]
    [InlineData("1 2 3", "0 0 0 1", "Say which: --to quaternion-wxyz (w first) or --to quaternion-xyzw")]
    [InlineData("1 2 3", "a,b,c,d,e\n1,2,3,4,5", "Name its format with --to FORMAT")]
    [InlineData(
        "1 2 3",
        "a_qw,a_qx,a_qy,a_qz,b_qw,b_qx,b_qy,b_qz\n1,0,0,0,0,1,0,0",
        "--select-second a or --select-second b"
    )]
    [InlineData(
        "a_qw,a_qx,a_qy,a_qz,b_qw,b_qx,b_qy,b_qz\n1,0,0,0,0,1,0,0",
        "qw,qx,qy,qz\n1,0,0,0",
        "--select a or --select b"
    )]
    [InlineData("", "qw,qx,qy,qz\n1,0,0,0", "The first view, first, cannot be read")]
    public async Task Views_that_cannot_be_paired_are_refused_with_what_to_do(string first, string second, string words)
    {
        var result = await Tool.RunAsync("match", _folder.Write("first", first), _folder.Write("second", second));

        Assert.Contains(words, result.Exited(2).Errors);
        Assert.DoesNotContain("'grpc-rotation match'", result.Errors);
    }

    [Theory]
    [InlineData("10 20 30\n", true)]
    [InlineData("a,b,c,d,e\n1,2,3,4,5\n", true)]
    [InlineData("a_qw,a_qx,a_qy,a_qz,b_qw,b_qx,b_qy,b_qz\n1,0,0,0,0,1,0,0\n", false)]
    public async Task Convert_points_to_match_where_it_cannot_tell_what_numbers_are(string text, bool points) =>
        Assert.Equal(points, (await Tool.ConvertAsync(text)).Exited(2).Errors.Contains("'grpc-rotation match'"));

    public void Dispose() => _folder.Dispose();

    private static string[] Flags(JsonNode candidate) => [.. candidate["flags"]!.AsArray().GetValues<string>()];

    private static Task<CommandResult> ConvertAsync(string file, JsonNode candidate) =>
        Tool.RunAsync(["convert", file, .. Flags(candidate)]);

    private static async Task<JsonNode> MatchAsync(string first, string second, string flags, string verdict)
    {
        var result = await Tool.RunAsync([
            "match",
            first,
            second,
            "--json",
            .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
        Assert.True(result.Output.Contains($"\"verdict\": \"{verdict}\""), result.Output + result.Errors);
        return JsonNode.Parse(result.Exited(verdict == "match" ? 0 : 1).Output)!;
    }

    /// <summary>In degrees and metres, over the rows that both have.</summary>
    private static (double Degrees, double Meters) Rms(CommandResult converted, CommandResult truth, string format)
    {
        var width = RotationFormat.Parse(format).ValueCount;
        ExactPose Read(double[] values) =>
            format.Contains('@') ? ExactPose.Read(format, values) : new(default, Exact.Read(format, values));
        Assert.Equal(truth.Lines.Length, converted.Lines.Length);
        var pairs = converted
            .Last(width)
            .Zip(truth.Last(width))
            .Where(pair => !double.IsNaN(pair.First[0]))
            .Select(pair => (A: Read(pair.First), B: Read(pair.Second)))
            .ToArray();
        return (
            Math.Sqrt(pairs.Average(pair => Math.Pow(pair.A.Turn.To(pair.B.Turn) * 180 / Math.PI, 2))),
            Math.Sqrt(pairs.Average(pair => Math.Pow(pair.A.DistanceTo(pair.B), 2)))
        );
    }

    private (string First, string Second) Write(TwoViews views, (double[] First, double[] Second) pairs, string header)
    {
        var hasPositions = views.Target.Contains('@');
        return (
            Table("first.csv", header, pairs.First.Chunk(RotationFormat.Parse(views.Format).ValueCount)),
            Table("second.csv", hasPositions ? Known : "qw,qx,qy,qz", pairs.Second.Chunk(hasPositions ? 7 : 4))
        );

        string Table(string name, string names, IEnumerable<double[]> rows) =>
            _folder.Write(name, string.Join('\n', rows.Select(row => Cases.Text(row, ",")).Prepend(names)).TrimStart());
    }
}
