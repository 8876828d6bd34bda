using System.Numerics;
using System.Runtime.InteropServices;
using GrpcRotation.Internal.Codecs;
using GrpcRotation.Internal.Kinematics;
using GrpcRotation.Internal.Lanes;

namespace GrpcRotation.Internal;

/// <summary>
/// Drives a batch through decode, check and repair, accumulate, invert, base and tool, change of frame, steps, encode
/// and continuity, a block at a time.
/// </summary>
/// <remarks>The caller has checked the options and the lengths of the spans.</remarks>
internal sealed class Pipeline
{
    private const int BlockSize = 64;

    private readonly LaneWidth _width;
    private readonly Codec _from;
    private readonly Codec _to;
    private readonly double _tolerance;
    private readonly bool _findsNearest;
    private readonly Continuity? _continuity;
    private readonly FrameMap? _frames;
    private readonly PositionSteps? _positions;
    private readonly StepSum? _sum;
    private readonly Steps? _steps;
    private readonly Velocities? _velocities;

    public Pipeline(ConversionOptions options, LaneWidth width)
    {
        (_width, _from, _to, _tolerance) = (width, options.From.Codec, options.To.Codec, options.ToleranceInForce);
        _findsNearest = options.Details.HasFlag(SampleDetails.NearestOrientation);
        _continuity = options.Continuous ? new(options.To, options.Previous.Span) : null;
        var (@base, tool) = (Mount.Read(options.Base, options), Mount.Read(options.Tool, options));
        _frames = options is { World: null, Body: null, Invert: false, Base.IsEmpty: true, Tool.IsEmpty: true }
            ? null
            : new(options, @base, tool);
        _positions = options.To.IsPose ? new(options, @base, tool) : null;
        _sum = options.Motion == Motion.Accumulate ? new(options) : null;
        _steps = options.Motion != Motion.None && _sum is null ? new(options) : null;
        _velocities = options.Motion == Motion.Velocity ? new(options) : null;
        if (MotionState is { } state)
            Checkpoints.TryRestore(options, state);
    }

    public IResumable? MotionState => (IResumable?)_sum ?? _steps;

    public ConversionSummary Run(
        ReadOnlySpan<double> source,
        Span<double> destination,
        Span<SampleReport> reports = default,
        ReadOnlySpan<long> times = default
    )
    {
        var batch = new Batch(source, times, destination, reports);
        var count = source.Length / _from.Width;
        var inVectors = count - (count % (int)_width);
        if (inVectors > 0)
        {
            switch (_width)
            {
                case LaneWidth.Bits512:
                    Run<Lanes512>(ref batch, 0, inVectors);
                    break;
                case LaneWidth.Bits256:
                    Run<Lanes256>(ref batch, 0, inVectors);
                    break;
                case LaneWidth.Bits128:
                    Run<Lanes128>(ref batch, 0, inVectors);
                    break;
                default:
                    Run<Scalar>(ref batch, 0, inVectors);
                    break;
            }
        }

        if (inVectors < count)
            Run<Scalar>(ref batch, inVectors, count);
        return new(count, batch.Rejected, batch.WorstDefect);
    }

    public Rejection? Explain(ReadOnlySpan<double> sample)
    {
        var fault = _from.DecodeOne(sample, _tolerance, out var slot);
        Span<Scalar> position = stackalloc Scalar[3];
        _positions?.Read(sample, position);
        if (fault.IsNone && _positions?.Move(new Span<Slot<Scalar>>(ref slot), new(position, 1)) > 0)
            fault = Fault.Overflow;
        return fault.IsNone ? null : fault.ToRejection(_tolerance);
    }

    [SkipLocalsInit]
    [MethodImpl(AggressiveOptimization)]
    private unsafe void Run<T>(ref Batch batch, int start, int end)
        where T : unmanaged, ILanes<T>
    {
        // Aligned, so that no vector straddles two cache lines.
        var slots = Math.Min(end - start, BlockSize) / T.Count;
        var memory = stackalloc byte[(slots * (sizeof(Slot<T>) + (4 * sizeof(T)))) + 63];
        var aligned = (Slot<T>*)(((nuint)memory + 63) & ~(nuint)63);
        var work = new Span<Slot<T>>(aligned, slots);
        var positions = new Span<T>(aligned + slots, 3 * slots);
        var intervals = new Span<T>((T*)(aligned + slots) + (3 * slots), slots);

        T worst = batch.WorstDefect;
        for (var first = start; first < end; first += BlockSize)
        {
            var count = Math.Min(end - first, BlockSize);
            var source = batch.Source.Slice(first * _from.Width, count * _from.Width);
            var destination = batch.Destination.Slice(first * _to.Width, count * _to.Width);
            var reports = batch.Reports.IsEmpty ? default : batch.Reports.Slice(first, count);
            var block = new Block<T>(
                work[..(count / T.Count)],
                new(positions, _positions is null ? 0 : count / T.Count),
                reports
            );

            if (_from.Decode(source, block.Slots, _tolerance) is not 0 and var suspects)
                Recover(suspects, source, ref block);
            _positions?.Read(source, positions);
            _sum?.Apply(ref block);
            if (_positions is not null)
                block.RejectAll(_positions.Move(block.Slots, block.Points), RejectionReason.NotFinite);
            _frames?.Apply(block.Slots);
            _steps?.Apply(
                ref block,
                batch.Times.IsEmpty ? default : batch.Times.Slice(first, count),
                MemoryMarshal.Cast<T, double>(intervals)
            );
            worst = WorstDefect(block.Slots, worst);
            var (rejected, locked) = (block.Rejected, 0UL);
            if (!reports.IsEmpty)
                Report(block.Slots, rejected, reports);

            if (_velocities is null)
            {
                locked = _to.Encode(block.Slots, destination);
                _positions?.Write(positions, destination);
            }
            else
            {
                _velocities.Encode(block, intervals, destination);
            }

            for (var rest = rejected; rest != 0; rest &= rest - 1)
                destination.Slice(BitOperations.TrailingZeroCount(rest) * _to.Width, _to.Width).Fill(double.NaN);
            batch.Rejected += BitOperations.PopCount(rejected);
            _continuity?.Apply(destination, rejected, locked);
            for (var rest = reports.IsEmpty ? 0 : locked & ~rejected; rest != 0; rest &= rest - 1)
            {
                ref var report = ref reports[BitOperations.TrailingZeroCount(rest)];
                report = report with { AtGimbalLock = true };
            }
        }

        var lanes = worst;
        for (var lane = 0; lane < T.Count; lane++)
            batch.WorstDefect = Math.Max(batch.WorstDefect, Slot.Lane(ref lanes, lane));
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static T WorstDefect<T>(Span<Slot<T>> block, T soFar)
        where T : unmanaged, ILanes<T>
    {
        T worst = 0.0;
        foreach (ref var slot in block)
            worst = T.Max(worst, slot.Defect);
        return T.Max(worst, soFar);
    }

    /// <summary>Takes the suspects through the slow path.</summary>
    private void Recover<T>(ulong suspects, ReadOnlySpan<double> source, ref Block<T> block)
        where T : unmanaged, ILanes<T>
    {
        for (; suspects != 0; suspects &= suspects - 1)
        {
            var index = BitOperations.TrailingZeroCount(suspects);
            var fault = _from.DecodeSuspect(source.Slice(index * _from.Width, _from.Width), _tolerance, out var slot);
            if (fault.IsNone)
                block.Slots.Set(index, slot);
            else
                block.Reject(index, fault.Reason);
        }
    }

    private void Report<T>(Span<Slot<T>> block, ulong rejected, Span<SampleReport> reports)
        where T : unmanaged, ILanes<T>
    {
        for (var i = 0; i < reports.Length; i++)
        {
            if (((rejected >> i) & 1) != 0)
                continue;
            ref var slot = ref block[i / T.Count];
            var lane = i % T.Count;
            var angle = Angle.FromRadians(double.NaN);
            var nearest = _findsNearest
                ? NamedOrientation.NearestTo(Rotation.FromMultiple(slot.Quaternion(lane)), out angle)
                : null;
            reports[i] = new(RejectionReason.None, Slot.Lane(ref slot.Defect, lane), false, nearest, angle);
        }
    }

    private ref struct Batch(
        ReadOnlySpan<double> source,
        ReadOnlySpan<long> times,
        Span<double> destination,
        Span<SampleReport> reports
    )
    {
        public readonly ReadOnlySpan<double> Source = source;
        public readonly ReadOnlySpan<long> Times = times;
        public readonly Span<double> Destination = destination;
        public readonly Span<SampleReport> Reports = reports;
        public int Rejected;
        public double WorstDefect;
    }
}
