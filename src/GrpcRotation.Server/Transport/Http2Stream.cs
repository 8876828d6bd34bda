using GrpcRotation.Server.Http2;
using GrpcRotation.Server.Memory;

namespace GrpcRotation.Server.Transport;

/// <summary>
/// One call on a gRPC connection. It lasts until its last frame has left, which may be after its handler.
/// </summary>
internal sealed class Http2Stream(int id, CallQuota quota, WindowRewriter windows)
{
    /// <summary>A minute of heartbeats.</summary>
    private const int MaxExcusedBeats = 600;

    private int _excusedBeats;

    public CallQuota Quota => quota;

    /// <summary>From then on, nothing but closing its connection can end it.</summary>
    public bool HasHandlerFinished { get; set; }

    public void OnSent(int bytes)
    {
        _excusedBeats = 0;
        quota.OnSent(bytes);
    }

    /// <summary>
    /// For each heartbeat at which its socket is full but moving. Its answer may just be waiting behind another, so
    /// that counts as progress. It may also be unread, so that does not hold for ever.
    /// </summary>
    public void OnOthersSent()
    {
        if (quota.HasUnsent && _excusedBeats++ < MaxExcusedBeats)
            quota.OnSent(0);
    }

    /// <summary>Tells the client of any more that its quota lets it send.</summary>
    public void UpdateWindow()
    {
        if (quota.TakeWindowUpdate() is > 0 and var increment)
            windows.Grant(id, increment);
    }
}
