using System.Globalization;
using System.Text.Json.Serialization;
using GrpcRotation.Internal;
using GrpcRotation.Internal.Kinematics;
using GrpcRotation.Internal.Lanes;
using GrpcRotation.Internal.Text;

namespace GrpcRotation;

/// <summary>
/// A right-handed, active rotation of column vectors. Every value is valid; the default is the identity.
/// </summary>
/// <remarks>
/// It is stored as a unit quaternion with w ≥ 0. Equality compares bits: to ask whether two rotations are the same
/// orientation, use <see cref="AngleTo"/>.
/// </remarks>
[JsonConverter(typeof(RotationJsonConverter))]
public readonly partial record struct Rotation
{
    private readonly UnitQuat _stored;

    private Rotation(Quat canonical) => _stored = new(canonical);

    /// <summary>The rotation that turns nothing.</summary>
    public static Rotation Identity => default;

    /// <summary>The quaternion's scalar part, in [0, 1].</summary>
    public double W => Unit.W;

    /// <summary>The quaternion's x component.</summary>
    public double X => Unit.X;

    /// <summary>The quaternion's y component.</summary>
    public double Y => Unit.Y;

    /// <summary>The quaternion's z component.</summary>
    public double Z => Unit.Z;

    internal Quat Unit => _stored.Value;

    /// <summary>The rotation that applies <paramref name="right"/> first, as in a product of matrices.</summary>
    public static Rotation operator *(Rotation left, Rotation right) => FromMultiple(left.Unit * right.Unit);

    /// <summary>The rotation nearest to a matrix, or why the matrix is too far from one.</summary>
    /// <param name="matrix">The matrix.</param>
    /// <param name="tolerance">The largest defect to repair: see <see cref="ConversionOptions.Tolerance"/>.</param>
    public static RotationResult<Rotation> FromMatrix(
        Matrix3x3 matrix,
        double tolerance = ConversionOptions.DefaultTolerance
    ) => OneSample.Decode(matrix, tolerance, out var q) is { } rejection ? new(rejection) : new(FromMultiple(q));

    /// <summary>The rotation about an axis of any non-zero length, or why there is none.</summary>
    /// <remarks>The nearest double to a multiple of 90° counts as exactly that, for up to two turns.</remarks>
    public static RotationResult<Rotation> FromAxisAngle(AxisAngle axisAngle)
    {
        var ((x, y, z), angle) = axisAngle;
        return angle.Degrees is >= -720 and <= 720 and var degrees && degrees % 90 == 0
            ? FromValues(RotationFormat.AxisAngleInDegrees, x, y, z, degrees)
            : FromValues(RotationFormat.AxisAngle, x, y, z, angle.Radians);
    }

    /// <summary>
    /// The rotation of a quaternion whose length is within the default tolerance of 1, or why there is none.
    /// </summary>
    public static RotationResult<Rotation> FromQuaternionWxyz(double w, double x, double y, double z) =>
        FromValues(RotationFormat.QuaternionWxyz, w, x, y, z);

    /// <summary>The rotation of one sample in any format, or why there is none.</summary>
    /// <exception cref="ArgumentException">The values are not one sample of the format.</exception>
    public static RotationResult<Rotation> FromValues(RotationFormat format, params ReadOnlySpan<double> values)
    {
        ArgumentNullException.ThrowIfNull(format);
        if (values.Length != format.ValueCount)
            throw new ArgumentException(
                $"{format} has {format.ValueCount} values, not {values.Length}.",
                nameof(values)
            );
        return OneSample.Decode(format.Codec, values, ConversionOptions.DefaultTolerance, out var q) is { } rejection
            ? new(rejection)
            : new(FromMultiple(q));
    }

    /// <summary>
    /// Reads a rotation as a person typed it or a program printed it, such as <c>roll=0, pitch=0, yaw=pi/2</c>. Of a
    /// pose, this is the rotation alone.
    /// </summary>
    /// <param name="text">One sample, of up to 4,096 characters. Its names and units overrule the format's.</param>
    /// <param name="format">What it is in; or null, if the text says so itself.</param>
    /// <exception cref="FormatException">It is not one clear rotation. The message says why.</exception>
    public static Rotation Parse(string text, RotationFormat? format)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Parsing.Rotation(text, format, out var problem) ?? throw new FormatException(problem);
    }

    /// <summary>As <see cref="Parse"/>, but returns whether the text is one clear rotation.</summary>
    public static bool TryParse(string? text, RotationFormat? format, out Rotation rotation)
    {
        var parsed = text is null ? null : Parsing.Rotation(text, format, out _);
        rotation = parsed ?? default;
        return parsed is not null;
    }

    /// <summary>The rotation part of the way from one to another, at constant speed along the shorter arc.</summary>
    /// <param name="from">The rotation at 0.</param>
    /// <param name="to">The rotation at 1.</param>
    /// <param name="amount">How far to go. Values outside [0, 1] extrapolate.</param>
    /// <exception cref="ArgumentOutOfRangeException">The amount is not finite, or beyond 1e11.</exception>
    public static Rotation Slerp(Rotation from, Rotation to, double amount)
    {
        if (!(Math.Abs(amount) <= 1e11))
            throw new ArgumentOutOfRangeException(
                nameof(amount),
                amount,
                "The amount must be finite and at most 1e11."
            );
        if (amount is 0 or 1)
            return amount == 0 ? from : to;
        var end = Slot.Of(to.Unit);
        Arc.Along(Slot.Of(from.Unit), ref end, amount);
        return FromMultiple(end.Quaternion());
    }

    /// <summary>The rotation that undoes this one.</summary>
    public Rotation Inverse() => W == 0 ? this : new(new Quat(W, 0.0 - X, 0.0 - Y, 0.0 - Z));

    /// <summary>The vector after this rotation.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vector3D Rotate(Vector3D vector)
    {
        // Field by field: a copy of the whole struct would stall on the narrow stores that filled it.
        var turned = OneSample.Rotate(_stored, vector.X, vector.Y, vector.Z);
        return new(turned.X, turned.Y, turned.Z);
    }

    /// <summary>The angle, in [0, π], of the shortest turn from this orientation to another.</summary>
    public Angle AngleTo(Rotation other) => (Inverse() * other).ToAxisAngle().Angle;

    /// <summary>The unit axis, and the angle in [0, π].</summary>
    public AxisAngle ToAxisAngle() => OneSample.ToAxisAngle(_stored.Proportional);

    /// <summary>The matrix.</summary>
    [MethodImpl(AggressiveInlining)]
    public Matrix3x3 ToMatrix()
    {
        // Field by field, as in Rotate.
        var m = OneSample.ToMatrix(_stored);
        return new(m.M00, m.M01, m.M02, m.M10, m.M11, m.M12, m.M20, m.M21, m.M22);
    }

    /// <summary>The values in any rotation format.</summary>
    /// <exception cref="ArgumentException">The format is for input only, or a pose: see <see cref="Pose"/>.</exception>
    public double[] ToValues(RotationFormat format)
    {
        ArgumentNullException.ThrowIfNull(format);
        return format.IsPose
            ? throw new ArgumentException(
                $"{format} is a pose: give the rotation a position, with new Pose.",
                nameof(format)
            )
            : Encode(format);
    }

    /// <summary>The quaternion, such as <c>(w 1, x 0, y 0, z 0)</c>.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"(w {W}, x {X}, y {Y}, z {Z})");

    /// <summary>The rotation of a quaternion of moderate, non-zero length.</summary>
    [MethodImpl(OneSample.AsOneUnit)]
    internal static Rotation FromMultiple(Quat q)
    {
        var squared = LaneMath.SquaredLength<Scalar>(q.W, q.X, q.Y, q.Z);
        var slot = Slot.Of(q);
        var length = (Scalar.Sqrt(squared) ^ slot.CanonicalSign()).Value;
        return new(new Quat((q.W / length) + 0.0, (q.X / length) + 0.0, (q.Y / length) + 0.0, (q.Z / length) + 0.0));
    }

    /// <summary>As <see cref="FromQuaternionWxyz"/>, but one that a rotation may have held keeps its bits.</summary>
    internal static RotationResult<Rotation> Restore(Quat q)
    {
        var slot = Slot.Of(q);
        var isUnit = Math.Abs(LaneMath.SquaredLength<Scalar>(q.W, q.X, q.Y, q.Z).Value - 1) <= 1e-15;
        return isUnit && !double.IsNegative(slot.CanonicalSign().Value)
            ? new(new Rotation(new(q.W + 0.0, q.X + 0.0, q.Y + 0.0, q.Z + 0.0)))
            : FromQuaternionWxyz(q.W, q.X, q.Y, q.Z);
    }

    /// <summary>A sample in a rotation or pose format, with zeros for a position.</summary>
    internal double[] Encode(RotationFormat format) =>
        format.IsInputOnly
            ? throw new ArgumentException(OptionRules.InputOnly(format))
            : OneSample.Encode(format.Codec, _stored.Proportional);
}
