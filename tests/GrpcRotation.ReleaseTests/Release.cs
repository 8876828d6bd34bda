namespace GrpcRotation.ReleaseTests;

/// <summary>Builds the last release once, from git's history, with today's probe added to it.</summary>
public sealed class Release : IDisposable
{
    private const string ServerProject = "src/GrpcRotation.Server";

    private readonly TempFolder _folder = new();
    private readonly Lazy<Task> _built;

    public Release() => _built = new(BuildAsync);

    public static string Version => Line[1];

    /// <summary>Its checkout.</summary>
    public string Root => _folder.Root;

    public string Server => Path.Combine(Built(ServerProject), "GrpcRotation.Server.dll");

    public string Feed => _folder.PathOf("feed");

    public string ProbeFolder => Built(Probe.Project);

    public Probe Probe => new("dotnet", Path.Combine(ProbeFolder, Probe.Assembly));

    public string Tool => Path.Combine(Built("clients/GrpcRotation.Cli"), "grpc-rotation.dll");

    /// <summary>The commit and its version. Older releases follow it in the file.</summary>
    private static string[] Line => File.ReadLines(Repository.PathOf(".ci/released")).First().Split();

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

        string[] projects = [.. Libraries.All, Probe.Project, ServerProject, "clients/GrpcRotation.Cli"];
        var all = Libraries.WriteSolution(_folder, "all", projects);
        await RunAsync("dotnet", "build", all, "--configuration", "Release");
        var libraries = Libraries.WriteSolution(_folder, "libraries", Libraries.All);
        await RunAsync("dotnet", "pack", libraries, "--no-build", "--output", Feed);
    }

    private Task<CommandResult> RunAsync(string program, params string[] arguments) =>
        new Command(program, arguments) { Folder = _folder.Root }.SucceedAsync();
}
