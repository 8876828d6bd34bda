using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Layouts;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Detection;

/// <summary>Asks the layouts of the catalog, in its order, until one takes the input.</summary>
internal sealed class LayoutFinder(Source source, ReadingOptions options)
{
    private readonly Layout? _asked = Catalog.All.FirstOrDefault(layout => layout.IsAskedFor(options));

    /// <summary>The series of the input. There is at least one, and those of one name are numbered.</summary>
    public Series[] Find()
    {
        var seen = new Dictionary<string, int>();
        return Array.ConvertAll(
            InBinary() ?? InText(),
            series =>
            {
                var count = seen[series.Name] = seen.GetValueOrDefault(series.Name) + 1;
                return count > 1 ? series with { Name = $"{series.Name}-{count}" } : series;
            }
        );
    }

    private static Series[] Signed(IEnumerable<Series> found, Layout layout) =>
        [.. found.Select(series => series with { Layout = layout.Name })];

    private static Series[] Some(IEnumerable<Series> found, Layout asked) =>
        Signed(found, asked) is [_, ..] series
            ? series
            : throw new RecordingException($"The input does not have the layout {asked.Name}: {asked.Summary}.");

    /// <summary>Labels such as arm_0, arm_1 and so on go by arm together.</summary>
    private static string? Unnumbered(Record row) => row.Label?.TrimEnd("0123456789".ToCharArray()).TrimEnd('_');

    private Series[]? InBinary()
    {
        if (Catalog.All.OfType<BinaryLayout>().FirstOrDefault(layout => layout.IsOwn(source)) is { } binary)
        {
            return (_asked ?? binary) == binary
                ? Signed(binary.Find(source, options), binary)
                : throw _asked!.Contradiction($"which is that of {binary.Summary}");
        }

        if (source.Folder is not null)
        {
            throw new RecordingException(
                "The input is a folder with no ROS recording. To read all its text files, pipe them in: cat FOLDER/*"
            );
        }

        return _asked is BinaryLayout ? Some([], _asked) : null;
    }

    private Series[] InText()
    {
        var opening = Opening.Read(source);

        // Whoever lists the columns has the last word.
        if (options.Columns is [] && ByMark(opening) is { } marked)
            return marked;
        if (_asked is TextLayout asked)
            return Some(asked.Find(source, options), asked);
        var tables = new CommonSyntaxes(opening, options).Tables();
        var series = SeriesGroup.List([.. tables.Select(table => GroupOf(table, isOnly: tables is [_]))], options);
        return (_asked is null && options.PicksByKey ? ByLabel(tables, series) : null) ?? series;
    }

    /// <summary>What the user has picked by a label that no series is named after, if there is such a label.</summary>
    private Series[]? ByLabel(PendingTable[] pending, Series[] series)
    {
        var asked = options.Given.Series;
        Table[] tables = [.. pending.Where(one => one.Table.IsValueCreated).Select(one => one.Table.Value)];

        // Bare matrices may have labels that their syntax has passed over.
        if (
            tables is [{ Header: null, Labels: Labels.None, Place: "line" }]
            && options.Columns is []
            && series[0].Name != asked
        )
        {
            var layout = Catalog.All.OfType<LabelledMatrices>().Single();
            var labelled = Signed(layout.Find(source, options), layout);
            return Array.Exists(labelled, one => asked is null || one.Name == asked) ? labelled : null;
        }

        if (asked is null || Series.Matching(series, asked) is not [])
            return null;
        var own = tables
            .Where(table => table.Labels != Labels.None)
            .SelectMany(table => table.SplitBy(row => row.Label, asked).Concat(table.SplitBy(Unnumbered, asked)))
            .FirstOrDefault(table => table.Name == asked);
        return own is null
            ? null
            : [.. InTable(own).Where(one => !one.IsSecondary).Select(one => one with { Name = asked })];
    }

    private Series[]? ByMark(Opening opening)
    {
        // Every mark has a letter or a bracket, so that a file of plain numbers is spared the search.
        string[] lines = [.. opening.Marked().Where(line => line.AsSpan().Trim(Numbers.PlainCharacters) is not [])];
        if (lines is [])
            return null;
        if (ForeignKinds.OfText(lines, isUnread: false) is { } foreign)
            throw foreign;
        foreach (
            var layout in Catalog.All.OfType<TextLayout>().Where(one => one != _asked && lines.Any(one.Mark.IsMatch))
        )
        {
            if (Signed(layout.Find(source, options), layout) is [_, ..] series)
                return _asked is null ? series : throw _asked.Contradiction($"which is that of {layout.Summary}");
        }

        return null;
    }

    private Series[] InTable(Table table)
    {
        TableLayout[] layouts = [.. Catalog.All.OfType<TableLayout>()];
        var (own, known) = layouts
            .Select(layout => (layout, layout.Recognise(table, options)))
            .FirstOrDefault(pair => pair.Item2 is not null);
        table = known ?? table;
        if (options.Columns is not [])
            return [ChosenColumns.Of(table, options) with { Layout = "columns" }];
        if (_asked is not null && (_asked != own || _asked.IsPositional))
            return Some(_asked.Find(table, options), _asked);
        return layouts
            .Select(layout => Signed(layout.Find(table, options), own ?? layout))
            .First(series => series is not []);
    }

    /// <summary>A series goes by its table's path, by its own name, or by both where it takes both.</summary>
    private SeriesGroup GroupOf(PendingTable table, bool isOnly)
    {
        return new(table.Name, Find, table.IsSecondary);

        Series[] Find()
        {
            var found = InTable(table.Table.Value);
            return Array.ConvertAll(
                found,
                one => one with { Name = NameOf(one, found.Length), IsSecondary = one.IsSecondary || table.IsSecondary }
            );
        }

        string NameOf(Series series, int count)
        {
            if (table.Name != "" && count == 1 && !series.Name.Contains(':'))
                return table.Name;
            return table.Name == "" || isOnly ? series.Name : $"{table.Name}.{series.Name}";
        }
    }
}
