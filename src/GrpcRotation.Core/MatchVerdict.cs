namespace GrpcRotation;

/// <summary>What two views of the same poses show of the first one's convention.</summary>
public enum MatchVerdict
{
    /// <summary>One explanation fits, and no other comes close.</summary>
    Match = 1,

    /// <summary>The pairs are too few or too alike to decide.</summary>
    Ambiguous = 2,

    /// <summary>No explanation fits.</summary>
    None = 3,
}
