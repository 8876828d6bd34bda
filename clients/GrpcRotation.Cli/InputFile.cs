using GrpcRotation.Cli.Output;
using GrpcRotation.Recordings.Bags;
using GrpcRotation.Recordings.Input;

namespace GrpcRotation.Cli;

/// <summary>A file or a recording's folder to read, or - for standard input.</summary>
internal sealed record InputFile(string Path)
{
    public bool IsStandard => Path == "-";

    /// <summary>The files that it is read from.</summary>
    public IEnumerable<string> Parts => IsStandard ? ["/dev/stdin"] : BagFolder.AllFilesOf(Path);

    public string Name => IsStandard ? "standard input" : System.IO.Path.GetFileName(Path);

    /// <summary>
    /// The caller disposes it, unless it is standard input. Opening a named pipe waits for its writer.
    /// </summary>
    public Stream Open(Terminal terminal) =>
        IsStandard ? terminal.Input
        : Directory.Exists(Path) ? Stream.Null
        : !System.IO.Path.Exists(Path) ? throw new UsageException($"{Path} does not exist.")
        : new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);

    /// <summary>
    /// As <see cref="Open"/>, for more than one pass: a pipe is copied first. The caller disposes it.
    /// </summary>
    public (Stream Stream, Source Source) OpenRepeatable(Terminal terminal)
    {
        var input = Open(terminal);
        if (input.CanSeek)
            return (IsStandard ? Stream.Null : input, AsSource(input));
        using var closing = IsStandard ? null : input;
        var copy = TemporaryFile.Create();
        input.CopyTo(copy);
        copy.Position = 0;
        return (copy, new(copy));
    }

    /// <summary>What <see cref="Open"/> gave, for the reader.</summary>
    public Source AsSource(Stream input) =>
        new(input) { Path = IsStandard ? null : Path, Folder = !IsStandard && Directory.Exists(Path) ? Path : null };
}
