using System.Diagnostics;

namespace GrpcRotation.Benchmarks;

/// <summary>Prints "name ratio" lines, each followed by a # line with the figures behind it.</summary>
internal static class Report
{
    public static Command Self(params string[] arguments) =>
        new("dotnet", [typeof(Report).Assembly.Location, .. arguments]);

    public static void Row(string name, double value, string note) =>
        Console.WriteLine($"{name} {value:0.00#}\n#   {note}");

    /// <summary>The median of first / second over pairs of measurements.</summary>
    public static void Ratio(
        string name,
        IReadOnlyList<(double First, double Second)> pairs,
        Func<double, double, string> describe
    )
    {
        double[] ratios = [.. pairs.Select(pair => pair.First / pair.Second)];
        var figures = describe(
            Quantile(pairs.Select(pair => pair.First), 0.5),
            Quantile(pairs.Select(pair => pair.Second), 0.5)
        );
        Row(name, Quantile(ratios, 0.5), $"{figures}; {pairs.Count} pairs, {ratios.Min():0.00} to {ratios.Max():0.00}");
    }

    /// <summary>Runs two measurements in turn, after a round of each to warm up, swapping which goes first.</summary>
    public static async Task<List<(T First, T Second)>> AlternateAsync<T>(
        int pairs,
        Func<Task<T>> first,
        Func<Task<T>> second
    )
    {
        var results = new List<(T, T)>();
        for (var i = -1; i < pairs; i++)
        {
            var early = i % 2 == 0 ? await first() : await second();
            var late = i % 2 == 0 ? await second() : await first();
            if (i >= 0)
                results.Add(i % 2 == 0 ? (early, late) : (late, early));
        }

        return results;
    }

    /// <summary>Nanoseconds a sample, over as many runs as fit in 40 ms.</summary>
    public static Task<double> NanosecondsAsync(int samples, Action run)
    {
        var (start, runs) = (Stopwatch.GetTimestamp(), 0L);
        for (; Stopwatch.GetElapsedTime(start).TotalMilliseconds < 40; runs++)
            run();
        return Task.FromResult(Stopwatch.GetElapsedTime(start).TotalNanoseconds / runs / samples);
    }

    public static string Spread(IEnumerable<double> ms) => $"{Quantile(ms, 0.5):0.0} ms (at most {ms.Max():0})";

    public static double Quantile(IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order()];
        return sorted[(int)(share * (sorted.Length - 1))];
    }
}
