using System.Text.Json;
using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Layouts;

namespace GrpcRotation.Cli.Tests;

/// <summary>The files of tests/cases/files, each in the shape of real ones, and the advice that they get.</summary>
public partial class CaseTests
{
    private static readonly JsonSerializerOptions SnakeCase = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };
    private static readonly Dictionary<string, Expected> All = JsonSerializer.Deserialize<Dictionary<string, Expected>>(
        File.ReadAllText(PathOf("expected.json")),
        SnakeCase
    )!;

    public static TheoryData<string> Files => [.. All.Keys];

    public static TheoryData<string> Layouts => [.. Catalog.Names];

    [Theory]
    [MemberData(nameof(Files))]
    public async Task Each_comes_out_right(string file)
    {
        var (expected, bytes) = (All[file], File.ReadAllBytes(PathOf(file)));
        var flags = string.Join(' ', expected.Flags);

        var result = await Tool.ConvertAsync(bytes, $"{flags} --to quaternion-wxyz");

        if (expected.MayRefuse && result.ExitCode == 2)
        {
            Assert.Contains("The fields and their first values are: 1 '", result.Errors);
            return;
        }

        Assert.True(Agree(expected.QuaternionsWxyz, result.Exited(0).Last(4)), result.Output);
        if (expected.Positions is { } positions)
            Assert.Equal(positions, result.Last(7).Select(row => row[..3]));
        if (expected.Seconds is { } seconds)
        {
            var lines = (await Tool.ConvertAsync(bytes, $"{flags} --to tum")).Exited(0).Lines[1..];
            Assert.Equal(seconds, Cases.Numbers(lines.Select(line => line.Split()[0])));
        }
    }

    [Theory]
    [MemberData(nameof(Files))]
    public async Task However_it_is_saved_it_gives_the_same_rotations(string file)
    {
        string[] arguments = ["convert", "-", .. All[file].Flags, "--to", "quaternion-wxyz"];
        var clean = await Tool.RunAsync(File.OpenRead(PathOf(file)), arguments);
        foreach (var (name, save) in LayoutTests.Savings)
        {
            var result = await Tool.RunAsync(new Tool.Trickle(save(File.ReadAllText(PathOf(file)))), arguments);
            Assert.True(result.ExitCode == clean.ExitCode, $"{name}: {result.Errors}");
            Assert.Equal(clean.Last(4), result.Last(4));
        }
    }

    [Theory]
    [MemberData(nameof(Files))]
    public Task No_advice_leads_to_a_wrong_rotation(string file) =>
        FollowAdviceAsync(PathOf(file), All[file].QuaternionsWxyz);

    [Fact]
    public async Task No_advice_leads_to_a_wrong_rotation_in_a_real_recording()
    {
        foreach (var path in Directory.GetFiles(Path.GetDirectoryName(Needs.Shared("poses/motive_take.csv"))!))
        {
            // RecordingTests holds these readings to the reference.
            using var folder = new TempFolder();
            var start = path.EndsWith(".json")
                ? path
                : folder.Write("start", string.Join('\n', File.ReadLines(path).Take(60)));
            string[] flags =
                path.EndsWith("ximu_Quaternion.csv") ? ["--from", "quaternion-wxyz"]
                : path.EndsWith("ximu_EulerAngles.csv") ? ["--from", "ros-rpy:deg"]
                : [];
            await FollowAdviceAsync(
                start,
                (await Tool.RunAsync(["convert", start, "--to", "abb", .. flags])).Exited(0).Last(4)
            );
        }
    }

    [Theory]
    [MemberData(nameof(Files))]
    public async Task Inspect_prints_a_command_that_reads_it_rightly_or_shows_its_fields(string file)
    {
        var report = await Tool.RunAsync("inspect", PathOf(file));
        var commands = Command().Matches(report.Output).Select(match => Words(match.Groups[1].Value)).ToArray();
        Assert.Contains("first value", report.Exited(0).Output);
        if (All[file].MayRefuse && commands is [[.., "LIST"]])
            return;

        var results = await Task.WhenAll(commands.Select(words => Tool.RunAsync([.. words, "--to", "abb"])));

        Assert.Contains("3 samples, 0 unreadable", report.Output);
        Assert.Contains(results, result => Agree(All[file].QuaternionsWxyz, result.Exited(0).Last(4)));
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public async Task Each_layout_has_an_example_and_is_in_the_help_and_the_manual(string layout)
    {
        var examples = All
            .Keys.Select(PathOf)
            .Concat(Directory.GetFiles(Tool.Layout("")))
            .Append(Bag.PathOf("zstd.mcap"));

        Assert.Contains(examples, path => Tool.Reads(path, layout));
        Assert.Contains($"`{layout}`", File.ReadAllText(Repository.PathOf("docs/files.md")));
        Assert.Contains(layout, (await Tool.ConvertAsync("", "--layout none")).Errors);
    }

    private static string PathOf(string file) => Repository.PathOf("tests/cases/files", file);

    private static bool Agree(double[][] expected, double[][] actual) =>
        expected.Length == actual.Length
        && expected
            .Zip(actual)
            .All(pair => pair.First.Zip(pair.Second).All(value => Math.Abs(value.First - value.Second) < 1e-8));

    private static string[] Words(string line) => [.. Word().Matches(line).Select(word => word.Value.Trim('\''))];

    /// <summary>
    /// Provokes refusals, with no flag and with wrong ones, and follows every suggestion to its end. A suggestion may
    /// be
    /// wrong only beside others, of which one is right.
    /// </summary>
    private static async Task FollowAdviceAsync(string path, double[][] right)
    {
        string[] starts =
        [
            "",
            "--from ur",
            "--from ros-rpy",
            "--from ros",
            "--from matrix",
            "--layout euroc",
            "--layout tum",
        ];
        foreach (var start in starts)
        {
            var refusal = await Tool.RunAsync(["convert", path, "--to", "abb", .. Words(start)]);
            if (refusal.ExitCode != 2)
                continue;
            Assert.True(start == "" || !(refusal.Errors + " ").Contains(start + " "), refusal.Errors);
            var offers = Offer()
                .Matches(refusal.Errors)
                .Select(match => match.Value)
                .Where(offer => !offer.Contains("LIST") && !offer.Contains("FORMAT"))
                .ToArray();
            var results = await Task.WhenAll(
                offers.Select(offer => Tool.RunAsync(["convert", path, "--to", "abb", .. Words(offer)]))
            );

            Assert.True(
                offers is [] || results.Any(result => Agree(right, result.Exited(0).Last(4))),
                $"{path} {start}: {refusal.Errors}"
            );
            Assert.All(results, result => result.Exited(0));
        }
    }

    [GeneratedRegex(@"grpc-rotation (convert [^#\n]*)")]
    private static partial Regex Command();

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?:--[\w-]+ (?:'[^']*'|\S*[^\s.,]) ?)+")]
    private static partial Regex Offer();

    private sealed record Expected(
        string[] Flags,
        double[][] QuaternionsWxyz,
        double[][]? Positions,
        double[]? Seconds,
        bool MayRefuse
    );
}
