namespace GrpcRotation.Cli.Tests;

public sealed class ResamplingTests : IDisposable
{
    private const string Header = "time_s,x,y,z,rotvec_x_deg,rotvec_y_deg,rotvec_z_deg\n";

    /// <summary>One metre and 10° each second, from the time 10 to 12, and from 15 to 16.</summary>
    private const string Drive =
        Header + "10,0,0,0,0,0,0\n11,1,0,0,0,0,10\n12,2,0,0,0,0,20\n15,5,0,0,0,0,50\n16,6,0,0,0,0,60\n";

    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("--rate 0.8", 1, "10=0 11.25=1.25 12.5= 13.75= 15=5")]
    [InlineData("--rate 0.8 --max-gap inf", 0, "10=0 11.25=1.25 12.5=2.5 13.75=3.75 15=5")]
    [InlineData("--rate 0.5 --max-gap 3 --time-offset -10.25", 0, "-0.25=0 1.75=2 3.75=4 5.75=6")]
    public async Task A_rate_starts_at_the_first_time_and_bridges_no_long_gap(
        string flags,
        int exitCode,
        string rows
    ) => AssertDrive(rows, (await Tool.ConvertAsync(Drive, $"--to ur:deg {flags}")).Exited(exitCode));

    [Theory]
    [InlineData("10.5\n11.50\n", "time_s", "10.5=0.5 11.50=1.5")]
    [InlineData("10,5;a.png\r\n\r\n# late\r\n11,5;b.png", "time_s", "10.5=0.5 11.5=1.5")]
    [InlineData("1.05e+01\n1.15e+01\n", "time_s", "10.5=0.5 11.5=1.5")]
    [InlineData("time_s\n10,5\n", "time_s", "10.5=0.5")]
    [InlineData("10,25 a.png\n", "time_s", "10.25=0.25")]
    [InlineData("10.5 rgb/a.png 10.6 depth/a.png\n", "time_s", "10.5=0.5")]
    [InlineData("exposure_time,timestamp\n0.01,10.5\n", "time_s", "10.5=0.5")]
    [InlineData("time_ms\n10500\n11500\n", "time_ms", "10500=0.5 11500=1.5")]
    [InlineData("# images\n# timestamp filename\n10.5 a.png\n11.5 b.png\n", "time_s", "10.5=0.5 11.5=1.5")]
    [InlineData("10.5 a.png\n11.5 b.png\n", "time_s", "10.5=0.5 11.5=1.5")]
    [InlineData("#timestamp [ns],filename\n10500000000,a.png\n", "time_ns", "10500000000=0.5")]
    [InlineData("frame,file,time\n1,a.png,10.5\n2,b.png,10.5\n", "time_s", "10.5=0.5 10.5=0.5")]
    [InlineData("stamp_sec,stamp_nanosec\n10,5000000\n", "time_s", "10.005000000=0.005")]
    [InlineData("1970-01-01 00:00:10.5\n", "time_s", "1970-01-01_00:00:10.5=0.5")]
    [InlineData("10.5 0 0 0 0 0 0 1\n11.5 0 0 0 0 0 0 1\n", "time_s", "10.5=0.5 11.5=1.5")]
    [InlineData("10\n10.25\n10.5\n", "time_s", "10=0 10.25=0.25 10.5=0.5")]
    [InlineData("[{\"time\": 10.5, \"qw\": 1, \"qx\": 0, \"qy\": 0, \"qz\": 0}]", "time_s", "10.5=0.5")]
    public async Task Times_come_from_a_list_or_a_recording(string times, string column, string rows)
    {
        var result = await Tool.ConvertAsync(Drive, $"--to ur:deg --at {_folder.Write("times", times)}");

        Assert.StartsWith($"{column},x,", result.Exited(0).Output);
        AssertDrive(rows, result);
    }

    [Theory]
    [InlineData("0", "2000", "500", "--time-unit ms")]
    [InlineData("0", "2000", "0.5", "--time-unit ms --at-time-unit s")]
    [InlineData("0", "2", "500", "--at-time-unit ms")]
    [InlineData("1700000000500", "1700000002500", "1700000001.000", "--time-unit ms")]
    public async Task Each_file_has_its_own_unit_of_time(string first, string last, string wanted, string flags)
    {
        var poses = $"time,x,y,z,qx,qy,qz,qw\n{first},0,0,0,0,0,0,1\n{last},4,0,0,0,0,0,1\n";

        var result = await Tool.ConvertAsync(poses, $"--max-gap 2 --at {_folder.Write("times", wanted)} {flags}");

        Assert.Equal("1", Assert.Single(result.Exited(0).Rows())[1]);
    }

    [Fact]
    public async Task Each_time_that_has_no_pose_keeps_its_row_and_has_a_reason()
    {
        var times = _folder.Write("camera.txt", "9\n9.5\n11\n10.5\nnever\n13\n15.5\n17\n");

        var result = await Tool.ConvertAsync(Drive, $"--to ur:deg --at {times} --details nearest");

        Assert.Equal(
            [false, false, true, false, false, false, true, false],
            result.Exited(1).Last(1).Select(row => row[0] > 0)
        );
        string[] reasons =
        [
            "time 9: 1 s before the recording starts",
            "and 1 more for that reason, up to time 9.5",
            "time 10.5: it is out of order: sort camera.txt",
            "line 5 of camera.txt: its time 'never' is neither",
            "time 13: in a gap of 3 s",
            "time 17: 1 s after the recording ends",
        ];
        Assert.Matches("(?s)" + string.Join(".*", reasons), result.Errors);
    }

    [Theory]
    [InlineData("", "Write one time on each line")]
    [InlineData("frame,filename\n11,a.png\n", "Write one time on each line")]
    [InlineData("1 10.5\n2 11.5\n", "Write one time on each line")]
    [InlineData("qw,qx,qy,qz\n1,0,0,0\n", "Its poses have no times")]
    public async Task A_file_with_no_clear_times_is_refused(string times, string words) =>
        Assert.Contains(
            words,
            (await Tool.ConvertAsync(Drive, $"--at {_folder.Write("times", times)}")).Exited(2).Errors
        );

    [Fact]
    public async Task A_broken_first_row_is_not_taken_for_the_heading()
    {
        var times = _folder.Write("times", "time_ms,file\nn/a,a.png\n10500,b.png\n,\n");

        var result = await Tool.ConvertAsync(Drive, $"--to ur:deg --at {times}");

        AssertDrive("\"n/a\"= 10500=0.5", result.Exited(1));
    }

    [Fact]
    public async Task A_time_that_leaps_ahead_costs_only_itself() =>
        AssertDrive(
            "10.25=0.25 99999= 10.5=0.5 10.75=0.75",
            await Tool.ConvertAsync(Drive, $"--to ur:deg --at {_folder.Write("times", "10.25\n99999\n10.5\n10.75\n")}")
        );

    [Fact]
    public async Task A_chain_that_is_resampled_bridges_no_long_gap_either()
    {
        var bag = McapFile.Of(file =>
        {
            foreach (var seconds in new[] { 1, 4 })
                file.AddTf(seconds * 1_000_000_000L, "map", "odom", seconds, 0, 0, 0, 0, 0, 1);
            foreach (var seconds in new[] { 1, 2, 3, 4 })
                file.AddTf(seconds * 1_000_000_000L, "odom", "base", 0, 0, 0, 0, 0, 0, 1);
        });

        var result = await Tool.ConvertAsync(bag, "--select map:base --rate 1 --to ur");

        Assert.Equal([1, double.NaN, double.NaN, 4], result.Exited(1).Last(6).Select(row => row[0]));
    }

    [Fact]
    public async Task One_series_of_a_bag_gives_its_times()
    {
        var bag = _folder.Write(
            "in.mcap",
            McapFile.Of(file =>
            {
                file.AddTf(10_500_000_000, "map", "camera", 0, 0, 0, 0, 0, 0, 1);
                file.AddTf(11_500_000_000, "map", "lidar", 0, 0, 0, 0, 0, 0, 1);
            })
        );

        Assert.Contains("--at-select map:lidar", (await Tool.ConvertAsync(Drive, $"--at {bag}")).Exited(2).Errors);
        AssertDrive("11500000000=1.5", await Tool.ConvertAsync(Drive, $"--to ur:deg --at {bag} --at-select map:lidar"));
    }

    [Fact]
    public async Task The_file_of_times_is_not_overwritten()
    {
        var times = _folder.Write("times", "10\n");
        Assert.Contains("is the input", (await Tool.ConvertAsync(Drive, $"--at {times} -o {times}")).Exited(2).Errors);
    }

    [Fact]
    public async Task Many_batches_with_bad_samples_at_their_ends_give_one_continuous_turn()
    {
        var lines = Enumerable
            .Range(0, 7001)
            .Select(i => i is > 2040 and < 4200 ? $"{i},,,,,," : $"{i},{i / 16.0},0,0,0,0,{i / 16.0 % 360}");

        var result = await Tool.ConvertAsync(
            Header + string.Join('\n', lines),
            "--rate 1.25 --max-gap inf --to ur:deg --continuous"
        );

        var rows = result.Exited(1).Last(7);
        Assert.Equal(8751, rows.Length);
        Assert.All(rows.Index(), row =>
            Check.Close([row.Index * 0.8, row.Index / 20.0, 0, 0, 0, 0, row.Index / 20.0], row.Item, 1e-11)
        );
        Assert.Contains("of the input's samples, 2,159 rejected (2,159 unreadable)", result.Errors);
    }

    [Fact]
    public async Task A_real_recording_has_its_repeated_time_reported_and_nothing_made_up_in_its_gaps()
    {
        var path = Needs.Shared("poses/tum_fr2_desk_groundtruth.txt");
        decimal[] known = [.. File.ReadLines(path).Where(line => line[0] != '#').Select(line => Time(line.Split()[0]))];

        var result = await Tool.RunAsync("convert", path, "--rate", "30");

        var rows = result.Exited(1).Rows();
        Assert.Equal((int)((known[^1] - known[0]) * 30) + 1, rows.Length);
        Assert.All(rows, row =>
        {
            var next = ~Array.BinarySearch(known, Time(row[0]));
            Assert.Equal(next > 0 && known[next] - known[next - 1] > 1, row[^1] == "");
        });
        Assert.Contains("in a gap of 11.9872 s", result.Errors);
        Assert.Contains("line 10863: its time repeats", result.Errors);

        static decimal Time(string text) => decimal.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
    }

    public void Dispose() => _folder.Dispose();

    /// <summary>Each row is written as its time, and the metres driven or nothing.</summary>
    private static void AssertDrive(string rows, CommandResult result)
    {
        var expected = Array.ConvertAll(rows.Split(), row => row.Replace('_', ' ').Split('='));
        Assert.Equal(expected.Select(row => row[0]), result.Rows().Select(row => row[0]));
        foreach (var (row, values) in expected.Zip(result.Last(6)))
        {
            if (row[1] == "")
                Assert.All(values, value => Assert.True(double.IsNaN(value)));
            else if (Cases.Numbers(row[1..]) is [var metres])
                Check.Close([metres, 0, 0, 0, 0, 10 * metres], values, 1e-13);
        }
    }
}
