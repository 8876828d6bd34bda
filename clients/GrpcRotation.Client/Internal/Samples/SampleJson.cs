using System.Text.Json;
using System.Text.Json.Serialization;

namespace GrpcRotation.Client.Internal.Samples;

/// <summary>
/// A <see cref="ConvertedSample"/> in JSON: its properties, null where they would throw, and its format.
/// </summary>
internal sealed record SampleJson(
    long Index = 0,
    bool? IsRejected = null,
    Rejection? Rejection = null,
    double[]? Values = null,
    SampleReport? Report = null,
    string? Format = null
)
{
    public static SampleJson Of(ConvertedSample sample) =>
        new(
            sample.Index,
            sample.IsRejected,
            sample.Rejection,
            sample.TryGetValues(out var values) ? values.ToArray() : null,
            sample.Batch.Reports.IsEmpty ? null : sample.Report,
            sample.Batch.Format.Name
        );

    public ConvertedSample ToSample()
    {
        if (!RotationFormat.TryParse(Format, out var format))
            throw new JsonException("A converted sample needs the name of its Format.");
        var values = this switch
        {
            { IsRejected: not false, Rejection.Message: not null, Values: null } =>
            [
                .. Enumerable.Repeat(double.NaN, format.ValueCount),
            ],
            { IsRejected: not true, Rejection: null } when Values?.Length == format.ValueCount => Values,
            _ => throw new JsonException(
                $"A converted sample holds either {format.ValueCount} Values of {format}, or a Rejection."
            ),
        };
        if (Values is not null && Rotation.FromValues(format, values).Rejection is { } fault)
            throw new JsonException($"The Values are no sample of {format}: {fault}.");
        return new ConvertedBatch(format, values)
        {
            FirstIndex = Index,
            Rejections = Rejection is null ? [] : new Dictionary<int, Rejection> { [0] = Rejection },
            Reports = Report is { } report ? new[] { report } : default,
        }[0];
    }
}

[JsonSerializable(typeof(SampleJson))]
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
internal sealed partial class SampleJsonContext : JsonSerializerContext;
