namespace GrpcRotation.Server.Transport;

/// <summary>
/// The open streams of one connection, for many threads. It ends each one's quota when the stream ends.
/// </summary>
internal sealed class StreamTable
{
    private readonly Dictionary<int, Http2Stream> _streams = [];
    private bool _isClosed;

    public int Count => _streams.Count;

    /// <summary>The most that were open at once.</summary>
    public int Peak { get; private set; }

    public Http2Stream[] All
    {
        get
        {
            lock (_streams)
                return [.. _streams.Values];
        }
    }

    public Http2Stream? Find(int id)
    {
        lock (_streams)
            return _streams.GetValueOrDefault(id);
    }

    public void Add(int id, Http2Stream stream)
    {
        lock (_streams)
        {
            if (_isClosed)
                stream.Quota.Dispose();
            else
                _streams[id] = stream;
            Peak = Math.Max(Peak, _streams.Count);
        }
    }

    public void Remove(int id)
    {
        lock (_streams)
        {
            if (_streams.Remove(id, out var stream))
                stream.Quota.Dispose();
        }
    }

    /// <summary>Ends all, and any that are added later.</summary>
    public void Close()
    {
        lock (_streams)
        {
            _isClosed = true;
            foreach (var stream in _streams.Values)
                stream.Quota.Dispose();
            _streams.Clear();
        }
    }
}
