using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>
/// A Fanuc backup's POSREG.VA. Each register has a line such as <c>[1,2] = 'home'</c>, with its motion group and its
/// number, and its components on the lines below. Each group is a series.
/// </summary>
internal sealed partial class FanucRegisters()
    : RobotProgram("fanuc-registers", "Fanuc's position registers", "fanuc", "X Y Z W P R")
{
    /// <summary>Several times what the fullest register takes.</summary>
    private const int MaxLines = 20;

    [GeneratedRegex(@"\$POSREG\b.*OF Position Reg", RegexOptions.IgnoreCase)]
    public override partial Regex Mark { get; }

    protected override IEnumerable<Record> Records(IEnumerable<Line> lines)
    {
        var rest = new Lookahead<Line>(lines.Where(line => line.HasContent));
        while (rest.TryTake(out var line))
        {
            var (start, text) = (Start().Match(line.Whole), line.Text);
            for (var taken = 0; taken < MaxLines && rest.Has(0) && !rest[0].Text.TrimStart().StartsWith('['); taken++)
                text += "\n" + rest.Take().Whole;
            yield return Read(line.Number, start, text[start.Length..]);
        }
    }

    protected override IEnumerable<Table> Tables(Table table, ReadingOptions options)
    {
        // With a format named, format version 2 has no column for these names.
        table = table with
        {
            Labels = options.From is null ? table.Labels : Labels.OnRequest,
        };
        return table.SplitBy(row => row.Group, options.Given.Series).DefaultIfEmpty(table);
    }

    private Record Read(long line, Match start, string text)
    {
        var components = Component()
            .Matches(text)
            .ToLookup(match => match.Groups["name"].Value.ToUpperInvariant(), match => match.Groups["value"].Value);
        if (!Fields.Any(components.Contains))
            return Record.Skip(
                line,
                !start.Success ? "statements"
                    : components.Contains("J1") ? JointPositions
                    : "empty registers"
            );
        if (!start.Success)
            return Record.Broken(line, "the register has lost its first line");
        var pose = Pose(new Literal(line, "", text), $"PR[{start.Groups["number"].Value}]", components);
        return pose with { Group = $"GP{start.Groups["group"].Value}" };
    }

    /// <summary>With its comment, which may hold anything.</summary>
    [GeneratedRegex(@"^\s*\[(?<group>\d+),(?<number>\d+)\]\s*=\s*(?:'.*')?")]
    private static partial Regex Start();

    /// <summary>A value runs up to the next name, so that a word or an operator in it is seen.</summary>
    [GeneratedRegex(
        @"\b(?<name>[XYZWPR]|J1) *[:=] *(?<value>[^\n:=]{0,60}?) *(?=\b\w+ *[:=]|\n|$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Component();
}
