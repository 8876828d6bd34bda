using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Names;

/// <summary>The words that say whose a rotation or a position is: cam and m2c in cam_R_m2c, 1 in rvec1.</summary>
internal sealed partial class Owner
{
    private const string RotationWord = "quat|quaternion|orientation|ori|rot|rotation|euler|rpy|rvecs?|rotvec";
    private const string Shape = "angles?|mat|matrix|element|data|wxyz|xyzw";

    private readonly string[] _words;

    private Owner(IEnumerable<string> words) => _words = [.. words];

    public bool IsUnnamed => _words is [];

    /// <summary>
    /// What a rotation's words may mean, the narrowest first. Beside another word for a rotation, R may be the right
    /// one. A word that the path repeats, as in ee.ee_quat, may stand only once in the position's name.
    /// </summary>
    public static Owner[] Of(string[] rotation)
    {
        var words = Split(rotation);
        var own = Array.FindAll(words, word => !RotationRole().IsMatch(word));
        Owner[] plain = [new(own), new(own.Distinct())];
        var lastR = Array.LastIndexOf(words, "r");
        return lastR >= 0 && (words.Any(Rotation().IsMatch) || Array.IndexOf(words, "r") < lastR)
            ? [new(words.Where((word, i) => i == lastR || !RotationRole().IsMatch(word))), .. plain]
            : plain;
    }

    /// <summary>That of a rotation or a position, without any word that may say which it is.</summary>
    public static Owner OfEither(string name) =>
        new(
            Split(ColumnName.Words(FieldName.WithoutUnit(name).Text))
                .Where(word => !RotationRole().IsMatch(word) && !PositionNames.IsRole(word) && word != "vec")
        );

    public bool IsSameAs(Owner other) => _words.SequenceEqual(other._words);

    /// <summary>Whether it is named, and by none of the other's words.</summary>
    public bool IsOtherThan(Owner other) => !IsUnnamed && !_words.Intersect(other._words).Any();

    /// <summary>If a position is this one's: its word for a position, which may be empty.</summary>
    /// <param name="x">The name of its first column.</param>
    public string? RoleOf(ColumnName x)
    {
        bool IsRole(string rest) => rest == "" ? x.Key.EndsWith('x') : PositionNames.IsRole(rest);
        return Without(x.Key[..^1], _words).FirstOrDefault(IsRole);
    }

    /// <summary>In lower case, and with a number apart from the role that it follows.</summary>
    private static string[] Split(string[] words) =>
        [
            .. words
                .Select(word => word.ToLowerInvariant())
                .SelectMany(word =>
                    NumberedRole().Match(word) is { Success: true } role
                        ? [role.Value, word[role.Length..]]
                        : (string[])[word]
                ),
        ];

    /// <summary>
    /// What is left of a stem that has these words in their order, since world_to_cam is not cam_to_world. They are
    /// sought from either end: a short word may also occur inside the role, as l does in translationL.
    /// </summary>
    private static IEnumerable<string> Without(string stem, string[] words)
    {
        static string Reversed(string text) => string.Concat(text.Reverse());
        if (WithoutFirstOf(stem, words) is not { } rest)
            yield break;
        yield return rest;
        yield return Reversed(WithoutFirstOf(Reversed(stem), words.Select(Reversed).Reverse())!);
    }

    private static string? WithoutFirstOf(string stem, IEnumerable<string> words)
    {
        var at = 0;
        foreach (var word in words)
        {
            at = stem.IndexOf(word, at, StringComparison.Ordinal);
            if (at < 0)
                return null;
            stem = stem.Remove(at, word.Length);
        }

        return stem;
    }

    [GeneratedRegex($"^({RotationWord})$")]
    private static partial Regex Rotation();

    [GeneratedRegex($"^(q|r|{RotationWord}|{Shape})$")]
    private static partial Regex RotationRole();

    [GeneratedRegex($@"^(r|t|tvecs?|translation|{RotationWord})(?=\d+$)")]
    private static partial Regex NumberedRole();
}
