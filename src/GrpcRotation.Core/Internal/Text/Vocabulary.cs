namespace GrpcRotation.Internal.Text;

/// <summary>The words that programs and people put around a pose's values. All are in lower case.</summary>
internal static class Vocabulary
{
    private static readonly Meaning Position = new() { Role = Role.Position };
    private static readonly Meaning Rotation = new() { Role = Role.Rotation };
    private static readonly Meaning Quaternion = Rotation with { Kind = FormatKind.Quaternion };
    private static readonly Meaning ScalarFirst = Quaternion with { Order = "w x y z", OrdersRotation = true };
    private static readonly Meaning ScalarLast = Quaternion with { Order = "x y z w", OrdersRotation = true };

    /// <summary>What one part of a word says, or two parts joined.</summary>
    public static Meaning Of(string part) =>
        part switch
        {
            "pos" or "position" or "trans" or "transl" or "translation" or "tvec" or "loc" or "location" => Position,
            "point" => Position,
            "rot" or "rotation" or "orient" or "orientation" or "ori" or "axisangle" or "angleaxis" => Rotation,
            "quat" or "quaternion" or "quaterniond" or "quaternionf" or "qvec" => Quaternion,
            "euler" or "eul" or "eulerangles" or "rotator" or "frotator" => Rotation with { Kind = FormatKind.Euler },
            "rvec" or "rotvec" or "rotationvector" or "rotvector" or "rodrigues" => Rotation with
            {
                Kind = FormatKind.RotationVector,
            },
            "mrp" => Rotation with { Kind = FormatKind.Mrp },
            "dcm" or "rotm" or "rotmat" or "rotationmatrix" => Rotation with { Kind = FormatKind.Matrix },
            "wxyz" or "qwxyz" or "wijk" or "scalarfirst" or "wfirst" or "realfirst" => ScalarFirst,
            "xyzw" or "qxyzw" or "ijkw" or "scalarlast" or "wlast" or "reallast" or "coeffs" => ScalarLast,
            "rpy" or "ryp" or "pry" or "pyr" or "ypr" or "yrp" or "hpr" => Angles(part.Select(AngleName)),
            "abc" or "cba" or "wpr" or "oat" => Angles(part.Select(letter => $"{letter}")),
            ['x', 'y', 'z', .. var rest] when Of(rest) is { Order: { } order } => new() { Order = $"px py pz {order}" },
            [>= 'x' and <= 'z', >= 'x' and <= 'z', >= 'x' and <= 'z'] when part[1] != part[0] && part[1] != part[2] =>
                new() { Axes = part },
            "intrinsic" or "movingaxes" or "rotatingaxes" => new() { IsIntrinsic = true },
            "extrinsic" or "fixedaxes" or "staticaxes" => new() { IsIntrinsic = false },
            "columnmajor" or "colmajor" or "columnwise" or "otee" => new() { IsColumnMajor = true },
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
            "roll" or "pitch" or "yaw" or "heading" or "attitude" or "bank" or "azimuth" or "elevation" =>
                new(part, Rotation),
            "alpha" or "beta" or "gamma" or "angle" => new(part, Rotation),
            ['q', >= '0' and <= '4'] => new(part, Quaternion),
            [>= 'x' and <= 'z', >= '1' and <= '3'] => new(part, Rotation),
            ['m' or 'r', >= '0' and <= '4', >= '0' and <= '4'] => new(part[1..], Rotation),
            ['q', >= 'w' and <= 'z'] => new(part[1..], Quaternion),
            ['r' or 'o', >= 'w' and <= 'z'] => new(part[1..], Rotation),
            ['t' or 'p', >= 'x' and <= 'z'] => new(part[1..], Position),
            [_, _, _, .., >= 'w' and <= 'z'] when Of(part[..^1]) is { Role: not Role.None, Order: null } stem =>
                new(part[^1..], stem),
            _ => null,
        };

    /// <summary>Whether a name says that its values are no part of a pose.</summary>
    public static bool IsOtherQuantity(string part) =>
        part
            is "vel" or "velocity" or "velocities" or "speed" or "rate" or "rates" or "twist" or "linear" or "angular"
                or "acc" or "accel" or "acceleration" or "gyro" or "gyr" or "gyroscope" or "mag" or "magnetic"
                or "force" or "torque" or "wrench" or "joint" or "joints" or "cov" or "covariance" or "inertia"
                or "scale" or "shape" or "size" or "color" or "colour" or "rgb" or "rgba" or "stamp" or "header";

    /// <summary>Whether a word asks for something to be done to the values.</summary>
    public static bool IsArithmetic(string word) =>
        word
            is "inv" or "inverse" or "invert" or "inverted" or "transpose" or "transposed" or "conj" or "conjugate"
                or "conjugated" or "minus" or "plus" or "times" or "over" or "divided" or "multiplied" or "neg"
                or "negate" or "negated" or "negative" or "half" or "twice" or "doubled" or "halved" or "squared"
                or "reverse" or "reversed" or "backwards" or "flip" or "flipped" or "opposite" or "mirrored"
                or "swapped" or "sqrt" or "sin" or "cos" or "tan" or "asin" or "acos" or "atan" or "abs" or "tau"
                or "deg2rad" or "rad2deg" or "d2r" or "r2d" or "passive" or "clockwise" or "lin_rel" or "ptp_rel";

    /// <summary>Whether a key's word says how to read the values, as in <c>unit: deg</c>.</summary>
    public static bool IsSetting(string part) =>
        part is "unit" or "units" or "order" or "convention" or "sequence" or "axes" or "layout";

    /// <summary>Whether a key's word is somebody's name, which says nothing of the values.</summary>
    public static bool IsNaming(string part) => part is "id" or "name" or "frame" or "label" or "link" or "topic";

    /// <summary>Whether a word without a colon may name the number after it, as in KUKA's <c>X 1, S 2, E1 0</c>.</summary>
    public static bool IsBareName(string word) =>
        word.ToLowerInvariant() is var key
        && (ComponentOf(key) is not null || key is "s" or "t" or "uf" or "ut" or ['e', >= '1' and <= '9']);

    /// <summary>Whether a call around one number leaves it as it is.</summary>
    public static bool IsNumberType(string function) =>
        LastName(function) is "float" or "double" or "single" or "int" or "tensor" or "array" or "decimal"
            or "float16" or "float32" or "float64" or "longdouble" or "int32" or "int64";

    /// <summary>
    /// What a call says of the values in it, if it only holds them: a container, a pose's type, a constructor or a move.
    /// Null for any other function, which may change them.
    /// </summary>
    public static Meaning? OfCall(string function)
    {
        var name = LastName(function).Replace("_", "");
        foreach (var verb in (string[])["set", "from", "make", "create"])
            name = name.StartsWith(verb, StringComparison.Ordinal) ? name[verb.Length..] : name;
        if (OfType(function) is { } known)
            return known;
        var container = name.TrimEnd('d', 'f').TrimEnd("0123456789x".ToCharArray()).TrimEnd('d', 'f');
        return container
            is "array" or "asarray" or "ndarray" or "tensor" or "list" or "tuple" or "dict" or "vec" or "vector"
                or "fvector" or "mat" or "matri" or "mat<double>" or "float" or "double" or "pose" or "pos" or "posestampe"
                or "transform" or "transformstampe" or "frame" or "se" or "so" or "movel" or "movej" or "movep" or "tcp"
            ? Meaning.None
            : name != "rodrigues" && name != "rotator" && Of(name) is { Role: not Role.None } noun ? noun
            : name == "rollpitchyaw" ? Of("rpy")
            : name == "yawpitchroll" ? Of("ypr")
            : null;
    }

    /// <summary>The order in which a library's constructor takes its values, if the name is of such a type.</summary>
    public static Meaning? OfType(string word)
    {
        var (whole, name) = (word.ToLowerInvariant(), LastName(word));
        var library = whole.Split(['.', ':'])[0];
        return (library, name) switch
        {
            (_, "quaterniond" or "quaternionf") => ScalarFirst,
            ("eigen" or "glm" or "np" or "numpy" or "pyquaternion" or "mathutils", "quaternion" or "quat" or "dquat") =>
                ScalarFirst,
            ("tf" or "tf2" or "three" or "unityengine" or "system", "quaternion") => ScalarLast,
            (_, "btquaternion" or "fquat" or "from_quat") => ScalarLast,
            (_, "angleaxisd" or "angleaxisf" or "angleaxis") => Rotation with { Order = "angle x y z" },
            (_, "frotator") => Of("pyr"),
            _ => null,
        };
    }

    private static string LastName(string word) => word[(word.AsSpan().LastIndexOfAny('.', ':') + 1)..].ToLowerInvariant();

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

/// <summary>One value's name, such as x for <c>qx</c>, and what else that says.</summary>
internal sealed record Component(string Key, Meaning Meaning)
{
    /// <summary>The parts of the name that say nothing, such as cam in <c>cam_x</c>. A sample's values share them.</summary>
    public string Stem { get; init; } = "";

    /// <summary>Whether it is a matrix's entry, by row and column.</summary>
    public bool IsEntry => Key is [>= '0' and <= '4', >= '0' and <= '4'];

    /// <summary>Whether some format has a value of this name.</summary>
    public bool IsKnown => IsEntry || Vocabulary.ComponentOf(Key) is not null;
}
