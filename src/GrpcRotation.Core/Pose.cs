using System.Numerics;
using System.Text.Json.Serialization;
using GrpcRotation.Internal;
using GrpcRotation.Internal.Kinematics;
using GrpcRotation.Internal.Text;

namespace GrpcRotation;

/// <summary>
/// A position in metres and a rotation: the rigid motion that takes a point p to rotation · p + position. Every value
/// is valid; the default is the identity.
/// </summary>
/// <remarks>
/// Equality compares bits: to ask whether two poses are close, use <see cref="DistanceTo"/> and <see cref="AngleTo"/>.
/// </remarks>
[JsonConverter(typeof(RotationJsonConverter))]
public readonly record struct Pose
{
    /// <summary>The pose at a position, in metres, with a rotation.</summary>
    /// <exception cref="ArgumentException">The position is not finite.</exception>
    public Pose(Vector3D position, Rotation rotation) => (Position, Rotation) = (position, rotation);

    /// <summary>The pose that moves nothing.</summary>
    public static Pose Identity => default;

    /// <summary>Where the body's origin is, in metres.</summary>
    /// <exception cref="ArgumentException">It is set to a value that is not finite.</exception>
    public Vector3D Position
    {
        get;
        init => field = value.IsFinite ? value : throw new ArgumentException($"The position {value} is not finite.");
    }

    /// <summary>How the body is turned.</summary>
    public Rotation Rotation { get; init; }

    /// <summary>The pose that applies <paramref name="right"/> first, as in a product of matrices.</summary>
    /// <exception cref="OverflowException">The position is beyond the range of a double.</exception>
    public static Pose operator *(Pose left, Pose right) =>
        new(left.TransformPoint(right.Position), left.Rotation * right.Rotation);

    /// <summary>The pose of one sample in any pose format, such as <c>kuka-pose</c>, or why there is none.</summary>
    /// <exception cref="ArgumentException">The format is no pose, or the values are not one sample of it.</exception>
    public static RotationResult<Pose> FromValues(RotationFormat format, params ReadOnlySpan<double> values)
    {
        ArgumentNullException.ThrowIfNull(format);
        if (format.Length is not { } unit)
            throw new ArgumentException(
                $"{format} is a rotation. {OptionRules.HowToNameAPose(format)}",
                nameof(format)
            );
        var result = Rotation.FromValues(format, values);
        return result.TryGetValue(out var rotation)
            ? new(new Pose(unit.To(LengthUnit.Metre).Apply(format.Codec.PositionIn(values)), rotation))
            : new(result.Rejection);
    }

    /// <summary>
    /// Reads a pose as a person typed it or a program printed it, such as <c>{X 500, Y 0, Z 300, A 90, B 0, C 0}</c>.
    /// </summary>
    /// <param name="text">One sample, of up to 4,096 characters. Its names and units overrule the format's.</param>
    /// <param name="format">
    /// What it is in; or null, if the text says so itself. One of the two must give the position's unit.
    /// </param>
    /// <exception cref="FormatException">It is not one clear pose. The message says why.</exception>
    public static Pose Parse(string text, RotationFormat? format)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Parsing.Pose(text, format, out var problem) ?? throw new FormatException(problem);
    }

    /// <summary>As <see cref="Parse"/>, but returns whether the text is one clear pose.</summary>
    public static bool TryParse(string? text, RotationFormat? format, out Pose pose)
    {
        var parsed = text is null ? null : Parsing.Pose(text, format, out _);
        pose = parsed ?? default;
        return parsed is not null;
    }

    /// <summary>The pose of a System.Numerics position, in metres, and quaternion, or why there is none.</summary>
    public static RotationResult<Pose> FromNumerics(Vector3 position, Quaternion rotation) =>
        FromValues(
            RotationFormat.QuaternionPose,
            position.X,
            position.Y,
            position.Z,
            rotation.X,
            rotation.Y,
            rotation.Z,
            rotation.W
        );

    /// <summary>
    /// The pose that <see cref="Vector3.Transform(Vector3, Matrix4x4)"/> applies, in metres, or why there is none.
    /// </summary>
    public static RotationResult<Pose> FromNumerics(Matrix4x4 matrix)
    {
        Span<double> values = stackalloc double[16];
        for (var i = 0; i < values.Length; i++)
            values[i] = matrix[i / 4, i % 4];
        return FromValues(RotationFormat.ColumnMajorPose, values);
    }

    /// <summary>
    /// The pose part of the way from one to another: along the straight line, and turning at constant speed along the
    /// shorter arc.
    /// </summary>
    /// <param name="from">The pose at 0.</param>
    /// <param name="to">The pose at 1.</param>
    /// <param name="amount">How far to go. Values outside [0, 1] extrapolate.</param>
    /// <exception cref="ArgumentOutOfRangeException">The amount is not finite, or beyond 1e11.</exception>
    /// <exception cref="OverflowException">The position is beyond the range of a double.</exception>
    public static Pose Interpolate(Pose from, Pose to, double amount)
    {
        var rotation = Rotation.Slerp(from.Rotation, to.Rotation, amount);
        if (amount is 0 or 1)
            return amount == 0 ? from : to;
        var (a, b) = (from.Position, to.Position);
        return new(Checked(new(Between(a.X, b.X), Between(a.Y, b.Y), Between(a.Z, b.Z))), rotation);

        double Between(double start, double end) => Arc.AlongLine(start, end, amount);
    }

    /// <summary>The pose that undoes this one.</summary>
    /// <exception cref="OverflowException">The position is beyond the range of a double.</exception>
    public Pose Inverse()
    {
        var inverse = Rotation.Inverse();
        return new(Checked(inverse.Rotate(new(-Position.X, -Position.Y, -Position.Z))), inverse);
    }

    /// <summary>Takes a point, in metres, from the body's coordinates to the world's.</summary>
    /// <exception cref="OverflowException">A finite point ends up beyond the range of a double.</exception>
    public Vector3D TransformPoint(Vector3D point)
    {
        var (x, y, z) = Rotation.Rotate(point);
        var moved = new Vector3D(x + Position.X, y + Position.Y, z + Position.Z);
        return moved.IsFinite || !point.IsFinite ? moved : Checked(moved);
    }

    /// <summary>
    /// The distance between the two positions, in metres; infinity if that is beyond the range of a double.
    /// </summary>
    public double DistanceTo(Pose other) =>
        Magnitude.Length([other.Position.X - Position.X, other.Position.Y - Position.Y, other.Position.Z - Position.Z]);

    /// <summary>The angle, in [0, π], of the shortest turn from this pose's orientation to another's.</summary>
    public Angle AngleTo(Pose other) => Rotation.AngleTo(other.Rotation);

    /// <summary>The values in any pose format, in its length unit. A rotation format drops the position.</summary>
    /// <exception cref="ArgumentException">The format is for input only: give it a length unit.</exception>
    /// <exception cref="OverflowException">In that unit, the position is beyond the range of a double.</exception>
    public double[] ToValues(RotationFormat format)
    {
        ArgumentNullException.ThrowIfNull(format);
        var values = Rotation.Encode(format);
        if (format.Length is { } unit)
        {
            var places = format.Codec.PositionPlaces;
            (values[places[0]], values[places[1]], values[places[2]]) = Checked(
                LengthUnit.Metre.To(unit).Apply(Position)
            );
        }

        return values;
    }

    /// <summary>The same pose as a System.Numerics matrix, for row vectors, in metres.</summary>
    /// <exception cref="OverflowException">The position is beyond the range of a float.</exception>
    public Matrix4x4 ToNumericsMatrix() => Rotation.ToNumericsMatrix() with { Translation = ToNumericsPosition() };

    /// <summary>The position as a System.Numerics vector, in metres.</summary>
    /// <exception cref="OverflowException">It is beyond the range of a float.</exception>
    public Vector3 ToNumericsPosition()
    {
        var position = new Vector3((float)Position.X, (float)Position.Y, (float)Position.Z);
        Checked(new(position.X, position.Y, position.Z));
        return position;
    }

    /// <summary>The position and the rotation.</summary>
    public void Deconstruct(out Vector3D position, out Rotation rotation) =>
        (position, rotation) = (Position, Rotation);

    /// <summary>Such as <c>(0, 0, 1) m, (w 1, x 0, y 0, z 0)</c>.</summary>
    public override string ToString() => $"{Position} m, {Rotation}";

    private static Vector3D Checked(Vector3D position) =>
        position.IsFinite ? position : throw new OverflowException("The pose's position overflows.");
}
