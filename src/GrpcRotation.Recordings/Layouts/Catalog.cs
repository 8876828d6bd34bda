namespace GrpcRotation.Recordings.Layouts;

/// <summary>Every layout, and the order in which they are asked.</summary>
internal static class Catalog
{
    public static IReadOnlyList<Layout> All { get; } =
    [
        new RosBag(),
        new Motive(),
        new Vicon(),
        new Colmap(),
        new ColmapFrames(),
        new Bundler(),
        new G2o(),
        new TfEcho(),
        new Blender(),
        new YaskawaJob(),
        new KawasakiAs(),
        new FanucRegisters(),
        new Rapid(),
        new Krl(),
        new FanucLs(),
        new UrScript(),
        new Rostopic(),
        new RosEcho(),
        new UrRtde(),
        new RosCsv(),
        new Tum(),
        new Euroc(),
        new Kitti(),
        new Blocks("blocks", "matrices over 3 or 4 lines", lead: 0),
        new Blocks("redwood", "4x4 matrices, each after a line of three integers", lead: 3),
        new NamedFields(),
        new BareNumbers(),
    ];

    public static IEnumerable<string> Names => All.Select(layout => layout.Name);

    public static Layout? Named(string name) =>
        All.FirstOrDefault(layout => layout.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The series of an input. There is at least one.</summary>
    public static Series[] Find(Source source, ReadingOptions options)
    {
        if (All.OfType<BinaryLayout>().FirstOrDefault(layout => layout.IsOwn(source)) is { } binary)
        {
            return (options.Layout ?? binary) == binary
                ? Signed(binary.Find(source, options), binary)
                : throw Contradiction(options.Layout!, $"which is that of {binary.Summary}");
        }

        if (source.Folder is not null)
            throw new RecordingException(
                "The input is a folder with no ROS recording. To read all its text files, pipe them in: cat FOLDER/*"
            );
        if (options.Layout is BinaryLayout other)
            return Some([], other);
        var opening = Opening.Read(source);

        // Every mark has a letter or a bracket, so that a file of plain numbers is spared the search.
        string[] marked = [.. opening.Marked().Where(line => line.AsSpan().Trim(Numbers.PlainCharacters) is not [])];
        if (marked is not [] && options.Columns is [] && ForeignKinds.OfText(marked, isUnread: false) is { } foreign)
            throw foreign;

        // Whoever lists the columns has the last word.
        foreach (var layout in All.OfType<TextLayout>().Where(_ => marked is not [] && options.Columns is []))
        {
            if (!marked.Any(layout.Mark.IsMatch) || layout == options.Layout)
                continue;
            if (Signed(layout.Find(source, options), layout) is not [_, ..] series)
                continue;
            return options.Layout is { } rival
                ? throw Contradiction(rival, $"which is that of {layout.Summary}")
                : series;
        }

        if (options.Layout is TextLayout asked)
            return Some(asked.Find(source, options), asked);
        var tables = new CommonSyntaxes(opening, options).Tables();
        return
        [
            .. from table in tables
            let found = Find(table, options)
            from series in found
            select series with
            {
                Name =
                    table.Name == "" ? series.Name
                    : found is [_] && !series.Name.Contains(':') ? table.Name
                    : tables is [_] ? series.Name
                    : $"{table.Name}.{series.Name}",
                IsSecondary = series.IsSecondary || table.IsSecondary,
            },
        ];
    }

    public static RecordingException Contradiction(Layout asked, string why) =>
        new($"The layout {asked.Name} contradicts the header, {why}: leave the layout out.");

    private static Series[] Find(Table table, ReadingOptions options)
    {
        TableLayout[] layouts = [.. All.OfType<TableLayout>()];
        var (own, known) = layouts
            .Select(layout => (layout, layout.Recognise(table, options)))
            .FirstOrDefault(pair => pair.Item2 is not null);
        table = known ?? table;
        return options.Columns is not [] ? [ChosenColumns.Of(table, options) with { Layout = "columns" }]
            : options.Layout is TableLayout asked && (asked != own || asked.IsPositional)
                ? Some(asked.Find(table, options), asked)
            : layouts
                .Select(layout => Signed(layout.Find(table, options), own ?? layout))
                .First(series => series is not []);
    }

    private static Series[] Signed(IEnumerable<Series> found, Layout layout) =>
        [.. found.Select(series => series with { Layout = layout.Name })];

    private static Series[] Some(IEnumerable<Series> found, Layout asked) =>
        Signed(found, asked) is [_, ..] series
            ? series
            : throw new RecordingException($"The input does not have the layout {asked.Name}: {asked.Summary}.");
}
