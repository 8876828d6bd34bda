using GrpcRotation.Internal;
using GrpcRotation.Internal.Kinematics;

namespace GrpcRotation;

/// <summary>
/// Rotations or poses at their times, which gives the pose at any time between them: along a straight line and the
/// shortest arc, as tf2 does. Nothing is extrapolated.
/// </summary>
/// <remarks>
/// Inversion, base, tool and frames apply first. At a sample's own time, the result has the bits that a
/// <see cref="RotationConverter"/> gives that sample. One trajectory may serve many threads, unless it is
/// <see cref="ConversionOptions.Continuous"/>.
/// </remarks>
public sealed class Trajectory
{
    /// <summary>The most times that one rate may give.</summary>
    public const int MaxTimesAtRate = 100_000_000;

    internal const double DefaultMaxGapSeconds = 1;

    private const int BlockSize = Arcs.BlockSize;

    private readonly Halves _halves;
    private readonly double _maxGapSeconds;
    private readonly List<(int Index, Rejection Rejection)> _rejected = [];

    /// <summary>The good samples, decoded, and their times with the offset. Only the first so many count.</summary>
    private readonly double[] _samples;
    private readonly long[] _times;

    /// <summary>A trajectory through the samples that are not rejected.</summary>
    /// <param name="samples">Whole samples of <see cref="ConversionOptions.From"/>, back to back.</param>
    /// <param name="times">
    /// One for each, in nanoseconds. A sample whose time is not after the last good one's is rejected.
    /// </param>
    /// <param name="options">The formats, the largest gap, and what to do to each sample; but no motion.</param>
    /// <param name="timeOffset">
    /// The nanoseconds to add to each time, to bring it onto the clock of those asked for.
    /// </param>
    /// <exception cref="ArgumentException">The options do not go together, or the counts do not fit.</exception>
    public Trajectory(
        ReadOnlySpan<double> samples,
        ReadOnlySpan<long> times,
        ConversionOptions options,
        long timeOffset = 0
    )
    {
        ArgumentNullException.ThrowIfNull(options);
        if (MotionRules.ResamplingProblem(options) is { } problem)
            throw new ArgumentException(problem);
        var count = SpanChecks.CountSamples(samples, options.From);
        SpanChecks.RequireTimes(count, times);

        (Options, _halves, _maxGapSeconds) = (options, new(options), options.MaxGapSeconds ?? DefaultMaxGapSeconds);
        (_samples, _times) = (new double[count * _halves.Width], new long[count]);
        _halves.Decoder.Run(samples, _samples);
        for (var i = 0; i < count; i++)
        {
            var time = MotionRules.Offset(times[i], timeOffset);
            if (double.IsNaN(At(i)[0]))
                _rejected.Add(
                    (i, _halves.Decoder.Explain(samples.Slice(i * options.From.ValueCount, options.From.ValueCount))!)
                );
            else if (Count > 0 && time <= _times[Count - 1])
                _rejected.Add((i, MotionFaults.TimeNotIncreasing.ToRejection(0)));
            else
                Keep(i, time);
        }
    }

    /// <summary>The options in force.</summary>
    public ConversionOptions Options { get; }

    /// <summary>The times of the samples that were not rejected, with the offset. They rise.</summary>
    public ReadOnlySpan<long> Times => _times.AsSpan(0, Count);

    /// <summary>The samples that it passes over, by rising index.</summary>
    public IReadOnlyList<(int Index, Rejection Rejection)> Rejected => _rejected;

    /// <summary>For tests, which hold all widths to the same bits.</summary>
    internal LaneWidth Width { get; init; } = LaneWidths.Widest;

    private int Count { get; set; }

    /// <summary>A first time, and one every 1/<paramref name="hertz"/> seconds after it, up to a last.</summary>
    /// <param name="hertz">The rate.</param>
    /// <param name="first">In nanoseconds.</param>
    /// <param name="last">In nanoseconds. If it is before the first, there are no times.</param>
    /// <param name="maxCount">The most times to give.</param>
    /// <exception cref="ArgumentException">The rate is not above 0, or gives more times than that.</exception>
    public static long[] TimesAtRate(double hertz, long first, long last, int maxCount = MaxTimesAtRate)
    {
        var ticks = new Ticks(first, hertz);
        return ticks.Between(0, ticks.CountUpTo(last, maxCount));
    }

    /// <summary>Writes the pose at each time. The slot of a time that has none is filled with NaN.</summary>
    /// <param name="times">In nanoseconds, in any order.</param>
    /// <param name="destination">Room for as many samples of <see cref="ConversionOptions.To"/>.</param>
    /// <param name="reports">Room for a report on each, or empty for none. They tell of no defects.</param>
    /// <returns>How many times have no pose.</returns>
    /// <exception cref="ArgumentException">A span has the wrong length.</exception>
    public int Resample(ReadOnlySpan<long> times, Span<double> destination, Span<SampleReport> reports = default)
    {
        SpanChecks.RequireRoom(times.Length, Options.To, destination, reports);
        Span<double> poses = stackalloc double[BlockSize * _halves.Width];
        var arcs = new Arcs(stackalloc double[Arcs.MemoryLength]);
        var (start, rejected, width) = (0, 0, _halves.Width);
        for (var first = 0; first < times.Length; first += BlockSize)
        {
            var block = times.Slice(first, Math.Min(times.Length - first, BlockSize));
            for (var i = 0; i < block.Length; i++)
            {
                start = LastNotAfter(block[i], near: start);
                Locate(block[i], start, poses.Slice(i * width, width), out var amount);
                if (amount > 0)
                    arcs.Add(
                        Halves.QuaternionIn(At(start)),
                        Halves.QuaternionIn(At(start + 1)),
                        amount,
                        ((i + 1) * width) - 4
                    );
            }

            arcs.WriteTo(poses, Width);
            var own = reports.IsEmpty ? default : reports.Slice(first, block.Length);
            rejected += _halves
                .Encoder.Run(poses[..(block.Length * width)], destination[(first * Options.To.ValueCount)..], own)
                .Rejected;
            for (var i = 0; i < own.Length; i++)
            {
                if (own[i].Reason != RejectionReason.None)
                    own[i] = SampleReport.Rejected(FaultAt(block[i]).Reason);
            }
        }

        return rejected;
    }

    /// <summary>Says in words why a time has no pose, or returns null if it has one.</summary>
    public Rejection? Explain(long time) =>
        FaultAt(time) is { IsNone: false } fault ? fault.ToRejection(_maxGapSeconds) : null;

    private Span<double> At(int index) => _samples.AsSpan(index * _halves.Width, _halves.Width);

    private void Keep(int index, long time)
    {
        if (index != Count)
            At(index).CopyTo(At(Count));
        _times[Count++] = time;
    }

    private Fault FaultAt(long time)
    {
        Span<double> pose = stackalloc double[_halves.Width];
        return Locate(time, LastNotAfter(time, near: 0), pose, out _);
    }

    /// <summary>Writes the pose at a time, all but a rotation that lies between two samples.</summary>
    /// <param name="time">The time.</param>
    /// <param name="start">The last sample that is not after it.</param>
    /// <param name="pose">Gets NaN if there is none.</param>
    /// <param name="amount">How far the time is on the way to the next sample, or 0 if nothing is left to do.</param>
    private Fault Locate(long time, int start, Span<double> pose, out double amount)
    {
        amount = 0;
        if (start >= 0 && _times[start] == time)
        {
            At(start).CopyTo(pose);
            return Fault.None;
        }

        var fault =
            start < 0 || start == Count - 1
                ? Outside(time)
                : MotionFaults.OfGap(_times[start], _times[start + 1], _maxGapSeconds);
        if (!fault.IsNone)
        {
            pose.Fill(double.NaN);
            return fault;
        }

        amount = Nanoseconds.Between(_times[start], time) / Nanoseconds.Between(_times[start], _times[start + 1]);
        for (var axis = 0; axis < pose.Length - 4; axis++)
        {
            if (!double.IsFinite(pose[axis] = Arc.AlongLine(At(start)[axis], At(start + 1)[axis], amount)))
                fault = Fault.Overflow;
        }

        return fault;
    }

    private Fault Outside(long time)
    {
        if (Count == 0)
            return MotionFaults.NoSamples;
        return time < _times[0]
            ? MotionFaults.BeforeStart(Nanoseconds.Between(time, _times[0]) / 1e9)
            : MotionFaults.AfterEnd(Nanoseconds.Between(_times[Count - 1], time) / 1e9);
    }

    /// <summary>The index of the last sample that is not after a time, or −1. Times mostly creep forward.</summary>
    private int LastNotAfter(long time, int near)
    {
        for (var index = Math.Max(near, 0); index < Math.Min(near + 3, Count - 1); index++)
        {
            if (_times[index] <= time && time < _times[index + 1])
                return index;
        }

        var found = Times.BinarySearch(time);
        return found >= 0 ? found : ~found - 1;
    }
}
