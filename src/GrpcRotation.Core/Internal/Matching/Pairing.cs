using GrpcRotation.Internal.Kinematics;

namespace GrpcRotation.Internal.Matching;

/// <summary>Which places of the two views show the same pose.</summary>
internal sealed record Pairing(Place[] First, Place[] Second)
{
    /// <summary>The most that two clocks may differ by, in nanoseconds.</summary>
    public const long MaxOffset = 500_000_000;

    /// <summary>Samples that are this far apart are stations, and not a stream.</summary>
    private const long Sparse = 500_000_000;

    /// <summary>Samples that are this close can be interpolated, whatever the other view's rate.</summary>
    private const long Dense = 100_000_000;

    public int Count => First.Length;

    public static Pairing ByRow(int count)
    {
        Place[] places = [.. Enumerable.Range(0, count).Select(index => new Place(index))];
        return new(places, places);
    }

    public static PairingKind KindFor(long[]? first, long[]? second)
    {
        if (first is null || second is null)
            return PairingKind.ByRow;
        var (own, other) = (UsualInterval(first), UsualInterval(second));
        if (Math.Min(own, other) >= Sparse)
            return PairingKind.Nearest;
        return own <= Dense || own <= 1.5 * other ? PairingKind.AtSecondsTimes : PairingKind.AtFirstsTimes;
    }

    /// <param name="first">The first view's times.</param>
    /// <param name="second">The second's.</param>
    /// <param name="kind">Any but <see cref="PairingKind.ByRow"/>.</param>
    /// <param name="offset">What is added to the first's.</param>
    /// <param name="most">To take about so many pairs, evenly.</param>
    public static Pairing ByTime(long[] first, long[] second, PairingKind kind, long offset, int most = int.MaxValue)
    {
        if (kind == PairingKind.AtFirstsTimes)
        {
            var reversed = ByTime(second, first, PairingKind.AtSecondsTimes, -offset, most);
            return new(reversed.Second, reversed.First);
        }

        var (found, own) = (new List<Place>(), new List<Place>());
        var start = LastNotAfter(second, (Int128)first[0] + offset - MaxOffset) + 1;
        var end = LastNotAfter(second, (Int128)first[^1] + offset + MaxOffset) + 1;
        for (var i = Math.Max(start - 1, 0); i < end; i += Math.Max((end - start) / most, 1))
        {
            var time = (Int128)second[i] - offset;
            if ((kind == PairingKind.Nearest ? Nearest(first, time) : Between(first, time)) is not { } place)
                continue;
            found.Add(place);
            own.Add(new(i));
        }

        return new([.. found], [.. own]);
    }

    public Pairing Only(int[] pairs) =>
        new(Array.ConvertAll(pairs, i => First[i]), Array.ConvertAll(pairs, i => Second[i]));

    private static double UsualInterval(long[] times) =>
        times.Length < 2
            ? double.PositiveInfinity
            : Statistics.Median([.. times.Zip(times.Skip(1), Nanoseconds.Between)]);

    private static int LastNotAfter(long[] times, Int128 time)
    {
        var found = Array.BinarySearch(times, long.CreateSaturating(time));
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>As a <see cref="Trajectory"/> would find it.</summary>
    private static Place? Between(long[] times, Int128 time)
    {
        var index = LastNotAfter(times, time);
        if (index >= 0 && times[index] == time)
            return new(index);
        if (index < 0 || index == times.Length - 1)
            return null;
        var gap = Nanoseconds.Between(times[index], times[index + 1]);
        return gap / 1e9 <= Trajectory.DefaultMaxGapSeconds ? new(index, (double)(time - times[index]) / gap) : null;
    }

    private static Place? Nearest(long[] times, Int128 time)
    {
        var before = Math.Max(LastNotAfter(times, time), 0);
        var after = Math.Min(before + 1, times.Length - 1);
        var index = Int128.Abs(time - times[before]) <= Int128.Abs(time - times[after]) ? before : after;
        return Int128.Abs(time - times[index]) <= MaxOffset ? new(index) : null;
    }
}

internal enum PairingKind
{
    ByRow,

    /// <summary>The first view is interpolated, as resampling it would do.</summary>
    AtSecondsTimes,

    /// <summary>The second is, since the first is too sparse.</summary>
    AtFirstsTimes,

    /// <summary>Both are too sparse, so each sample of the second takes the first's nearest in time.</summary>
    Nearest,
}
