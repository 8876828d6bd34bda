using GrpcRotation.Recordings.Detection;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Prints;

namespace GrpcRotation.Recordings;

/// <summary>Turns bytes into samples: bytes → syntax → records → layout → series.</summary>
internal sealed class Recording(Source source)
{
    private const int MaxOffers = 20;

    /// <summary>Every series in the input.</summary>
    /// <exception cref="RecordingException">It is no pose file.</exception>
    public IReadOnlyList<Series> List(ReadingOptions options)
    {
        try
        {
            return new LayoutFinder(source, options).Find();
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
    public Reading Open(ReadingOptions options) => WithOffers(() => Decide(options), options);

    /// <summary>The same, or null in place of a refusal. That spares trying the choices.</summary>
    public Reading? TryOpen(ReadingOptions options)
    {
        try
        {
            return Decide(options);
        }
        catch (RecordingException refusal) when (!refusal.IsLimit)
        {
            return null;
        }
    }

    /// <summary>The same for one that <see cref="List"/> gave, which the options name.</summary>
    public Reading Open(Series series, ReadingOptions options) => WithOffers(series.Open, options);

    private Reading WithOffers(Func<Reading> decide, ReadingOptions options)
    {
        try
        {
            return decide();
        }
        catch (RecordingException error) when (!error.IsLimit)
        {
            var refusal = error.Offering(error.Choices.Where(choice => Works(options, choice)).Take(MaxOffers));
            throw refusal.Choices is [] ? ForeignKinds.Of(source) ?? refusal : refusal;
        }
    }

    /// <summary>
    /// Whether a choice makes rotations of the first records. A series is a choice even if it leaves more to be said.
    /// </summary>
    private bool Works(ReadingOptions options, Choice choice) =>
        choice.Series is not null || Trial.Works(source, () => Select(options.With(choice)));

    /// <summary>By the input's layout, unless it is pasted text that Core's reader takes otherwise.</summary>
    private Reading Decide(ReadingOptions options)
    {
        Reading byLayout;
        try
        {
            byLayout = Select(options);
        }
        catch (RecordingException refusal) when (!refusal.IsLimit && refusal.Choices.All(one => one.Series is null))
        {
            if (PastedInput.InPlaceOfRefusal(source, options) is { } pasted)
                return pasted;
            throw;
        }

        return PastedInput.InPlaceOf(byLayout, source, options) ?? byLayout;
    }

    private Reading Select(ReadingOptions options)
    {
        var (all, asked) = (new LayoutFinder(source, options).Find(), options.Given.Series);
        Series[] found = asked is not null
            ? Series.Matching(all, asked)
            : [.. all.Where(series => !series.IsSecondary)];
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
        var others =
            from other in all
            where asked is null && other != only
            select new Remark($"the series {Printable.Excerpt(other.Name)} is left out", new() { Series = other.Name });
        return reading with { Notes = [.. reading.Notes, .. others.Take(3)] };
    }
}
