using System.Diagnostics;
using GrpcRotation.Recordings.Diagnostics;

namespace GrpcRotation.Recordings.Input;

/// <summary>
/// The input, which can be read from its start any number of times until one reading is committed to. Only this class
/// knows whether it is a file or a pipe.
/// </summary>
/// <param name="stream">From where it stands.</param>
/// <param name="end">Where the input ends, if that is before the stream does.</param>
internal sealed class Source(Stream stream, long? end = null)
{
    /// <summary>How much of a pipe is kept while its layout is open.</summary>
    public const int MaxKeptBytes = 64 << 20;

    private readonly long _start = stream.CanSeek ? stream.Position : 0;
    private readonly List<byte[]> _kept = [];
    private readonly byte[] _inbox = stream.CanSeek ? [] : new byte[64 << 10];

    /// <summary>How long, in all, a pipe is given to bring more evidence than it takes.</summary>
    private TimeSpan _grace = TimeSpan.FromMilliseconds(200);
    private Task<int>? _arriving;
    private Preview? _preview;
    private Action? _beforeWait;
    private object? _result;
    private long _keptBytes;
    private long _position;
    private bool _hasEnded;

    /// <summary>Where it is, if it is a file. A database can only be opened by its path.</summary>
    public string? Path
    {
        get => stream.CanSeek ? field : null;
        init;
    }

    /// <summary>Where it is, if it is a folder. That has no bytes.</summary>
    public string? Folder { get; init; }

    /// <summary>The share of the input that has been read, if its length is known.</summary>
    public double? Progress => Length > 0 ? (double)Volatile.Read(ref _position) / Length : null;

    /// <summary>Whether a search that has found something should stop, to stay within the limit.</summary>
    public bool IsHalfFull => _keptBytes > MaxKeptBytes / 2;

    /// <summary>Whether all of it can be read more than once.</summary>
    public bool CanRepeat => stream.CanSeek;

    /// <summary>Whether its last reading has begun, so that a pipe's start is gone.</summary>
    public bool IsCommitted => _beforeWait is not null;

    private long Length { get; } = stream.CanSeek ? (end ?? stream.Length) - stream.Position : 0;

    /// <summary>The bytes from the start. It can seek if the input is a file.</summary>
    public Stream Bytes() => new View(this, stream.CanSeek);

    /// <summary>
    /// The same, for what must seek. A pipe is read to its end for that, and can then be read no more.
    /// </summary>
    public Stream SeekableBytes()
    {
        if (stream.CanSeek)
            return Bytes();
        Commit(() => { });
        var copy = TemporaryFile.Create();
        Bytes().CopyTo(copy);
        return copy;
    }

    /// <summary>The first items to judge by: all of them or, once they are enough, as many as have arrived.</summary>
    /// <param name="items">A bounded sequence that reads this input.</param>
    /// <param name="areEnough">Whether output should no longer wait for more.</param>
    public List<T> First<T>(IEnumerable<T> items, Func<List<T>, bool> areEnough) => First(items, areEnough, out _);

    /// <summary>The same, and whether the sequence has ended.</summary>
    /// <remarks>
    /// Where a pipe stays quiet, the sequence sees the input end. What it makes of that false end is dropped.
    /// </remarks>
    public List<T> First<T>(IEnumerable<T> items, Func<List<T>, bool> areEnough, out bool areAll)
    {
        var (seen, outer) = (new List<T>(), _preview);
        var preview = _preview = new(() => areEnough(seen));
        try
        {
            foreach (var item in items)
            {
                if (preview.IsOver)
                    break;
                seen.Add(item);
            }
        }
        catch (RecordingException) when (preview.IsOver)
        {
            // The input is not cut short: the rest is still on its way.
        }
        finally
        {
            _preview = outer;
        }

        areAll = !preview.IsOver;
        return seen;
    }

    /// <summary>For what takes a pass over all of the input: the first call's result.</summary>
    public T Once<T>(Func<Source, T> read)
        where T : class => (T)(_result ??= read(this));

    /// <summary>Makes the next reading the last, so that nothing more is kept.</summary>
    /// <param name="beforeWait">Called before each read that may block.</param>
    public void Commit(Action beforeWait) => _beforeWait = beforeWait;

    private int ReadFile(long position, Span<byte> buffer)
    {
        stream.Position = _start + position;
        Volatile.Write(ref _position, position);
        return stream.Read(end is null ? buffer : buffer[..(int)Math.Clamp(Length - position, 0, buffer.Length)]);
    }

    /// <summary>The piece of a pipe with this number, or none at its end.</summary>
    private ReadOnlyMemory<byte> ReadPipe(long piece)
    {
        if (_preview is { IsOver: true })
            return default;
        if (piece < _kept.Count)
            return _kept[(int)piece];
        if (_hasEnded)
            return default;
        _beforeWait?.Invoke();
        if (_preview is not null && !ArrivesInTime(_preview))
        {
            _preview.IsOver = true;
            return default;
        }

        var count = _arriving?.GetAwaiter().GetResult() ?? stream.Read(_inbox.AsSpan());
        _arriving = null;
        _hasEnded = count == 0;
        if (_beforeWait is not null || _hasEnded)
            return _inbox.AsMemory(0, count);
        if ((_keptBytes += count) > MaxKeptBytes)
            throw new RecordingException($"The first {MaxKeptBytes >> 20} MiB of the pipe do not tell how to read it.");
        _kept.Add(_inbox[..count]);
        return _kept[^1];
    }

    /// <summary>Starts the next read. It is worth any wait, unless the preview has seen enough.</summary>
    private bool ArrivesInTime(Preview preview)
    {
        _arriving ??= stream.ReadAsync(_inbox).AsTask();
        if (_arriving.IsCompleted || !preview.HasEnough())
            return true;
        var start = Stopwatch.GetTimestamp();
        var hasArrived = _grace > TimeSpan.Zero && Task.WaitAny([_arriving], _grace) == 0;
        _grace -= Stopwatch.GetElapsedTime(start);
        return hasArrived;
    }

    /// <summary>A call of <c>First</c>, while it runs.</summary>
    private sealed record Preview(Func<bool> HasEnough)
    {
        public bool IsOver { get; set; }
    }

    private sealed class View(Source source, bool isFile) : ReadOnlyStream
    {
        private ReadOnlyMemory<byte> _rest;
        private long _piece;

        public override bool CanSeek => isFile;

        public override long Length => isFile ? source.Length : throw new NotSupportedException();

        public override int Read(Span<byte> buffer)
        {
            var count = isFile ? source.ReadFile(Position, buffer) : ReadPipe(buffer);
            Position += count;
            return count;
        }

        private int ReadPipe(Span<byte> buffer)
        {
            if (_rest.IsEmpty)
                _rest = source.ReadPipe(_piece++);
            var count = Math.Min(buffer.Length, _rest.Length);
            _rest.Span[..count].CopyTo(buffer);
            _rest = _rest[count..];
            return count;
        }
    }
}
