namespace GrpcRotation.Cli.Tests;

/// <summary>Pasted text in show, in convert, and in flags.</summary>
public class PastedTests
{
    private const string Krl = "{X 0, Y 0, Z 100, A 0, B 0, C 0}";

    /// <summary>
    /// No one sample, but lines of a file: a log's last word, CSV with spaces, and two labelled samples.
    /// </summary>
    private static readonly string[] ReadAsFiles =
    [
        "roll=0 pitch=0 yaw=1 banana",
        "10,5, 20,5, 30,5",
        "a: [0, 0, 1] b: [1, 2, 3]",
    ];

    [Theory]
    [InlineData("own")]
    [InlineData("shared")]
    public Task Show_gives_the_corpus_its_verdicts(string corpus) =>
        PastedCase.CheckAllAsync(
            PastedCase.Of(corpus),
            async one =>
            {
                var result = await Tool.RunAsync(["show", .. Flags(one), "--", one.Text]);
                return one.FaultOf(
                    result.ExitCode == 0 ? Cases.Numbers(result.Output.Split(' ')) : null,
                    result.Errors
                );
            }
        );

    [Theory]
    [InlineData("own")]
    [InlineData("shared")]
    public Task Convert_gives_the_corpus_its_verdicts(string corpus) =>
        PastedCase.CheckAllAsync(
            PastedCase.Of(corpus),
            async one =>
            {
                var result = await Tool.ConvertAsync(one.Text, string.Join(' ', Flags(one)));
                var values = result is { ExitCode: 0, Lines.Length: 2 }
                    ? result.Last(one.PositionM is null ? 4 : 7)[0]
                    : null;
                return result is { ExitCode: 0, Lines.Length: not 2 }
                    ? $"{one.Text} => {result.Output}"
                    : one.FaultOf(values, one.IsRefused ? null : result.Errors);
            }
        );

    [Theory]
    [InlineData("own")]
    [InlineData("shared")]
    public Task A_file_that_repeats_a_text_never_gives_another_rotation(string corpus) =>
        PastedCase.CheckAllAsync(
            PastedCase.Of(corpus),
            async one =>
            {
                var result = await Tool.ConvertAsync(
                    string.Join('\n', Enumerable.Repeat(one.Text, 3)),
                    string.Join(' ', Flags(one))
                );
                var rows =
                    result.ExitCode == 2
                        ? []
                        : result.Last(one.PositionM is null ? 4 : 7).Where(row => !double.IsNaN(row[^1])).ToArray();
                var isLost = rows.Length != 3 && !one.IsRefused && !one.Text.Contains('\n');

                return isLost ? $"{one.Text} => {result.Errors}"
                    : ReadAsFiles.Contains(one.Text) ? null
                    : rows.Select(row => one.FaultOf(row, null)).FirstOrDefault(fault => fault is not null);
            }
        );

    /// <summary>Alone, and between two whole prints, where it may cost no more than the file.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Convert_never_gives_another_rotation_for_a_print_with_anything_put_in(bool isInStream)
    {
        var (random, misread) = (new Random(225), new List<string>());
        var ofEachStyle = PrintStyle.FuzzTexts / 3000;
        foreach (var style in PrintStyle.All.SelectMany(style => Enumerable.Repeat(style, ofEachStyle)))
        {
            var (whole, tampered) = (
                style.Print(random, Tampering.None),
                style.Print(random, isInStream ? Tampering.AtAValue : Tampering.Anywhere)
            );
            var text = isInStream ? $"{whole.Text}\n{tampered.Text}\n{whole.Text}" : tampered.Text;
            using var input = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text));

            var result = await Tool.RunAsync(input, "convert", "-", "--from", style.From, "--to", "ros");

            // An unknown word may say nothing, and after a table's row, % and // start a comment.
            var hasComment =
                isInStream && !style.Template.Any(char.IsLetter) && (text.Contains('%') || text.Contains("//"));
            bool IsOf(ExactPose pose, double[] row) => pose.Turn.ErrorOf("quaternion-xyzw", row) < 1e-12;
            bool IsRight(double[] row) =>
                double.IsNaN(row[0])
                || IsOf(whole.Pose, row)
                || ((text.Contains("foo") || hasComment) && IsOf(tampered.Pose, row));
            if (result.ExitCode != 2 && !result.Last(4).All(IsRight))
                misread.Add($"[{style.From}] {tampered.Text.ReplaceLineEndings("\\n")}");
        }

        Assert.True(misread is [], string.Join('\n', misread.Take(100)));
    }

    [Theory]
    [InlineData("[0, 0, 90]\n[0, 0, 90] * 2\n[0, 0, 90]", "--from ros-rpy:deg", ".x.", "line 2: '*' is not worked out")]
    [InlineData("[0, 0, 90]\nflip([0, 0, 90])\n[0, 0, abs(90)]", "--from ros-rpy:deg", ".xx", "line 2: 'flip(...)'")]
    [InlineData("[0 -1 0; 1 0 0; 0 0 1]\n[0 -1 0; 1 0 0; 0 0 1]'", "", ".x", "transpose")]
    [InlineData(
        "roll=0 pitch=0 yaw=pi/2\nroll=0 pitch=0 yaw=1 + 1\nroll=0 pitch=0 yaw=0.5 * pi",
        "--from ros-rpy",
        ".x.",
        "'+'"
    )]
    [InlineData("roll=0 pitch=0 yaw=90\nroll=0 pitch=0 yaw=pi/2", "--from ros-rpy:deg", ".x", "'pi/2' is in radians")]
    [InlineData("rpy = [[0, 0, 90],\n [0, 0, 90]]", "--from ros-rpy:deg", "..", "2 samples")]
    [InlineData("0° 0° 90°\n0° 0° 90°", "--from ros-rpy", "..", "2 samples")]
    [InlineData("[0, 0, 1.5707963]\n[0, 0, pi/2]", "--from ros-rpy", "..", "in brackets")]
    [InlineData(
        "ypr = [90, 0, 0] deg\nypr = [90, 0, 0] deg\nno fix\nypr = [90°, 0, 0]\nypr = [90, 0, 0]",
        "--from ros-rpy",
        "...x",
        "not those of the first"
    )]
    [InlineData("[0, 0, 90]\nypr: [0, 0, 90]\n[0, 0, 90] rad", "--from ros-rpy:deg", ".xx", "line 2: ")]
    [InlineData("x=0 y=0 z=0.7071 w=0.7071 load=3/4 ok\nx=0 y=0 z=0.7071 w=0.7071 load=1/4 ok", "", "..", "printed")]
    public async Task In_a_stream_each_print_is_judged_by_itself(
        string text,
        string flags,
        string pattern,
        string words
    )
    {
        var result = await Tool.ConvertAsync(text, $"{flags} --to ur:deg");

        Assert.Equal(pattern, result.Exited(pattern.Contains('x') ? 1 : 0).Pattern());
        Assert.Contains(words, result.Errors);
    }

    [Theory]
    [InlineData("rpy_deg = [[1, 2, 3],\n [2, 2, 3],\n [3, 2, 3]]", "ros-rpy", "are in deg")]
    [InlineData("euler_deg = [10 20 30; 11 20 30]", "ros-rpy", "are in deg")]
    [InlineData("Angles in degrees:\n[1, 2, 3]\n[2, 2, 3]", "ros-rpy", "are in deg")]
    [InlineData("# angles in degrees\nrpy: 1 2 3\nrpy: 2 2 3", "ros-rpy", "are in deg")]
    [InlineData("rpy: [1, 2, 3]\nunit: deg\n---\nrpy: [2, 2, 3]\nunit: deg", "ros-rpy", "are in deg")]
    [InlineData("ypr = [[0.3, 0.2, 0.1],\n [0.4, 0.2, 0.1],\n [0.5, 0.2, 0.1]]", "ros-rpy", "are yaw, pitch, roll")]
    [InlineData("q_wxyz = [[0.8, 0, 0, 0.6],\n [0.6, 0, 0, 0.8]]", "ros", "are w, x, y, z")]
    [InlineData("# ypr\n5 [0.3, 0.2, 0.1]\n6 [0.3, 0.2, 0.1]", "ros-rpy --time-unit s", "are yaw, pitch, roll")]
    [InlineData("# w x y z\n[0.8, 0, 0, 0.6]\n[0.6, 0, 0, 0.8]", "ros", "are w, x, y, z")]
    [InlineData("col0: 0 1 0\ncol1: -1 0 0\ncol2: 0 0 1", "matrix", "column-major")]
    public async Task Words_above_several_samples_are_not_passed_over(string text, string format, string words) =>
        Assert.Contains(words, (await Tool.ConvertAsync(text, $"--from {format}")).Exited(2).Errors);

    [Fact]
    public async Task Nor_are_those_before_a_very_long_line()
    {
        var text = $"ypr = [{string.Join(", ", Enumerable.Repeat("[0.3, 0.2, 0.1]", 300))}]";

        Assert.Contains("are yaw, pitch, roll", (await Tool.ConvertAsync(text, "--from ros-rpy")).Exited(2).Errors);
    }

    [Fact]
    public async Task Flags_get_their_warnings_inspect_takes_pasted_text_and_show_keeps_to_the_limit()
    {
        using var origin = new MemoryStream("<origin rpy='0 0 pi'/>"u8.ToArray());

        Assert.Contains("Warning on --tool", (await Tool.ConvertAsync("0 0 1", "--from ros-rpy --tool 0,0,90")).Errors);
        Assert.Contains("1 sample, 0 unreadable", (await Tool.RunAsync(origin, "inspect", "-")).Exited(0).Output);
        Assert.Contains("4,096", (await Tool.RunAsync("show", "x=0 y=0 z=0 w=1".PadRight(4097))).Exited(2).Errors);
    }

    [Theory]
    [InlineData("[talker-1] [INFO] [169.2] [talker]: x=0 y=0 z=1 w=0", "time", "169.2,")]
    [InlineData("robot-1  | [INFO] [169.2] [imu]: q: [0, 0, 1, 0]", "time", "169.2,")]
    [InlineData("frame 1/100: x=0 y=0 z=1 w=0", "qx", "")]
    public async Task A_number_in_a_logs_prefix_is_no_time(string line, string first, string time)
    {
        var result = (await Tool.ConvertAsync($"{line}\n{line}", "--from ros --to ros")).Exited(0);

        Assert.Equal((first, $"{time}0,0,1,0"), (result.Lines[0].Split(',')[0], result.Lines[2]));
    }

    [Theory]
    [InlineData("ros-rpy:deg", "roll=0 rad pitch=0 yaw=0", "--tool", "0,0,90", "0,0,90")]
    [InlineData("ur-pose", "x=0 y=0 z=5 mm rx=0 ry=0 rz=0", "--tool", "0,0,0.1,0,0,0", "0,0,0.105,0,0,0")]
    [InlineData("kuka-pose", "1 2 3 90 0 0", "--tool", Krl, "1,2,103,90,0,0")]
    [InlineData("kuka", "1 2 3 90 0 0", "--tool", Krl, "1,2,103,90,0,0")]
    [InlineData("kuka-pose", "1 2 3 0 0 0", "--base", "p[0.1, 0, 0, 0, 0, pi/2]", "98,1,3,90,0,0")]
    [InlineData("ur-pose", "1 2 3 0 0 0", "--tool", Krl, "1,2,3.1,0,0,0")]
    [InlineData("kuka-pose", "1 2 3 0 0 0", "--tool", "x=1 cm y=0 z=0 A=90 B=0 C=0", "11,2,3,90,0,0")]
    [InlineData("kuka", "0 0 0", "--tool", "Eigen::Quaterniond(0, 0, 0, 1)", "180,0,0")]
    [InlineData("ros-rpy:deg", "0 0 10", "--previous", "yaw=2*pi rad, pitch=0, roll=0", "0,0,370")]
    public async Task Flags_take_pasted_samples(string format, string input, string flag, string sample, string row)
    {
        using var text = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(input));

        var result = await Tool.RunAsync(
            text,
            "convert",
            "-",
            "--from",
            format,
            "--to",
            format,
            flag,
            sample,
            "--digits",
            "9"
        );

        Assert.Equal(row, result.Exited(0).Lines[1]);
    }

    [Theory]
    [InlineData("ros", "1 2 3 0 0 0 1", Krl, "--tool is in mm, but the unit of the input's positions is not given")]
    [InlineData("kuka", "0 0 0", "0, 0, 45 + 45", "--tool takes one sample of kuka. '+' is not worked out")]
    public async Task A_flag_that_is_not_one_clear_sample_is_refused(
        string format,
        string input,
        string sample,
        string words
    )
    {
        using var text = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(input));
        var from = format == "ros" ? "quaternion-xyzw" : format;

        Assert.Contains(
            words,
            (await Tool.RunAsync(text, "convert", "-", "--from", from, "--tool", sample)).Exited(2).Errors
        );
    }

    [Theory]
    [InlineData("90|0|0|--from|kuka|--to|matrix", "0 -1 0 1 0 0 0 0 1\n")]
    [InlineData("--to|ur-pose:deg|{X 100, Y 0, Z 0, A 90, B 0, C 0}", "0.1 0 0 0 0 90\n")]
    [InlineData("backUp|--to|ros|--digits|2", "0 0.71 0 0.71\n")]
    public async Task Show_prints_one_format_alone(string arguments, string output) =>
        Assert.Equal(output, (await Tool.RunAsync(["show", .. arguments.Split('|')])).Exited(0).Output);

    [Theory]
    [InlineData("90|0|0|--from|kuka|--to|ur-pose", 2, "is a pose")]
    [InlineData("1|2|3|90|0|0|--from|kuka|--to|ur-pose", 2, "use --from kuka-pose")]
    [InlineData("0|0|0|0|--from|ros|--to|kuka", 1, "rejected: the quaternion is zero")]
    [InlineData("0|-1|1|0|0|0|--from|6d|--to|ros", 2, "matrix-3x2")]
    [InlineData("0.8|-0.6|0.6|0.8|0|0|--from|6d-columns", 0, "Warning: These values are orthonormal as matrix-3x2")]
    [InlineData("0°|0°|90°|--from|ur", 0, "Note: The text gives its angles in degrees")]
    [InlineData("ypr_deg = [90, 0, 0]|--from|ros-rpy", 0, "Note: The text gives its angles in degrees")]
    [InlineData("Eigen::Quaterniond(1, 0, 0, 0)|--from|ros", 0, "Note: The text's order is w, x, y, z")]
    public async Task Show_says_what_it_did_or_cannot_do(string arguments, int exitCode, string words) =>
        Assert.Contains(words, (await Tool.RunAsync(["show", .. arguments.Split('|')])).Exited(exitCode).Errors);

    [Theory]
    [InlineData("0.8 -0.6 0.6 0.8 0 0", "6d-columns", "line 1 is orthonormal as matrix-3x2, but not as 6d-columns")]
    [InlineData("0.8 0.6 0 -0.6 0.8 0", "matrix-3x2", "line 1 is orthonormal as 6d-columns")]
    [InlineData("0.8 -0.6 0.6 0.8 0 0", "matrix-3x2", null)]
    [InlineData("3 1 4 1 5 9", "6d-columns", null)]
    public async Task Convert_warns_of_another_6D_layout(string text, string format, string? words)
    {
        var errors = (await Tool.ConvertAsync(text, $"--from {format}")).Exited(0).Errors;

        Assert.Equal(words is not null, errors.Contains("Warning"));
        Assert.Contains(words ?? "", errors);
    }

    [Theory]
    [InlineData(100, true)]
    [InlineData(101, false)]
    public async Task That_warning_comes_of_the_first_hundred_samples(int line, bool warns)
    {
        var text = string.Concat(Enumerable.Repeat("1 0 0 0 1 0\n", line - 1)) + "0.8 -0.6 0.6 0.8 0 0";

        var result = await Tool.ConvertAsync(text, "--from 6d-columns");

        Assert.Equal(warns, result.Exited(0).Errors.Contains("orthonormal as matrix-3x2"));
    }

    private static string[] Flags(PastedCase one) =>
        ["--to", one.PositionM is null ? "ros" : "ros-pose", .. one.From == "" ? [] : new[] { "--from", one.From }];
}
