using GrpcRotation.Recordings.Input;
using ZstdSharp;

namespace GrpcRotation.Recordings.Bags;

/// <summary>A whole file under zstd, which ends early where it is damaged or cut.</summary>
internal sealed class UnpackedFile(BagFile file, IMessageSink sink) : ReadOnlyStream
{
    /// <summary>
    /// rosbag2 never ends its frame if the file's size is a multiple of this. Whether such a file is whole shows in the
    /// container inside.
    /// </summary>
    private const int BlockBytes = 128 << 10;

    private readonly DecompressionStream _zstd = new(file.Bytes);
    private ReadOnlyMemory<byte> _back;
    private long _earned;
    private long _unpacked;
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
            if (error is ZstdException)
                sink.Lose("its zstd data or checksum is damaged");
            else if (_unpacked == 0 || _unpacked % BlockBytes != 0)
                sink.Lose("its zstd data is cut off");
        }

        file.DecompressionLimit.Earn(file.Bytes.Position - _earned);
        _earned = file.Bytes.Position;
        file.DecompressionLimit.Spend(count);
        _unpacked += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _zstd.Dispose();
        base.Dispose(disposing);
    }
}
