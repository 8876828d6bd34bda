using GrpcRotation.Recordings.Diagnostics;

namespace GrpcRotation.Recordings.Planning;

/// <summary>A part of an input, such as one list of JSON, whose series take a pass over the input to find.</summary>
/// <param name="Name">What its series go by, or start with.</param>
/// <param name="Find">Finds them.</param>
/// <param name="IsSecondary">Whether they are read only on request.</param>
internal sealed record SeriesGroup(string Name, Func<Series[]> Find, bool IsSecondary = false)
{
    private const int MaxSearched = 16;

    /// <summary>
    /// The series of some groups. Of many groups, only the first and those that the user may mean are searched, and
    /// each other stands as one series. A pass for each would make the time grow with the square of their number.
    /// </summary>
    public static Series[] List(IReadOnlyList<SeriesGroup> groups, ReadingOptions options)
    {
        var meant = groups.Where(group => groups.Count <= MaxSearched || group.MayBe(options.Given.Series)).ToHashSet();
        bool IsSearched(int i) => i == 0 || (meant.Count <= MaxSearched && meant.Contains(groups[i]));
        return [.. groups.SelectMany((group, i) => IsSearched(i) ? group.Find() : [group.AsSeries()])];
    }

    private bool MayBe(string? asked) =>
        asked is null
            ? !IsSecondary
            : Name.Contains(asked, StringComparison.OrdinalIgnoreCase) || asked.StartsWith(Name);

    private Series AsSeries() => new(Name, Open) { IsSecondary = IsSecondary };

    private Reading Open() =>
        Find().OrderBy(series => series.IsSecondary).FirstOrDefault()?.Open()
        ?? throw new RecordingException($"{Printable.Excerpt(Name)} holds no rotation.");
}
