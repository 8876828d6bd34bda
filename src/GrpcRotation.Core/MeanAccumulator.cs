using GrpcRotation.Internal;
using GrpcRotation.Internal.Kinematics;

namespace GrpcRotation;

/// <summary>
/// Finds the mean of any number of rotations or poses, in constant memory: the chordal mean (Markley and others, 2007)
/// and the mean position.
/// </summary>
/// <remarks>
/// Inversion, base, tool and frames apply first. How the samples are cut into batches changes no bit.
/// </remarks>
public sealed class MeanAccumulator
{
    private const int BlockSize = 64;

    private readonly Halves _halves;
    private readonly Moments _moments = new();

    /// <summary>
    /// An accumulator that is empty, or that goes on from <see cref="ConversionOptions.Checkpoint"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The options do not go together.</exception>
    public MeanAccumulator(ConversionOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (MotionRules.MeanProblem(options) is { } problem)
            throw new ArgumentException(problem);
        (Options, _halves) = (options, new(options));
        if (!Checkpoints.TryRestore(options, _moments))
            throw new ArgumentException(Checkpoints.Refusal);
    }

    /// <summary>The options in force.</summary>
    public ConversionOptions Options { get; }

    /// <summary>Adds the samples that are not rejected.</summary>
    /// <param name="samples">Whole samples of <see cref="ConversionOptions.From"/>, back to back.</param>
    /// <returns>Those that are rejected, by rising index.</returns>
    /// <exception cref="ArgumentException">They are not whole samples.</exception>
    public IReadOnlyList<(int Index, Rejection Rejection)> Add(ReadOnlySpan<double> samples)
    {
        var (count, width, rejected) = (
            SpanChecks.CountSamples(samples, Options.From),
            Options.From.ValueCount,
            new List<(int, Rejection)>()
        );
        Span<double> poses = stackalloc double[BlockSize * _halves.Width];
        for (var first = 0; first < count; first += BlockSize)
        {
            var size = Math.Min(count - first, BlockSize);
            _halves.Decoder.Run(samples.Slice(first * width, size * width), poses);
            for (var i = 0; i < size; i++)
            {
                var pose = poses.Slice(i * _halves.Width, _halves.Width);
                if (double.IsNaN(pose[0]) || !_moments.TryAdd(Halves.QuaternionIn(pose), Halves.PositionIn(pose)))
                    rejected.Add(
                        (
                            first + i,
                            _halves.Decoder.Explain(samples.Slice((first + i) * width, width))
                                ?? Fault.Overflow.ToRejection(0)
                        )
                    );
            }
        }

        return rejected;
    }

    /// <summary>The mean of the samples so far.</summary>
    /// <exception cref="InvalidOperationException">There are none, or they have no single mean.</exception>
    public Mean GetMean()
    {
        if (_moments.Count == 0)
            throw new InvalidOperationException("There is no mean: no sample was given that is not rejected.");
        if (
            _moments.MeanRotation() is not var (turn, spread)
            || _moments.MeanPosition()
                is not
                ({ IsFinite: true } at, >= 0 and < double.PositiveInfinity and var distance)
        )
        {
            throw new InvalidOperationException(
                "The rotations have no single mean: they are spread evenly, as two that are half a turn apart are. "
                    + "Take the mean of each cluster."
            );
        }

        ReadOnlySpan<double> pose = [at.X, at.Y, at.Z, turn.W, turn.X, turn.Y, turn.Z];
        var values = new double[Options.To.ValueCount];
        _halves.Encoder.Run(pose[^_halves.Width..], values);
        return new(values, _moments.Count, spread, distance);
    }

    /// <summary>The sums so far, for <see cref="ConversionOptions.Checkpoint"/>.</summary>
    public byte[] GetCheckpoint() => Checkpoints.Save(Options, _moments);
}
