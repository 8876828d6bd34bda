using GrpcRotation.Cli.Output;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Cli.Conversion;

/// <summary>Reads a file's times, which are text, as whole nanoseconds.</summary>
/// <param name="unit">Null if nothing says it: they are then taken for seconds.</param>
internal sealed class SampleClock(TimeUnit? unit)
{
    private bool _hasRead;

    public TimeUnit Unit { get; } = unit ?? TimeUnit.Seconds;

    /// <param name="file">The input.</param>
    /// <param name="flag">The flag that needs times.</param>
    /// <param name="reporter">Is told if their unit is assumed.</param>
    /// <exception cref="UsageException">It has no times.</exception>
    public static SampleClock Of(Reading file, string flag, Reporter reporter)
    {
        if (file.Clock is not { IsCount: false } clock)
        {
            throw new UsageException(
                $"{flag} needs each sample's time, and the input "
                    + (file.Clock is null ? "has none. " : "only numbers its samples. ")
                    + "If a field holds the time, name it with --time FIELD, and its unit with --time-unit UNIT."
            );
        }

        if (clock.Unit is null)
            reporter.Note(
                "Note: the input's times are taken for seconds. To change that, use --time-unit ms, us or ns"
            );
        return new(clock.Unit);
    }

    /// <summary>Null, or why the text is no time.</summary>
    /// <exception cref="UsageException">The first time shows that they are not seconds.</exception>
    public string? Read(string text, out long nanoseconds)
    {
        var time = Unit.ToNanoseconds(text) ?? Dates.ToNanoseconds(text);
        nanoseconds = time ?? 0;
        if (time is not null)
        {
            _hasRead = true;
            return null;
        }

        var number = Numbers.OrNaN(text);
        if (unit is null && !_hasRead && TimeUnit.OfDate(number) is { } likely)
        {
            throw new UsageException(
                $"The time {text} cannot be seconds. If it is {likely.Plural}, use --time-unit {likely.Symbol}."
            );
        }

        if (text == "")
            return "its time is missing";
        return double.IsFinite(number)
            ? $"its time {Printable.Excerpt(text)} is beyond 64 bits of nanoseconds: check its unit"
            : $"its time {Printable.Excerpt(text)} is neither a number nor a date such as 2026-01-31T12:00:00.5";
    }
}
