using GrpcRotation.Recordings.Layouts;
using GrpcRotation.Recordings.Pasted;

namespace GrpcRotation.Recordings;

/// <summary>Turns bytes into samples: bytes → syntax → records → layout → series.</summary>
internal sealed class Recording(Source source)
{
    private const int SamplesToTry = 32;
    private const int MostOffers = 20;

    /// <summary>Every series in the input.</summary>
    /// <exception cref="RecordingException">It is no pose file.</exception>
    public IReadOnlyList<Series> List(ReadingOptions options)
    {
        try
        {
            return Find(options);
        }
        catch (RecordingException error) when (!error.IsLimit && !source.IsCommitted)
        {
            // Pasted text has no layout. For anything else, this gives the better refusal.
            var reading = Open(options);
            return [new("poses", () => reading) { Layout = "pasted" }];
        }
    }

    /// <summary>The series that the options point to. Nothing is consumed until <see cref="Source.Commit"/>.</summary>
    /// <exception cref="RecordingException">With the choices that were tried on the first records and work.</exception>
    public Reading Open(ReadingOptions options)
    {
        try
        {
            return PastedInput.Open(source, options, asFile: () => Select(options));
        }
        catch (RecordingException error) when (!error.IsLimit)
        {
            var refusal = error.Offering(error.Choices.Where(choice => Works(options, choice)).Take(MostOffers));
            throw refusal.Choices is [] ? ForeignKinds.Of(source) ?? refusal : refusal;
        }
    }

    /// <summary>
    /// Whether a choice makes rotations of the first records. A series is a choice even if it leaves more to be said.
    /// </summary>
    public bool Works(ReadingOptions options, Choice choice)
    {
        if (choice.Series is not null)
            return true;
        try
        {
            var reading = Select(options.With(choice));
            bool IsRotation(Sample sample) => Rotation.FromValues(reading.Format, sample.Values).Rejection is null;
            var first = source.First(reading.Samples.Take(SamplesToTry), seen => seen.Exists(IsRotation));
            var (good, whole) = (first.Count(IsRotation), first.Count(sample => sample.Values.All(double.IsFinite)));
            return good > 0
                && 2 * good >= whole
                && !reading.Remarks.Take().Any(remark => remark is { IsWarning: true, Remedy: not null });
        }
        catch (RecordingException)
        {
            return false;
        }
    }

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

    /// <summary>Series of one name are numbered.</summary>
    private Series[] Find(ReadingOptions options)
    {
        var seen = new Dictionary<string, int>();
        return Array.ConvertAll(Catalog.Find(source, options), series =>
        {
            var count = seen[series.Name] = seen.GetValueOrDefault(series.Name) + 1;
            return count > 1 ? series with { Name = $"{series.Name}-{count}" } : series;
        });
    }

    private Reading Select(ReadingOptions options)
    {
        var (all, asked) = (Find(options), options.Given.Series);
        Series[] found = asked is not null ? Matching(all, asked) : [.. all.Where(series => !series.IsSecondary)];
        if (found is not [var only])
        {
            throw new RecordingException(
                asked is null && found is [] ? "The input lacks the series that would be read unasked."
                : asked is null ? $"The input holds {found.Length} series, which may hold different rotations."
                : found is [] ? $"No series is named {Printable.Excerpt(asked)}."
                : $"{found.Length} series go by {Printable.Excerpt(asked)}."
            )
            {
                Choices = [.. (found is [] ? all : found).Select(series => new Choice { Series = series.Name })],
            };
        }

        var reading = only.Open();
        foreach (var other in all.Where(series => asked is null && series != only).Take(3))
        {
            reading.Remarks.Add(
                new($"the series {Printable.Excerpt(other.Name)} is left out", new() { Series = other.Name })
            );
        }

        return reading;
    }
}
