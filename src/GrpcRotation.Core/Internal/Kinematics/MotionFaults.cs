namespace GrpcRotation.Internal.Kinematics;

/// <summary>What can be wrong with a sample's place among the others. In a gap's message, {1} is the limit.</summary>
internal static class MotionFaults
{
    public static Fault TimeNotIncreasing =>
        new(
            RejectionReason.TimeNotIncreasing,
            "its time repeats or goes back: it must be after that of the last good sample"
        );

    public static Fault NoSamples =>
        new(RejectionReason.OutsideRecording, "outside the recording, which has no good sample");

    public static Fault BeforeStart(double seconds) =>
        new(
            RejectionReason.OutsideRecording,
            "{0:G6} s before the recording starts: check the clocks and the time offset",
            seconds
        );

    public static Fault AfterEnd(double seconds) =>
        new(
            RejectionReason.OutsideRecording,
            "{0:G6} s after the recording ends: check the clocks and the time offset",
            seconds
        );

    /// <summary>The fault of the time between two samples, if it is beyond the limit.</summary>
    public static Fault OfGap(long earlier, long later, double maxSeconds) =>
        Nanoseconds.Between(earlier, later) / 1e9 is var seconds && seconds > maxSeconds
            ? new(
                RejectionReason.GapTooLong,
                "in a gap of {0:G6} s between samples, and the limit is {1:G6} s: raise that to bridge it",
                seconds
            )
            : Fault.None;

    /// <summary>The fault of a sample of a stream that is sound by itself.</summary>
    public static Fault Of(RejectionReason reason) =>
        reason switch
        {
            RejectionReason.NotFinite => Fault.Overflow,
            RejectionReason.TimeNotIncreasing => TimeNotIncreasing,
            RejectionReason.GapTooLong => new(
                reason,
                "more than the largest gap of {1:G6} s has passed since the last good sample"
            ),
            RejectionReason.NoPreviousSample => new(
                reason,
                "the first sample has no velocity, since there is none before it"
            ),
            RejectionReason.PoseUnknown => new(
                reason,
                "the pose is unknown, since an earlier step was rejected: start again from a known pose"
            ),
            _ => Fault.None,
        };
}
