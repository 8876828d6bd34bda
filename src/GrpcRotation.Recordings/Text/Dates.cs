using System.Globalization;

namespace GrpcRotation.Recordings.Text;

/// <summary>Reads dates that start with the year. In any other order, the day and the month could be swapped.</summary>
internal static class Dates
{
    /// <summary>
    /// The time since 1970, to 100 ns, or null if the text is no such date. Without a zone, it is UTC.
    /// </summary>
    public static long? ToNanoseconds(string text)
    {
        if (text is not [_, _, _, _, '-', _, _, '-', _, _, 'T' or ' ', ..])
            return null;
        if (!DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date))
            return null;
        var ticks = (date - DateTimeOffset.UnixEpoch).Ticks;
        return Math.Abs(ticks) < long.MaxValue / TimeSpan.NanosecondsPerTick
            ? ticks * TimeSpan.NanosecondsPerTick
            : null;
    }
}
