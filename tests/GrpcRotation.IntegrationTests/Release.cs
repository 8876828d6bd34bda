namespace GrpcRotation.IntegrationTests;

/// <summary>Builds the last release once, from git's history, with today's probe added to it.</summary>
public sealed class Release : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Lazy<Task> _built;

    public Release() => _built = new(BuildAsync);

    public static string[] Libraries { get; } =
    ["src/GrpcRotation.Core", "src/GrpcRotation.Contracts", "clients/GrpcRotation.Client"];

    public static string Version => Line[1];

    public string Feed => _folder.PathOf("feed");

    public string ProbeFolder => Built(Probe.Project);

    public Probe Probe => new("dotnet", Path.Combine(ProbeFolder, Probe.Assembly));

    public string Tool => Path.Combine(Built("clients/GrpcRotation.Cli"), "grpc-rotation.dll");

    /// <summary>The commit and its version.</summary>
    private static string[] Line => File.ReadAllText(Repository.PathOf(".ci/released")).Split();

    public Task NeedAsync()
    {
        Needs.That(
            Needs.Succeeds("git", "cat-file", "-e", Line[0]) && Needs.Succeeds("tar", "--version"),
            "git, tar and a clone with its history"
        );
        return _built.Value;
    }

    public void Dispose() => _folder.Dispose();

    private string Built(string project) => _folder.PathOf($"{project}/bin/Release/net10.0");

    private async Task BuildAsync()
    {
        await new Command("git", "archive", "--output", _folder.PathOf("release.tar"), Line[0]).SucceedAsync();
        await RunAsync("tar", "-xf", "release.tar");
        Directory.CreateDirectory(_folder.PathOf(Probe.Project));
        foreach (var path in Directory.GetFiles(Repository.PathOf(Probe.Project)))
            _folder.Write($"{Probe.Project}/{Path.GetFileName(path)}", await File.ReadAllBytesAsync(path));

        await RunAsync(
            "dotnet",
            "build",
            Solution("all", [.. Libraries, Probe.Project, "src/GrpcRotation.Server", "clients/GrpcRotation.Cli"]),
            "-c",
            "Release",
            "-p:RunAnalyzers=false"
        );
        await RunAsync("dotnet", "pack", Solution("libraries", Libraries), "--no-build", "--output", Feed);
    }

    private string Solution(string name, string[] projects)
    {
        var items = projects.Select(project => $"<Project Path=\"{project}/{Path.GetFileName(project)}.csproj\" />");
        return _folder.Write($"{name}.slnx", $"<Solution>{string.Concat(items)}</Solution>");
    }

    private Task<CommandResult> RunAsync(string program, params string[] arguments) =>
        new Command(program, arguments) { Folder = _folder.Root }.SucceedAsync();
}
