using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>How headers write names, and the units that go with them.</summary>
internal static partial class FieldName
{
    /// <summary>Only so much of a name's end can be its unit.</summary>
    private const int MaxUnitLength = 120;

    /// <summary>
    /// A name in lower-case letters and digits, and its unit: deg, rad, another as written, or empty.
    /// </summary>
    public static (string Key, string Unit) Parse(string name)
    {
        var (text, unit) = WithoutUnit(name);
        return (string.Concat(text.ToLowerInvariant().Where(char.IsLetterOrDigit)), unit);
    }

    /// <summary>Cuts a header into names. Between spaces, a unit in brackets stays with its name.</summary>
    public static string[] Split(string header, Separator separator) =>
        separator.Split(
            separator == Separator.Spaces && header.AsSpan().ContainsAny('[', '(')
                ? BracketedUnit().Replace(header, unit => unit.Value.Replace(" ", ""))
                : header
        );

    public static bool IsUnit(string cell) =>
        cell.Trim('[', ']', '(', ')').ToLowerInvariant()
            is ""
                or "-"
                or "s"
                or "ms"
                or "us"
                or "ns"
                or "sec"
                or "m"
                or "cm"
                or "mm"
                or "rad"
                or "deg"
                or "°"
                or "m/s"
                or "rad/s"
                or "deg/s";

    public static (string Text, string Unit) WithoutUnit(string name)
    {
        // A number in brackets is an index, as in R[0][2] or R(1,3).
        name = name.Trim();
        var start = Math.Max(name.Length - MaxUnitLength, 0);
        var match = name is [.., '.', _] && AngleUnitOfList().Match(name, start) is { Success: true } ofList
            ? ofList
            : UnitAtEnd().Match(name, start);
        var unit = match.Groups["unit"].Value.Trim().ToLowerInvariant();
        return (
            name.Remove(match.Index, match.Length),
            unit.StartsWith("deg") || unit is "°" or "º" ? "deg"
            : unit.StartsWith("rad") ? "rad"
            : unit
        );
    }

    [GeneratedRegex(
        @"(?:[\[(](?<unit>(?:[^\d\[\]()][^\[\]()]*)?)[\])]|[ _/](?<unit>deg|degrees|rad|radians|°|ns|mm|m)|(?<unit>°))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex UnitAtEnd();

    /// <summary>As in rpy_deg.0 and rotation_rad.x.</summary>
    [GeneratedRegex(@"[ _](?<unit>deg|degrees|rad|radians)(?=\.[0-2xyz]$)", RegexOptions.IgnoreCase)]
    private static partial Regex AngleUnitOfList();

    [GeneratedRegex(@" ?[\[(][^\[\]()]{0,20}[\])]")]
    private static partial Regex BracketedUnit();
}
