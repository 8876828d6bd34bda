namespace GrpcRotation;

/// <summary>
/// The axes in which a step from pose A to pose B is measured. There is no default, since the wrong ones give plausible
/// numbers. The numbers are those of the gRPC contract.
/// </summary>
public enum MotionAxes
{
    /// <summary>None, as for a conversion without motion.</summary>
    Unspecified = 0,

    /// <summary>
    /// The body's own at A, as a gyroscope's are: R_Aᵀ·R_B and R_Aᵀ·(p_B − p_A). A linear velocity is that of the
    /// constant twist from A to B, so a car on a circle has none sideways.
    /// </summary>
    Body = 1,

    /// <summary>The world's: R_B·R_Aᵀ and p_B − p_A.</summary>
    World = 2,
}
