namespace GrpcRotation.Cli.Tests;

/// <summary>The tool as a process, with real pipes and other servers.</summary>
public class ProcessTests
{
    private const string Line = "0 -1 0 1 0 0 0 0 1\n";

    [Theory]
    [InlineData(Line)]
    [InlineData("0 -1 0\n1 0 0\n0 0 1\n")]
    [InlineData("{\"R\": [0, -1, 0, 1, 0, 0, 0, 0, 1]}\n")]
    [InlineData("orientation:\n  x: 0\n  y: 0\n  z: 0.70710678\n  w: 0.70710678\n---\n")]
    [InlineData("<Quaternion (w=0.7071, x=0, y=0, z=0.7071)>\n")]
    [InlineData("{A 90, B 0, C 0}\n")]
    [InlineData("R: [[0, -1, 0], [1, 0, 0], [0, 0, 1]]\n")]
    public async Task Output_appears_as_input_arrives_in_any_locale(string sample)
    {
        using var tool = new Command("dotnet", Repository.Tool, "convert", "-")
        {
            Variables = { ["LC_ALL"] = "de_DE.UTF-8" },
        }.Start();
        try
        {
            for (var i = 0; i < 3; i++)
            {
                await tool.StandardInput.WriteAsync(sample);
                if (i == 0)
                    Assert.Equal(
                        "axis_x,axis_y,axis_z,angle_rad",
                        await tool.StandardOutput.ReadLineAsync().WaitAsync(Wait.Patience)
                    );
                Assert.Equal(
                    "0,0,1,1.5707963267948966",
                    await tool.StandardOutput.ReadLineAsync().WaitAsync(Wait.Patience)
                );
            }

            tool.StandardInput.Close();
            await tool.WaitForExitAsync().WaitAsync(Wait.Patience);
            Assert.Equal(0, tool.ExitCode);
        }
        finally
        {
            tool.Kill();
        }
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX2", "axis-angle")]
    [InlineData("DOTNET_EnableHWIntrinsic", "axis-angle")]
    [InlineData("DOTNET_EnableHWIntrinsic", "kuka")]
    public async Task A_lesser_processor_gives_the_same_bits(string feature, string format)
    {
        string[] arguments = ["convert", Repository.PathOf("tests/cases/accuracy.csv"), "--to", format];

        var lesser = await new Command("dotnet", [Repository.Tool, .. arguments])
        {
            Variables = { [feature] = "0" },
        }.SucceedAsync();

        Assert.Equal((await Tool.RunAsync(arguments)).Exited(0).Output, lesser.Output);
    }

    [Fact]
    public async Task A_closed_pipe_ends_an_endless_conversion_quietly()
    {
        Needs.That(!OperatingSystem.IsWindows(), "a POSIX shell");
        var script = "yes \"$1\" 2>/dev/null | (dotnet \"$0\" convert - --quiet; echo \"exit $?\" >&2) | head -n 2";
        var result = await new Command("sh", "-c", script, Repository.Tool, Line.Trim())
        {
            Limit = Wait.Patience,
        }.RunAsync();
        Assert.Equal((2, "exit 0\n"), (result.Lines.Length, result.Errors));
    }

    [Fact]
    public async Task A_hang_up_leaves_no_draft()
    {
        Needs.That(!OperatingSystem.IsWindows(), "POSIX signals");
        using var folder = new TempFolder();

        // The tests may themselves run with the signal ignored, which a child would inherit.
        Needs.That(Needs.Succeeds("env", "--default-signal=HUP", "true"), "GNU env");
        using var tool = new Command(
            "env",
            "--default-signal=HUP",
            "dotnet",
            Repository.Tool,
            "convert",
            "-",
            "--output",
            folder.PathOf("out.csv")
        ).Start();
        try
        {
            await tool.StandardInput.WriteAsync(Line);
            await Wait.UntilAsync(() => Directory.GetFiles(folder.Root).Any(draft => new FileInfo(draft).Length > 0));

            await new Command("sh", "-c", $"kill -HUP {tool.Id}").SucceedAsync();

            await tool.WaitForExitAsync().WaitAsync(Wait.Patience);
            Assert.Empty(Directory.GetFiles(folder.Root));
        }
        finally
        {
            tool.Kill();
        }
    }

    [Theory]
    [InlineData("--to kuka --continuous --details defect,gimbal-lock,nearest", 1)]
    [InlineData("--to tum --invert --world enu:ned", 1)]
    [InlineData("--to ros --tolerance inf --digits 4", 1)]
    [InlineData("--base 1,0,0,0,1,0,0,0,-1", 2)]
    public async Task In_process_embedded_and_through_a_server_all_that_is_printed_is_the_same(string flags, int exit)
    {
        await using var server = await TestServer.StartAsync();
        using var folder = new TempFolder();
        var lines = Samples.Tumble(20_000).Chunk(9).Select((m, i) => i % 1001 == 1000 ? "1 2 x" : Cases.Text(m));
        string[] convert = ["convert", folder.Write("in.txt", string.Join('\n', lines)), .. flags.Split()];

        var inProcess = (await Tool.RunAsync(convert)).Exited(exit);

        Assert.Equal(exit == 1 ? 20_001 : 0, inProcess.Lines.Length);
        Assert.Equal(inProcess, await Tool.RunAsync([.. convert, "--server", "embedded"]));
        Assert.Equal(inProcess, await Tool.RunAsync([.. convert, "--server", server.Address]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Only_the_embedded_service_loads_a_web_server(bool isEmbedded)
    {
        Needs.That(OperatingSystem.IsLinux(), "Linux, to see what a process has loaded");
        string[] flags = isEmbedded ? ["--server", "embedded"] : [];
        using var tool = new Command("dotnet", [Repository.Tool, "convert", "-", .. flags]).Start();
        try
        {
            await tool.StandardInput.WriteAsync(Line);
            await tool.StandardOutput.ReadLineAsync().WaitAsync(Wait.Patience);
            var row = await tool.StandardOutput.ReadLineAsync().WaitAsync(Wait.Patience);
            Assert.Equal("0,0,1,1.5707963267948966", row);

            var loaded = await File.ReadAllTextAsync($"/proc/{tool.Id}/maps");
            Assert.Equal(isEmbedded, loaded.Contains("Kestrel"));
            Assert.Equal(isEmbedded, loaded.Contains("System.Net.Sockets"));
        }
        finally
        {
            tool.Kill();
        }
    }

    [Fact]
    public async Task The_output_flag_has_a_short_form_and_an_unknown_flag_is_not_taken_for_the_file()
    {
        using var folder = new TempFolder();
        var (input, output) = (folder.Write("in.txt", Line), folder.PathOf("out.csv"));

        (await Tool.RunAsync("convert", input, "--to", "kuka", "-o", output)).Exited(0);

        Assert.Equal("90,0,0", File.ReadAllLines(output)[1]);
        Assert.Contains("Did you mean --invert?", (await Tool.RunAsync("convert", "--invrt", input)).Exited(2).Errors);
        Assert.Contains("Did you mean --quiet?", (await Tool.RunAsync("convert", "--quite")).Exited(2).Errors);
        Assert.Contains("command", (await Tool.RunAsync("conver", input, "--to", "ur")).Exited(2).Errors);
    }

    [Theory]
    [InlineData("MaxSamplesPerMessage=1")]
    [InlineData("MaxSamplesPerMessage=50")]
    [InlineData("MaxMessageBytes=1024")]
    public async Task A_server_with_low_limits_gives_the_same(string limit)
    {
        await using var server = await TestServer.StartAsync($"Rotation:Limits:{limit}");
        var input = string.Concat(Enumerable.Range(0, 1500).Select(i => $"0 -1 0 {i} 1 0 0 2 0 0 1 3 0 0 0 1\n"));
        const string Flags = "--from matrix-4x4@m --to kuka-pose --tool 1,0,0,1,0,1,0,0,0,0,1,0,0,0,0,1 --continuous";

        var result = await Tool.ConvertAsync(input, $"{Flags} --server {server.Address}");

        Assert.Equal(
            Enumerable.Range(0, 1500).Select(i => $"{1000 * i},3000,3000,90,0,0"),
            result.Exited(0).Lines[1..]
        );
    }

    [Fact]
    public async Task Serve_runs_the_service_and_convert_reaches_it_with_TLS_a_certificate_and_a_key()
    {
        using var folder = new TempFolder();
        var authority = new Authority("fleet");
        var robot = authority.IssueClient();
        var (ca, keys) = (
            folder.Write("ca.pem", authority.Certificate.ExportCertificatePem()),
            folder.Write("keys", "key-0123456789abcdef\n")
        );
        string[] settings =
        [
            .. authority.TlsSettings(folder),
            $"Rotation:ClientCaFile={ca}",
            $"Rotation:ApiKeysFile={keys}",
        ];
        await using var server = await ServerProcess.StartAsync(
            new Command("dotnet", [Repository.Tool, "serve", .. ServerProcess.FreePorts, .. settings])
        );
        string[] convert =
        [
            "convert",
            folder.Write("in.txt", Line),
            "--server",
            server.Address,
            "--ca",
            ca,
            "--cert",
            folder.Write("robot.pem", robot.ExportCertificatePem()),
            "--cert-key",
            folder.Write("robot.key", Authority.KeyPem(robot)),
        ];

        Assert.Equal(
            "0,0,1,1.5707963267948966",
            (await Tool.RunAsync([.. convert, "--api-key-file", keys])).Exited(0).Lines[1]
        );
        Assert.Contains("needs an API key", (await Tool.RunAsync(convert)).Exited(3).Errors);
    }

    [Fact]
    public async Task A_lost_connection_is_ridden_out_and_a_wrong_address_is_named()
    {
        await using var server = await TestServer.StartAsync();
        using var folder = new TempFolder();
        var input = folder.Write(
            "in.txt",
            string.Join('\n', Samples.Tumble(20_000).Chunk(9).Select(m => Cases.Text(m)))
        );
        var calm = await Tool.RunAsync("convert", input, "--continuous");
        var proxy = new FaultProxy(server.Port);
        _ = proxy.Strike(Fault.Reset, towardServer: false, afterBytes: 300_000);

        var stormy = await Tool.RunAsync("convert", input, "--continuous", "--server", proxy.Address);

        Assert.Equal(calm.Output, stormy.Exited(1).Output);
        Assert.Contains("resumed", stormy.Errors);
        proxy.Dispose();
        Assert.Contains(
            $"Cannot reach {proxy.Address}",
            (await Tool.RunAsync("convert", input, "--server", proxy.Address)).Exited(3).Errors
        );
    }

    [Fact]
    public async Task The_tool_serves_and_converts_over_a_Unix_socket()
    {
        Needs.That(!OperatingSystem.IsWindows(), "paths that begin with a slash");
        using var folder = new TempFolder();
        var (socket, keys) = ($"unix:{folder.PathOf("grpc.sock")}", folder.Write("keys", "key-0123456789abcdef"));
        string[] settings = [$"--Kestrel:Endpoints:Grpc:Url=http://{socket}", $"--Rotation:ApiKeysFile={keys}"];
        string[] convert = ["convert", folder.Write("in.txt", Line), "--api-key-file", keys, "--server"];
        var early = Tool.RunAsync([.. convert, socket, "--connect-seconds", "inf", "--retry-seconds", "0"]);
        await using var server = await ServerProcess.StartAsync(
            new Command("dotnet", [Repository.Tool, "serve", .. ServerProcess.FreePorts, .. settings])
        );

        foreach (var result in new[] { await early, await Tool.RunAsync([.. convert, server.Address]) })
            Assert.Equal("0,0,1,1.5707963267948966", result.Exited(0).Lines[1]);
    }
}
