using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>
/// ABB's robtarget: <c>[[x,y,z],[q1,q2,q3,q4],[configuration],[external axes]]</c>, declared or in a move.
/// </summary>
internal sealed partial class Rapid() : RobotProgram("abb", "an ABB RAPID program", "abb", "x y z q1 q2 q3 q4")
{
    [GeneratedRegex(
        @"^\s*(%%%|MODULE\s+[A-Z]\w*\s*(\(.*\))?\s*$|PROC\s+\w+\(|((LOCAL|TASK)\s+)?(CONST|PERS"
            + @"|VAR)\s+\w+\s+\w+\s*[:{;]|Move(L|J|C|AbsJ)\w*\s+[\[\w\\])|\brobtarget\b"
            + @"|\[\s*\[[^\[\],]+(,[^\[\],]+){2}\]\s*,\s*\[[^\[\],]+(,[^\[\],]+){3}\]\s*,\s*\[[^\[\],]+(,[^\[\],]+){"
            + @"3}\]",
        RegexOptions.IgnoreCase
    )]
    public override partial Regex Mark { get; }

    protected override IEnumerable<Record> Records(IEnumerable<Line> lines)
    {
        var (type, name, element) = ("", (string?)null, -1);
        foreach (var literal in new Literals(Noise(), Start(), Interruption()).In(WithoutArrays(lines)))
        {
            var before = literal.Before;
            var isRemains = element < 0 && !literal.IsWholeLine && before.TrimStart().StartsWith(']');
            if (before.Contains(';') || Interruption().IsMatch(before) && before.TrimStart() is not ['[', ..])
                (type, name, element, before) = ("", null, -1, before[(before.LastIndexOf(';') + 1)..]);
            if (Subject().Match(before) is { Success: true } subject && name is null)
                (type, name, element) = (
                    subject.Groups["type"].Value.ToLowerInvariant(),
                    subject.Groups["name"].Value,
                    subject.Groups["array"].Success ? 0 : -1
                );

            string[][] parts =
            [
                .. Literals
                    .Split(literal.Body ?? "")
                    .Select(part => part is ['[', .. var inner, ']'] ? Literals.Split(inner) : [part]),
            ];
            var isMove = name?.ToUpperInvariant() is "MOVEL" or "MOVEJ" or "MOVEC" && parts is [{ Length: > 1 }, ..];
            var isTarget =
                type == "robtarget" || (type == "" && (isMove || parts is [{ Length: 3 }, { Length: 4 }, _, ..]));
            var label = element < 0 || literal.Body is null ? name : $"{name}{{{++element}}}";
            Record[] records =
                literal.Body is null ? Statement(literal, isRemains)
                : !isTarget ? [Record.Skip(literal.Line, type == "" ? "other data" : Printable.Excerpt(type))]
                : Shift().Match(literal.Lead) is { Success: true } shift
                    ? [literal.AsPose(label, [], $"{shift.Groups[1].Value} changes it, and programs are not evaluated")]
                : parts is [{ Length: 3 } position, { Length: 4 } rotation, _, _]
                    ? [literal.AsPose(label, [.. position, .. rotation])]
                : [literal.AsPose(label, [], "the robtarget is not four lists, and programs are not evaluated")];
            foreach (var record in records)
                yield return record;
        }
    }

    /// <summary>Takes away the brackets that open an array, so that each element is a literal of its own.</summary>
    private static IEnumerable<Line> WithoutArrays(IEnumerable<Line> lines)
    {
        var due = 0;
        foreach (var line in lines)
        {
            var array = Array().Match(line.Whole);
            due = array.Success ? array.Value.Count(',') + 1 : due;
            var text = line.Text.ToCharArray();
            for (var at = array.Index + array.Length; due > 0 && at < text.Length && text[at] != '!'; at++)
                (text[at], due) = text[at] == '[' ? (' ', due - 1) : (text[at], text[at] == ';' ? 0 : due);
            yield return line with
            {
                Text = new(text),
            };
        }
    }

    [GeneratedRegex("\"[^\"]*\"|!.*")]
    private static partial Regex Noise();

    [GeneratedRegex(@"\b(Offs|RelTool)\s*\($", RegexOptions.IgnoreCase)]
    private static partial Regex Shift();

    [GeneratedRegex(@"\[")]
    private static partial Regex Start();

    [GeneratedRegex(
        @"^\s*(?:[A-Za-z]\w*[\s\\]|END|[A-Za-z][\w.]*:=|\[\[[^\[\]]*\],\[[^\[\]]*\],\[)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Interruption();

    [GeneratedRegex(
        @"^\s*(?:(?:LOCAL|TASK)\s+)?(?:(?:(?:CONST|PERS|VAR)\s+(?<type>\w+)"
            + @"|(?<type>robtarget))\s+)?(?<name>[A-Za-z][\w.]*)(?(type)(?<array>\s*\{)?)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Subject();

    [GeneratedRegex(
        @"^\s*(?:(?:LOCAL|TASK)\s+)?(?:CONST|PERS|VAR)\s+robtarget\s+\w+\s*\{[^}]*\}",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Array();
}
