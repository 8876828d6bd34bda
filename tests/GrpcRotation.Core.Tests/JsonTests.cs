using System.Text.Json;
using System.Text.Json.Serialization;
using GrpcRotation.Client;

namespace GrpcRotation.Core.Tests;

public class JsonTests
{
    private static readonly Rotation Turn = Rotation.FromValues(RotationFormat.Parse("kuka"), 30, -50, 110).Value;
    private static readonly Matrix3x3 Mirror = new(1, 0, 0, 0, 1, 0, 0, 0, -1);

    private static readonly JsonSerializerOptions Sparse = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
    };
    private static readonly JsonSerializerOptions Quoting = new()
    {
        NumberHandling = JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString,
    };

    private static readonly JsonSerializerOptions[] Settings =
    [
        Quoting,
        JsonSerializerOptions.Default,
        JsonSerializerOptions.Web,
        JsonSerializerOptions.Strict,
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            Converters = { new JsonStringEnumConverter() },
        },
        Sparse,
        new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull, WriteIndented = true },
        new() { ReferenceHandler = ReferenceHandler.Preserve },
    ];

    private static readonly object[] Values =
    [
        Motion.Velocity,
        MotionAxes.Body,
        MatchVerdict.Ambiguous,
        new PairError(Angle.FromRadians(double.NaN), double.NaN, IsWild: false),
        Angle.FromDegrees(90),
        Angle.FromRadians(double.NaN),
        new Vector3D(1, -2.5e-300, double.PositiveInfinity),
        Mirror,
        Mirror with
        {
            M01 = double.NaN,
        },
        new AxisAngle(new(0, 0, 1), Angle.FromDegrees(90)),
        new AxisAngle(new(double.NaN, double.NaN, double.NaN), Angle.FromRadians(double.NaN)),
        Turn,
        new Pose(new(0.1, 0, -3), Turn),
        Turn.ToMatrix().ToAxisAngle(),
        Mirror.ToAxisAngle(),
        new RotationResult<Rotation>(Rotation.Identity),
        new RotationResult<Pose>(new Pose(new(1, 2, 3), Turn)),
        new RotationResult<TimeSpan>(TimeSpan.FromSeconds(3)),
        Report(new() { Details = SampleDetails.NearestOrientation }, 0, -1, 0, 1, 0, 0, 0, 0, 1),
        Report(new(), new double[9]),
        new ConversionSummary(3, 1, double.PositiveInfinity),
        SampleDetails.Defect | SampleDetails.GimbalLock,
        RejectionReason.Scaled,
        FormatKind.Euler,
        RotationFormat.PosePresets[0],
        Options("kuka-pose", "ur-pose") with
        {
            Base = new double[] { 1, 2, 3, 4, 5, 6 },
            Previous = new double[6],
            World = FrameChange.Parse("enu:ned"),
        },
        new ConversionOptions { Tolerance = double.PositiveInfinity },
    ];

    [Fact]
    public void Every_public_value_type_round_trips_with_any_settings_and_so_does_its_default()
    {
        Type[] types = [.. typeof(Rotation).Assembly.GetExportedTypes().Where(type => type.IsValueType)];
        Assert.Empty(
            types.Except(
                Values.Select(v =>
                    v.GetType() is { IsGenericType: true } t ? t.GetGenericTypeDefinition() : v.GetType()
                )
            )
        );
        var defaults = Values
            .Where(value => value is ValueType)
            .Select(value => Activator.CreateInstance(value.GetType())!);
        foreach (var value in Values.Concat(defaults))
        {
            foreach (var options in Settings)
                Assert.Equal(
                    value,
                    JsonSerializer.Deserialize(
                        JsonSerializer.Serialize(value, value.GetType(), options),
                        value.GetType(),
                        options
                    )
                );
        }
    }

    [Fact]
    public void A_rotation_keeps_its_bits()
    {
        var random = new Random(60);
        for (var i = 0; i < 5000; i++)
        {
            var rotation = Rotation.FromValues(RotationFormat.AxisAngle, random.Values("axis-angle")).Value;
            rotation = i % 2 == 0 ? rotation : (rotation * Turn).Inverse();
            Assert.Equal(rotation, JsonSerializer.Deserialize<Rotation>(JsonSerializer.Serialize(rotation)));
        }
    }

    [Fact]
    public void A_converted_sample_round_trips_with_values_or_a_rejection_and_with_or_without_a_report()
    {
        var rejection = Mirror.ToAxisAngle().Rejection!;
        double[] values = [1, 2, 3, 90, 0, 0, .. Enumerable.Repeat(double.NaN, 6)];
        ConvertedBatch Batch(SampleReport[] reports) =>
            new(RotationFormat.Parse("kuka-pose"), values)
            {
                FirstIndex = 7,
                Rejections = new Dictionary<int, Rejection> { [1] = rejection },
                Reports = reports,
            };
        SampleReport[] reports = [.. Values.OfType<SampleReport>()];
        foreach (var options in Settings)
        {
            ConvertedSample[] Copy(ConvertedSample[] samples) =>
                JsonSerializer.Deserialize<ConvertedSample[]>(JsonSerializer.Serialize(samples, options), options)!;
            var copies = Copy([.. Batch(reports), .. Batch([]), default]);

            Assert.Equal([7, 8, 7, 8, 0], copies.Select(sample => sample.Index));
            Assert.Equal([null, rejection, null, rejection], copies[..4].Select(sample => sample.Rejection));
            Assert.Equal(values[..6], copies[2].Values.ToArray());
            Assert.Equal(reports, copies[..2].Select(sample => sample.Report));
            Assert.True(copies[4].IsRejected);
        }
    }

    /// <summary>As version 0.1.0 wrote them.</summary>
    [Fact]
    public void Values_are_written_as_their_properties()
    {
        var quarter = new Matrix3x3(0, -1, 0, 1, 0, 0, 0, 0, 1).ToAxisAngle();
        Assert.Equal(
            """{"isRejected":false,"rejection":null,"value":{"axis":{"x":0,"y":0,"z":1},"angle":{"radians":1.5707963267948966,"degrees":90}}}""",
            JsonSerializer.Serialize(quarter, JsonSerializerOptions.Web)
        );
        Assert.Equal("""{"W":1,"X":0,"Y":0,"Z":0}""", JsonSerializer.Serialize(Rotation.Identity));
        Assert.Equal("""{"X":"1","Y":"0","Z":"3"}""", JsonSerializer.Serialize(new Vector3D(1, 0, 3), Quoting));
    }

    [Fact]
    public void Typed_values_are_read_like_any_sample()
    {
        Assert.Equal(Angle.FromDegrees(30), JsonSerializer.Deserialize<Angle>("""{"Degrees":30}"""));
        Assert.Equal(
            new(0, -1, 0, 1, 0, 0, 0, 0, 1),
            JsonSerializer.Deserialize<Rotation>("""{"W":-0.707,"X":0,"Y":0,"Z":-0.707}""").ToMatrix()
        );
    }

    [Fact]
    public void Where_zeros_are_left_out_other_names_are_not_taken_for_them()
    {
        Assert.Equal(default, JsonSerializer.Deserialize<Angle>("{}", Sparse));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Angle>("""{"radians":1}""", Sparse));
        Assert.Throws<JsonException>(() =>
            JsonSerializer.Deserialize<Pose>("""{"pos":[1,2,3],"quat":[0,1,0,0]}""", Sparse)
        );
    }

    [Fact]
    public void An_error_has_its_place_in_the_document()
    {
        var json =
            $$$"""[{{{JsonSerializer.Serialize(Pose.Identity)}}}, {"Position":{"X":0,"Y":0,"Z":0},"Rotation":{"W":1}}]""";
        var error = Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Pose[]>(json));
        Assert.Equal("$[1]", error.Path);
        Assert.StartsWith("Rotation: JSON deserialization for type 'Rotation' was missing", error.Message);
    }

    [Theory]
    [InlineData(typeof(Rotation), "{}", "missing required")]
    [InlineData(typeof(Rotation), """{"W":0.999,"X":0,"Y":0}""", "'Z'")]
    [InlineData(typeof(Rotation), """{"w":0,"x":1,"y":0,"z":0}""", "missing required")]
    [InlineData(typeof(Rotation), """{"W":0,"X":0,"Y":0,"Z":0}""", "quaternion is zero")]
    [InlineData(typeof(Rotation), """{"W":2,"X":0,"Y":0,"Z":0}""", "length 2")]
    [InlineData(typeof(Rotation), """{"W":"NaN","X":0,"Y":0,"Z":0}""", "not finite")]
    [InlineData(typeof(Rotation), "null", "JSON object")]
    [InlineData(typeof(Rotation), "[1,0,0,0]", "JSON object")]
    [InlineData(typeof(Angle), "{}", "Radians or Degrees")]
    [InlineData(typeof(Angle), "90", "JSON object")]
    [InlineData(typeof(Angle), """{"Radians":1,"Degrees":90}""", "disagree")]
    [InlineData(typeof(AxisAngle), """{"Axis":{"X":0,"Y":0,"Z":1}}""", "'Angle'")]
    [InlineData(typeof(AxisAngle), """{"Axis":{"X":1},"Angle":{"Radians":1}}""", "'Y'")]
    [InlineData(typeof(Pose), """{"Position":{"X":0,"Y":0,"Z":1}}""", "'Rotation'")]
    [InlineData(
        typeof(Pose),
        """{"Position":{"X":0,"Y":0,"Z":"NaN"},"Rotation":{"W":1,"X":0,"Y":0,"Z":0}}""",
        "not finite"
    )]
    [InlineData(typeof(RotationResult<Rotation>), "{}", "either")]
    [InlineData(
        typeof(RotationResult<Rotation>),
        """{"IsRejected":true,"Value":{"W":1,"X":0,"Y":0,"Z":0}}""",
        "either"
    )]
    [InlineData(typeof(RotationResult<Rotation>), """{"Value":{"W":0,"X":0,"Y":0,"Z":0}}""", "quaternion is zero")]
    [InlineData(typeof(NamedOrientation), """{"Name":"sideways"}""", "sideways")]
    [InlineData(typeof(ConvertedSample), """{"Format":"ros","Values":[0,0,0]}""", "4 Values")]
    [InlineData(typeof(ConvertedSample), """{"Format":"ros","Values":[0,0,0,0]}""", "quaternion is zero")]
    public void Json_that_holds_no_valid_value_is_refused(Type type, string json, string words) =>
        Assert.Contains(words, Assert.Throws<JsonException>(() => JsonSerializer.Deserialize(json, type)).Message);
}
