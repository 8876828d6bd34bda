using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;
using GrpcRotation.Recordings.Trees;

namespace GrpcRotation.Recordings.Detection;

/// <summary>Tells YAML from the prints and tables that have colons too, and finds its tables.</summary>
internal sealed partial class YamlTables(Opening opening, ReadingOptions options)
{
    private Source Source => opening.Source;

    private List<Line> Lines => opening.Lines;

    /// <summary>Null if the input is no YAML, or none with samples.</summary>
    public PendingTable[]? Find()
    {
        if ((StartOfFlowYaml() ?? StartOfBlockYaml()) is not { } start)
            return null;
        var nodes = OpenCvVectors.Unpack(YamlNodes.Of(opening.From(start.Number)));
        var tree = new Tree(Source, nodes, "YAML") { HasMessages = true, IsOfVersion1 = start.Text[0] == '[' };

        // A row of numbers shows that the keys were a table's titles.
        var hasRow = false;
        var untilRow = nodes.TakeWhile(node => !(hasRow = node is { Kind: NodeKind.Fault, Text: YamlNodes.NotYaml }));
        var outline = new OutlineReader(Source, options, samplesNeeded: char.IsWhiteSpace(start.Text[0]) ? 2 : 1).Read(
            untilRow
        );
        var samples = outline.Collections.Sum(one => one.Found.Count);
        return samples < (hasRow ? 2 : 1) ? null : PendingTable.Of(outline, options, _ => tree);
    }

    /// <summary>Brackets with YAML's marks, or with bare keys and more than one printed sample holds.</summary>
    private Line? StartOfFlowYaml()
    {
        var first = Lines.Find(line =>
            !line.IsComment && (line.Text.Contains(':') || line.Text.AsSpan().ContainsAny('{', '['))
        );
        if (first is not { Text: ['{' or '[' or '!', not (>= '0' and <= '9'), ..] or ['-', '-', '-', ..] })
            return null;
        if (BareKeysInBrackets().IsMatch(first.Text))
            return first;
        var top = Source.First(opening.From(first.Number).Take(Table.RecordsToJudgeBy), _ => true);
        return top.Exists(line => TagOrDocumentInBrackets().IsMatch(line.Text)) ? first : null;
    }

    /// <summary>The first member, unless the first values are a print or a row that merely has a label.</summary>
    private Line? StartOfBlockYaml()
    {
        var lines = Lines.ConvertAll(YamlLine.Of);
        var start = lines.FindIndex(line => !line.Line.IsComment && line.IsMember);
        if (start < 0)
            return null;
        var (last, isList) = (lines[^1], BracketRows.StartsIn(lines[^1].Text));
        if (lines.Exists(line => line.IsExplicitKey || (line.IsMember && InnermostValue(line).OpensText)))
            return Lines[start];

        // Where brackets wrap, the last line is only the rest of a member above it.
        if (
            lines[..^1]
                .Exists(line => line.IsMember && InnermostValue(line) is { OpensBracket: true, IsBalanced: false })
        )
            return Lines[start];
        var isValue = last.IsMember
            ? InnermostValue(last) is var value && (value.OpensBracket || Numbers.CountIn(value.Text) < 2)
            : isList;
        return isValue && !(isList && IsLabelled(last.Text)) ? Lines[start] : null;

        static YamlLine InnermostValue(YamlLine line)
        {
            for (var depth = 0; line.IsItem && line.Value.IsMember && depth < Node.MaxDepth; depth++)
                line = line.Value;
            return line.Value;
        }
    }

    /// <summary>
    /// Whether keys are mere labels: of JSON objects, or of lists that are all alike and no positions.
    /// </summary>
    private bool IsLabelled(string firstInBrackets)
    {
        if (firstInBrackets.Contains('{'))
            return !char.IsWhiteSpace(Lines[^1].Text[0]);
        var lines = opening.From(Lines[^1].Number);
        var rows = Source.First(BracketRows.Of(lines.Take(200)).Take(Table.RecordsToJudgeBy), seen => seen is not []);
        var keys = Source
            .First(lines.Take(200), _ => true)
            .Select(line => line.Text.Split(':') is [var key, _, ..] ? key.Trim() : "");
        return rows.DistinctBy(row => row.Count).Count() < 2 && !keys.Any(PositionNames.IsRole);
    }

    /// <summary>A map that has a list of lists or of maps, or that goes on in the next line.</summary>
    [GeneratedRegex(@"^\[* ?(&\w+ )?\{ ?[\w-]+: (.*\[[\[{]|.*[^\]}\s]\s*$)")]
    private static partial Regex BareKeysInBrackets();

    [GeneratedRegex(@"^--- +[\[{]|^(--- +)?!!\w+ [\[{]|[:,\[] ?!!(float|int) ")]
    private static partial Regex TagOrDocumentInBrackets();
}
