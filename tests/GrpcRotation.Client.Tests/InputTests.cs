using System.Numerics;

namespace GrpcRotation.Client.Tests;

/// <summary>Each input is a quarter turn about z; with a position, at (1, 2, 3) metres.</summary>
public abstract class InputTests(bool isInProcess) : ClientTest(isInProcess)
{
    private static readonly Matrix3x3 Turn = new(0, -1, 0, 1, 0, 0, 0, 0, 1);
    private static readonly Pose Placed = new(new(1, 2, 3), Rotation.FromMatrix(Turn).Value);
    private static readonly Quaternion Numerics = Quaternion.CreateFromAxisAngle(Vector3.UnitZ, MathF.PI / 2);
    private static readonly Matrix4x4 Transform =
        Matrix4x4.CreateRotationZ(MathF.PI / 2) * Matrix4x4.CreateTranslation(1, 2, 3);

    private static readonly double[,] Grid =
    {
        { 0, -1, 0 },
        { 1, 0, 0 },
        { 0, 0, 1 },
    };
    private static readonly float[,] PoseGrid =
    {
        { 0, -1, 0, 1 },
        { 1, 0, 0, 2 },
        { 0, 0, 1, 3 },
        { 0, 0, 0, 1 },
    };

    private static readonly (string Format, RotationInput Input, int Count)[] Inputs =
    [
        ("matrix", Turn, 1),
        ("matrix-column-major", new[] { Turn, Turn }, 2),
        ("matrix", Grid, 1),
        ("matrix-column-major", Grid, 1),
        ("matrix", new float[] { 0, -1, 0, 1, 0, 0, 0, 0, 1 }, 1),
        (
            "matrix",
            new double[,]
            {
                { 0, -1, 0, 1, 0, 0, 0, 0, 1 },
            },
            1
        ),
        (
            "matrix-3x2",
            new double[,]
            {
                { 0, -1 },
                { 1, 0 },
                { 0, 0 },
            },
            1
        ),
        (
            "kuka",
            new double[,]
            {
                { 90, 0, 0 },
                { 90, 0, 0 },
            },
            2
        ),
        ("kuka", (RotationInput)(ReadOnlySpan<float>)[90, 0, 0], 1),
        ("kuka", new double[0, 3], 0),
        ("kuka", default, 0),
        ("ur", Placed.Rotation, 1),
        ("6d-rows", new[] { Placed.Rotation, Placed.Rotation }, 2),
        ("quaternion-wxyz", Numerics, 1),
        ("ros", new[] { Numerics, -Numerics }, 2),
        ("matrix-4x4", Transform, 1),
        ("matrix-4x4@m", Transform, 1),
        ("franka-pose", new[] { Transform, Transform }, 2),
        ("matrix-4x4@m", PoseGrid, 1),
        ("franka-pose", PoseGrid, 1),
        (
            "matrix-3x4@cm",
            new double[,]
            {
                { 0, -1, 0, 100 },
                { 1, 0, 0, 200 },
                { 0, 0, 1, 300 },
            },
            1
        ),
        ("kuka-pose", Placed, 1),
        ("matrix-3x4@in", new[] { Placed, Placed }, 2),
    ];

    [Fact]
    public async Task Each_type_means_the_same_in_a_batch_and_on_a_stream()
    {
        foreach (var (format, input, count) in Inputs)
        {
            var isPose = RotationFormat.Parse(format).IsPose;
            var options = new ConversionOptions { From = format, To = isPose ? "ur:deg@m" : "ur:deg" };
            double[] expected = isPose ? [1, 2, 3, 0, 0, 90] : [0, 0, 90];
            await using var stream = Client.OpenStream(options);
            Assert.True(stream.TryWrite(input, out _));
            Assert.Equal(count, await stream.WriteAsync(input));
            stream.Complete();

            ConvertedSample[] results =
            [
                .. await Client.ConvertAsync(input, options),
                .. await stream.ReadAllAsync().ToListAsync(),
            ];

            Assert.Equal(3 * count, results.Length);
            Assert.All(results, result => Check.Close(expected, result.Values.Span, 1e-5));
        }
    }

    [Fact]
    public async Task A_type_that_the_source_format_cannot_hold_is_refused_with_one_that_can()
    {
        (string, RotationInput, string)[] mistakes =
        [
            ("kuka", Turn, "From to matrix"),
            ("matrix@m", Turn, "From to matrix"),
            ("axis-angle", Numerics, "quaternion-xyzw"),
            ("ros-pose", Numerics, "quaternion-xyzw"),
            ("matrix-3x4", Transform, "matrix-4x4"),
            ("kuka", Placed, "ros-pose"),
            ("kuka-pose", Placed.Rotation, "give the rotation a position"),
            ("matrix", new double[9, 1], "[n, 9] or [3, 3], not [9, 1]"),
            ("ros", Grid, "[n, 4], not [3, 3]"),
            ("ros", new float[5], "not whole samples"),
        ];
        foreach (var (format, input, words) in mistakes)
        {
            var error = await Assert.ThrowsAsync<ArgumentException>(() =>
                Client.ConvertAsync(input, new() { From = format })
            );
            Assert.Contains(words, error.Message);
        }
    }

    [Fact]
    public async Task A_result_gives_its_matrix_rotation_and_pose()
    {
        double[] values =
        [
            1000,
            2000,
            3000,
            90,
            0,
            0, /**/
            0,
            0,
            0,
            double.NaN,
            0,
            0,
        ];
        var poses = await Client.ConvertAsync(values, new() { From = "kuka-pose", To = "abb-pose" });
        var matrices = await Client.ConvertAsync(values, new() { From = "kuka-pose", To = "matrix" });

        Assert.Equal(new(1, 2, 3), poses[0].ToPose().Position);
        Assert.Equal(Turn, matrices[0].ToMatrix());
        Assert.Equal(1, poses[0].ToMatrix().M10, 1e-15);
        Assert.Equal(1, poses[0].ToRotation().Rotate(new(1, 0, 0)).Y, 1e-15);
        Assert.Contains("no position", Assert.Throws<InvalidOperationException>(() => matrices[0].ToPose()).Message);
        Assert.Contains("rejected", Assert.Throws<InvalidOperationException>(() => poses[1].ToPose()).Message);
    }

    [Fact]
    public async Task The_axis_angle_calls_take_a_tolerance()
    {
        Matrix3x3[] skewed = [Turn with { M22 = 1.02 }];

        Assert.True((await Client.ToAxisAngleAsync(skewed[0])).IsRejected);
        Assert.True((await Client.ToAxisAngleAsync(skewed[0], tolerance: 0.03)).IsRejected);
        RotationResult<AxisAngle>[] repaired =
        [
            await Client.ToAxisAngleAsync(skewed[0], tolerance: 0.05),
            .. await Client.ToAxisAnglesAsync(skewed, tolerance: 0.05),
            await Client.ToAxisAnglesAsync(skewed.ToAsyncEnumerable(), tolerance: 0.05).SingleAsync(),
        ];

        Assert.All(repaired, result => Check.Close([0, 0, 1, Math.PI / 2], AsValues(result.Value), 1e-15));
        await Assert.ThrowsAnyAsync<ArgumentException>(() => Client.ToAxisAngleAsync(Turn, tolerance: -1));
    }

    [Fact]
    public void A_matrix_comes_from_nine_values_and_a_format_from_its_name()
    {
        Assert.Equal(Turn, Matrix3x3.FromRowMajor([0, -1, 0, 1, 0, 0, 0, 0, 1]));
        Assert.Equal(new(1, 4, 7, 2, 5, 8, 3, 6, 9), Matrix3x3.FromColumnMajor([1, 2, 3, 4, 5, 6, 7, 8, 9]));
        Assert.Equal(Turn, Matrix3x3.FromArray(Grid));
        Assert.Contains(
            "not 12",
            Assert.Throws<ArgumentException>(() => Matrix3x3.FromRowMajor(new double[12])).Message
        );
        Assert.Contains(
            "not 1 by 9",
            Assert.Throws<ArgumentException>(() => Matrix3x3.FromArray(new double[1, 9])).Message
        );
        Assert.Equal(
            "euler-intrinsic-zyx:deg",
            new ConversionOptions { From = "kuka" }
                .From
                .Name
        );
        Assert.Contains(
            "quaternion-xyzw",
            Assert.Throws<FormatException>(() => new ConversionOptions { To = "quaternion" }).Message
        );
    }

    [Theory]
    [InlineData("mrp", "mrp")]
    [InlineData("nonsense", "none")]
    public void Text_beside_a_format_is_not_taken_for_a_formats_name(string name, string expected)
    {
        var found = RotationFormat.TryParse(name, out var format);
        object shown = format switch
        {
            null => "none",
            _ => format,
        };
        Assert.Equal((expected, expected), ($"{(found ? format : "none")}", $"{shown}"));
    }

    public sealed class InProcess() : InputTests(isInProcess: true);

    public sealed class OverNetwork() : InputTests(isInProcess: false);
}
