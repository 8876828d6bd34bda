using System.IO.Compression;

namespace GrpcRotation.ReleaseTests;

/// <summary>The packages as a user gets them, used outside the checkout.</summary>
[Collection("Packing")]
public class PackageTests(Packages packages) : IClassFixture<Packages>
{
    private static readonly string[] AheadOfTime = ["publish", "-p:PublishAot=true", "-p:TrimmerSingleWarn=false"];

    [Theory]
    [InlineData("GrpcRotation.Core")]
    [InlineData("GrpcRotation.Contracts")]
    [InlineData("GrpcRotation.Client")]
    public void A_library_comes_with_docs_a_readme_and_symbols(string name)
    {
        using var package = ZipFile.OpenRead(Path.Combine(packages.Feed, $"{name}.{Repository.Version}.nupkg"));
        using var symbols = ZipFile.OpenRead(Path.Combine(packages.Feed, $"{name}.{Repository.Version}.snupkg"));
        Assert.NotNull(package.GetEntry($"lib/net10.0/{name}.xml"));
        Assert.NotNull(package.GetEntry("README.md"));
        Assert.NotNull(symbols.GetEntry($"lib/net10.0/{name}.pdb"));
    }

    [Fact]
    public async Task A_new_project_converts_a_stream_with_the_client_package()
    {
        var project = await BuildExampleAsync("Plain", "build");
        await Example.AssertNumbersAsync(server =>
            new("dotnet", Path.Combine(project, "out/Plain.dll"), server.Address)
        );
    }

    [Fact]
    public async Task The_same_project_compiles_ahead_of_time_without_a_warning_and_runs()
    {
        NeedLinker();
        var project = await BuildExampleAsync("Native", AheadOfTime);
        await Example.AssertNumbersAsync(server => new(Path.Combine(project, "out/Native"), server.Address));
    }

    [Fact]
    public async Task Values_survive_JSON_in_a_program_compiled_ahead_of_time()
    {
        NeedLinker();
        var project = await packages.NewConsumerAsync("Json");
        File.Copy(
            Repository.PathOf("tests/GrpcRotation.ReleaseTests/JsonProgram.cs.txt"),
            Path.Combine(project, "Program.cs")
        );
        await new Command("dotnet", [.. AheadOfTime, "--output", "out"]) { Folder = project }.SucceedAsync();

        var result = await new Command(Path.Combine(project, "out/Json")).SucceedAsync();

        Assert.Equal([.. Enumerable.Repeat("same", 8), "90, 0, 0", "refused"], result.Lines);
    }

    [Fact]
    public async Task The_installed_tool_converts_a_file_and_a_database_and_plots()
    {
        using var folder = new TempFolder();
        var tool = await packages.ToolAsync();
        var input = folder.Write("in.txt", "0 -1 0 1 0 0 0 0 1\n");

        var result = await tool.Command("convert", input, "--to", "kuka", "--plot", folder.PathOf("out.png"))
            .SucceedAsync();

        Assert.InRange(tool.Megabytes, 10, 80);
        Assert.Equal("90,0,0", result.Lines[1]);
        Assert.True(File.Exists(folder.PathOf("out.png")));
        var bag = Repository.PathOf("tests/GrpcRotation.Cli.Tests/bags/zstd-files");
        Assert.Equal(4, (await tool.Command("convert", bag, "--select", "/odom").SucceedAsync()).Lines.Length);
    }

    [Fact]
    public async Task The_installed_tool_serves_the_page()
    {
        await using var browser = new Browser();
        await using var server = await ServerProcess.StartAsync(
            (await packages.ToolAsync()).Command(["serve", .. ServerProcess.FreePorts])
        );

        await browser.AssertWorksAsync(server.HttpAddress);
    }

    [Fact]
    public async Task Every_CSharp_snippet_in_the_manual_compiles_with_the_packages_it_names_and_prints_what_it_says()
    {
        Assert.InRange(Snippet.All().Length, 6, 100);
        using var files = new TempFolder();
        var authority = new Authority("fleet");
        var robot = authority.IssueClient();
        files.Write("robot.pem", robot.ExportCertificatePem());
        files.Write("robot.key", Authority.KeyPem(robot));
        await using var server = await ServerProcess.StartAsync();
        await using var secure = await ServerProcess.StartAsync([
            .. authority.TlsSettings(files),
            $"Rotation:ClientCaFile={files.Write("ca.pem", authority.Certificate.ExportCertificatePem())}",
            $"Rotation:ApiKeysFile={files.Write("api-key.txt", "key-0123456789abcdef\n")}",
        ]);

        foreach (var (number, snippets) in Snippet.All().GroupBy(snippet => snippet.Packages).Index())
        {
            var project = await packages.NewConsumerAsync($"Snippets{number}", snippets.Key.Split());
            foreach (var (i, snippet) in snippets.Index())
            {
                Assert.NotEmpty(snippet.Output);
                var source = snippet
                    .AsClass($"Snippet{i}")
                    .Replace("http://localhost:50051", server.Address)
                    .Replace("https://rotation.example:50051", secure.Address);
                await File.WriteAllTextAsync(Path.Combine(project, $"Snippet{i}.cs"), source);
                await File.AppendAllTextAsync(Path.Combine(project, "Program.cs"), $"await Snippet{i}.RunAsync();\n");
            }

            await new Command("dotnet", "build", "--output", "out") { Folder = project }.SucceedAsync();
            var program = new Command("dotnet", Path.Combine(project, $"out/Snippets{number}.dll"))
            {
                Folder = files.Root,
            };
            Assert.Equal(snippets.SelectMany(snippet => snippet.Output), (await program.SucceedAsync()).Lines);
        }
    }

    private static void NeedLinker() =>
        Needs.That(
            OperatingSystem.IsLinux() && Needs.Succeeds("g++", "--version"),
            "Linux with a C++ compiler, to link"
        );

    private async Task<string> BuildExampleAsync(string name, params string[] build)
    {
        var project = await packages.NewConsumerAsync(name);
        File.Copy(Repository.PathOf("clients/examples/csharp/Program.cs"), Path.Combine(project, "Program.cs"));
        await new Command("dotnet", [.. build, "--output", "out"]) { Folder = project }.SucceedAsync();
        return project;
    }
}
