using System.ComponentModel;
using Xunit;

namespace GrpcRotation.Testing;

/// <summary>
/// Skips a test whose prerequisite is missing. Under CI=true it fails instead, unless all that it lacks is the whole
/// folder "shared" beside the checkout, which has other people's recordings and a private Docker engine.
/// </summary>
public static class Needs
{
    private static readonly Lazy<bool> HasDocker = new(() => Succeeds("docker", "info"));

    private static bool IsLoneClone => !Directory.Exists(Repository.PathOf("../shared"));

    public static void That(bool isPresent, string what)
    {
        if (isPresent)
            return;
        if (string.Equals(Environment.GetEnvironmentVariable("CI"), "true", StringComparison.OrdinalIgnoreCase))
            Assert.Fail($"CI must not skip this test, which needs {what}.");
        Assert.Skip($"Needs {what}.");
    }

    public static void Docker()
    {
        Assert.SkipWhen(!HasDocker.Value && IsLoneClone, "Needs a Docker engine, or ../shared with its own.");
        That(HasDocker.Value, "a Docker engine");
    }

    /// <summary>The path of a file in the folder "shared".</summary>
    public static string Shared(string file)
    {
        Assert.SkipWhen(IsLoneClone, $"Needs the folder ../shared, for {file}.");
        var path = Repository.PathOf("../shared", file);
        That(File.Exists(path), $"../shared/{file}");
        return path;
    }

    /// <summary>A Python that can import these modules. Debian's packages are for the system's own.</summary>
    public static string Python(params string[] modules)
    {
        string[] candidates = ["/usr/bin/python3", "python3"];
        var python = candidates.FirstOrDefault(p => Succeeds(p, "-c", $"import {string.Join(", ", modules)}"));
        That(python is not null, $"Python 3 with {string.Join(", ", modules)}");
        return python!;
    }

    public static bool Succeeds(string program, params string[] arguments)
    {
        try
        {
            return new Command(program, arguments).RunAsync().GetAwaiter().GetResult().ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
