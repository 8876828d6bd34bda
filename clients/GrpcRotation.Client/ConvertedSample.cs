using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;

namespace GrpcRotation.Client;

/// <summary>
/// One sample's values in the target format, or the reason that it has none. The default value is rejected.
/// </summary>
[JsonConverter(typeof(ConvertedSampleJsonConverter))]
public readonly struct ConvertedSample
{
    private static readonly ConvertedBatch NeverSet = new(
        RotationFormat.AxisAngle,
        Enumerable.Repeat(double.NaN, 4).ToArray()
    )
    {
        Rejections = new Dictionary<int, Rejection> { [0] = default(RotationResult<AxisAngle>).Rejection! },
    };

    private readonly ConvertedBatch? _batch;
    private readonly int _place;

    internal ConvertedSample(ConvertedBatch batch, int place) => (_batch, _place) = (batch, place);

    /// <summary>The number of samples before it in its stream or batch.</summary>
    public long Index => Batch.FirstIndex + _place;

    /// <summary>Whether there is a <see cref="Rejection"/> in place of values.</summary>
    [MemberNotNullWhen(true, nameof(Rejection))]
    public bool IsRejected => Rejection is not null;

    /// <summary>The reason, or null if there are values.</summary>
    public Rejection? Rejection => Batch.Rejections.Count == 0 ? null : Batch.Rejections.GetValueOrDefault(_place);

    /// <summary>The values.</summary>
    /// <exception cref="InvalidOperationException">The sample was rejected. The message says why.</exception>
    public ReadOnlyMemory<double> Values =>
        TryGetValues(out var values)
            ? values
            : throw new InvalidOperationException($"Sample {Index} was rejected: {Rejection}");

    /// <summary>The details that <see cref="ConversionOptions.Details"/> asked for.</summary>
    /// <exception cref="InvalidOperationException">None were asked for.</exception>
    public SampleReport Report =>
        Batch.Reports.IsEmpty
            ? throw new InvalidOperationException("There is no report, since ConversionOptions.Details asked for none.")
            : Batch.Reports.Span[_place];

    internal ConvertedBatch Batch => _batch ?? NeverSet;

    /// <summary>Gives the values, unless the sample was rejected.</summary>
    [MemberNotNullWhen(false, nameof(Rejection))]
    public bool TryGetValues(out ReadOnlyMemory<double> values)
    {
        var width = Batch.Format.ValueCount;
        values = IsRejected ? default : Batch.Values.Slice(_place * width, width);
        return !IsRejected;
    }

    /// <summary>The rotation that the values stand for, in whichever format they are.</summary>
    /// <exception cref="InvalidOperationException">The sample was rejected, or is a velocity.</exception>
    public Rotation ToRotation() => Rotation.FromValues(Batch.Format, PoseValues).Value;

    /// <summary>The matrix that the values stand for. From the format <c>matrix</c>, it has their very bits.</summary>
    /// <exception cref="InvalidOperationException">The sample was rejected, or is a velocity.</exception>
    public Matrix3x3 ToMatrix() =>
        Batch.Format == RotationFormat.Matrix ? Matrix3x3.FromRowMajor(Values.Span) : ToRotation().ToMatrix();

    /// <summary>The pose that the values stand for, in metres.</summary>
    /// <exception cref="InvalidOperationException">The sample was rejected, or its format is no pose.</exception>
    public Pose ToPose() =>
        Batch.Format.IsPose || IsRejected
            ? Pose.FromValues(Batch.Format, PoseValues).Value
            : throw new InvalidOperationException($"{Batch.Format} has no position: convert to a pose format.");

    /// <summary>As a rotation, 500° a second would wrap around to 140°.</summary>
    private ReadOnlySpan<double> PoseValues =>
        Batch.HoldsVelocities
            ? throw new InvalidOperationException("A velocity is no rotation or pose: use its Values.")
            : Values.Span;

    /// <summary>The values or the rejection, as text.</summary>
    public override string ToString() =>
        TryGetValues(out var values)
            ? string.Join(
                ", ",
                values.ToArray().Select(value => value.ToString(System.Globalization.CultureInfo.InvariantCulture))
            )
            : $"rejected: {Rejection}";
}
