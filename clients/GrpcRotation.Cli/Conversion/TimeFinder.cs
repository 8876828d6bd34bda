using GrpcRotation.Cli.Output;
using GrpcRotation.Recordings;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;

namespace GrpcRotation.Cli.Conversion;

/// <summary>Finds the times in the file of <c>--at</c>: a recording's, or else a list's.</summary>
internal static class TimeFinder
{
    /// <exception cref="UsageException">It has none that are clear.</exception>
    public static TimeList Find(Source source, string name, string? series)
    {
        var (recording, options) = (new Recording(source), new ReadingOptions(new() { Series = series }));
        string advice;
        try
        {
            if (TimesOf(recording.Open(options)) is { } times)
                return times;
            advice = "Its poses have no times.";
        }
        catch (RecordingException refusal) when (refusal.Choices.Any(choice => choice.Series is not null))
        {
            var names = refusal.Choices.Select(choice => choice.Series).OfType<string>();
            var flags = names.Select(one => $"--at-select {Advice.Quoted(one)}");
            advice = $"{refusal.Message} Say which: {string.Join(" or ", flags)}.";
        }
        catch (RecordingException refusal) when (!refusal.IsLimit)
        {
            // It does not matter what the rotations are, if every reading of them has the same times.
            TimeList?[] all = [.. refusal.Choices.Select(choice => TimesOf(recording.Open(options.With(choice))))];
            if (all.DistinctBy(times => times?.Samples.FirstOrDefault().Time).ToArray() is [{ } agreed])
                return agreed with { Description = "a recording" };
            advice = "Write one time on each line, or give its column a heading such as time_s.";
        }

        return (series is null ? ListIn(source) : null)
            ?? throw new UsageException($"--at finds no times in {name}. {advice}");
    }

    private static TimeList? TimesOf(Reading poses) =>
        poses.Clock is { IsCount: false } clock ? new(poses.Description, clock, poses.Samples(new())) : null;

    /// <summary>Null also for what is not text.</summary>
    private static TimeList? ListIn(Source source)
    {
        try
        {
            return TimeList.Find(source);
        }
        catch (RecordingException)
        {
            return null;
        }
    }
}
