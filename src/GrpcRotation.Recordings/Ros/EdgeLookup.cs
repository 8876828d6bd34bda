using GrpcRotation.Internal.Kinematics;

namespace GrpcRotation.Recordings.Ros;

/// <summary>A link's pose at any time that it covers, as tf2 gives it: along a line and the shortest arc.</summary>
/// <param name="link">The link.</param>
/// <param name="isFixed">Whether its last pose holds for all time.</param>
/// <param name="tolerance">For its quaternions.</param>
/// <param name="maxGapSeconds">The longest time between two transforms that is bridged.</param>
internal sealed class EdgeLookup(TfEdge link, bool isFixed, double? tolerance, double maxGapSeconds)
{
    /// <summary>Stamps that go back by more than this were not just delayed.</summary>
    private const long LongestDelay = 1_000_000_000;

    private readonly long _count = link.Poses.Count;
    private (long First, long Last)? _replayed;
    private (Pose Pose, string? Problem)? _fixed;

    /// <summary>The place of the first entry that is not before the last time asked for.</summary>
    private long _place;

    public TfEdge Link => link;

    /// <summary>The longest time between two transforms that has been bridged.</summary>
    public double LongestGapSeconds { get; private set; }

    private Func<long, Entry> ByStamp => field ??= link.Poses.ByStamp().Cursor();

    /// <summary>Whether tf2 keeps this of the transforms with its stamp.</summary>
    public bool IsKept(Entry entry)
    {
        _place = FirstFrom(entry.Stamp);
        return Kept(entry.Stamp) == entry;
    }

    /// <summary>Null, or why there is no pose.</summary>
    public string? At(long stamp, out Pose pose)
    {
        if (isFixed)
        {
            _fixed ??= link.Read(link.Poses.ByLogTime().Entries().Last(), tolerance, out pose) is var fault
                ? (pose, fault)
                : default;
            pose = _fixed.Value.Pose;
            return _fixed.Value.Problem;
        }

        _place = FirstFrom(stamp);
        pose = default;
        if (_place < _count && ByStamp(_place).Stamp == stamp)
            return Ambiguity(stamp, stamp) ?? link.Read(Kept(stamp), tolerance, out pose);
        if (_place == 0 || _place == _count)
        {
            var span = _place == 0 ? $"starts at {ByStamp(0).Stamp}" : $"ends at {ByStamp(_count - 1).Stamp}";
            return $"the link {link.Name} does not cover this time: it {span}";
        }

        var (after, before) = (Kept(ByStamp(_place).Stamp), Kept(ByStamp(_place - 1).Stamp));
        var from = pose;
        if (
            (
                Ambiguity(before.Stamp, after.Stamp)
                ?? GapTooLong(before.Stamp, after.Stamp)
                ?? link.Read(before, tolerance, out from)
                ?? link.Read(after, tolerance, out pose)
            ) is
            { } problem
        )
            return problem;
        LongestGapSeconds = Math.Max(LongestGapSeconds, Nanoseconds.Between(before.Stamp, after.Stamp) / 1e9);
        pose = Pose.Interpolate(from, pose, (double)(stamp - before.Stamp) / (after.Stamp - before.Stamp));
        return null;
    }

    private Entry Kept(long stamp) => ByStamp(link.KeepsNewer ? FirstFrom(stamp + 1) - 1 : FirstFrom(stamp));

    private string? GapTooLong(long from, long to) =>
        MotionFaults.OfGap(from, to, maxGapSeconds) is { IsNone: false } fault
            ? $"on the link {link.Name}, it is {fault.ToRejection(maxGapSeconds).Message}"
            : null;

    /// <summary>Why the poses between two stamps cannot be trusted, or null.</summary>
    private string? Ambiguity(long from, long to) =>
        (_replayed ??= Replayed()) is var (first, last) && from <= last && to >= first
            ? $"the link {link.Name} passes this time more than once, as when a simulation restarts"
            : null;

    /// <summary>
    /// The span of the stamps that come after the link's time has jumped back, until it has caught up.
    /// </summary>
    private (long First, long Last) Replayed()
    {
        var (latest, isBehind, span) = (
            long.MinValue + LongestDelay,
            false,
            (First: long.MaxValue, Last: long.MinValue)
        );
        foreach (var entry in link.Poses.Entries())
        {
            isBehind = entry.Stamp <= latest && (isBehind || entry.Stamp < latest - LongestDelay);
            latest = Math.Max(latest, entry.Stamp);
            if (isBehind)
                span = (Math.Min(span.First, entry.Stamp), Math.Max(span.Last, entry.Stamp));
        }

        return span;
    }

    /// <summary>Searches outward from the last place, since times mostly creep forward.</summary>
    private long FirstFrom(long stamp)
    {
        var (low, high) = (_place, _place);
        for (var step = 1L; low > 0 && ByStamp(low - 1).Stamp >= stamp; step *= 2)
            (low, high) = (Math.Max(low - step, 0), low - 1);
        for (var step = 1L; high < _count && ByStamp(high).Stamp < stamp; step *= 2)
            (low, high) = (high + 1, Math.Min(high + step, _count));
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = ByStamp(middle).Stamp < stamp ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
