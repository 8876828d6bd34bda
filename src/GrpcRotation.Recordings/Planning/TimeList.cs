using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Readers;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Planning;

/// <summary>Times alone, such as a camera's list of images has. Its samples have no values.</summary>
/// <param name="Description">Where the times are.</param>
/// <param name="Clock">What the file says of them.</param>
/// <param name="Samples">Reads from the start of the input.</param>
internal sealed record TimeList(string Description, Clock Clock, IEnumerable<Sample> Samples)
{
    private const int MaxLinesAbove = 100;

    /// <summary>The column that a heading calls the time, or else the one number that starts each line.</summary>
    /// <returns>Null if there is neither.</returns>
    public static TimeList? Find(Source source)
    {
        var top = source.First(source.Lines().Take(MaxLinesAbove), seen => seen.Exists(IsData));
        var start = top.FindIndex(IsData);
        if (start < 0)
            return null;

        // A broken row may stand between the heading and the first good one.
        var headingAt = top[..start].FindLastIndex(NamesTime);
        var heading = headingAt < 0 ? "" : Uncommented(top[headingAt]);
        var separator = HasDecimalComma(top[start].Text, heading) ? Separator.Spaces : SeparatorOf(top[start].Text);
        var cells = separator.Split(top[start].Text);
        var names = cells is [_] ? [heading] : separator.Split(heading);
        var fields = names.Length == cells.Length ? NamedFields(names) : [];
        var named = Array.Find(fields, field => !field.Clock.IsCount);

        // A second number could as well be the time, unless a name stands between them or the first is a date.
        var startsWithTime =
            IsTime(cells[0]) && (Numbers.OrNaN(cells[0]) >= 1e9 || cells is not [_, var next, ..] || !IsTime(next));
        if (named is null && (!startsWithTime || Array.Exists(fields, field => field.Column == 0)))
            return null;

        var time = named ?? new(0);
        var samples =
            from line in source.Lines().Skip(named is null ? start : headingAt + 1)
            where !IsComment(line)
            select new Sample(line.Number, TimeIn(separator.Split(line.Text), time), null, [], null);
        var where = named is null
            ? $"the first value of each line from {top[start].Number} on"
            : Plan.NameOf([time.Column], names);
        return new($"a list of times, in {where}", time.Clock, samples);
    }

    /// <summary>The first that cuts a time off the line, or else one that leaves it whole.</summary>
    private static Separator SeparatorOf(string line) =>
        Dates.ToNanoseconds(line) is not null
            ? Separator.Plain[0]
            : Separator.Plain.FirstOrDefault(one => one.Split(line) is [_, _, ..] cells && cells.Any(IsTime))
                ?? Separator.Plain[0];

    private static bool IsTime(string cell) => Numbers.IsNumber(cell) || Dates.ToNanoseconds(cell) is not null;

    private static string Uncommented(Line line) => line.Text.Trim('#', '%', ' ');

    private static bool NamesTime(Line line) =>
        Separator.Plain.Any(separator => NamedFields(separator.Split(Uncommented(line))) is not []);

    /// <summary>Or empty, as a spreadsheet's row of nothing but separators is.</summary>
    private static bool IsComment(Line line) =>
        line.Text.AsSpan().Trim(" \t,;") is [] or ['#' or '%', ..] && !IsSpreadsheetError(line.Text);

    private static bool IsSpreadsheetError(string text) =>
        text.Split(',', ';', '\t')[0] is "#N/A" or ['#', .., '!' or '?'];

    private static bool IsData(Line line) => !IsComment(line) && SeparatorOf(line.Text).Split(line.Text).Any(IsTime);

    /// <summary>Without a heading or a name beside it, 10,5 could as well be two values.</summary>
    private static bool HasDecimalComma(string line, string heading) =>
        Separator.Spaces.Split(line) is [var first, .. var others]
        && first.Contains(',')
        && Numbers.IsNumber(first)
        && !heading.Contains(',')
        && (heading != "" || others is not []);

    /// <summary>The columns that are named like a time or a count, and not like a length of time.</summary>
    private static TimeField[] NamedFields(string[] names)
    {
        string[] durations = ["exposure", "shutter", "duration", "delay", "latency", "interval"];
        var times = new TimeNames(names);
        return
        [
            .. from column in times.Best()
            where !durations.Any(word => names[column].Contains(word, StringComparison.OrdinalIgnoreCase))
            select times.Describe(new(column)),
        ];
    }

    private static string TimeIn(string[] cells, TimeField time)
    {
        var whole = cells.ElementAtOrDefault(time.Column) ?? "";
        return time.Fraction is { } cell && cell < cells.Length
            ? $"{whole}.{cells[cell].PadLeft(9, '0')}"
            : whole.Replace(',', '.');
    }
}
