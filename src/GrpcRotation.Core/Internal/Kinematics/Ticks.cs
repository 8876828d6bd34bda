using System.Globalization;

namespace GrpcRotation.Internal.Kinematics;

/// <summary>Times at a fixed rate. Each is rounded to a nanosecond by itself, so that no error builds up.</summary>
internal readonly struct Ticks
{
    /// <summary>A faster rate would give one nanosecond twice.</summary>
    private const double MaxHertz = 1e9;

    private readonly long _first;
    private readonly double _hertz;

    /// <exception cref="ArgumentException">The rate is out of range.</exception>
    public Ticks(long first, double hertz) =>
        (_first, _hertz) = hertz is > 0 and <= MaxHertz
            ? (first, hertz)
            : throw new ArgumentException("The rate must be above 0 and at most 1e9 a second, such as 30.");

    /// <summary>How many are not after a time.</summary>
    /// <exception cref="ArgumentException">They are more than the limit.</exception>
    public int CountUpTo(long last, int limit)
    {
        if (last < _first)
            return 0;
        var span = Nanoseconds.Between(_first, last);
        var count = Math.Floor(span * _hertz / 1e9) + 1;
        if (count <= limit + 1.0)
            count +=
                Offset(count) <= span ? 1
                : Offset(count - 1) > span ? -1
                : 0;
        return count <= limit
            ? (int)count
            : throw new ArgumentException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"A rate of {_hertz:G6} Hz gives {count:N0} samples over {span / 1e9:G6} s, and the limit is {limit:N0}: "
                ) + "lower the rate, or check the times' unit."
            );
    }

    /// <summary>Those from one number up to, but not with, another.</summary>
    public long[] Between(int start, int end)
    {
        var times = new long[end - start];
        for (var i = 0; i < times.Length; i++)
            times[i] = unchecked(_first + (long)(ulong)Offset(start + i));
        return times;
    }

    private double Offset(double number) => Math.Round(number * 1e9 / _hertz);
}
