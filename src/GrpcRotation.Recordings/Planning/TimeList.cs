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
        var separator = SeparatorOf(top[start].Text);
        var cells = separator.Split(top[start].Text);
        var heading = top[..start].Select(line => line.Text.Trim('#', '%', ' ')).LastOrDefault(text => text != "")
            ?? "";
        var names = cells is [_] ? [heading] : separator.Split(heading);
        var named = names.Length == cells.Length ? NamedTime(names) : null;
        if (named is null && !(IsTime(cells[0]) && cells.Count(IsTime) == 1))
            return null;

        var time = named ?? new(0);
        var samples =
            from line in source.Lines().Skip(start)
            where !IsComment(line)
            select new Sample(line.Number, TimeIn(separator.Split(line.Text), time), null, [], null);
        var where = named is null ? "the first value of each line" : Plan.NameOf([time.Column], names);
        return new($"a list of times, in {where}", time.Clock, samples);
    }

    /// <summary>The first that cuts a time off the line, or else one that leaves it whole.</summary>
    private static Separator SeparatorOf(string line) =>
        Dates.ToNanoseconds(line) is not null
            ? Separator.Plain[0]
            : Separator.Plain.FirstOrDefault(one => one.Split(line) is [_, _, ..] cells && cells.Any(IsTime))
                ?? Separator.Plain[0];

    private static bool IsTime(string cell) => Numbers.IsNumber(cell) || Dates.ToNanoseconds(cell) is not null;

    private static bool IsComment(Line line) => line.Text.AsSpan().Trim() is [] or ['#' or '%', ..];

    private static bool IsData(Line line) => !IsComment(line) && SeparatorOf(line.Text).Split(line.Text).Any(IsTime);

    private static TimeField? NamedTime(string[] names)
    {
        var times = new TimeNames(names);
        return times.Best().Select(column => times.Describe(new(column))).FirstOrDefault(time => !time.Clock.IsCount);
    }

    private static string TimeIn(string[] cells, TimeField time)
    {
        var whole = cells.ElementAtOrDefault(time.Column) ?? "";
        return time.Fraction is { } cell && cell < cells.Length
            ? $"{whole}.{cells[cell].PadLeft(9, '0')}"
            : whole.Replace(',', '.');
    }
}
