namespace GrpcRotation.Recordings.Diagnostics;

/// <summary>Puts any number of fields in one line: the first few by name, and the rest as a count.</summary>
internal static class FieldList
{
    private const int MaxEntries = 8;

    public static string Of(List<string> names)
    {
        var (entries, next) = (new List<string>(), 0);
        while (next < names.Count && entries.Count < MaxEntries)
        {
            // Fields that differ only in their numbers take one entry, so that a covariance hides nothing.
            var stem = StemOf(names[next]);
            var run = names.Skip(next).TakeWhile(name => StemOf(name) == stem).Count();
            entries.Add(run < 3 ? Shown(names[next]) : $"{Shown(names[next])} to {Shown(names[next + run - 1])}");
            next += run < 3 ? 1 : run;
        }

        return string.Join(", ", entries) + (next < names.Count ? $" and {names.Count - next:N0} more" : "");
    }

    /// <summary>The path of the list that a field is an item of, as pose is of pose.3; or else empty.</summary>
    public static string ListOf(string name) =>
        StemOf(name) is var stem && name.AsSpan(stem.Length) is ['.', _, ..] ? stem : "";

    private static string StemOf(string name) => name.TrimEnd("0123456789.".ToCharArray());

    private static string Shown(string name) =>
        name.StartsWith("column ") ? Printable.Line(name) : Printable.Excerpt(name);
}
