namespace GrpcRotation.Internal.Kinematics;

/// <summary>Which options go with which motion. One that would have no effect is refused, never ignored.</summary>
internal static class MotionRules
{
    private const string BadGap = "The largest gap must be above 0 seconds; infinity bridges any.";

    public static string? FirstProblem(ConversionOptions o) =>
        o switch
        {
            { Motion: < Motion.None or > Motion.Velocity }
            or { Axes: < MotionAxes.Unspecified or > MotionAxes.World } => "The motion or its axes are unknown.",
            { Motion: Motion.None, Axes: not MotionAxes.Unspecified } =>
                "Axes apply to steps, accumulating and velocities: ask for one of those, or leave the axes out.",
            { Motion: not Motion.None, Axes: MotionAxes.Unspecified } =>
                "Say in which axes the motion is: body for the sample's own, as a "
                    + "gyroscope's are, or world for the fixed ones.",
            { Motion: not Motion.Accumulate, Start.IsEmpty: false } => "A start applies only to accumulating steps.",
            { Motion: Motion.None, Checkpoint.IsEmpty: false } =>
                "A checkpoint resumes a motion: ask for the same one, or leave it out.",
            { Motion: not Motion.Velocity, MaxGapSeconds: not null } =>
                "A largest gap applies only to velocities and resampling.",
            { MaxGapSeconds: <= 0 or double.NaN } => BadGap,
            { Motion: Motion.Velocity, To.Kind: not FormatKind.RotationVector } =>
                $"A velocity is a vector, not {o.To}: convert to rotation-vector, "
                    + "with any units, such as rotation-vector:deg"
                    + (o.From.IsPose ? " or rotation-vector@m." : "."),
            { Motion: Motion.Velocity, Continuous: true } =>
                "A velocity has one spelling, so continuity does not apply to it.",
            { Motion: Motion.Velocity } when o.Details.HasFlag(SampleDetails.NearestOrientation) =>
                "A velocity is no orientation, so it has no nearest one.",
            { Checkpoint.IsEmpty: false }
                when !Checkpoints.TryRestore(o, o.Motion == Motion.Accumulate ? new StepSum(o) : new Steps(o)) =>
                Checkpoints.Refusal,
            _ => null,
        };

    public static string? ResamplingProblem(ConversionOptions o) =>
        o switch
        {
            { Motion: not Motion.None } =>
                "Resampling excludes steps, accumulating and velocities: resample first, and convert its result.",
            { MaxGapSeconds: <= 0 or double.NaN } => BadGap,
            _ when o.Details.HasFlag(SampleDetails.Defect) => "A resampled pose has no defect to report.",
            _ => OptionRules.FirstProblem(o with { MaxGapSeconds = null }),
        };

    public static string? MeanProblem(ConversionOptions o) =>
        o switch
        {
            { Motion: not Motion.None } =>
                "A mean excludes steps, accumulating and velocities: convert first, and take the mean of that.",
            { Continuous: true } => "A mean is one sample, so continuity does not apply to it.",
            { Details: not SampleDetails.None } => "A mean has no details to report.",
            _ => OptionRules.FirstProblem(o with { Checkpoint = default }),
        };

    /// <exception cref="ArgumentException">The sum is beyond the range of a time.</exception>
    public static long Offset(long time, long offset) =>
        (Int128)time + offset is var sum && sum == (long)sum
            ? (long)sum
            : throw new ArgumentException("With the offset, a time is beyond 64 bits of nanoseconds: check its unit.");
}
