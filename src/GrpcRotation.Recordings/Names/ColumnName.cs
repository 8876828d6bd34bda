using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Names;

/// <summary>A column's name reduced to lower-case letters and digits, and its unit: "q_RS_w []" is qrsw.</summary>
/// <param name="Key">The name without its unit.</param>
/// <param name="Unit">deg, rad, another unit as written, or empty.</param>
internal readonly partial record struct ColumnName(string Key, string Unit)
{
    /// <summary>The words that pick one value of several, the least doubtful first.</summary>
    private static readonly string[][] Components =
    [
        ["roll", "pitch", "yaw", "heading", "azimuth", "elevation", "bank"],
        ["qw", "qx", "qy", "qz", "rx", "ry", "rz", "px", "py", "pz", "tx", "ty", "tz"],
        ["w", "x", "y", "z"],
        ["a", "b", "c", "p", "r"],
    ];

    /// <summary>The word that was moved to the end, if it was read loosely.</summary>
    public string? Component { get; private init; }

    /// <summary>Whether it is an item of a list whose own name ends in a number, as rvec1.0 is.</summary>
    public bool IsOfNumberedList { get; private init; }

    public static ColumnName Parse(string name)
    {
        var (key, unit) = FieldName.Parse(name);
        return new(key, unit) { IsOfNumberedList = name is [.., '.', _] && NumberedList().IsMatch(name) };
    }

    /// <summary>
    /// The name with its component last, where programs usually have it: "A_RIst" is rista, "W Element" is elementw.
    /// Of synonyms, as in "Roll | Phi | X", the first counts.
    /// </summary>
    public static ColumnName ParseLoosely(string name)
    {
        var (text, unit) = FieldName.WithoutUnit(name);
        List<string> words = [.. Words(text.Split('|')[0]).Select(word => word.ToLowerInvariant())];
        var component = Components
            .Select(kind => words.FindLast(kind.Contains))
            .FirstOrDefault(word => word is not null);
        if (component is null || text.Contains('='))
            return Parse(name);
        words.RemoveAt(words.LastIndexOf(component));
        if (Components[0].Contains(component))
            words.RemoveAll(word => word is "x" or "y" or "z" or "phi" or "theta" or "psi");
        return new(string.Concat(words) + component, unit) { Component = component };
    }

    /// <summary>A name's words, between punctuation or where a capital follows a small letter.</summary>
    public static string[] Words(string name) => [.. Word().Matches(name).Select(match => match.Value)];

    /// <summary>The words that all these names have, units aside, each as often as all have it.</summary>
    public static string[] SharedWords(IEnumerable<string> names) =>
        names
            .Select(name => Words(FieldName.WithoutUnit(name).Text))
            .Aggregate((shared, next) => Array.FindAll(shared, next.ToList().Remove));

    /// <summary>Whether a name plainly says that it holds something else than a pose.</summary>
    public static bool IsNoPose(string name) => Words(name).Any(OtherQuantity().IsMatch);

    /// <summary>Whether a name is one that calibrations give to matrices that are no rotations.</summary>
    public static bool IsCameraMatrix(string name) => CameraMatrix().IsMatch(name);

    /// <summary>Whether a path ends in Kalibr's M or A of a sensor. Only that tells an M from a rotation.</summary>
    public static bool IsSensorScale(string path) => SensorScale().IsMatch(path);

    /// <summary>Whether a name says that it holds whole poses.</summary>
    public static bool IsPose(string name) => PoseWord().IsMatch(name);

    public static bool IsPlural([NotNullWhen(true)] string? name) => name is not null && Singular(name) != name;

    /// <summary>A list's name as that of one item: rvec_left for rvecs_left.</summary>
    public static string Singular(string name) => Plural().Replace(name.Replace("matrices", "matrix"), "");

    /// <summary>Whether a name may be that of a pose's value or time.</summary>
    public static bool MayBePose(string name) => !IsNoPose(name) && PosePart().IsMatch(Parse(name).Key);

    [GeneratedRegex(@"[\p{L}\d]+?(?:(?<=\p{Ll})(?=\p{Lu})|(?![\p{L}\d]))")]
    private static partial Regex Word();

    [GeneratedRegex(
        @"^(acc(el.*)?|gyr.*|mag(n.*)?|vel(oc.*)?|speeds?|rates?|forces?|torques?|wrench|twist|joints?"
            + @"|cov(ar.*)?|inertia|intrinsics?|dist(ort.*|coef.*)?|projection|essential|fundamental"
            + @"|homography)[xyz\d]?$|^(j\d|axis\d|a[4-6]|[vgf][xyz])$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OtherQuantity();

    [GeneratedRegex(
        @"^[qrtpm]?[\dwxyzabcpr]{1,2}$|^t$|time|stamp|roll|pitch|yaw|heading|ypr|pos|trans|loc|xyz|rot|quat"
            + @"|orient|euler|rpy|angle|vec|trinsic"
    )]
    private static partial Regex PosePart();

    [GeneratedRegex(@"^(?:[KDEFHQ]|[KDM][12]|(?i:camera_?matrix.*))$")]
    private static partial Regex CameraMatrix();

    [GeneratedRegex(@"(accelerometers|gyroscopes)\.?[MA]$", RegexOptions.IgnoreCase)]
    private static partial Regex SensorScale();

    [GeneratedRegex(@"[\p{L}_]\d+\.\d$", RegexOptions.RightToLeft)]
    private static partial Regex NumberedList();

    [GeneratedRegex("pose|traj|waypoint|path|target", RegexOptions.IgnoreCase)]
    private static partial Regex PoseWord();

    [GeneratedRegex(
        @"(?<!po)s$|(?<=vec|vector|tion|quat|quaternion|stamp|^[rt])s(?=[_\d]|(?-i:[A-Z]))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Plural();
}
