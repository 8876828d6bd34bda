namespace GrpcRotation.Server.Buffers;

internal enum CallState
{
    /// <summary>Starting, converting or writing.</summary>
    Answering,

    /// <summary>Waiting for the client's bytes.</summary>
    Reading,

    /// <summary>Waiting for room to receive a large message.</summary>
    AwaitingRoom,

    /// <summary>Holding a whole message, and waiting for room for its answer.</summary>
    AwaitingTurn,
}

internal enum Eviction
{
    None,

    /// <summary>The call ends with a status that says why.</summary>
    ByStatus,

    /// <summary>
    /// The stream is reset, since a status would wait behind the answers that its client does not read.
    /// </summary>
    ByReset,
}

internal enum Verdict
{
    /// <summary>It makes progress, or the server keeps it waiting.</summary>
    Moving,

    /// <summary>It holds the start of a message that no room has been found for.</summary>
    LacksRoom,

    /// <summary>It holds a request or an answer, and has been still for longer than a slow link explains.</summary>
    Stalled,

    /// <summary>It holds nothing but itself, as a health watch does.</summary>
    Idle,
}

/// <summary>An account at one moment.</summary>
/// <param name="Bytes">What ending the call would free: nothing, for a conversion stream that is idle.</param>
/// <param name="StillTicks">How long it has made no progress.</param>
/// <param name="Verdict">What to make of that.</param>
internal readonly record struct Standing(long Bytes, long StillTicks, Verdict Verdict);
