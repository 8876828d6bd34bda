using GrpcRotation.Internal.Codecs;
using GrpcRotation.Internal.Kinematics;

namespace GrpcRotation.Internal;

/// <summary>Which options go together. One that would have no effect is refused, never ignored.</summary>
internal static class OptionRules
{
    public const string BadTolerance = "The tolerance must be zero or more; infinity repairs all that can be.";

    private const SampleDetails AllDetails =
        SampleDetails.Defect | SampleDetails.GimbalLock | SampleDetails.NearestOrientation;

    public static string? FirstProblem(ConversionOptions o) =>
        o switch
        {
            { From: null } or { To: null } => "The source and target formats must not be null.",
            _ when Mismatch(o.From, o.To) is { } problem => problem,
            { Tolerance: < 0 or double.NaN } => BadTolerance,
            { Tolerance: not null, From.HasDefect: false } =>
                $"A tolerance applies to matrices and quaternions; {o.From} has no defect to tolerate.",
            { Continuous: true, To.Bare.Codec: not IContinuous } =>
                $"Continuity applies to axis-angle, rotation-vector, quaternion and Euler output, not to {o.To}.",
            { Previous.IsEmpty: false } when o.Previous.Length != o.To.ValueCount =>
                $"The previous output must be {o.To.ValueCount} values of {o.To}, not {o.Previous.Length}.",
            { Previous.IsEmpty: false }
                when !Fault.UnlessFinite(o.Previous.Span).IsNone || PreviousSize(o) > AngleUnit.LargestAngle =>
                "The previous output must hold finite values, those of its rotation no larger than 1e12.",
            { Previous.IsEmpty: false, To.Bare.Codec: QuaternionCodec } when PreviousSize(o) == 0 =>
                "The previous output is a zero quaternion, which is no rotation.",
            _ when (o.World?.ChangesHandedness ?? false) != (o.Body?.ChangesHandedness ?? false) =>
                "A change of handedness on one side alone would turn rotations into reflections: "
                    + "change it for both the world and the body, such as flu:ruf for each.",
            _ when (o.Details & ~AllDetails) != 0 => "Unknown details were asked for.",
            { From.HasDefect: false } when o.Details.HasFlag(SampleDetails.Defect) =>
                $"Only matrices and quaternions have a defect to report, not {o.From}.",
            { To.HasGimbalLock: false } when o.Details.HasFlag(SampleDetails.GimbalLock) =>
                $"Only Euler output has a gimbal lock to report, not {o.To}.",
            _ => MountProblem("base", o.Base.Span, o)
                ?? MountProblem("tool", o.Tool.Span, o)
                ?? MountProblem("start", o.Start.Span, o)
                ?? MotionRules.FirstProblem(o),
        };

    /// <summary>Why samples of one format cannot become another, or null.</summary>
    private static string? Mismatch(RotationFormat from, RotationFormat to) =>
        to.IsInputOnly && from.IsPose
            ? $"{to} is for input only until it has a length unit: write {to}@m, @cm, @mm or @in."
        : to.IsInputOnly ? InputOnly(to)
        : to.IsPose && !from.IsPose
            ? $"{to} is a pose, but {from} is a rotation, with no position or length unit. {HowToNameAPose(from)} "
                + $"Or convert to {(to.Bare.IsInputOnly ? RotationFormat.Matrix : to.Bare)}."
        : null;

    public static string InputOnly(RotationFormat format) =>
        $"{format} is for input only, since a rotation has no translation: convert to matrix, "
        + $"or from a pose format to {format}@m.";

    public static string HowToNameAPose(RotationFormat format) =>
        $"If the samples {(format.IsInputOnly ? "hold a translation" : "start with x, y, z")}, "
        + $"name its unit: {format}@m, @cm, @mm or @in.";

    private static double PreviousSize(ConversionOptions o) =>
        Magnitude.Largest(o.Previous.Span[^o.To.Bare.ValueCount..]);

    private static string? MountProblem(string name, ReadOnlySpan<double> values, ConversionOptions o) =>
        values.IsEmpty ? null
        : values.Length != o.From.ValueCount
            ? $"The {name} must be one sample of the source format {o.From}: "
                + $"{o.From.ValueCount} values ({string.Join(", ", o.From.ValueNames)}), not {values.Length}."
        : OneSample.Decode(o.From.Codec, values, o.ToleranceInForce, out _) is { } rejection
            ? $"The {name} must be a valid sample of the source format {o.From}, but is rejected: {rejection}."
        : null;
}
