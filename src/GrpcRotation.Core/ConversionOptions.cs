using System.Text.Json.Serialization;
using GrpcRotation.Internal;

namespace GrpcRotation;

/// <summary>What to convert from and to, and how. With nothing set, <c>matrix</c> becomes <c>axis-angle</c>.</summary>
public sealed record ConversionOptions
{
    /// <summary>The tolerance unless one is set: wide enough for a matrix typed with three decimals.</summary>
    public const double DefaultTolerance = 1e-2;

    /// <summary>The format of the input.</summary>
    public RotationFormat From { get; init; } = RotationFormat.Matrix;

    /// <summary>The format of the output. A pose needs a pose as its source; a rotation drops the position.</summary>
    public RotationFormat To { get; init; } = RotationFormat.AxisAngle;

    /// <summary>
    /// The largest defect to repair: the largest entry of |RᵀR − I| for a matrix, |‖q‖ − 1| for a quaternion. Infinity
    /// repairs any non-zero quaternion, and any well-conditioned matrix of positive determinant.
    /// </summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals | JsonNumberHandling.AllowReadingFromString)]
    public double? Tolerance { get; init; }

    /// <summary>Whether to invert each sample. This comes before base and tool, and any change of frame.</summary>
    public bool Invert { get; init; }

    /// <summary>
    /// A fixed transform to put before each sample, giving base · sample · tool. It is one sample of
    /// <see cref="From"/>.
    /// </summary>
    public ReadOnlyMemory<double> Base
    {
        get;
        init => field = Copy(value);
    }

    /// <summary>
    /// A fixed transform to put after each sample, such as from flange to tip. See <see cref="Base"/>.
    /// </summary>
    public ReadOnlyMemory<double> Tool
    {
        get;
        init => field = Copy(value);
    }

    /// <summary>A change of the world's axes, such as <c>enu:ned</c>. It moves positions too.</summary>
    public FrameChange? World { get; init; }

    /// <summary>A change of the body's axes, such as <c>flu:frd</c>.</summary>
    public FrameChange? Body { get; init; }

    /// <summary>
    /// Whether each output is the spelling of its rotation that is nearest to the output before, in place of the
    /// canonical one. Setting <see cref="Previous"/> turns this on.
    /// </summary>
    public bool Continuous
    {
        get => field || !Previous.IsEmpty;
        init;
    }

    /// <summary>
    /// The output to continue from, in the format <see cref="To"/>, such as the robot's current pose.
    /// </summary>
    public ReadOnlyMemory<double> Previous
    {
        get;
        init => field = Copy(value);
    }

    /// <summary>What to report about each sample.</summary>
    public SampleDetails Details { get; init; }

    /// <summary>
    /// What to make of the run of samples. Steps and velocities come after the change of frame, and accumulating comes
    /// before inversion. It needs <see cref="Axes"/>.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Motion Motion { get; init; }

    /// <summary>The axes of steps and velocities.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public MotionAxes Axes { get; init; }

    /// <summary>
    /// The pose before the first step that is accumulated, as a sample of <see cref="From"/>; or the identity.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public ReadOnlyMemory<double> Start
    {
        get;
        init => field = Copy(value);
    }

    /// <summary>
    /// The longest time between two samples that a velocity or a <see cref="Trajectory"/> bridges. It may be infinity.
    /// Unset, a velocity bridges any, and a trajectory one second.
    /// </summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals | JsonNumberHandling.AllowReadingFromString)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double? MaxGapSeconds { get; init; }

    /// <summary>
    /// Where an earlier motion or mean with the same options has got to. The results go on with the bits that it would
    /// have given.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public ReadOnlyMemory<byte> Checkpoint
    {
        get;
        init => field = value.IsEmpty ? default : value.ToArray();
    }

    internal double ToleranceInForce => Tolerance ?? DefaultTolerance;

    private (RotationFormat, RotationFormat, double?, bool, FrameChange?, FrameChange?, bool, SampleDetails) Scalars =>
        (From, To, Tolerance, Invert, World, Body, Continuous, Details);

    /// <summary>Whether all options are the same, the values of base, tool and previous output included.</summary>
    public bool Equals(ConversionOptions? other) =>
        other is not null
        && Scalars.Equals(other.Scalars)
        && (Motion, Axes, MaxGapSeconds).Equals((other.Motion, other.Axes, other.MaxGapSeconds))
        && Start.Span.SequenceEqual(other.Start.Span)
        && Checkpoint.Span.SequenceEqual(other.Checkpoint.Span)
        && Base.Span.SequenceEqual(other.Base.Span)
        && Tool.Span.SequenceEqual(other.Tool.Span)
        && Previous.Span.SequenceEqual(other.Previous.Span);

    /// <inheritdoc/>
    public override int GetHashCode() => (Scalars, Motion, Axes).GetHashCode();

    /// <summary>Checks that the options go together.</summary>
    /// <exception cref="ArgumentException">They do not. The message says what to change.</exception>
    public void Validate()
    {
        if (OptionRules.FirstProblem(this) is { } problem)
            throw new ArgumentException(problem);
    }

    private static ReadOnlyMemory<double> Copy(ReadOnlyMemory<double> values) =>
        values.IsEmpty ? default : values.ToArray();
}
