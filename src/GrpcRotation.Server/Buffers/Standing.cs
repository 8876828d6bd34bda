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

/// <summary>An account at one moment.</summary>
/// <param name="Bytes">What ending the call would free: nothing, for a stream that is idle.</param>
/// <param name="StillTicks">How long it has made no progress.</param>
/// <param name="IsStalled">Whether that is its client's doing, and longer than a slow link would explain.</param>
/// <param name="LacksRoom">Whether it holds the start of a message that no room has been found for.</param>
internal readonly record struct Standing(long Bytes, long StillTicks, bool IsStalled, bool LacksRoom);
