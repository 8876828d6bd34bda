namespace GrpcRotation.Internal.Text;

/// <summary>The words that programs and people put around a pose's values. All are in lower case.</summary>
internal static class Vocabulary
{
    private static readonly Meaning Position = new() { Role = Role.Position };
    private static readonly Meaning Rotation = new() { Role = Role.Rotation };
    private static readonly Meaning Quaternion = Rotation with { Kind = FormatKind.Quaternion };
    private static readonly Meaning ScalarFirst = Quaternion with { Order = "w x y z", OrdersRotation = true };
    private static readonly Meaning ScalarLast = Quaternion with { Order = "x y z w", OrdersRotation = true };

    /// <summary>Names that say that their values are no part of a pose.</summary>
    public static WordSet OtherQuantities { get; } =
        new(
            "vel velocity velocities speed rate rates twist linear angular acc accel acceleration gyro gyr gyroscope "
                + "mag magnetic force torque wrench joint joints cov covariance inertia scale shape size color colour "
                + "rgb rgba stamp header"
        );

    /// <summary>Words that ask for something to be done to the values.</summary>
    public static WordSet Arithmetic { get; } =
        new(
            "inv inverse invert inverted transpose transposed conj conjugate conjugated minus plus times over divided "
                + "multiplied neg negate negated negative half twice doubled halved squared reverse reversed backwards "
                + "flip flipped opposite mirrored swapped sqrt sin cos tan asin acos atan abs tau deg2rad rad2deg d2r "
                + "r2d passive clockwise lin_rel ptp_rel circ_rel slin_rel sptp_rel scirc_rel spl_rel"
        );

    /// <summary>What one part of a word says, or two parts joined.</summary>
    public static Meaning Of(string part) =>
        part switch
        {
            "pos" or "position" or "trans" or "transl" or "translation" or "tvec" or "loc" or "location" => Position,
            "point" => Position,
            "rot" or "rotation" or "orient" or "orientation" or "ori" or "axisangle" or "angleaxis" => Rotation,
            "quat" or "quaternion" or "quaterniond" or "quaternionf" => Quaternion,
            "euler" or "eul" or "eulerangles" or "rotator" or "frotator" => Rotation with { Kind = FormatKind.Euler },
            "rvec" or "rotvec" or "rotationvector" or "rotvector" or "rodrigues" => Rotation with
            {
                Kind = FormatKind.RotationVector,
            },
            "mrp" => Rotation with { Kind = FormatKind.Mrp },
            "dcm" or "rotm" or "rotmat" or "rotationmatrix" => Rotation with { Kind = FormatKind.Matrix },
            "wxyz" or "qwxyz" or "wijk" or "scalarfirst" or "wfirst" or "realfirst" => ScalarFirst,

            // COLMAP's and USD's.
            "qvec" or "quatf" or "quatd" => ScalarFirst,
            "yawfirst" => Of("ypr"),
            "xyzw" or "qxyzw" or "ijkw" or "scalarlast" or "wlast" or "reallast" or "coeffs" => ScalarLast,
            "rpy" or "ryp" or "pry" or "pyr" or "ypr" or "yrp" or "hpr" => Angles(part.Select(AngleName)),
            "abc" or "cba" or "wpr" or "oat" => Angles(part.Select(letter => $"{letter}")),
            ['x', 'y', 'z', .. var rest] when Of(rest) is { Order: { } order } => new() { Order = $"px py pz {order}" },
            [>= 'x' and <= 'z', >= 'x' and <= 'z', >= 'x' and <= 'z'] when part[1] != part[0] && part[1] != part[2] =>
                new() { Axes = part },
            "intrinsic" or "movingaxes" or "rotatingaxes" => new() { IsIntrinsic = true },
            "extrinsic" or "fixedaxes" or "staticaxes" => new() { IsIntrinsic = false },
            "columnmajor" or "colmajor" or "columnwise" or "otee" => new() { IsColumnMajor = true },
            "columns" or "col0" or "col1" or "column0" or "column1" => new() { IsColumnMajor = true },
            "rowmajor" or "rowwise" => new() { IsColumnMajor = false },
            _ => Meaning.None,
        };

    /// <summary>The role of a letter in a name, as in <c>cam_R_m2c</c>. Any word says more.</summary>
    public static Role RoleOfLetter(string part) =>
        part switch
        {
            "t" or "p" => Role.Position,
            "r" or "q" or "axis" or "angles" or "theta" => Role.Rotation,
            _ => Role.None,
        };

    /// <summary>The name of one value as the matcher knows it, and what else it says; or null if it is none.</summary>
    public static Component? ComponentOf(string part) =>
        part switch
        {
            "w" or "x" or "y" or "z" or "a" or "b" or "c" or "p" or "r" or "o" or "e" => new(part, Meaning.None),
            "roll" or "pitch" or "yaw" or "heading" or "attitude" or "bank" or "azimuth" or "elevation" => new(
                part,
                Rotation
            ),
            "alpha" or "beta" or "gamma" or "angle" => new(part, Rotation),
            ['q', >= '0' and <= '4'] => new(part, Quaternion),
            [>= 'x' and <= 'z', >= '1' and <= '3'] => new(part, Rotation),
            ['m' or 'r', >= '0' and <= '4', >= '0' and <= '4'] => new(part[1..], Rotation),
            ['q', >= 'w' and <= 'z'] => new(part[1..], Quaternion),
            ['r' or 'o', >= 'w' and <= 'z'] => new(part[1..], Rotation),
            ['t' or 'p', >= 'x' and <= 'z'] => new(part[1..], Position),
            [_, _, _, .., >= 'w' and <= 'z'] when Of(part[..^1]) is { Role: not Role.None, Order: null } stem => new(
                part[^1..],
                stem
            ),
            _ => null,
        };

    /// <summary>Whether a word without a colon may name the number after it, as in KUKA's <c>X 1, S 2</c>.</summary>
    public static bool IsBareName(string word) =>
        word.ToLowerInvariant() is var key
        && (ComponentOf(key) is not null || key is "s" or "t" or "uf" or "ut" or ['e', >= '1' and <= '9']);

    private static Meaning Angles(IEnumerable<string> names) =>
        Rotation with
        {
            Kind = FormatKind.Euler,
            Order = string.Join(' ', names),
            OrdersRotation = true,
        };

    private static string AngleName(char letter) =>
        letter switch
        {
            'r' => "roll",
            'p' => "pitch",
            _ => "yaw",
        };
}
