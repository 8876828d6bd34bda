namespace GrpcRotation.Internal.Kinematics;

/// <summary>The shorter way from one rotation to another. Slerp, tf chains and resampling all go along it.</summary>
internal readonly struct Arc(Rotation from, Rotation to)
{
    private readonly AxisAngle _turn = (from.Inverse() * to).ToAxisAngle();

    /// <summary>The same for one coordinate of a position.</summary>
    /// <remarks>Going from the nearer end keeps the digits near both, and a coordinate that does not move.</remarks>
    public static double AlongLine(double start, double end, double amount) =>
        amount <= 0.5
            ? Math.FusedMultiplyAdd(amount, end - start, start)
            : Math.FusedMultiplyAdd(amount - 1, end - start, end);

    /// <summary>A multiple of the quaternion at 0 for the start, and 1 for the end.</summary>
    public Quat At(double amount) =>
        from.Unit * Rotation.FromAxisAngle(new(_turn.Axis, Angle.FromRadians(_turn.Angle.Radians * amount))).Value.Unit;
}
