using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Plans;

namespace GrpcRotation.Recordings.Names;

/// <summary>Finds the times in a header, and their units.</summary>
internal sealed partial class TimeNames(string[] header)
{
    private static readonly string[] IndexNames =
        "t ts stamp sec secs seconds packetnumber index idx frame seq sample id i n".Split();

    private readonly ColumnName[] _names = [.. header.Select(ColumnName.Parse)];

    /// <summary>
    /// The columns that are taken for the time, the best first. An index serves where there is no time.
    /// </summary>
    public IEnumerable<int> Best() =>
        Where(key => key.StartsWith("time") || key.EndsWith("time") || key.EndsWith("timestamp"))
            .Concat(Where(key => key.EndsWith("stampsec") || key.EndsWith("stampsecs")))
            .Concat(IndexNames.SelectMany(index => Where(key => key == index)))
            .Where(IsMoment);

    /// <summary>Every column that may be a time.</summary>
    public IEnumerable<int> Lookalikes() => Where(Hint().IsMatch).Where(IsMoment);

    /// <summary>A time, with what its column's name says of it.</summary>
    public TimeField Describe(TimeField time)
    {
        var (column, clock, _) = time;
        var unit =
            TimeUnit.Find(ColumnName.Words(header[column]).LastOrDefault() ?? "")
            ?? TimeUnit.Find(JoinedUnit().Match(_names[column].Key).Groups[1].Value);
        if (Count().IsMatch(_names[column].Key) && (unit ?? clock.Unit) is null)
            clock = new(null, IsCount: true);
        else if (unit is not null && unit != clock.Unit)
            clock = new(unit, ShowsUnit: _names[column].Unit == "ns");
        return new(column, clock, FractionOf(column));
    }

    [GeneratedRegex("^time|time$|stamp|^(t|clock)([mun]?s|sec)?$|^(ipoc|millis|micros|epoch|utc|date)")]
    private static partial Regex Hint();

    [GeneratedRegex("^(packet(number)?|index|idx|frame|seq|sample|id|i|n)$")]
    private static partial Regex Count();

    [GeneratedRegex("(?:time|stamp)([mun]s|[mu]sec|millis|micros|nanos)$")]
    private static partial Regex JoinedUnit();

    /// <summary>ROS keeps a time's whole seconds and its nanoseconds apart.</summary>
    private int? FractionOf(int column) =>
        _names[column].Key.TrimEnd('s') is [.. var stem, 's', 'e', 'c']
            ? Where(key => key == stem + "nanosec" || key.TrimEnd('s') == stem + "nsec").Cast<int?>().FirstOrDefault()
            : null;

    /// <summary>Neither a calibration's delay, nor the nanoseconds that go with another column's seconds.</summary>
    private bool IsMoment(int column) =>
        _names[column].Key is var key
        && !key.StartsWith("timeshift")
        && !key.StartsWith("timeoffset")
        && !(
            (key.Contains("nsec") || key.Contains("nanosec"))
            && Enumerable.Range(0, header.Length).Any(other => FractionOf(other) == column)
        );

    private IEnumerable<int> Where(Func<string, bool> test) =>
        Enumerable.Range(0, header.Length).Where(i => test(_names[i].Key));
}
