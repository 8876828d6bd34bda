using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Diagnostics;

namespace GrpcRotation.Recordings.Names;

/// <summary>
/// Finds the lists of six or seven numbers, which may be a position and then a rotation of any format. A list's name
/// may give another order, or the format: rvec_tvec, xyz_wxyz.
/// </summary>
internal static partial class PoseListNames
{
    /// <summary>
    /// A list of JSON or YAML may have any name but another quantity's. Numbered columns must be called poses.
    /// </summary>
    public static IEnumerable<NamedRotation> In(string[] text, ColumnName[] names) =>
        from count in Enumerable.Range(6, 2)
        from run in new ColumnSets(names).Runs(count)
        let first = text[run.Columns[0]]
        where !ColumnName.IsNoPose(first) && !OfJoints().IsMatch(first)
        let list = Of(run.Columns, WordsOf(first))
        where first.EndsWith(".0") || run.Stem.Contains("pose") || !list.IsWeak
        select list;

    /// <summary>Those of the list's own name, without the path to it.</summary>
    private static string[] WordsOf(string first) =>
        [
            .. ColumnName
                .Words(first.TrimEnd("0123456789.".ToCharArray()).Split('.')[^1])
                .Select(word => word.ToLowerInvariant()),
        ];

    private static NamedRotation Of(int[] columns, string[] words)
    {
        if (words is ["extrinsic", "parameter" or "parameters"] && columns.Length == 6)
            return OpenCvExtrinsics(columns);
        Match[] parts = [.. words.Select(word => Parts().Match(word))];
        var (position, rotation) = (FirstOf(parts, "position"), FirstOf(parts, "rotation"));

        // After euler or rot, xyz may be the order of the axes.
        var mayBeAxes = columns.Length == 6 && AxesOfAngles().IsMatch(string.Concat(words));
        var isRotationFirst = position is not null && rotation?.CompareTo(position.Value) < 0 && !mayBeAxes;
        var (values, xyz) = isRotationFirst ? (columns[..^3], columns[^3..]) : (columns[3..], columns[..3]);
        var kinds = parts.SelectMany(part => part.Groups["rotation"].Captures).Select(capture => capture.Value);
        var named = kinds.Select(kind => Named(kind, values, UnitIn(words))).FirstOrDefault(one => one is not null);
        return (named ?? Open(values, isRotationFirst)) with { Position = xyz };
    }

    /// <summary>
    /// OpenCV's samples have an rvec and then a tvec under this name. Others use it too, so it is asked.
    /// </summary>
    private static NamedRotation OpenCvExtrinsics(int[] columns) =>
        new(columns[..3], null, given => given.Kind == FormatKind.RotationVector ? columns[..3] : null)
        {
            Position = columns[3..],
            Choices = Conventions.Of("rotation-vector", "OpenCV's rvec, then its tvec")[..1],
        };

    private static string UnitIn(string[] words) =>
        words.FirstOrDefault(word => word is "deg" or "degrees" or "rad" or "radians")?[..3] ?? "";

    /// <summary>In which word a part is first named, and where in that.</summary>
    private static (int Word, int At)? FirstOf(Match[] words, string part) =>
        Array.FindIndex(words, word => word.Groups[part].Success) is >= 0 and var i
            ? (i, words[i].Groups[part].Captures[0].Index)
            : null;

    /// <summary>Null if the word does not say what so many values are.</summary>
    private static NamedRotation? Named(string word, int[] values, string unit) =>
        (word, values.Length) switch
        {
            ("wxyz" or "xyzw", 4) => Known(values, $"quaternion-{word}"),
            ("rvec" or "rotvec", 3) => Known(values, unit == "deg" ? "rotation-vector:deg" : "rotation-vector"),
            ("rpy", 3) => NamedRotation.RollPitchYaw(values, unit),
            ("ypr", 3) => NamedRotation.RollPitchYaw([values[2], values[1], values[0]], unit),
            _ => null,
        };

    private static NamedRotation Known(int[] values, string format) =>
        NamedRotation.Known(values, RotationFormat.Parse(format));

    private static NamedRotation Open(int[] values, bool isRotationFirst)
    {
        Choice[] choices =
            isRotationFirst && values.Length == 3 ? Conventions.OfThree("") : Conventions.OfCount(values.Length + 3);
        return new(values, null, given => given.ValueCount == values.Length ? values : null)
        {
            Choices = choices,
            IsWeak = !isRotationFirst,
        };
    }

    /// <summary>A word that is made of names for the parts of a pose, as xyzrpy is.</summary>
    [GeneratedRegex(
        "^(?:pose|(?<position>xyz|tvec|translation|trans|position|pos)s?"
            + "|(?<rotation>wxyz|xyzw|rvec|rotvec|rpy|ypr|wpr|abc"
            + "|quaternion|quat|rotation|rot|orientation|ori|euler)s?)+$"
    )]
    private static partial Regex Parts();

    [GeneratedRegex("(euler|rot|rotation|orientation|ori)xyz")]
    private static partial Regex AxesOfAngles();

    [GeneratedRegex(@"(^|[._])(qd*|qpos|qvel|efforts?|currents?|voltages?|temperatures?)\.0$", RegexOptions.IgnoreCase)]
    private static partial Regex OfJoints();
}
