using System.IO.Hashing;

namespace GrpcRotation.Recordings.Bags;

/// <summary>A file's bytes, record by record.</summary>
internal sealed class ByteInput(Stream file, long position = 0)
{
    private readonly Stream _stream = Buffered(file);
    private readonly GrowingBuffer _buffer = new();

    public long Position { get; private set; } = position;

    /// <summary>If set, it is given every byte that passes.</summary>
    public Crc32? Checksum { get; set; }

    /// <summary>So many bytes, or fewer at the end. They hold until the next call.</summary>
    public ArraySegment<byte> Take(int count)
    {
        _buffer.Clear();
        Position += _buffer.Fill(_stream, count);
        Checksum?.Append(_buffer.Bytes);
        return _buffer.Bytes;
    }

    /// <summary>Whether there were so many.</summary>
    public bool Skip(ulong count)
    {
        if (_stream.CanSeek && count > 4096 && (Checksum is null || count > (ulong)(_stream.Length - Position)))
        {
            var step = (long)Math.Min(count, (ulong)Math.Max(_stream.Length - Position, 0));
            _stream.Position = Position += step;
            return (ulong)step == count;
        }

        for (var taken = 1; count > 0 && taken > 0; count -= (ulong)taken)
            taken = Take((int)Math.Min(count, 64 << 10)).Count;
        return count == 0;
    }

    /// <summary>Reads elsewhere in a file that allows it, and comes back.</summary>
    /// <param name="place">Where to start, given the file's length.</param>
    /// <param name="read">Reads from there.</param>
    public void Visit(Func<long, long> place, Action<ByteInput> read)
    {
        if (!file.CanSeek || place(file.Length) is not (> 0 and var start) || start >= file.Length)
            return;
        var home = file.Position;
        file.Position = start;
        read(new(file, start));
        file.Position = home;
    }

    /// <summary>It is never disposed, since that would close the file, which is the caller's.</summary>
    private static BufferedStream Buffered(Stream file) => new(file, 64 << 10);
}
