using System.Buffers;
using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>Cuts the lines of a table into rows, skipping comments and empty lines.</summary>
/// <param name="lines">From the first row on.</param>
/// <param name="separator">What stands between cells.</param>
/// <param name="header">The columns' names, if any.</param>
/// <param name="hints">What the caller looks for.</param>
internal sealed partial class TableRows(Lookahead<Line> lines, Separator separator, string[]? header, HeaderHints hints)
{
    private const int MaxLinesInOneCell = 20;

    private static readonly SearchValues<char> TrimmingMarks = SearchValues.Create("=:<#%/");

    private readonly bool _keepsEmptyRows = header is not null && hints.KeepsEmptyRows(header);
    private int _lastWidth;

    /// <summary>The rows from a line on.</summary>
    public static IEnumerable<Record> From(
        Source source,
        long line,
        Separator separator,
        string[]? header,
        HeaderHints hints
    )
    {
        var lines = new Lookahead<Line>(source.Lines());
        while (lines.Has(0) && lines[0].Number < line)
            lines.Take();
        foreach (var record in new TableRows(lines, separator, header, hints).Read())
            yield return record;
    }

    /// <summary>
    /// A line of bare numbers, without a matrix's label before them ("R = ", "&lt;&lt;") or a comment after them.
    /// </summary>
    public static string WithoutTrimmings(string text, HeaderHints hints) =>
        text.AsSpan().ContainsAny(TrimmingMarks)
            ? Trimmings()
                .Replace(text, match => hints.KeepsLabel(match.Groups["label"].Value.TrimEnd()) ? match.Value : "")
            : text;

    private IEnumerable<Record> Read()
    {
        var (isSetOff, scratch) = (true, new double[Record.MaxCells]);
        while (lines.TryTake(out var line))
        {
            if (PlainRow.TryRead(line.Whole, separator, scratch) is { } plain)
            {
                yield return new(line.Number, plain) { IsSetOff = isSetOff };
                (isSetOff, _lastWidth) = (false, plain.Numbers.Length);
                continue;
            }

            var cells =
                line.IsComment ? SkipComment(line)
                : header is null ? SplitBare(line.Text)
                : SplitUnderHeader(line);
            if (cells.Length > Record.MaxCells)
                throw Record.TooWide(line.Number);
            if (cells.Length > 0)
                yield return new(line.Number, cells) { IsSetOff = isSetOff };
            isSetOff = cells.Length == 0;
        }
    }

    [GeneratedRegex(
        @"^\s*(?:(?<label>[A-Za-z_][\w ]{0,60})[=:]\s+|\w{0,60}\s?<<\s*)(?=[-+.\d])|(?<=\s)(?:#(?![A-Z/0]+[!?A]\B|N/A)|%\s|//).*$"
    )]
    private static partial Regex Trimmings();

    private string[] SplitBare(string text)
    {
        text = WithoutTrimmings(text, hints);
        var cells = Separator.Trim(separator.Split(text));

        // Files get pasted together, and some programs use tabs on one line and spaces on the next.
        if (cells.Length != _lastWidth && !cells.All(Numbers.IsNumber))
            cells = Separator.Trim(
                (Separator.AllNumbers(text) ?? (cells.Length == 1 ? Separator.Best(text) : separator)).Split(text)
            );
        if (cells is [var only])
            cells = Separator.Spaces.Split(only);
        _lastWidth = cells.Length;

        // Columns given by number count the empty ones too.
        return hints.CountsColumns && cells.Length > 0 ? separator.Split(text) : cells;
    }

    private string[] SplitUnderHeader(Line line)
    {
        var cells = separator.Split(JoinQuoted(line.Text));
        if (cells.Length > header!.Length || cells is [.., var last] && last.Contains('#'))
            cells =
                separator.Split(WithoutTrimmings(line.Text, hints)) is var bare && bare.Length == header.Length
                    ? bare
                    : cells;
        if (Array.TrueForAll(cells, cell => cell.Length == 0))
            return _keepsEmptyRows && cells.Length == header.Length ? cells : [];
        return cells[0] is [>= '0' and <= '9' or '-', ..] || !IsHeaderAgain(line, line.Text) ? cells : [];
    }

    private string[] SkipComment(Line line)
    {
        IsHeaderAgain(line, line.Text.TrimStart(' ', '#', '%', '/'));
        return [];
    }

    /// <summary>
    /// Recordings joined end to end repeat their header. Rows under a different one would be misread.
    /// </summary>
    private bool IsHeaderAgain(Line line, string text)
    {
        var names = FieldName.Split(text, separator);
        if (header is null || names.Length != header.Length || names.Any(Numbers.IsNumber) || !hints.AreHeader(names))
            return false;
        return names
            .Zip(header)
            .All(pair =>
                FieldName.Parse(pair.First) is var again
                && FieldName.Parse(pair.Second) is var first
                && again.Key == first.Key
                && (again.Unit == "" || again.Unit == first.Unit)
            )
            ? true
            : throw new RecordingException(
                $"Line {line.Number} is a header with other columns than the first: split the file there."
            );
    }

    /// <summary>
    /// A quoted cell may hold line breaks. A quote that does not close soon, with a whole row, is a stray one.
    /// </summary>
    private string JoinQuoted(string text)
    {
        var joined = text;
        for (
            var extra = 0;
            joined.AsSpan().Count('"') % 2 == 1 && extra < MaxLinesInOneCell && lines.Has(extra);
            extra++
        )
        {
            var next = lines[extra];
            joined += " " + next.Text;
            if (
                next.IsCut
                || separator.Split(next.Text.Replace("\"", "")).Length >= header!.Length
                    && separator.Split(text).Length > 1
            )
                break;
            if (joined.AsSpan().Count('"') % 2 == 0 && separator.Split(joined).Length == header!.Length)
            {
                for (; extra >= 0; extra--)
                    lines.Take();
                return joined;
            }
        }

        return text;
    }
}
