using GrpcRotation.Internal.Codecs;

namespace GrpcRotation.Internal;

/// <summary>Every format and preset, by name. A new format is one codec and one line here.</summary>
internal static class FormatCatalog
{
    private const int MaxSuggestions = 3;
    private const string EulerAxes = "xyx xyz xzx xzy yxy yxz yzx yzy zxy zxz zyx zyz";

    private static readonly Dictionary<string, RotationFormat> ByName = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Each format once, in radians where it has angles.</summary>
    public static IReadOnlyList<RotationFormat> Formats { get; } =
    [
        Add("matrix", new MatrixCodec(columnMajor: false), "3x3 matrix, row by row"),
        Add("matrix-column-major", new MatrixCodec(columnMajor: true), "3x3 matrix, column by column"),
        Add("matrix-3x4", new TransformCodec(3, columnMajor: false), "3x4 pose [R | t], row by row"),
        Add("matrix-4x4", new TransformCodec(4, columnMajor: false), "4x4 pose, row by row"),
        Add("matrix-4x4-column-major", new TransformCodec(4, columnMajor: true), "4x4 pose, column by column"),
        Add("axis-angle", unit => new AxisAngleCodec(unit), "Axis, then the angle about it"),
        Add("rotation-vector", unit => new RotationVectorCodec(unit), "Axis times angle"),
        Add("mrp", new MrpCodec(), "Modified Rodrigues parameters: axis times tan(angle/4)"),
        Add("quaternion-wxyz", new QuaternionCodec(scalarFirst: true), "Unit quaternion, scalar first"),
        Add("quaternion-xyzw", new QuaternionCodec(scalarFirst: false), "Unit quaternion, scalar last"),
        .. AddEuler(intrinsic: true),
        .. AddEuler(intrinsic: false),
        Add(
            "6d-columns",
            new SixDCodec(new(3, 2, IsColumnMajor: true)),
            "A matrix's first two columns, by Gram-Schmidt"
        ),
        Add("6d-rows", new SixDCodec(new(2, 3, IsColumnMajor: false)), "A matrix's first two rows, by Gram-Schmidt"),
        Add("unity-euler", EngineCodec.Unity, "Unity's x, y, z: turns about the world's z, x, then y"),
        Add("unreal-rotator", EngineCodec.Unreal, "Unreal Engine's pitch, yaw, roll"),
        Add("matrix-3x2", new SixDCodec(new(3, 2, IsColumnMajor: false)), "A matrix's first two columns, row by row"),
    ];

    public static IReadOnlyList<FormatPreset> Presets { get; } =
    [
        .. from p in PresetTable.Rows
        select new FormatPreset(p.Name, ByName[p.Format], p.Owner is "" ? p.Values : $"{p.Owner}: {p.Values}"),
    ];

    public static IReadOnlyList<FormatPreset> PosePresets { get; } =
    [
        .. from p in PresetTable.Rows
        where p.Length is not null
        let lead = ByName[p.Format].IsInputOnly ? "" : "x, y, z, "
        select new FormatPreset($"{p.Name}-pose", ByName[$"{p.Format}@{p.Length}"], $"{p.Owner}: {lead}{p.Values}"),
    ];

    /// <summary>The format with this name, or null and the reason that there is none.</summary>
    public static RotationFormat? Find(string text, out string problem)
    {
        var (rest, length) = Split(text.Trim().ToLowerInvariant(), '@');
        var (name, angle) = Split(rest, ':');
        var format = ByName.GetValueOrDefault(name)
            ?? Presets.Concat(PosePresets).FirstOrDefault(p => p.Name == name)?.Format;
        problem = (format, name) switch
        {
            (null, "quaternion") =>
                "'quaternion' does not say where w is: use quaternion-wxyz (w first) or quaternion-xyzw (w last).",
            (null, "6d") => "'6d' has three layouts, and the wrong one gives another rotation: use 6d-columns "
                + "(Zhou et al., pytransform3d), 6d-rows (pytorch3d) or matrix-3x2 (R[:, :2].reshape(6)).",
            (null, _) => $"Unknown format '{Quoted.Short(text)}'. {Suggestion(name, text.Trim()[name.Length..])} "
                + "'grpc-rotation formats' and Describe list them all.",
            _ when angle is not (null or "deg" or "rad") =>
                $"Unknown unit in '{Quoted.Short(text)}': use :deg or :rad. A length unit follows @, as in ur@mm.",
            ({ HasAngles: false }, _) when angle is not null =>
                $"{format.Name} holds no angle, so it takes no :{angle}.",
            _ when length is not null && !LengthUnit.All.Any(unit => unit.Name == length) =>
                $"Unknown length unit in '{Quoted.Short(text)}': end the name with @m, @cm, @mm or @in, as in ros-rpy:deg@mm.",
            _ => "",
        };
        if (format is null || problem.Length > 0)
            return null;
        return WithUnits(format, angle ?? format.AngleUnit, length ?? format.LengthUnit);
    }

    /// <summary>The same format in other units, which must be known ones.</summary>
    public static RotationFormat WithUnits(RotationFormat format, string? angle, string? length)
    {
        var name = Split(format.Bare.Name, ':').Head + (angle == "deg" && format.HasAngles ? ":deg" : "");
        return ByName[length is null ? name : $"{name}@{length}"];
    }

    /// <summary>The row-major matrix format with so many values, if there is one.</summary>
    public static RotationFormat? MatrixOf(int count) =>
        count switch
        {
            9 => RotationFormat.Matrix,
            12 => ByName["matrix-3x4"],
            16 => ByName["matrix-4x4"],
            _ => null,
        };

    private static (string Head, string? Tail) Split(string text, char mark) =>
        text.IndexOf(mark) is >= 0 and var at ? (text[..at], text[(at + 1)..]) : (text, null);

    /// <summary>The units stay, since a suggestion without them would mean other numbers.</summary>
    private static string Suggestion(string name, string units)
    {
        // Euler orders are all one letter apart, and the nearest spelling says nothing about which is meant.
        if (name.StartsWith("euler", StringComparison.Ordinal))
        {
            return "Euler angles are euler-intrinsic-AXES (moving axes) or euler-extrinsic-AXES (fixed axes), "
                + "with AXES such as zyx or zyz.";
        }

        var names = Formats.Select(f => f.Name).Concat(Presets.Concat(PosePresets).Select(p => p.Name));
        string[] nearest =
        [
            .. Spelling.Nearest(name, names).Take(MaxSuggestions).Select(one => one + Quoted.Short(units)),
        ];
        return nearest is []
            ? "Formats have names such as matrix, quaternion-xyzw, rotation-vector and kuka-pose."
            : $"Did you mean {string.Join(" or ", nearest)}?";
    }

    private static IEnumerable<RotationFormat> AddEuler(bool intrinsic) =>
        EulerAxes
            .Split(' ')
            .Select(axes =>
                Add(
                    $"euler-{(intrinsic ? "intrinsic" : "extrinsic")}-{axes}",
                    unit => new EulerCodec(axes, intrinsic, unit),
                    $"Turns about the {(intrinsic ? "body's moving" : "world's fixed")} {axes[0]}, {axes[1]}, then {axes[2]}"
                )
            );

    private static RotationFormat Add(string name, Func<AngleUnit, Codec> codec, string description)
    {
        Add(name + ":deg", codec(AngleUnit.Degrees), description, "deg");
        return Add(name, codec(AngleUnit.Radians), description, "rad");
    }

    /// <summary>Adds a format, and its pose format in each length unit.</summary>
    private static RotationFormat Add(string name, Codec codec, string description, string? angleUnit = null)
    {
        var format = ByName[name] = new(name, codec, description, angleUnit);
        var pose = codec.PositionPlaces.IsEmpty ? new PoseCodec(codec) : codec;
        foreach (var unit in LengthUnit.All)
            ByName[$"{name}@{unit.Name}"] = new(format, pose, unit);
        return format;
    }
}
