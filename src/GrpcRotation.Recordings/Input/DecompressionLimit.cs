using GrpcRotation.Recordings.Diagnostics;

namespace GrpcRotation.Recordings.Input;

/// <summary>
/// Keeps what is decompressed in proportion to what was read, so that a small file cannot ask for hours.
/// </summary>
internal sealed class DecompressionLimit
{
    public const int MaxGrowth = 1000;

    private long _bytes = 1L << 30;

    public void Earn(long compressedBytes) => _bytes += MaxGrowth * compressedBytes;

    /// <summary>A message without poses is only passed over, and blank maps or images pack very well.</summary>
    public void PassOver(long bytes) => _bytes += bytes / 16 * 15;

    public void Spend(long bytes)
    {
        if ((_bytes -= bytes) < 0)
            throw RecordingException.Limit(
                $"The input unpacks to more than the limit of 1 GiB and {MaxGrowth:N0} times its size."
            );
    }
}
