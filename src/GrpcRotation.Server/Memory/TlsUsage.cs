namespace GrpcRotation.Server.Memory;

/// <summary>
/// Estimates what OpenSSL holds for one connection, outside the heap. Its buffers grow to the largest record that has
/// passed in each direction, and shrink only when the connection closes.
/// </summary>
internal sealed class TlsUsage(MemoryPlan plan, MemoryWatchdog watchdog, TimeProvider clock)
{
    private const int MaxRecordBytes = 16 << 10;

    /// <summary>Measured: full records in both directions add 82 KiB.</summary>
    private const double BytesPerRecordByte = 2.6;

    private readonly Lock _lock = new();
    private long _bytes;
    private int _largestIn;
    private int _largestOut;
    private bool _isClosed;

    /// <summary>Until then, it takes twice as much.</summary>
    public bool HasFinishedHandshake { get; set; }

    /// <summary>Whether it takes more than the plan has for every connection.</summary>
    public bool IsHeavy => _bytes > plan.TlsShareBytes;

    /// <summary>When a record last passed that a light connection could not have carried.</summary>
    public long LastLargeRecordAt { get; private set; }

    /// <summary>Reports how much has passed through TLS at once.</summary>
    public void OnRecord(long bytesIn, long bytesOut)
    {
        lock (_lock)
        {
            _largestIn = (int)Math.Clamp(bytesIn, _largestIn, MaxRecordBytes);
            _largestOut = (int)Math.Clamp(bytesOut, _largestOut, MaxRecordBytes);
            if (Estimate(bytesIn + bytesOut) > plan.TlsShareBytes)
                LastLargeRecordAt = clock.GetTimestamp();
            Set(_isClosed ? 0 : Estimate(_largestIn + _largestOut));
        }
    }

    public void Close()
    {
        lock (_lock)
        {
            _isClosed = true;
            Set(0);
        }
    }

    private long Estimate(long recordBytes) =>
        ((HasFinishedHandshake ? 1 : 2) * plan.TlsQuietBytes) + (long)(BytesPerRecordByte * recordBytes);

    private void Set(long bytes)
    {
        if (bytes != _bytes)
            watchdog.AddTlsBytes(bytes - _bytes);
        _bytes = bytes;
    }
}
