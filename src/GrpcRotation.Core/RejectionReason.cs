namespace GrpcRotation;

/// <summary>
/// Why a sample has no result. The numbers are those of the gRPC contract; later releases may add more.
/// </summary>
public enum RejectionReason
{
    /// <summary>The sample was not rejected.</summary>
    None = 0,

    /// <summary>A value is NaN or infinite, or a position overflows on the way.</summary>
    NotFinite = 1,

    /// <summary>The matrix mirrors space: its determinant is negative.</summary>
    Reflection = 2,

    /// <summary>The matrix is a rotation times a uniform scale.</summary>
    Scaled = 3,

    /// <summary>The matrix's defect is beyond the tolerance.</summary>
    NotOrthogonal = 4,

    /// <summary>The matrix flattens space, or all but does; or 6D vectors are zero or parallel.</summary>
    Singular = 5,

    /// <summary>The last row of a 4×4 pose is not 0 0 0 1.</summary>
    NotAPose = 6,

    /// <summary>The quaternion is zero, or its length is further from 1 than the tolerance.</summary>
    NotUnit = 7,

    /// <summary>The axis is zero but the angle is not.</summary>
    ZeroAxis = 8,

    /// <summary>An angle is beyond 1e12, in its own unit.</summary>
    AngleTooLarge = 9,

    /// <summary>Its time repeats or goes back: it is not after that of the last good sample.</summary>
    TimeNotIncreasing = 10,

    /// <summary>The samples around it, or it and the one before, are further apart than the largest gap.</summary>
    GapTooLong = 11,

    /// <summary>The time is before the first good sample, or after the last.</summary>
    OutsideRecording = 12,

    /// <summary>It is the first good sample, and so has no velocity. Nothing is wrong with it.</summary>
    NoPreviousSample = 13,

    /// <summary>An earlier step was rejected, so the steps lead to no known pose.</summary>
    PoseUnknown = 14,
}
