namespace GrpcRotation.ReleaseTests;

/// <summary>The projects that become library packages.</summary>
internal static class Libraries
{
    public static string[] All { get; } =
    ["src/GrpcRotation.Core", "src/GrpcRotation.Contracts", "clients/GrpcRotation.Client"];

    /// <summary>Writes a solution of the projects in these folders, so that one command does them all.</summary>
    public static string WriteSolution(TempFolder folder, string name, IEnumerable<string> projects)
    {
        var items = projects.Select(project => $"<Project Path=\"{project}/{Path.GetFileName(project)}.csproj\" />");
        return folder.Write($"{name}.slnx", $"<Solution>{string.Concat(items)}</Solution>");
    }
}
