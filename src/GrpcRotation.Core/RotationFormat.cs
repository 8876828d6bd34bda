using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using GrpcRotation.Internal;
using GrpcRotation.Internal.Codecs;

namespace GrpcRotation;

/// <summary>A way to write a rotation or a pose as numbers, with its units. Each format has one instance.</summary>
[JsonConverter(typeof(RotationJsonConverter))]
public sealed class RotationFormat
{
    internal RotationFormat(string name, Codec codec, string description, string? angleUnit) =>
        (Name, Codec, Description, AngleUnit, Bare) = (name, codec, description, angleUnit, this);

    internal RotationFormat(RotationFormat bare, Codec codec, LengthUnit length)
        : this($"{bare}@{length.Name}", codec, $"{bare.Description}; position in {length.Name}", bare.AngleUnit) =>
        (Bare, Length) = (bare, length);

    /// <summary>
    /// Every rotation format, in radians where it has angles. Each is a pose format with one of the
    /// <see cref="LengthUnits"/>.
    /// </summary>
    public static IReadOnlyList<RotationFormat> All => FormatCatalog.Formats;

    /// <summary>The names that vendors' formats also go by.</summary>
    public static IReadOnlyList<FormatPreset> Presets => FormatCatalog.Presets;

    /// <summary>The names that vendors' pose formats also go by, such as <c>kuka-pose</c>.</summary>
    public static IReadOnlyList<FormatPreset> PosePresets => FormatCatalog.PosePresets;

    /// <summary>What may follow <c>@</c> in a name: m, cm, mm and in.</summary>
    public static IReadOnlyList<string> LengthUnits { get; } = [.. Internal.LengthUnit.All.Select(unit => unit.Name)];

    /// <summary><c>matrix</c>: 3×3, row by row.</summary>
    public static RotationFormat Matrix => field ??= Parse("matrix");

    /// <summary><c>axis-angle</c>: x, y, z, then the angle in radians.</summary>
    public static RotationFormat AxisAngle => field ??= Parse("axis-angle");

    /// <summary><c>rotation-vector</c>: the axis times the angle in radians.</summary>
    public static RotationFormat RotationVector => field ??= Parse("rotation-vector");

    /// <summary><c>quaternion-wxyz</c>: the scalar part first.</summary>
    public static RotationFormat QuaternionWxyz => field ??= Parse("quaternion-wxyz");

    /// <summary><c>quaternion-xyzw</c>: the scalar part last.</summary>
    public static RotationFormat QuaternionXyzw => field ??= Parse("quaternion-xyzw");

    /// <summary>The name that <see cref="Parse"/> reads, such as <c>euler-intrinsic-zyx:deg</c>.</summary>
    public string Name { get; }

    /// <summary>One line on what the values are.</summary>
    public string Description { get; }

    /// <summary>The number of values in one sample.</summary>
    public int ValueCount => Codec.Width;

    /// <summary>A short name for each value, in order.</summary>
    public IReadOnlyList<string> ValueNames => Codec.ValueNames.AsReadOnly();

    /// <summary>Whether it holds angles, and so takes <c>:deg</c> or <c>:rad</c>.</summary>
    [MemberNotNullWhen(true, nameof(AngleUnit))]
    public bool HasAngles => AngleUnit is not null;

    /// <summary>The unit of its angles, <c>rad</c> or <c>deg</c>; null if it has none.</summary>
    public string? AngleUnit { get; }

    /// <summary>What the rotation's values are.</summary>
    public FormatKind Kind => Codec.Kind;

    /// <summary>
    /// For Euler or an engine's angles, the axis of each in order, such as <c>zyx</c>; otherwise null.
    /// </summary>
    public string? Axes => Bare.Codec.Axes;

    /// <summary>Whether it is <see cref="FormatKind.Euler"/> angles about the body's moving axes.</summary>
    public bool IsIntrinsic => Bare.Codec.IsIntrinsic;

    /// <summary>The rows of a matrix or of 6D values; otherwise 0.</summary>
    public int Rows => Bare.Codec.Grid?.Rows ?? 0;

    /// <summary>The columns of a matrix or of 6D values; otherwise 0.</summary>
    public int Columns => Bare.Codec.Grid?.Columns ?? 0;

    /// <summary>Whether it lists a matrix or 6D values column by column.</summary>
    public bool IsColumnMajor => Bare.Codec.Grid?.IsColumnMajor ?? false;

    /// <summary>Whether its values can be off a rotation, so that a tolerance applies.</summary>
    public bool HasDefect => Codec.HasDefect;

    /// <summary>Whether it is Euler angles, which have a gimbal lock.</summary>
    public bool HasGimbalLock => Codec.HasGimbalLock;

    /// <summary>
    /// Whether it is a 3×4 or 4×4 matrix with no length unit, whose rotation can be read but not written.
    /// </summary>
    public bool IsInputOnly => !IsPose && !Codec.PositionPlaces.IsEmpty;

    /// <summary>Whether it holds a position with a length unit, as well as a rotation.</summary>
    [MemberNotNullWhen(true, nameof(LengthUnit))]
    public bool IsPose => LengthUnit is not null;

    /// <summary>The unit of a pose's position, such as <c>mm</c>; null for a rotation.</summary>
    public string? LengthUnit => Length?.Name;

    internal static RotationFormat ColumnMajorPose => field ??= Parse("matrix-4x4-column-major@m");

    internal static RotationFormat QuaternionPose => field ??= Parse("quaternion-xyzw@m");

    internal static RotationFormat AxisAngleInDegrees => field ??= Parse("axis-angle:deg");

    internal Codec Codec { get; }

    /// <summary>The format without its length unit.</summary>
    internal RotationFormat Bare { get; }

    internal LengthUnit? Length { get; }

    /// <summary>Lets a name stand for its format, as in <c>From = "kuka"</c>. See <see cref="Parse"/>.</summary>
    /// <exception cref="FormatException">There is none. The message suggests the nearest names.</exception>
    public static implicit operator RotationFormat(string name) => Parse(name);

    /// <summary>Its <see cref="Name"/>.</summary>
    /// <remarks>With one direction alone, <c>found ? format : "none"</c> would be a format, and throw.</remarks>
    [return: NotNullIfNotNull(nameof(format))]
    public static implicit operator string?(RotationFormat? format) => format?.Name;

    /// <summary>
    /// The format or preset with this name, in any case, with an optional <c>:deg</c> or <c>:rad</c>. A length unit
    /// after that makes it a pose, as in <c>ros-rpy:deg@mm</c>.
    /// </summary>
    /// <exception cref="FormatException">There is none. The message suggests the nearest names.</exception>
    public static RotationFormat Parse(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return FormatCatalog.Find(name, out var problem) ?? throw new FormatException(problem);
    }

    /// <summary>As <see cref="Parse"/>, but returns whether there is such a format.</summary>
    public static bool TryParse(string? name, [NotNullWhen(true)] out RotationFormat? format) =>
        (format = name is null ? null : FormatCatalog.Find(name, out _)) is not null;

    /// <summary>
    /// The same format with its angles in <c>rad</c> or <c>deg</c>. One without angles stays as it is.
    /// </summary>
    /// <exception cref="ArgumentException">The unit is neither.</exception>
    public RotationFormat WithAngleUnit(string unit) =>
        unit is "rad" or "deg"
            ? FormatCatalog.WithUnits(this, unit, LengthUnit)
            : throw new ArgumentException("An angle's unit is rad or deg.", nameof(unit));

    /// <summary>The pose format with the same rotation and this unit; or for null, the rotation's format.</summary>
    /// <exception cref="ArgumentException">The unit is not one of the <see cref="LengthUnits"/>.</exception>
    public RotationFormat WithLengthUnit(string? unit) =>
        unit is null || LengthUnits.Contains(unit)
            ? FormatCatalog.WithUnits(this, AngleUnit, unit)
            : throw new ArgumentException("A length's unit is m, cm, mm or in.", nameof(unit));

    /// <summary>The <see cref="Name"/>.</summary>
    public override string ToString() => Name;
}
