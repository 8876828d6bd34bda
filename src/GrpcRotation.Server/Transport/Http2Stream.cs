using GrpcRotation.Server.Http2;
using GrpcRotation.Server.Memory;

namespace GrpcRotation.Server.Transport;

/// <summary>One call on a gRPC connection. It lasts until its last frame has left, which may be after its handler.</summary>
internal sealed class Http2Stream(int id, CallQuota quota, WindowRewriter windows)
{
    public CallQuota Quota => quota;

    /// <summary>From then on, nothing but closing its connection can end it.</summary>
    public bool HasHandlerFinished { get; set; }

    /// <summary>Tells the client of any more that its quota lets it send.</summary>
    public void UpdateWindow()
    {
        if (quota.TakeWindowUpdate() is > 0 and var increment)
            windows.Grant(id, increment);
    }
}
