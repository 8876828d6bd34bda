namespace GrpcRotation.Benchmarks.Scale;

/// <summary>A real container of the project's image, on this machine's loopback. It needs Docker on Linux.</summary>
internal sealed class Container
{
    private const string Image = "rotation-load";

    private readonly string _name = $"rotation-load-{Guid.NewGuid():N}";

    public static Task BuildImageAsync() =>
        Compose.DockerAsync("build", "--tag", Image, "--file", "src/GrpcRotation.Server/Dockerfile", ".");

    /// <summary>The command that runs it, with the files that its settings name at their own paths.</summary>
    public async Task<Command> LaunchAsync(string[] settings, int megabytes, TempFolder files)
    {
        await new Command("chmod", "-R", "a+rX", files.Root).SucceedAsync();
        return new(
            "docker",
            [
                "run",
                $"--name={_name}",
                "--network=host",
                "--read-only",
                "--cap-drop=ALL",
                $"--memory={megabytes}m",
                $"--volume={files.Root}:{files.Root}:ro",
                Image,
                .. ServerProcess.FreePorts,
                .. settings.Select(setting => "--" + setting),
            ]
        );
    }

    public async Task<int> ProcessIdAsync() =>
        int.Parse(await Compose.DockerAsync("inspect", "--format={{.State.Pid}}", _name));

    /// <summary>The most that the kernel has charged to it, its own tables included.</summary>
    public async Task<long> PeakBytesAsync()
    {
        // Each line is "number:controllers:path". Version 2 of cgroups names no controller.
        var paths = File.ReadLines($"/proc/{await ProcessIdAsync()}/cgroup")
            .Select(line => line.Split(':', 3))
            .ToDictionary(parts => parts[1], parts => parts[2]);
        var file = paths.TryGetValue("memory", out var path)
            ? $"/sys/fs/cgroup/memory{path}/memory.max_usage_in_bytes"
            : $"/sys/fs/cgroup{paths[""]}/memory.peak";
        return long.Parse(await File.ReadAllTextAsync(file));
    }

    public Task RemoveAsync() => Compose.DockerAsync("rm", "--force", _name);
}
