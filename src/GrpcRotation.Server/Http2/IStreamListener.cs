namespace GrpcRotation.Server.Http2;

/// <summary>
/// What passes on one HTTP/2 connection. With <see cref="WindowRewriter.Grant"/> for the way back, it is all that the
/// rest of the server knows of frames.
/// </summary>
internal interface IStreamListener
{
    void OnStreamOpened(int streamId);

    /// <summary>A block of headers has grown to this size, as it is on the wire.</summary>
    void OnHeaders(long blockBytes);

    /// <summary>The client has begun a frame of this length, which may be the last of its requests.</summary>
    void OnDataFrame(int streamId, int length, bool isLast);

    /// <summary>Bytes of a request have come. They may be any part of a frame.</summary>
    void OnDataReceived(int streamId, int bytes);

    /// <summary>So many bytes of frames are about to go to the socket at once.</summary>
    void OnSending(long bytes);

    /// <summary>The socket has taken bytes of an answer.</summary>
    void OnDataSent(int streamId, int bytes);

    /// <summary>The client has reset the stream, or the socket has taken the server's last frame for it.</summary>
    void OnStreamClosed(int streamId);
}
