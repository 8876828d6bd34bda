namespace GrpcRotation.Recordings.Plans;

/// <summary>What samples are, if not plain poses: steps, poses seen from the first, or velocities.</summary>
internal sealed record MotionKind(Motion Motion, MotionAxes Axes)
{
    public string AxesName => Axes == MotionAxes.Body ? "body" : "world";
}
