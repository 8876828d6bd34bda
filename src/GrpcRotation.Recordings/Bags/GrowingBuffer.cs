namespace GrpcRotation.Recordings.Bags;

/// <summary>Grows with the bytes that really come, never with what a length field promises.</summary>
internal sealed class GrowingBuffer
{
    private const int Piece = 64 << 10;

    private byte[] _bytes = new byte[Piece];
    private int _count;

    public ArraySegment<byte> Bytes => new(_bytes, 0, _count);

    public void Clear() => _count = 0;

    /// <summary>Reads until it holds so many bytes or the stream ends, and returns how many it holds.</summary>
    public int Fill(Stream stream, int wanted)
    {
        for (var read = 1; read > 0 && _count < wanted; _count += read)
        {
            if (_count == _bytes.Length)
                Array.Resize(ref _bytes, (int)Math.Min(2L * _count, wanted));
            read = stream.Read(_bytes, _count, Math.Min(Piece, Math.Min(_bytes.Length, wanted) - _count));
        }

        return _count;
    }
}
