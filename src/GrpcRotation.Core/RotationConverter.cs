using System.Runtime.InteropServices;
using GrpcRotation.Internal;
using GrpcRotation.Internal.Kinematics;

namespace GrpcRotation;

/// <summary>Converts batches of rotations or poses, vectorised and without allocating.</summary>
/// <remarks>
/// A sample gives the same bits on every processor and at every place in a batch. One converter may serve many
/// threads, unless it is <see cref="ConversionOptions.Continuous"/> or has a <see cref="ConversionOptions.Motion"/>:
/// then it remembers earlier samples.
/// </remarks>
public sealed class RotationConverter
{
    private readonly Pipeline _pipeline;

    /// <summary>A converter for these options, or from <c>matrix</c> to <c>axis-angle</c>.</summary>
    /// <exception cref="ArgumentException">The options do not go together.</exception>
    public RotationConverter(ConversionOptions? options = null)
        : this(options ?? new(), LaneWidths.Widest) { }

    internal RotationConverter(ConversionOptions options, LaneWidth width)
    {
        options.Validate();
        Options = options;
        _pipeline = new(options, width);
    }

    /// <summary>The options in force.</summary>
    public ConversionOptions Options { get; }

    /// <summary>Converts samples that lie back to back. A rejected sample's slot is filled with NaN.</summary>
    /// <param name="source">Whole samples of <see cref="ConversionOptions.From"/>.</param>
    /// <param name="destination">Room for as many of <see cref="ConversionOptions.To"/>, apart from the source.</param>
    /// <param name="reports">Room for a report on each sample, or empty for none.</param>
    /// <exception cref="ArgumentException">A span has the wrong length, or the two overlap.</exception>
    public ConversionSummary Convert(
        ReadOnlySpan<double> source,
        Span<double> destination,
        Span<SampleReport> reports = default
    ) => ConvertTimed(source, times: default, destination, reports);

    /// <summary>The same for samples with times, which velocities need and nothing else takes.</summary>
    /// <param name="source">Whole samples of <see cref="ConversionOptions.From"/>.</param>
    /// <param name="times">One for each sample, in nanoseconds.</param>
    /// <param name="destination">Room for as many of <see cref="ConversionOptions.To"/>, apart from the source.</param>
    /// <param name="reports">Room for a report on each sample, or empty for none.</param>
    /// <exception cref="ArgumentException">A span has the wrong length, or source and destination overlap.</exception>
    public ConversionSummary ConvertTimed(
        ReadOnlySpan<double> source,
        ReadOnlySpan<long> times,
        Span<double> destination,
        Span<SampleReport> reports = default
    )
    {
        var count = SpanChecks.CountSamples(source, Options.From);
        SpanChecks.RequireRoom(count, Options.To, destination, reports);
        if (source.Overlaps(destination))
            throw new ArgumentException("The destination overlaps the source.", nameof(destination));
        if (Options.Motion == Motion.Velocity)
            SpanChecks.RequireTimes(count, times);
        else if (!times.IsEmpty)
            throw new ArgumentException("Only velocities take times: ask for those, or leave the times out.");
        return _pipeline.Run(source, destination, reports, times);
    }

    /// <summary>
    /// Where the motion has got to, for <see cref="ConversionOptions.Checkpoint"/>. Empty if there is no motion.
    /// </summary>
    public byte[] GetCheckpoint() => _pipeline.MotionState is { } state ? Checkpoints.Save(Options, state) : [];

    /// <summary>Converts matrices to axes and angles. A rejected matrix gets NaN for both.</summary>
    /// <param name="source">The matrices.</param>
    /// <param name="destination">Room for as many results.</param>
    /// <param name="reports">Room for a report on each matrix, or empty for none.</param>
    /// <exception cref="InvalidOperationException">This converter is for other formats.</exception>
    public ConversionSummary ToAxisAngles(
        ReadOnlySpan<Matrix3x3> source,
        Span<AxisAngle> destination,
        Span<SampleReport> reports = default
    ) =>
        Options.From == RotationFormat.Matrix && Options.To == RotationFormat.AxisAngle
            ? Convert(
                MemoryMarshal.Cast<Matrix3x3, double>(source),
                MemoryMarshal.Cast<AxisAngle, double>(destination),
                reports
            )
            : throw new InvalidOperationException(
                $"This converter turns {Options.From} into {Options.To}: call Convert."
            );

    /// <summary>Says in words why one sample is rejected, or returns null if it is not.</summary>
    /// <exception cref="ArgumentException">The span is not one sample.</exception>
    public Rejection? Explain(ReadOnlySpan<double> sample) =>
        sample.Length == Options.From.ValueCount
            ? _pipeline.Explain(sample)
            : throw new ArgumentException(
                $"One sample of {Options.From} has {Options.From.ValueCount} values, not {sample.Length}.",
                nameof(sample)
            );

    /// <summary>The same for a sample of a motion, which may be sound by itself and rejected for its place.</summary>
    /// <param name="sample">Its values.</param>
    /// <param name="reason">From its report.</param>
    /// <exception cref="ArgumentException">The span is not one sample.</exception>
    public Rejection? Explain(ReadOnlySpan<double> sample, RejectionReason reason)
    {
        var (own, fault) = (Explain(sample), MotionFaults.Of(reason));
        return own?.Reason == reason || fault.IsNone ? own : fault.ToRejection(Options.MaxGapSeconds ?? 0);
    }
}
