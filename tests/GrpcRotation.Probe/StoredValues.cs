using System.Text.Json;
using GrpcRotation.Client;

namespace GrpcRotation.Probe;

/// <summary>The values' JSON, one of each kind on a line.</summary>
internal static class StoredValues
{
    public static IEnumerable<string> Write() => Values().Select(ToJson);

    /// <summary>Reads what another build wrote, and writes it again.</summary>
    public static IEnumerable<string> Rewrite(IEnumerable<string> lines) =>
        Values().Zip(lines, (like, json) => ToJson(JsonSerializer.Deserialize(json, like.GetType())!));

    private static string ToJson(object value) => JsonSerializer.Serialize(value, value.GetType());

    private static object[] Values()
    {
        var kuka = RotationFormat.Parse("kuka");
        var rotation = Rotation.FromValues(kuka, [30, -20, 110]).Value;
        return
        [
            rotation,
            rotation.ToMatrix(),
            rotation.ToMatrix().ToAxisAngle(),
            default(Matrix3x3).ToAxisAngle(),
            new Pose(new(1, 2, 3), rotation),
            new ConversionOptions { To = kuka, World = FrameChange.Parse("enu:ned") },
            new ConvertedBatch(kuka, new double[] { 90, 0, 0 })[0],
        ];
    }
}
