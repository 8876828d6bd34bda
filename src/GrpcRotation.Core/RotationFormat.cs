using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using GrpcRotation.Internal;
using GrpcRotation.Internal.Codecs;

namespace GrpcRotation;

/// <summary>A way to write a rotation or a pose as numbers, with its units. Each format has one instance.</summary>
[JsonConverter(typeof(RotationJsonConverter))]
public sealed class RotationFormat
{
    internal RotationFormat(string name, Codec codec, string description, bool hasAngles) =>
        (Name, Codec, Description, HasAngles, Bare) = (name, codec, description, hasAngles, this);

    internal RotationFormat(RotationFormat bare, Codec codec, LengthUnit length)
        : this($"{bare}@{length.Name}", codec, $"{bare.Description}; position in {length.Name}", bare.HasAngles) =>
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
    public bool HasAngles { get; }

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

    /// <summary>The <see cref="Name"/>.</summary>
    public override string ToString() => Name;
}
