namespace GrpcRotation;

/// <summary>What the rotation's values in a <see cref="RotationFormat"/> are. Later versions may add more.</summary>
public enum FormatKind
{
    /// <summary>The entries of a 3×3, 3×4 or 4×4 matrix.</summary>
    Matrix = 1,

    /// <summary>An axis, and then the angle about it.</summary>
    AxisAngle = 2,

    /// <summary>The axis times the angle.</summary>
    RotationVector = 3,

    /// <summary>Modified Rodrigues parameters.</summary>
    Mrp = 4,

    /// <summary>A unit quaternion.</summary>
    Quaternion = 5,

    /// <summary>Three angles, in the order of their turns.</summary>
    Euler = 6,

    /// <summary>Two columns or rows of a matrix, which need not be orthonormal.</summary>
    SixD = 7,

    /// <summary>A game engine's pitch, yaw and roll, about its own left-handed axes.</summary>
    EngineAngles = 8,
}
