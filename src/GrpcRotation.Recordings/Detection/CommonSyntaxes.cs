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
        if (opening.IsNpz)
            return Npz();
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
            : array.Shape is [.., 3 or 4 or 6 or 7, 1] ? 2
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

    private Table[] Npz()
    {
        var archive = Source.Once(NpzArchive.Of);
        var outline = new Outline(Source, options);
        var collections = outline.Collections(archive.Outline());
        if (
            archive.Pickled is [var name, ..]
            && (collections is [] || (!outline.IsSure && options.Given.Series is null))
        )
            throw new RecordingException($"The NumPy archive's {Printable.Excerpt(name)} {NpyArray.HoldsObjects}.");
        if (collections is [])
            throw new RecordingException("The NumPy archive holds no samples.");
        return Array.ConvertAll(
            collections,
            one =>
            {
                var arrays = one.Parallel?.Keys ?? (one.Path is [_, { Key: { } key }, ..] ? [key] : []);
                return new TreeTable(new(Source, archive.Nodes(arrays), "NumPy") { Place = "row" }, one, _hints).Open();
            }
        );
    }

    private Table[] TablesOf(Tree tree, Collection[] collections) =>
        Array.ConvertAll(collections, collection => new TreeTable(tree, collection, _hints).Open());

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

    /// <summary>
    /// Whether innermost lists are parts of a pose, and no rows: its two halves, or a column's values.
    /// </summary>
    private bool HoldsNestedPoses(IEnumerable<Line> lines)
    {
        var kinds = BracketTokens.Read(lines).Select(token => token.Kind).Where(kind => kind != Token.EndOfLine);
        var start = string.Concat(Source.First(kinds.Take(32), _ => true));
        string[] columns =
        [
            .. Enumerable.Range(6, 2).Select(count => $"[{string.Concat(Enumerable.Repeat("[w]", count))}]"),
        ];
        return start.StartsWith("[[[www][wwww]]")
            || columns.Any(column => start.StartsWith(column) || start.StartsWith($"[{column}"));
    }

    private Table[] InBrackets(IEnumerable<Line> lines)
    {
        // Objects or lists: whichever is complete first, after any line that lost its start.
        var whole = lines.SkipWhile((line, index) => index == 0 && BracketRows.IsTail(line.Text.Trim()));
        if ((HoldsObjects(whole) ?? HoldsObjects(lines)) != true && !HoldsNestedPoses(lines))
            return [new(Source, BracketSurroundings.Rows(lines), null, "in brackets") { IsPrinted = true }];
        var nodes = OpenCvVectors.Unpack(JsonNodes.Of(lines));
        return new Outline(Source, options).Collections(nodes) is [_, ..] collections
            ? TablesOf(new(Source, nodes, "JSON") { IsOfVersion1 = true }, collections)
            : throw new RecordingException("The input holds no samples: it is JSON with no three numbers together.");
    }

    private Table[]? Yaml()
    {
        if ((StartOfFlowYaml() ?? StartOfBlockYaml()) is not { } start)
            return null;

        // A row of numbers shows that the keys were a table's titles.
        var (nodes, isTable) = (OpenCvVectors.Unpack(YamlNodes.Of(opening.From(start.Number))), false);
        var collections = new Outline(
            Source,
            options,
            samplesNeeded: char.IsWhiteSpace(start.Text[0]) ? 2 : 1
        ).Collections(nodes.TakeWhile(node => !(isTable = node is { Kind: NodeKind.Fault, Text: YamlNodes.NotYaml })));
        return collections is [] || (isTable && collections.Sum(one => one.Found.Count) < 2)
            ? null
            : TablesOf(
                new(Source, nodes, "YAML") { HasMessages = true, IsOfVersion1 = start.Text[0] == '[' },
                collections
            );
    }

    /// <summary>Brackets with YAML's marks, or with bare keys and more than one printed sample holds.</summary>
    private Line? StartOfFlowYaml()
    {
        var first = Lines.Find(line => !line.IsComment && line.Text.Trim() != "---");
        if (first is not { Text: ['{' or '[' or '!' or '-', not (>= '0' and <= '9'), ..] })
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
        if (lines.Exists(line => line.IsMember && InnermostValue(line).OpensText))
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

    /// <summary>A map that has a list of lists or of maps, or that goes on in the next line.</summary>
    [GeneratedRegex(@"^\[* ?\{ ?[\w-]+: (.*\[[\[{]|.*[^\]}\s]\s*$)")]
    private static partial Regex BareKeysInBrackets();

    [GeneratedRegex(@"^--- +[\[{]|^(--- +)?!!\w+ [\[{]|[:,\[] ?!!(float|int) ")]
    private static partial Regex TagOrDocumentInBrackets();

    /// <summary>A label that gives the order of its values, and so is worth more than a count of them.</summary>
    [GeneratedRegex(@"^[^\[(]*(wxyz|xyzw|rpy|ypr)", RegexOptions.IgnoreCase)]
    private static partial Regex Order();
}
