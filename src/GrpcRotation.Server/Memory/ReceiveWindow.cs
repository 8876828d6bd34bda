namespace GrpcRotation.Server.Memory;

/// <summary>
/// How far a call may send ahead of what has been converted: little at first, and more while it sends a lot.
/// Positions count the bytes of the call's requests from its start. Not thread-safe.
/// </summary>
internal sealed class ReceiveWindow
{
    /// <summary>What every call may send without asking.</summary>
    public const int InitialBytes = 4 << 10;

    /// <summary>The most that a window grows by. Half as much costs a tenth of the throughput.</summary>
    public const int MaxReadAhead = 2 << 20;

    /// <summary>An open window counts as far as the call would fill it in this time, at its recent rate.</summary>
    private const int ForecastSeconds = 32;

    private long _received;
    private long _consumed;
    private long _granted = InitialBytes;
    private long _reserved;

    /// <summary>The bytes that arrived lately, halved each second.</summary>
    private int _recentBytes;
    private bool _hasEnded;

    /// <summary>What has arrived and has not been converted.</summary>
    public long Buffered => _received - _consumed;

    /// <summary>Whether part of a reserved message is still to come.</summary>
    public bool IsAwaitingReserved => _received < _reserved;

    /// <summary>
    /// What is likely to arrive besides: the rest of a reserved message, and what the open window allows. HTTP/2
    /// cannot take a window back, so that part fades as the call falls quiet, or its room would be lost for good.
    /// </summary>
    public long Expected
    {
        get
        {
            if (_hasEnded)
                return 0;
            var forecast = Math.Min(_granted, _received + (ForecastSeconds * (long)_recentBytes));
            var countedAlready = Math.Max(_received, _consumed + InitialBytes);
            return Math.Max(Math.Max(forecast, _reserved) - countedAlready, 0);
        }
    }

    /// <summary>Whether the next message, of this size, has its room already.</summary>
    public bool Covers(int messageBytes) => EndOf(messageBytes) <= Math.Max(Math.Max(_granted, _reserved), _received);

    /// <summary>Has the next grant cover all of the next message, so that it cannot get stuck half-way.</summary>
    public void Reserve(int messageBytes) => _reserved = EndOf(messageBytes);

    public void Receive(int bytes)
    {
        _received += bytes;
        _recentBytes = Math.Min(_recentBytes + bytes, MaxReadAhead);
    }

    /// <summary>Takes the next message out.</summary>
    public void Consume(long messageBytes)
    {
        _consumed += messageBytes;
        _reserved = 0;
    }

    /// <summary>Notes that the caller has said that it will send no more.</summary>
    public void End() => _hasEnded = true;

    /// <summary>To be called once a second.</summary>
    public void Decay() => _recentBytes /= 2;

    /// <summary>The further bytes that the caller is allowed from now on, or 0 if they are not worth a frame.</summary>
    /// <param name="maxReadAhead">How much wider than <see cref="InitialBytes"/> the window may be.</param>
    public int Grant(long maxReadAhead)
    {
        var width = InitialBytes + Math.Min(2 * Math.Max(_recentBytes, Buffered), maxReadAhead);
        var increment = Math.Max(_consumed + width, _reserved) - _granted;
        var isDue = _granted < _reserved || increment >= width / 4;
        if (_hasEnded || !isDue)
            return 0;
        _granted += increment;
        return (int)increment;
    }

    /// <summary>
    /// One byte past it: some clients do not send the empty frame that ends a call into a closed window.
    /// </summary>
    private long EndOf(int messageBytes) => _consumed + messageBytes + 1;
}
