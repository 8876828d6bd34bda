using System.Globalization;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Plans;

/// <summary>A second, or the share of one that is so many decimal places down.</summary>
internal sealed record TimeUnit(string Symbol, string Plural, int Places)
{
    public static readonly TimeUnit Seconds = new("s", "seconds", 0);
    public static readonly TimeUnit Milliseconds = new("ms", "milliseconds", 3);
    public static readonly TimeUnit Microseconds = new("us", "microseconds", 6);
    public static readonly TimeUnit Nanoseconds = new("ns", "nanoseconds", 9);

    public double PerSecond => Math.Pow(10, Places);

    private decimal NanosecondsEach { get; } = (long)Math.Pow(10, 9 - Places);

    /// <summary>
    /// The unit that makes a number a date of these decades, if it is too large for seconds: over three thousand years.
    /// </summary>
    public static TimeUnit? OfDate(double time) =>
        time switch
        {
            >= 1e11 and < 1e14 => Milliseconds,
            >= 1e14 and < 1e17 => Microseconds,
            >= 1e17 and < double.PositiveInfinity => Nanoseconds,
            _ => null,
        };

    /// <summary>The unit of a second file's times, which do not say theirs.</summary>
    /// <param name="first">The first of them.</param>
    /// <param name="given">The user's unit, which is meant for the main input first of all.</param>
    public static TimeUnit OfOther(string first, TimeUnit? given)
    {
        var time = Numbers.OrNaN(first);
        var isDateInSeconds = time is >= 1e8 and < 1e11 && first.Contains('.');
        return isDateInSeconds ? Seconds : given ?? OfDate(time) ?? Seconds;
    }

    public static TimeUnit Parse(string word) =>
        Find(word) ?? throw new FormatException($"A time's unit is s, ms, us or ns, not {Printable.Excerpt(word)}.");

    public static TimeUnit? Find(string word) =>
        word.ToLowerInvariant() switch
        {
            "s" or "sec" or "secs" or "second" or "seconds" => Seconds,
            "ms" or "msec" or "msecs" or "millis" or "millisec" or "millisecond" or "milliseconds" => Milliseconds,
            "us" or "µs" or "μs" or "usec" or "usecs" or "micros" or "microsec" or "microsecond" or "microseconds" =>
                Microseconds,
            "ns" or "nsec" or "nsecs" or "nanos" or "nanosec" or "nanosecond" or "nanoseconds" => Nanoseconds,
            _ => null,
        };

    /// <summary>A number in this unit as whole nanoseconds, or null if it is no number or beyond 64 bits.</summary>
    public long? ToNanoseconds(string number) =>
        decimal.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && Math.Abs(value) <= long.MaxValue / NanosecondsEach
            ? (long)Math.Round(value * NanosecondsEach)
            : null;

    /// <summary>Nanoseconds in this unit, with every digit that is not a trailing zero.</summary>
    public string FromNanoseconds(long time) => (time / NanosecondsEach).ToString(CultureInfo.InvariantCulture);

    /// <summary>A number in this unit as seconds. Moving the point keeps digits that no double holds.</summary>
    public string AsSeconds(string number)
    {
        if (Places == 0)
            return number;
        if (
            number.Split('.') is not [var whole, .. var rest]
            || !string.Concat([whole, .. rest]).All(char.IsAsciiDigit)
        )
            return $"{Numbers.OrNaN(number) / PerSecond}";
        whole = whole.PadLeft(Places + 1, '0');
        return whole.Insert(whole.Length - Places, ".") + string.Concat(rest);
    }
}
