using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>
/// KUKA's E6POS, POS and FRAME: <c>{X 0, Y 0, Z 0, A 0, B 0, C 0}</c>, in a .dat or .src file or pasted.
/// </summary>
internal sealed partial class Krl() : RobotProgram("kuka", "a KUKA KRL program", "kuka", "X Y Z A B C")
{
    [GeneratedRegex(
        @"^\s*(&(ACCESS|REL|PARAM)\b|(GLOBAL\s+)?DEF(DAT\s|\s+\w+\s*\(.*\)\s*$)|DECL\s)"
            + @"|\{\s*(\w+\s*:\s*)?[XYZABC]\s+[-+.\d]",
        RegexOptions.IgnoreCase
    )]
    public override partial Regex Mark { get; }

    protected override IEnumerable<Record> Records(IEnumerable<Line> lines)
    {
        var (relativeLine, moveLine) = (0L, 0L);
        foreach (var literal in new Literals(Noise(), Start(), Interruption()).In(lines))
        {
            relativeLine = Relative().IsMatch(literal.Before) ? literal.Line : relativeLine;
            moveLine = Move().IsMatch(literal.Before) ? literal.Line : moveLine;

            // A colon after a frame makes the next one an offset. After a log's word, it ends a label.
            var isOffset = literal.Line == moveLine ? literal.Lead.EndsWith(':') : AfterFrame().IsMatch(literal.Lead);
            Record[] records =
                literal.Body is null
                    ? Statement(literal, literal.Before.Contains('}') && Remains().IsMatch(literal.Before))
                : literal.Line == relativeLine ? [Record.Skip(literal.Line, "relative moves")]
                : isOffset ? [Record.Skip(literal.Line, "offsets")]
                : [Read(literal)];
            foreach (var record in records)
                yield return record;
        }
    }

    private Record Read(Literal literal)
    {
        var components = Literals
            .Split(Type().Replace(literal.Body!, ""))
            .Select(part => part.Split([' ', '\t'], 2, StringSplitOptions.TrimEntries))
            .ToLookup(part => part[0].ToUpperInvariant(), part => part is [_, var value] ? value : "");
        var subject = Subject().Match(literal.Lead);
        var label = subject.Success ? subject.Groups["name"].Value : null;
        return Fields.Any(components.Contains) || PoseType().IsMatch(literal.Before)
            ? Pose(literal, label, components)
            : Record.Skip(literal.Line, components.Contains("A1") ? AxisPositions : "other data");
    }

    [GeneratedRegex(@"^\s*S?(?:PTP|LIN|CIRC|PL)_REL\b", RegexOptions.IgnoreCase)]
    private static partial Regex Relative();

    [GeneratedRegex(@"^\s*S?(?:PTP|LIN|CIRC|PL)[\s(]+(?![\s:])", RegexOptions.IgnoreCase)]
    private static partial Regex Move();

    /// <summary>A colon after a literal, or after variables and calls that are assigned.</summary>
    [GeneratedRegex(
        @"^[\s)]*:$|=[\s(]*(?:[$A-Z](?:[\w.]|\[[^\]]*\]|\([^)]*\))*[\s)]*:\s*)+$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex AfterFrame();

    [GeneratedRegex(@",\s*[ABC]\s", RegexOptions.IgnoreCase)]
    private static partial Regex Remains();

    [GeneratedRegex("\"[^\"]*\"|;.*")]
    private static partial Regex Noise();

    [GeneratedRegex(@"\{")]
    private static partial Regex Start();

    [GeneratedRegex(@"[{=]|^\s*(?:END|DECL)", RegexOptions.IgnoreCase)]
    private static partial Regex Interruption();

    [GeneratedRegex(@"^\s*\w+\s*:")]
    private static partial Regex Type();

    [GeneratedRegex(@"\b(?:E6POS|POS|FRAME)\s", RegexOptions.IgnoreCase)]
    private static partial Regex PoseType();

    [GeneratedRegex(@"(?<name>[\w$.]+(?:\[[\d, ]*\])?)\s*=?\s*$", RegexOptions.RightToLeft)]
    private static partial Regex Subject();
}
