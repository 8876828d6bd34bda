namespace GrpcRotation.Testing;

/// <summary>Finds files of the checkout, and the programs built beside the running one.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot(new(AppContext.BaseDirectory));

    /// <summary>Debug or Release, from the running program's bin/CONFIGURATION/FRAMEWORK folder.</summary>
    public static string Configuration => new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;

    public static string Version { get; } = typeof(Rotation).Assembly.GetName().Version!.ToString(3);

    public static string Server => Built("src/GrpcRotation.Server", "GrpcRotation.Server.dll");

    public static string Tool => Built("clients/GrpcRotation.Cli", "grpc-rotation.dll");

    public static string PathOf(params string[] parts) => Path.GetFullPath(Path.Combine([Root, .. parts]));

    public static string Built(string project, string assembly) =>
        PathOf(project, "bin", Configuration, "net10.0", assembly);

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "GrpcRotation.sln"))
            ? folder.FullName
            : FindRoot(
                folder.Parent ?? throw new DirectoryNotFoundException("This program must run inside the checkout.")
            );
}
