using System.Numerics;
using GrpcRotation.Internal.Lanes;
using static GrpcRotation.Internal.Lanes.LaneMath;

namespace GrpcRotation.Internal.Kinematics;

/// <summary>Replaces each pose of a block with the step to it: from the last good one, or from the first.</summary>
/// <remarks>
/// A pose is seven columns here: w, x, y, z of its quaternion, and then its position. Each is copied to a row of
/// doubles one place further on, so that a vector read from that row holds the poses before those of a slot.
/// </remarks>
internal sealed class Steps(ConversionOptions options) : IResumable
{
    private const int Columns = 7;
    private const int HasStartPlace = 7;
    private const int HighTimePlace = 8;
    private const int LowTimePlace = 9;

    /// <summary>A block's 64 samples and the one before them, rounded up to whole vectors.</summary>
    private const int RowLength = 72;

    /// <summary>The pose that the next step starts from, whether there is one, and its time in two halves.</summary>
    private readonly double[] _state = [1, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    private readonly bool _isInBodyAxes = options.Axes == MotionAxes.Body;
    private readonly bool _isFromFirst = options.Motion == Motion.RelativeToFirst;
    private readonly double _maxGapSeconds = options.MaxGapSeconds ?? double.PositiveInfinity;

    public Span<double> State => _state;

    public bool IsSound =>
        StepMath.IsMultiple(State[..4])
        && StepMath.IsInRange(new(_state[4], _state[5], _state[6]))
        && _state[HasStartPlace] is 0 or 1
        && HasWholeTime;

    /// <summary>Whether each half of the time is a whole number of 32 bits.</summary>
    private bool HasWholeTime =>
        _state[HighTimePlace] == (int)_state[HighTimePlace] && _state[LowTimePlace] == (uint)_state[LowTimePlace];

    private bool HasStart
    {
        get => _state[HasStartPlace] == 1;
        set => _state[HasStartPlace] = value ? 1 : 0;
    }

    private long StartTime
    {
        get => ((long)_state[HighTimePlace] << 32) + (long)_state[LowTimePlace];
        set => (_state[HighTimePlace], _state[LowTimePlace]) = (value >> 32, (uint)value);
    }

    /// <param name="block">Its poses become steps.</param>
    /// <param name="times">Of its samples, for velocities; or else empty.</param>
    /// <param name="intervals">For velocities, gets the nanoseconds that each step took.</param>
    [SkipLocalsInit]
    [MethodImpl(AggressiveOptimization)]
    public void Apply<T>(ref Block<T> block, ReadOnlySpan<long> times, Span<double> intervals)
        where T : unmanaged, ILanes<T>
    {
        Span<double> rows = stackalloc double[Columns * RowLength];
        var columns = block.Points.IsEmpty ? 4 : Columns;
        block.RejectAll(Spread(block.Slots, block.Points, rows), RejectionReason.NotFinite);
        var (first, afterGap) = times.IsEmpty ? default : MeasureTimes(ref block, times, intervals);
        FindStarts(block.Rejected, block.Count, columns, rows);

        // These have no velocity themselves, but the next step starts from them.
        block.RejectAll(first, RejectionReason.NoPreviousSample);
        block.RejectAll(afterGap, RejectionReason.GapTooLong);
        TurnSteps(block.Slots, rows);
        PositionSteps(block.Points, rows);
    }

    [MethodImpl(AggressiveInlining)]
    private static T Read<T>(Span<double> rows, int column, int slot)
        where T : unmanaged, ILanes<T> =>
        Unsafe.ReadUnaligned<T>(ref Unsafe.As<double, byte>(ref At(rows, (column * RowLength) + (slot * T.Count))));

    [MethodImpl(AggressiveInlining)]
    private static void WriteBehind<T>(Span<double> rows, int column, int slot, T value)
        where T : unmanaged, ILanes<T> =>
        Unsafe.WriteUnaligned(
            ref Unsafe.As<double, byte>(ref At(rows, (column * RowLength) + (slot * T.Count) + 1)),
            value
        );

    /// <summary>Copies the poses into the rows, and returns those that are too far out.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static ulong Spread<T>(Span<Slot<T>> slots, Points<T> points, Span<double> rows)
        where T : unmanaged, ILanes<T>
    {
        for (var n = 0; n < slots.Length; n++)
        {
            WriteBehind(rows, 0, n, slots[n].W);
            WriteBehind(rows, 1, n, slots[n].X);
            WriteBehind(rows, 2, n, slots[n].Y);
            WriteBehind(rows, 3, n, slots[n].Z);
        }

        ulong tooFar = 0;
        for (var n = 0; n < points.X.Length; n++)
        {
            WriteBehind(rows, 4, n, points.X[n]);
            WriteBehind(rows, 5, n, points.Y[n]);
            WriteBehind(rows, 6, n, points.Z[n]);
            var size = T.Abs(points.X[n]) + T.Abs(points.Y[n]) + T.Abs(points.Z[n]);
            tooFar |= ClearBits(size <= StepMath.LargestCoordinate) << (n * T.Count);
        }

        return tooFar;
    }

    /// <summary>
    /// Rejects the samples whose time does not rise. Returns the first of all, and those after a long gap.
    /// </summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private (ulong First, ulong AfterGap) MeasureTimes<T>(
        ref Block<T> block,
        ReadOnlySpan<long> times,
        Span<double> intervals
    )
        where T : unmanaged, ILanes<T>
    {
        var (last, hasLast, first, afterGap) = (StartTime, HasStart, 0UL, 0UL);
        var hasLimit = double.IsFinite(_maxGapSeconds);
        for (var i = 0; i < times.Length; i++)
        {
            intervals[i] = Nanoseconds.Between(last, times[i]);
            if (block.IsRejected(i))
                continue;
            if (hasLast && times[i] <= last)
            {
                block.Reject(i, RejectionReason.TimeNotIncreasing);
                continue;
            }

            if (!hasLast)
                first = 1UL << i;
            else if (hasLimit && !MotionFaults.OfGap(last, times[i], _maxGapSeconds).IsNone)
                afterGap |= 1UL << i;
            (last, hasLast) = (times[i], true);
        }

        StartTime = last;
        return (first, afterGap);
    }

    /// <summary>Leaves in each sample's place of the rows the pose that its step starts from.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void FindStarts(ulong rejected, int count, int columns, Span<double> rows)
    {
        var firstGood = BitOperations.TrailingZeroCount(~rejected);
        var takesFirst = !HasStart && firstGood < count;
        HasStart |= takesFirst;
        for (var column = 0; column < columns; column++)
        {
            var row = rows.Slice(column * RowLength, count + 1);
            row[0] = takesFirst ? row[firstGood + 1] : _state[column];
            if (_isFromFirst)
                row.Fill(row[0]);
            for (var rest = rejected; rest != 0; rest &= rest - 1)
                row[BitOperations.TrailingZeroCount(rest) + 1] = row[BitOperations.TrailingZeroCount(rest)];
            _state[column] = row[count];
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void TurnSteps<T>(Span<Slot<T>> slots, Span<double> rows)
        where T : unmanaged, ILanes<T>
    {
        T crossSign = _isInBodyAxes ? -0.0 : 0.0;
        for (var n = 0; n < slots.Length; n++)
            StepMath.StepFrom(
                Read<T>(rows, 0, n),
                Read<T>(rows, 1, n),
                Read<T>(rows, 2, n),
                Read<T>(rows, 3, n),
                ref slots[n],
                crossSign
            );
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void PositionSteps<T>(Points<T> points, Span<double> rows)
        where T : unmanaged, ILanes<T>
    {
        for (var n = 0; n < points.X.Length; n++)
        {
            T x = points.X[n] - Read<T>(rows, 4, n),
                y = points.Y[n] - Read<T>(rows, 5, n),
                z = points.Z[n] - Read<T>(rows, 6, n);
            if (_isInBodyAxes)
            {
                var m = new Entries<T>(
                    Read<T>(rows, 0, n),
                    Read<T>(rows, 1, n),
                    Read<T>(rows, 2, n),
                    Read<T>(rows, 3, n)
                );
                (x, y, z) = (Dot(m.A, m.D, m.G, x, y, z), Dot(m.B, m.E, m.H, x, y, z), Dot(m.C, m.F, m.I, x, y, z));
            }

            (points.X[n], points.Y[n], points.Z[n]) = (NoNegativeZero(x), NoNegativeZero(y), NoNegativeZero(z));
        }
    }
}
