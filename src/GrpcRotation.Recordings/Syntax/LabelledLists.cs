using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>Reads text in which each list of numbers has a label: before it, or on a line above it.</summary>
internal static partial class LabelledLists
{
    private static readonly char[] Punctuation = " \t,;[]()".ToCharArray();

    /// <summary>A record for each label that has numbers, and a skipped one for each other line.</summary>
    public static IEnumerable<Record> Of(IEnumerable<Line> text)
    {
        var lines = new Lookahead<Line>(text.Where(line => line.HasContent && !IsRule(line.Text)));
        while (lines.TryTake(out var line))
        {
            var label = Label().Match(line.Whole);
            var rest = line.Text[label.Length..];
            List<string[]> rows = IsRow(rest) ? [CellsOf(rest)] : [];
            var problem =
                rows is [] && CellsOf(rest).Count(Numbers.IsNumber) > 2 ? "other words stand among its numbers" : null;
            while (!IsLongEnough(rows) && lines.Has(0) && IsRow(lines[0].Whole) && !Label().IsMatch(lines[0].Text))
                rows.Add(CellsOf(lines.Take().Text));
            if (rows.Sum(row => row.Length) > Record.MaxCells)
                throw Record.TooWide(line.Number);
            if (rows.Exists(row => row.Length != rows[0].Length))
                problem ??= "its rows differ in length";
            var list =
                rows is [] && problem is null
                    ? Record.Skip(line.Number, "lines of text")
                    : new(line.Number, [.. rows.SelectMany(row => row)]) { Problem = problem };
            yield return list with
            {
                Label = NameOf(label, rest),
            };
        }
    }

    /// <summary>A remark belongs to the name, since it may be all that tells two apart: T_ci: (imu0 to cam1).</summary>
    private static string NameOf(Match label, string rest) =>
        $"{label.Groups["name"].Value.Trim()} {Remark().Match(rest).Groups[1].Value}".Trim();

    /// <summary>A matrix has four rows at most, so further ones have lost their label.</summary>
    private static bool IsLongEnough(List<string[]> rows) => rows.Count == 4 || rows is [{ Length: > 8 }];

    private static bool IsRule(string text) => text.AsSpan().Trim(" -=*_\t").IsEmpty;

    private static string[] CellsOf(string text) => text.Split(Punctuation, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Whether text is mostly numbers. A word among them stays, and is rejected where it is read.</summary>
    private static bool IsRow(string text) =>
        CellsOf(text) is var cells && 2 * cells.Count(Numbers.IsNumber) > cells.Length;

    /// <summary>
    /// Words up to a colon or an equals sign; or else one name, before numbers or a remark in parentheses.
    /// </summary>
    [GeneratedRegex(
        @"^\s*(?:(?<name>[A-Za-z](?:[^:=\[]|\[[A-Za-z]){0,100})[:=]|(?<name>[A-Za-z][A-Za-z\d]*_\w{1,60}|[A-Z]\w?\d?)(?=\s|$))"
    )]
    private static partial Regex Label();

    [GeneratedRegex(@"^\s*(\([A-Za-z][\w ]{0,60}\))\s*:?\s*$")]
    private static partial Regex Remark();
}
