using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Prints;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Detection;

/// <summary>Tells which of the syntaxes that many layouts share an input is in, and has that one cut it.</summary>
internal sealed partial class CommonSyntaxes(Opening opening, ReadingOptions options)
{
    private readonly HeaderHints _hints = options.Hints;

    private Source Source => opening.Source;

    private List<Line> Lines => opening.Lines;

    /// <summary>The input's records, as the syntax that it is in cuts them.</summary>
    public PendingTable[] Tables()
    {
        if (opening.IsNpy)
            return PendingTable.Of(NumPyTables.OfArray(Source, options));
        if (opening.IsNpz)
            return NumPyTables.OfArchive(Source, options);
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
        if (Lines is not [] && !hasHeader && (new YamlTables(opening, options).Find() ?? Printed()) is { } tables)
            return tables;
        var (titles, rows, line) = Preamble.Read(Source, _hints);
        return rows is null
            ? new BracketTables(Source, opening.From(line), options).Find(titles)
            : PendingTable.Of(rows);
    }

    private PendingTable[]? Printed()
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
        return table is null || isLabelled ? null : PendingTable.Of(table);
    }

    /// <summary>A label that gives the order of its values, and so is worth more than a count of them.</summary>
    [GeneratedRegex(@"^[^\[(]*(wxyz|xyzw|rpy|ypr)", RegexOptions.IgnoreCase)]
    private static partial Regex Order();
}
