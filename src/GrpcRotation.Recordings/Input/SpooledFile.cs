namespace GrpcRotation.Recordings.Input;

/// <summary>
/// Bytes that are written once and then read: in memory while they are few, and else in a temporary file.
/// </summary>
internal sealed class SpooledFile : IDisposable
{
    private const int MaxBytesInMemory = 4 << 20;

    private Stream _stream = new MemoryStream();

    public long Length => _stream.Length;

    /// <summary>Where to write the next few bytes.</summary>
    public Stream ForWriting()
    {
        if (_stream is MemoryStream { Length: > MaxBytesInMemory } memory)
            memory.WriteTo(_stream = new BufferedStream(TemporaryFile.Create()));
        return _stream;
    }

    /// <summary>The bytes from some place on. All readers share one stream.</summary>
    public Stream ForReading(long position = 0)
    {
        _stream.Position = position;
        return _stream;
    }

    public void Dispose() => _stream.Dispose();
}
