using System.Runtime.InteropServices;

namespace GrpcRotation.Cli.Output;

/// <summary>A file that takes the place of an older one only once it is whole.</summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string _path;
    private readonly string? _draft;
    private readonly FileStream _stream;
    private readonly PosixSignalRegistration[] _signals = [];

    public OutputFile(string path)
    {
        _path = RealPath(path);
        if (Directory.Exists(_path))
            throw new UsageException($"{path} is a folder.");

        // A device or a pipe must be written to, not replaced. Opening an existing file also proves the right to.
        var isDevice = Path.GetFullPath(path).StartsWith("/dev/") && !_path.StartsWith("/dev/shm/");
        var existing =
            isDevice || File.Exists(_path)
                ? new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0)
                : null;
        if (existing is not null && (isDevice || !existing.CanSeek))
        {
            _stream = existing;
            return;
        }

        existing?.Dispose();
        if (!Directory.Exists(Path.GetDirectoryName(_path)))
            throw new UsageException($"The folder of {path} does not exist.");
        _draft = Path.Combine(Path.GetDirectoryName(_path)!, $".{Path.GetRandomFileName()}.part");

        // These end the process with no unwinding. Ctrl+C and SIGTERM cancel the run instead.
        _signals =
        [
            .. new[] { PosixSignal.SIGHUP, PosixSignal.SIGQUIT }.Select(signal =>
                PosixSignalRegistration.Create(signal, _ => Discard())
            ),
        ];
        _stream = new(_draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, 0);
        if (existing is not null && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(_draft, File.GetUnixFileMode(_path));
    }

    public Stream Stream => _stream;

    /// <exception cref="UsageException">The path is one of the inputs.</exception>
    public static void RefuseToOverwrite(string? path, params InputFile?[] inputs)
    {
        var parts = inputs.SelectMany(input => input?.Parts ?? []);
        if (path is not (null or "/dev/null") && parts.Any(part => AreSame(path, part)))
            throw new UsageException($"{path} is the input: write to another file.");
    }

    /// <summary>Whether two paths lead to one file, through whatever links.</summary>
    public static bool AreSame(string a, string b) =>
        RealPath(a)
            .Equals(
                RealPath(b),
                OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
            );

    public void Commit()
    {
        if (_draft is null)
            return;
        _stream.Flush(flushToDisk: true);
        _stream.Dispose();
        File.Move(_draft, _path, overwrite: true);
    }

    public void Dispose()
    {
        _stream.Dispose();
        Discard();
        Array.ForEach(_signals, signal => signal.Dispose());
    }

    private void Discard()
    {
        if (_draft is not null)
            File.Delete(_draft);
    }

    private static string RealPath(string path, int links = 0)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        var folder = RealPath(parent, links);
        path = Path.Combine(folder, Path.GetFileName(path));
        return new FileInfo(path).LinkTarget is not { } target ? path
            : links < 40 ? RealPath(Path.Combine(folder, target), links + 1)
            : throw new UsageException($"{path} is a loop of links.");
    }
}
