using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>A header of several rows, which only its layout understands.</summary>
/// <param name="Source">The input.</param>
/// <param name="Rows">The last lines down to the columns' own names, as cells.</param>
/// <param name="Units">The line below those, if it holds nothing but units.</param>
/// <param name="Separator">What stands between cells.</param>
/// <param name="FirstLine">Where the data begins.</param>
internal sealed record StackedHeader(
    Source Source,
    List<string[]> Rows,
    string[]? Units,
    Separator Separator,
    long FirstLine
)
{
    private const int MaxRows = 12;

    /// <param name="source">The input.</param>
    /// <param name="text">The lines to search.</param>
    /// <param name="isLast">Whether cells are the columns' own names.</param>
    public static StackedHeader? Find(Source source, IEnumerable<Line> text, Predicate<string[]> isLast)
    {
        var lines = new Lookahead<Line>(text.Where(line => line.HasContent));
        var above = new Queue<Line>();
        while (lines.TryTake(out var line))
        {
            if (above.Count == MaxRows)
                above.Dequeue();
            above.Enqueue(line);
            if (
                line.Whole.TrimStart('"', ' ') is not [>= 'A' and <= 'z', ..]
                || Separator.Plain.SkipLast(1).FirstOrDefault(one => isLast(one.Split(line.Text))) is not { } separator
            )
                continue;
            List<string[]> rows =
            [
                .. above.Select(row => separator.Split(row.Text)).Where(row => row.Any(cell => cell != "")),
            ];
            if (rows[^1].Length > Record.MaxCells)
                throw Record.TooWide(line.Number);
            var units =
                lines.Has(0) && separator.Split(lines[0].Whole) is var cells && cells.All(FieldName.IsUnit)
                    ? cells
                    : null;
            return new(source, rows, units, separator, (units is null ? line : lines[0]).Number + 1);
        }

        return null;
    }

    /// <summary>The data, under a name for each column.</summary>
    public Table Table(Func<int, string> nameOf)
    {
        string[] names = [.. Rows[^1].Select((_, i) => nameOf(i))];
        return new(Source, TableRows.From(Source, FirstLine, Separator, names, new()), names) { IsFreeForm = true };
    }
}
