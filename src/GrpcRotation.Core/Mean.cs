using System.Globalization;
using System.Text.Json.Serialization;

namespace GrpcRotation;

/// <summary>The mean of some rotations or poses, and how far they are from it.</summary>
/// <param name="Values">The chordal mean and the mean position, as one sample of the target format.</param>
/// <param name="Count">How many samples went into it.</param>
/// <param name="Spread">
/// The angle whose chord is the root mean square of their chords to the mean. For small angles, it is their RMS angle.
/// </param>
/// <param name="PositionSpread">
/// The RMS distance of their positions from the mean, in the target's length unit; zero for rotations.
/// </param>
public sealed record Mean(
    IReadOnlyList<double> Values,
    long Count,
    Angle Spread,
    [property: JsonConverter(typeof(RotationJsonConverter))] double PositionSpread
)
{
    /// <summary>The values, their count and their spread, as text.</summary>
    public override string ToString() =>
        string.Join(", ", Values.Select(value => value.ToString(CultureInfo.InvariantCulture)))
        + string.Create(CultureInfo.InvariantCulture, $": the mean of {Count}, with a spread of {Spread}");
}
