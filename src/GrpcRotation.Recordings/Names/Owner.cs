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
    /// What a rotation's words may mean, the narrowest first: beside a word for a rotation, R may be the right one.
    /// </summary>
    public static Owner[] Of(string[] rotation)
    {
        var words = Split(rotation);
        var own = Array.FindAll(words, word => !RotationRole().IsMatch(word));
        return words.Contains("r") && words.Any(Rotation().IsMatch) ? [new([.. own, "r"]), new(own)] : [new(own)];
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
        bool IsRole(string? rest) => rest == "" ? x.Key.EndsWith('x') : rest is not null && PositionNames.IsRole(rest);

        // A short word may also occur inside the role, as l does in translationL.
        string?[] rests =
        [
            Without(x.Key[..^1], (text, word) => text.IndexOf(word)),
            Without(x.Key[..^1], (text, word) => text.LastIndexOf(word)),
        ];
        return Array.Find(rests, IsRole);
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

    /// <summary>What is left of a stem without these words, or null if it lacks one.</summary>
    private string? Without(string stem, Func<string, string, int> find)
    {
        foreach (var word in _words)
        {
            var at = find(stem, word);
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
