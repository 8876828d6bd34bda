using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using GrpcRotation.Client.Internal.Samples;

namespace GrpcRotation.Client;

/// <summary>
/// Lets System.Text.Json write any <see cref="ConvertedSample"/> and read it back. The type names it itself: it is
/// public only so that a generated <see cref="JsonSerializerContext"/> can reach it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ConvertedSampleJsonConverter : JsonConverter<ConvertedSample>
{
    private static readonly ConditionalWeakTable<JsonSerializerOptions, JsonTypeInfo<SampleJson>> Shapes = [];

    /// <inheritdoc/>
    public override ConvertedSample Read(
        ref Utf8JsonReader reader,
        Type typeToConvert,
        JsonSerializerOptions options
    ) => (JsonSerializer.Deserialize(ref reader, Shape(options)) ?? new()).ToSample();

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, ConvertedSample value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, SampleJson.Of(value), Shape(options));

    private static JsonTypeInfo<SampleJson> Shape(JsonSerializerOptions options) =>
        Shapes.GetValue(options, given => new SampleJsonContext(new(given) { ReferenceHandler = null }).SampleJson);
}
