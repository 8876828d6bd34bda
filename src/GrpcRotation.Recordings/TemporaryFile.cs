namespace GrpcRotation.Recordings;

internal static class TemporaryFile
{
    /// <summary>An empty file that has no name, and so ends with the process however that ends.</summary>
    public static FileStream Create()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        File.Delete(path);
        return file;
    }
}
