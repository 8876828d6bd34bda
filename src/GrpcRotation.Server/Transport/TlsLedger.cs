using GrpcRotation.Server.Hosting;

namespace GrpcRotation.Server.Transport;

/// <summary>
/// Estimates what OpenSSL holds for one connection, outside the heap. Its buffers grow to the largest record that has
/// passed in each direction, and shrink only when the connection closes.
/// </summary>
internal sealed class TlsLedger(MemoryPlan plan, Footprint footprint)
{
    private const int LargestRecord = 16 << 10;

    /// <summary>Measured: full records in both directions add 82 KiB.</summary>
    private const double BytesPerRecordByte = 2.6;

    private readonly Lock _gate = new();
    private readonly TaskCompletionSource _handshake = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _largestIn;
    private int _largestOut;
    private bool _isClosed;

    public Task Handshake => _handshake.Task;

    public long Bytes { get; private set; }

    /// <summary>Whether it takes more than the plan has for every connection.</summary>
    public bool IsHeavy => Bytes > plan.TlsShareBytes;

    /// <summary>When a record last passed that a light connection could not have carried.</summary>
    public long NeededAt { get; private set; }

    public void FinishHandshake() => _handshake.SetResult();

    public void Note(long bytesIn, long bytesOut, long now)
    {
        lock (_gate)
        {
            _largestIn = (int)Math.Clamp(bytesIn, _largestIn, LargestRecord);
            _largestOut = (int)Math.Clamp(bytesOut, _largestOut, LargestRecord);
            if (Estimate(bytesIn + bytesOut) > plan.TlsShareBytes)
                NeededAt = now;
            Set(_isClosed ? 0 : Estimate(_largestIn + _largestOut));
        }
    }

    public void Close()
    {
        lock (_gate)
        {
            _isClosed = true;
            Set(0);
        }
    }

    private long Estimate(long recordBytes) =>
        ((Handshake.IsCompleted ? 1 : 2) * plan.TlsQuietBytes) + (long)(BytesPerRecordByte * recordBytes);

    private void Set(long bytes)
    {
        if (bytes != Bytes)
            footprint.BookTls(bytes - Bytes);
        Bytes = bytes;
    }
}
