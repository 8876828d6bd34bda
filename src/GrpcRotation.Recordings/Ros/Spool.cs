using System.Runtime.InteropServices;
using GrpcRotation.Recordings.Input;
using Microsoft.Win32.SafeHandles;

namespace GrpcRotation.Recordings.Ros;

/// <summary>
/// Holds a recording's poses while they are put in order and matched by time. Beyond the first few megabytes, they go
/// to
/// a temporary file that has no name, and so ends with the process.
/// </summary>
internal sealed class Spool
{
    public const int EntriesInBlock = 128;

    private const int BlocksInMemory = 512;

    private readonly List<Entry[]> _first = [];
    private FileStream? _file;
    private int _blocks;

    private SafeFileHandle File => (_file ??= TemporaryFile.Create()).SafeFileHandle;

    /// <summary>Keeps a full block, and returns its number.</summary>
    public int Write(ReadOnlySpan<Entry> block)
    {
        var bytes = MemoryMarshal.AsBytes(block);
        if (_blocks < BlocksInMemory)
            _first.Add(block.ToArray());
        else
            RandomAccess.Write(File, bytes, (long)(_blocks - BlocksInMemory) * bytes.Length);
        return _blocks++;
    }

    public void Read(int number, Span<Entry> block)
    {
        var bytes = MemoryMarshal.AsBytes(block);
        if (number < BlocksInMemory)
            _first[number].CopyTo(block);
        else if (RandomAccess.Read(File, bytes, (long)(number - BlocksInMemory) * bytes.Length) != bytes.Length)
            throw new IOException("The temporary file of the recording's poses is cut short.");
    }
}
