namespace GrpcRotation.Testing;

/// <summary>The Python client, installed as a user would into a folder outside the checkout.</summary>
/// <param name="checkout">Where its source is, if not in this checkout.</param>
public sealed class PythonPackage(string? checkout = null) : IDisposable
{
    private readonly string _python = Needs.Python("grpc", "google.protobuf", "scipy", "setuptools", "pip", "wheel");
    private readonly TempFolder _folder = new();

    /// <summary>Builds a wheel, installs it, and returns the wheel's name.</summary>
    public async Task<string> InstallFromWheelAsync()
    {
        await PipAsync("wheel", "--wheel-dir", _folder.PathOf("wheels"), CopySource());
        var wheel = Directory.GetFiles(_folder.PathOf("wheels")).Single();
        await PipAsync("install", "--target", _folder.PathOf("site"), wheel);
        return Path.GetFileName(wheel);
    }

    public async Task InstallFromGitAsync()
    {
        Needs.That(Needs.Succeeds("git", "--version"), "git");
        CopySource();
        var clone = _folder.PathOf("clone");
        string[] author = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
        foreach (
            var step in (string[][])
                [
                    ["init"],
                    ["add", "."],
                    [.. author, "commit", "--message=Copy"],
                ]
        )
            await new Command("git", step) { Folder = clone }.SucceedAsync();
        await PipAsync(
            "install",
            "--target",
            _folder.PathOf("site"),
            $"git+{new Uri(clone)}#subdirectory=clients/python"
        );
    }

    /// <summary>A Python that finds the installed package.</summary>
    public Command Python(params string[] arguments) =>
        new(_python, arguments) { Variables = { ["PYTHONPATH"] = _folder.PathOf("site") } };

    /// <summary>Runs some of tests/python, which learn of a server through one variable.</summary>
    public async Task<CommandResult> TestAsync(string variable, string value, params string[] selection)
    {
        Needs.Python("pytest", "mypy");
        var pytest = Python(["-m", "pytest", "--quiet", "-p", "no:cacheprovider", .. selection]);
        pytest.Variables[variable] = value;
        return await (pytest with { Folder = Repository.PathOf("tests/python") }).SucceedAsync();
    }

    public void Dispose() => _folder.Dispose();

    /// <summary>Building leaves files beside the source.</summary>
    private string CopySource()
    {
        var source = Path.Combine(checkout ?? Repository.Root, "clients/python");
        var copy = _folder.PathOf("clone/clients/python");
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var target = Path.Combine(copy, Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(file, target);
        }

        return copy;
    }

    /// <summary>With what the system has, since a test must not need a package index.</summary>
    private Task<CommandResult> PipAsync(string verb, params string[] arguments) =>
        new Command(
            _python,
            ["-m", "pip", verb, "--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir", .. arguments]
        ).SucceedAsync();
}
