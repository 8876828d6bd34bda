namespace GrpcRotation;

/// <summary>
/// What to make of a run of samples, in place of each one alone. The numbers are those of the gRPC contract.
/// </summary>
public enum Motion
{
    /// <summary>Each sample is converted alone.</summary>
    None = 0,

    /// <summary>The step from the last sample that was not rejected. The first sample gives the identity.</summary>
    RelativeToPrevious = 1,

    /// <summary>The step from the first sample that was not rejected.</summary>
    RelativeToFirst = 2,

    /// <summary>
    /// The samples are steps, and each result is the pose that they have led to. After a rejected step the pose is
    /// unknown, so all later ones are rejected too.
    /// </summary>
    Accumulate = 3,

    /// <summary>
    /// The angular velocity since the last good sample, per second, as a rotation vector; for a pose, after the linear
    /// velocity. It needs times. The first sample is rejected with <see cref="RejectionReason.NoPreviousSample"/>.
    /// </summary>
    Velocity = 4,
}
