using GrpcRotation.Client;
using GrpcRotation.Internal.Kinematics;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Conversion;

/// <summary>Counts the velocities that are averages over a gap which resampling would not bridge.</summary>
internal sealed class GapTally(SampleClock clock, string place)
{
    private long? _lastTime;
    private long _count;
    private (double Seconds, long Line) _longest;

    /// <summary>Null if there are none.</summary>
    public string? Note =>
        _count == 0
            ? null
            : $"Note: {_count:N0} {(_count == 1 ? "velocity spans" : "velocities span")} more than "
                + $"{Trajectory.DefaultMaxGapSeconds} s, and the longest gap is {_longest.Seconds:G4} s, before "
                + $"{place} {_longest.Line}. To reject those, use --max-gap {Trajectory.DefaultMaxGapSeconds}";

    public void Add(in Sample sample, ConvertedSample result)
    {
        var isGood = result.Rejection is null or { Reason: RejectionReason.NoPreviousSample };
        if (!isGood || clock.Read(sample.Time, out var time) is not null)
            return;
        var seconds = Nanoseconds.Between(_lastTime ?? time, time) / 1e9;
        _lastTime = time;
        _count += seconds > Trajectory.DefaultMaxGapSeconds ? 1 : 0;
        _longest = seconds > _longest.Seconds ? (seconds, sample.Line) : _longest;
    }
}
