namespace GrpcRotation.Client;

/// <summary>When poses are wanted: at a rate, or at given times.</summary>
public sealed record Resampling
{
    private Resampling() { }

    /// <summary>The rate, or null if there are <see cref="Times"/> instead.</summary>
    public double? RateHertz { get; private init; }

    /// <summary>In nanoseconds; empty if there is a rate.</summary>
    public ReadOnlyMemory<long> Times { get; private init; }

    /// <summary>What is added to each sample's own time, to bring it onto the clock of the times asked for.</summary>
    public long TimeOffsetNanoseconds { get; init; }

    /// <summary>
    /// At the first good sample's time, and every 1/<paramref name="hertz"/> seconds up to the last's.
    /// </summary>
    public static Resampling AtRate(double hertz) => new() { RateHertz = hertz };

    /// <summary>At these times, in any order. Continuous output is continuous in the order of time.</summary>
    public static Resampling At(ReadOnlyMemory<long> nanoseconds) => new() { Times = nanoseconds };
}
