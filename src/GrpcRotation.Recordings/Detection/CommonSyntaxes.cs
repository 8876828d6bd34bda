using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Prints;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;
using GrpcRotation.Recordings.Trees;

namespace GrpcRotation.Recordings.Detection;

/// <summary>Tells which of the syntaxes that many layouts share an input is in, and has that one cut it.</summary>
internal sealed partial class CommonSyntaxes(Opening opening, ReadingOptions options)
{
    private readonly HeaderHints _hints = Header.HintsFor(options.Columns);

    private Source Source => opening.Source;

    private List<Line> Lines => opening.Lines;

    /// <summary>The input's records, as the syntax that it is in cuts them.</summary>
    public Table[] Tables()
    {
        if (opening.IsNpy)
            return [Npy()];
        var hasHeader = Lines
            .SkipLast(1)
            .TakeLast(20)
            .Any(line =>
                !line.IsComment
                && Numbers.CountIn(line.Text) == 0
                && Separator.Plain.Any(separator =>
                    separator.Split(line.Text) is { Length: > 2 } names && _hints.AreKnown(names)
                )
            );
        return (Lines is [] || hasHeader ? null : Yaml() ?? Printed()) ?? Preamble.Read(Source, _hints, InBrackets);
    }

    /// <summary>
    /// A stack of matrices has one in each record, unless the user says that their rows are the samples.
    /// </summary>
    private Table Npy()
    {
        var array = new NpyArray(Source);
        var axes =
            array.Names is not null || array.Shape is [] ? 0
            : array.Shape is [.., 3 or 4, 1] ? 2
            : array.Shape is [.., 3, 3 or 4] or [.., 4, 4]
            && (options.From is { } given ? given.ValueCount >= 9 : array.Shape.Length > 2)
                ? 2
            : 1;
        return new(Source, array.Records(axes), array.Names, $"of shape ({string.Join(", ", array.Shape)})")
        {
            Kind = "a NumPy array",
            Place = "row",
            IsFreeForm = true,
        };
    }

    private static bool? HoldsObjects(IEnumerable<Line> lines)
    {
        var words = 0;
        foreach (var token in BracketTokens.Read(lines).Take(4 * Record.MaxCells))
        {
            if (token.Kind == '{' || (token.Kind is ']' or ';' && words > 1))
                return token.Kind == '{';
            words = token.Kind == '[' ? 0 : words + (token.Kind == Token.Word ? 1 : 0);
        }

        return null;
    }

    private Table[] InBrackets(IEnumerable<Line> lines)
    {
        // Objects or lists: whichever is complete first, after any line that lost its start.
        var whole = lines.SkipWhile((line, index) => index == 0 && BracketRows.IsTail(line.Text.Trim()));
        if ((HoldsObjects(whole) ?? HoldsObjects(lines)) != true)
            return [new(Source, BracketSurroundings.Rows(lines), null, "in brackets") { IsPrinted = true }];
        var nodes = JsonNodes.Of(lines);
        return new Outline(Source, options).Collections(nodes) is [_, ..] collections
            ? TreeTable.Of(Source, nodes, "JSON", collections, _hints)
            : throw new RecordingException("The input holds no samples: it is JSON with no three numbers together.");
    }

    private Table[]? Yaml()
    {
        var last = Lines[^1].Text.Trim();
        var isMember = YamlNodes.IsMember(last, out var value);
        var start = Lines.Find(line => !line.IsComment && YamlNodes.IsMember(line.Text, out _));
        if (
            start is null
            || (isMember ? value is not ['[' or '{', ..] && Numbers.CountIn(value) > 1 : !BracketRows.StartsIn(last))
            || (BracketRows.StartsIn(last) && IsLabelled(last))
        )
            return null;

        // A row of numbers shows that the keys were a table's titles.
        var (nodes, isTable) = (YamlNodes.Of(opening.From(start.Number)), false);
        var collections = new Outline(
            Source,
            options,
            samplesNeeded: char.IsWhiteSpace(start.Text[0]) ? 2 : 1
        ).Collections(nodes.TakeWhile(node => !(isTable = node is { Kind: NodeKind.Fault, Text: YamlNodes.NotYaml })));
        return collections is [] || (isTable && collections.Sum(one => one.Found.Count) < 2)
            ? null
            : TreeTable.Of(Source, nodes, "YAML", collections, _hints);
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

    private Table[]? Printed()
    {
        var last = Lines[^1];
        if (
            last.IsCut
            || last.IsComment
            || !PrintedLine.MayBe(last)
            || (BracketRows.StartsIn(last.Text.Trim()) && last.Text.Contains('{'))
        )
            return null;
        var table = Printouts.Read(Source, opening.From(last.Number), _hints);

        // One label before a list or a row says nothing that a plain table does not.
        var isLabelled =
            table?.Header is { } names
            && names.Select(name => name[..Math.Max(name.LastIndexOf('.'), 0)]).Distinct().Count(stem => stem != "") < 2
            && !PrintedLine.Of(last).HasPairs
            && !Order().IsMatch(last.Text)
            && (
                BracketRows.StartsIn(last.Text.Trim())
                || Separator.AllNumbers(TableRows.WithoutTrimmings(last.Text, _hints)) is not null
            );
        return table is null || isLabelled ? null : [table];
    }

    /// <summary>A label that gives the order of its values, and so is worth more than a count of them.</summary>
    [GeneratedRegex(@"^[^\[(]*(wxyz|xyzw|rpy|ypr)", RegexOptions.IgnoreCase)]
    private static partial Regex Order();
}
