namespace GrpcRotation.Internal.Text;

/// <summary>Tells the calls that only hold their values from functions, which may change them.</summary>
internal static class Calls
{
    private static readonly WordSet Verbs = new("set from make create");
    private static readonly WordSet Moves = new("move goto go set namespace pose");

    private static readonly WordSet NumberTypes = new(
        "float double single int tensor array decimal float16 float32 float64 longdouble int32 int64"
    );

    /// <summary>Each may have a size after it, as in Vector3d and Matrix4x4.</summary>
    private static readonly WordSet Containers = new(
        "array asarray ndarray tensor list tuple dict vec vector fvector mat matrix float double pose posx posestamped "
            + "transform transformstamped frame se so movel movej movep tcp target goal waypoint"
    );

    /// <summary>Whether a call around one number leaves it as it is.</summary>
    public static bool IsNumberType(string function) => NumberTypes.Has(LastName(function));

    /// <summary>
    /// What a call says of the values in it, if it is a container, a pose's type, a constructor or a move; else null.
    /// </summary>
    public static Meaning? Of(string function)
    {
        if (OfType(function) is { } constructor)
            return constructor;
        var parts = Words.Parts(function[(function.AsSpan().LastIndexOfAny('.', ':') + 1)..]);
        var name = string.Concat(Subject(parts));
        var size = name.AsSpan().IndexOfAnyInRange('0', '9');
        return name switch
        {
            _ when Containers.Has(size < 0 ? name : name[..size]) => Meaning.None,
            "rollpitchyaw" => Vocabulary.Of("rpy"),
            "yawpitchroll" => Vocabulary.Of("ypr"),

            // OpenCV's converts, and Unreal's has one order in C++ and another in Python.
            "rodrigues" or "rotator" => null,

            // tf2's takes yaw first, about other axes than its setRPY.
            "euler" when function.EndsWith("setEuler", StringComparison.Ordinal) => null,
            _ => Vocabulary.Of(name) is { Role: not Role.None } noun ? noun : null,
        };
    }

    /// <summary>The order in which a library's constructor takes its values, if a word is the name of one.</summary>
    public static Meaning? OfType(string word) =>
        (word.Split('.', ':')[0].ToLowerInvariant(), LastName(word)) switch
        {
            (_, "quaterniond" or "quaternionf") => Vocabulary.Of("wxyz"),
            ("eigen" or "glm", "quaternion" or "quat" or "dquat") => Vocabulary.Of("wxyz"),
            ("np" or "numpy" or "pyquaternion" or "mathutils", "quaternion") => Vocabulary.Of("wxyz"),
            ("tf" or "tf2" or "three" or "unityengine" or "system", "quaternion") => Vocabulary.Of("xyzw"),
            (_, "btquaternion" or "fquat" or "from_quat") => Vocabulary.Of("xyzw"),
            (_, "angleaxisd" or "angleaxisf" or "angleaxis") => new() { Role = Role.Rotation, Order = "angle x y z" },
            ("gtsam" or "rot3", "quaternion") or (_, "unitquaternion" or "quatd" or "quatf") => Vocabulary.Of("wxyz"),
            ("glm" or "mat3" or "mat4" or "mat3x3" or "mat4x4", ['m', 'a', 't', '3' or '4', ..]) => Vocabulary.Of(
                "columnmajor"
            ),
            (_, "frotator") => Vocabulary.Of("pyr"),
            _ => null,
        };

    /// <summary>Whether a function's name says that it does arithmetic, or changes a unit.</summary>
    public static bool ChangesValues(string function) =>
        Words.Parts(function).Exists(part => Vocabulary.Arithmetic.Has(part) || Units.Find(part) is "deg" or "rad");

    /// <summary>
    /// Whether an unknown call may just hold its named values, as a type with a capital or a move does.
    /// </summary>
    public static bool MayBeType(string function) =>
        !ChangesValues(function)
        && (function.Split('.', ':')[^1] is [>= 'A' and <= 'Z', ..] || Words.Parts(function).Exists(Moves.Has));

    /// <summary>The parts of a call's name that say what its values are: euler, in quaternion_from_euler.</summary>
    private static List<string> Subject(List<string> parts) =>
        parts switch
        {
            [var verb, _, ..] when Verbs.Has(verb) => parts[1..],
            [var result, "from", _, ..] when Vocabulary.Of(result).Role == Role.Rotation => parts[2..],
            [var given, "to", var result] when Vocabulary.Of(result).Role == Role.Rotation => [given],
            _ => parts,
        };

    private static string LastName(string word) => word.Split('.', ':')[^1].ToLowerInvariant();
}
