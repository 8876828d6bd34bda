using GrpcRotation.Recordings.Diagnostics;

namespace GrpcRotation.Recordings.Planning;

/// <summary>One run of samples in a file, such as a rigid body's.</summary>
/// <param name="Name">What the user picks it by.</param>
/// <param name="Open">Settles how to read it, or throws a <see cref="RecordingException"/>.</param>
internal sealed record Series(string Name, Func<Reading> Open)
{
    /// <summary>The name of the layout that found it.</summary>
    public string Layout { get; init; } = "";

    /// <summary>Its other names, which it may share with other series, as a link does its topic's.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>Lines on the file as a whole, for those who look into it.</summary>
    public IEnumerable<string> Overview { get; init; } = [];

    /// <summary>Whether it is read only on request, as a robot's target is beside the pose that it reached.</summary>
    public bool IsSecondary { get; init; }

    /// <summary>The series with this name or, failing that, with it in theirs.</summary>
    public static Series[] Matching(IReadOnlyList<Series> all, string name)
    {
        static string Key(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();
        Func<Series, bool>[] tests =
        [
            series => series.Name == name,
            series => series.Groups.Any(group => group.TrimStart('/') == name.TrimStart('/')),
            series => Key(series.Name) == Key(name),
            series => series.Name.Contains(name, StringComparison.OrdinalIgnoreCase),
        ];
        return tests.Select(test => all.Where(test).ToArray()).FirstOrDefault(found => found.Length > 0) ?? [];
    }
}
