namespace GrpcRotation.Recordings.Input;

internal static class TemporaryFile
{
    /// <summary>An empty file that has no name, and so ends with the process however that ends.</summary>
    public static FileStream Create()
    {
        var path = Explained(Path.GetTempFileName);
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        File.Delete(path);
        return file;
    }

    /// <summary>For files that need names. The folder is gone afterwards, also if the tool is told to stop.</summary>
    public static void UseFolder(Action<string> use)
    {
        var folder = Explained(() => Directory.CreateTempSubdirectory("grpc-rotation-").FullName);
        void Remove(object? sender, EventArgs e) => Directory.Delete(folder, recursive: true);
        AppDomain.CurrentDomain.ProcessExit += Remove;
        try
        {
            use(folder);
        }
        finally
        {
            AppDomain.CurrentDomain.ProcessExit -= Remove;
            Remove(null, EventArgs.Empty);
        }
    }

    private static string Explained(Func<string> create)
    {
        try
        {
            return create();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"This input needs a temporary file, and {Path.GetTempPath()} takes none: set TMPDIR.",
                error
            );
        }
    }
}
