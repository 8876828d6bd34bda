using ZstdSharp;

namespace GrpcRotation.Recordings.Bags;

/// <summary>A whole file under zstd, which ends early where it is damaged or cut.</summary>
internal sealed class UnpackedFile(BagFile file, IMessageSink sink) : ReadOnlyStream
{
    private readonly DecompressionStream _zstd = new(file.Bytes);
    private ReadOnlyMemory<byte> _back;
    private long _earned;
    private bool _hasFailed;

    public void PutBack(byte[] bytes) => _back = bytes;

    public override int Read(Span<byte> buffer)
    {
        var count = Math.Min(buffer.Length, _back.Length);
        _back.Span[..count].CopyTo(buffer);
        _back = _back[count..];
        if (count > 0 || _hasFailed)
            return count;
        try
        {
            count = _zstd.Read(buffer);
        }
        catch (Exception error) when (error is ZstdException or EndOfStreamException)
        {
            _hasFailed = true;
            sink.Lose(error is ZstdException ? "its zstd data or checksum is damaged" : "its zstd data is cut off");
        }

        file.Allowance.Earn(file.Bytes.Position - _earned);
        _earned = file.Bytes.Position;
        file.Allowance.Spend(count);
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _zstd.Dispose();
        base.Dispose(disposing);
    }
}
