namespace GrpcRotation.ReleaseTests;

/// <summary>What was written against the last release, or by it, still works.</summary>
[Collection("Packing")]
public class CompatibilityTests(Release release)
{
    private const string Recording = "tests/GrpcRotation.Cli.Tests/layouts/tum.txt";

    [Fact]
    public async Task The_packages_pass_validation_against_the_released_ones()
    {
        await release.NeedAsync();
        using var feed = new TempFolder();

        foreach (var library in Libraries.All)
        {
            var baseline = Path.Combine(release.Feed, $"{Path.GetFileName(library)}.{Release.Version}.nupkg");
            var result = await new Command(
                "dotnet",
                "pack",
                library,
                "--no-build",
                "--configuration",
                Repository.Configuration,
                "--output",
                feed.Root,
                "--verbosity",
                "normal",
                "-p:EnablePackageValidation=true",
                "-p:ApiCompatEnableRuleCannotChangeParameterName=true",
                $"-p:PackageValidationBaselinePath={baseline}",
                // With the mark of an earlier run, the check would be skipped.
                $"-p:_ApiCompatValidatePackageSemaphoreFile={feed.PathOf($"{Path.GetFileName(library)}.checked")}"
            ).SucceedAsync();
            Assert.Contains("APICompat ran successfully", result.Output);
        }
    }

    [Fact]
    public async Task A_released_program_runs_on_todays_libraries_and_gets_the_same_bits()
    {
        await release.NeedAsync();
        using var upgraded = new TempFolder();
        foreach (
            var path in Directory
                .GetFiles(release.ProbeFolder)
                .Where(path => !path.EndsWith(".deps.json", StringComparison.Ordinal))
        )
        {
            var name = Path.GetFileName(path);
            var isLibrary = Libraries.All.Any(library => name == $"{Path.GetFileName(library)}.dll");
            File.Copy(isLibrary ? Repository.Built(Probe.Project, name) : path, upgraded.PathOf(name));
        }

        var description = await release.Probe.AssertSameBitsAsync(new("dotnet", upgraded.PathOf(Probe.Assembly)));

        Assert.StartsWith(Repository.Version, description);
        Assert.StartsWith(Release.Version, (await release.Probe.RunAsync("formats")).Errors);
    }

    [Fact]
    public async Task The_released_JSON_of_values_is_read_back_whole()
    {
        await release.NeedAsync();
        using var folder = new TempFolder();
        var stored = await release.Probe.RunAsync("json");

        var read = await Probe.Today.RunAsync("json", folder.Write("values.jsonl", stored.Output));

        Assert.Equal(7, stored.Lines.Length);
        Assert.Equal(stored.Lines, read.Lines);
    }

    /// <summary>
    /// The released tests stand for users' programs. Those of faults are slow, and use no further API.
    /// </summary>
    [Theory]
    [InlineData("released")]
    [InlineData("today's")]
    public async Task The_released_Python_tests_pass_with_todays_server_and_either_package(string which)
    {
        await release.NeedAsync();
        using var package = new PythonPackage(which == "released" ? release.Root : null);
        var version = which == "released" ? Release.Version : Repository.Version;
        Assert.StartsWith($"grpcrotation-{version}-", await package.InstallFromWheelAsync());
        string[] files = ["test_values.py", "test_streams.py", "test_security.py"];

        // This case expects SciPy's Rotation to be refused, and today's package takes it.
        string[] skipped = which == "released" ? [] : ["-k", "not (wrong_shape_or_setting and samples9)"];

        var result = await package.TestAsync(
            "GRPCROTATION_SERVER",
            Repository.Server,
            [.. files.Select(file => Path.Combine(release.Root, "tests/python", file)), .. skipped]
        );

        var summary = which == "released" ? @"^\d{2,} passed in " : @"^\d{2,} passed, 1 deselected in ";
        Assert.Matches(summary, result.Lines[^1]);
    }

    [Fact]
    public async Task The_released_SDK_gets_the_released_bits_from_todays_server()
    {
        await release.NeedAsync();
        using var samples = new TempFolder();
        await release.Probe.WriteSamplesAsync(samples);
        await using var server = await ServerProcess.StartAsync();

        var remote = await release.Probe.RunAsync("remote", samples.Root, server.Address);
        var calls = await release.Probe.RunAsync("calls", server.Address);

        Assert.Equal((await release.Probe.RunAsync("local", samples.Root)).Lines, remote.Lines);
        Assert.Equal(
            Cases.Orientations.Select(row => row.Name).Order(),
            calls.Lines[..24].Select(line => line.Split()[0]).Order()
        );
        Assert.Equal(["96000", "euler-intrinsic-zyx:deg"], calls.Lines[24..]);
    }

    [Theory]
    [InlineData("convert clients/examples/wrist.csv --to kuka --continuous --details defect,gimbal-lock,nearest")]
    [InlineData($"convert {Recording} --to ur --invert --world enu:ned")]
    [InlineData("convert clients/examples/matrices.txt")]
    public async Task The_released_tool_prints_the_same_with_todays_server_and_so_does_todays_tool(string command)
    {
        await release.NeedAsync();
        await using var server = await ServerProcess.StartAsync();

        var released = await RunAsync(release.Tool, command.Split());

        Assert.InRange(released.Output.Count(c => c == '\n'), 4, 1000);
        Assert.Equal(released, await RunAsync(release.Tool, [.. command.Split(), "--server", server.Address]));
        Assert.Equal(released, await RunAsync(Repository.Tool, command.Split()));
        Assert.Equal(released, await RunAsync(Repository.Tool, [.. command.Split(), "--server", "embedded"]));
        Assert.Equal(released, await RunAsync(Repository.Tool, [.. command.Split(), "--server", server.Address]));
    }

    [Fact]
    public async Task The_released_server_refuses_every_motion_and_converts_nothing_in_its_place()
    {
        await release.NeedAsync();
        await using var server = await ServerProcess.StartAsync(ServerProcess.Launch(release.Server, []));
        (string Flags, string Words)[] cases =
        [
            ("--relative previous --axes body", $"a field that version {Release.Version} does not know"),
            ("--velocity --axes world", $"a field that version {Release.Version} does not know"),
            ("--rate 30", "may be older than this client"),
        ];
        foreach (var (flags, words) in cases)
        {
            string[] command = [Repository.Tool, "convert", Recording, "--server", server.Address, .. flags.Split()];

            var result = await new Command("dotnet", command).RunAsync();

            Assert.Equal(3, result.ExitCode);
            Assert.Contains(words, result.Errors);
            Assert.InRange(result.Lines.Length, 0, 1);
        }
    }

    [Fact]
    public async Task Every_layout_that_the_released_tool_read_gives_the_same_bytes()
    {
        await release.NeedAsync();
        await using var server = await ServerProcess.StartAsync();
        var files = Directory.GetFiles(Path.GetDirectoryName(Repository.PathOf(Recording))!);
        var compared = 0;
        foreach (var file in files)
        {
            var results = await Task.WhenAll(
                RunAsync(release.Tool, "convert", file, "--server", server.Address),
                RunAsync(Repository.Tool, "convert", file)
            );
            if (results[0].ExitCode == 2)
                continue;
            Assert.Equal(results[0], results[1]);
            compared++;
        }

        Assert.InRange(compared, 29, files.Length);
    }

    [Theory]
    [InlineData("show 30 -90 0 --from kuka")]
    [InlineData("show 0 -1 0 4 1 0 0 5 0 0 1 6")]
    [InlineData("show backUp")]
    public async Task Show_pipes_what_the_released_tool_piped(string command)
    {
        await release.NeedAsync();
        Assert.Equal(await RunAsync(release.Tool, command.Split()), await RunAsync(Repository.Tool, command.Split()));
    }

    [Theory]
    [InlineData("matrix-3x4", "--invert --to kitti")]
    [InlineData("matrix-4x4-column-major", "--invert --world flu:ruf --body flu:ruf --to ros --continuous")]
    [InlineData("quaternion-xyzw", "--invert --to tum --tolerance inf --previous 0,0,0,-1")]
    [InlineData("euler-intrinsic-zyx:deg", "--invert --world enu:ned --to ur --details nearest")]
    [InlineData("rotation-vector", "--world enu:ned --body flu:frd --to kuka")]
    public async Task Positions_with_no_unit_are_printed_as_the_released_tool_printed_them(string format, string flags)
    {
        await release.NeedAsync();
        using var folder = new TempFolder();
        var random = new Random(22);
        double[][] poses = [.. Enumerable.Range(0, 2000).Select(_ => random.Values($"{format}@m"))];
        foreach (var bad in (double[])[double.NaN, double.NegativeInfinity, 0, -2, 1e200, 1e-200])
        {
            for (var i = 0; i < 20; i++)
                poses[random.Next(poses.Length)][random.Next(poses[0].Length)] = bad;
        }

        var file = folder.Write("poses.txt", string.Join('\n', poses.Select(pose => Cases.Text(pose))));
        string[] command = ["convert", file, "--from", format, "--columns", $"1-{poses[0].Length}", .. flags.Split()];

        var released = await RunAsync(release.Tool, command);
        var today = await RunAsync(Repository.Tool, command);

        Assert.InRange(released.Output.Count(c => c == '\n'), 2000, 2001);
        Assert.Equal(released, today);
    }

    [Theory]
    [InlineData("axis-angle:deg")]
    [InlineData("matrix")]
    [InlineData("ros")]
    [InlineData("kuka")]
    [InlineData("ur")]
    [InlineData("mrp")]
    [InlineData("tum")]
    [InlineData("kitti")]
    public async Task What_the_released_tool_wrote_is_read_back_whole(string target)
    {
        await release.NeedAsync();
        using var folder = new TempFolder();
        var poses = File.ReadLines(Repository.PathOf(Recording))
            .Where(line => line[0] != '#')
            .Select(line => Cases.Numbers(line.Split()))
            .ToList();
        var stored = folder.Write(
            "stored",
            (await RunAsync(release.Tool, "convert", Recording, "--to", target)).Output
        );
        string[] layout = target is "tum" or "kitti" ? ["--layout", target] : [];

        var read = await RunAsync(Repository.Tool, ["convert", stored, "--to", "quaternion-xyzw", .. layout]);

        Assert.Equal(await RunAsync(release.Tool, ["convert", stored, "--to", "quaternion-xyzw", .. layout]), read);
        var rows = read.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)[1..];
        Assert.Equal((0, poses.Count), (read.ExitCode, rows.Length));
        foreach (var (pose, row) in poses.Zip(rows.Select(row => Cases.Numbers(row.Split(',')))))
        {
            // KITTI has no time.
            Assert.Equal(pose[(target == "kitti" ? 1 : 0)..^4], row[..^4]);
            Check.AtMost(
                4e-15,
                Exact.Read("quaternion-xyzw", pose.AsSpan(^4)).ErrorOf("quaternion-xyzw", row.AsSpan(^4))
            );
        }
    }

    private static async Task<(int ExitCode, string Output)> RunAsync(string tool, params string[] arguments)
    {
        var result = await new Command("dotnet", [tool, .. arguments]).RunAsync();
        return (result.ExitCode, result.Output);
    }
}
