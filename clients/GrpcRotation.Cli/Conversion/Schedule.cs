using GrpcRotation.Cli.Output;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Conversion;

/// <summary>The times at which poses are wanted. Each is given once, in rising order.</summary>
internal abstract class Schedule : IDisposable
{
    /// <summary>The flag that asks for it.</summary>
    public abstract string Flag { get; }

    /// <returns>The clock of the rows.</returns>
    /// <exception cref="UsageException">The times cannot be had.</exception>
    public abstract Clock Open(OpenedInput input, SampleClock clock, Reporter reporter);

    /// <summary>The next times, as far as the samples have got.</summary>
    /// <param name="first">The time of the recording's first good sample.</param>
    /// <param name="last">That of its last so far.</param>
    public abstract IEnumerable<WantedTime> UpTo(long first, long last);

    /// <summary>The times that are left once the samples have ended.</summary>
    public virtual IEnumerable<WantedTime> Rest() => [];

    public virtual void Dispose() { }
}

/// <summary>A time at which a pose is wanted.</summary>
/// <param name="Row">Its text, for the output. It is on no line of the input.</param>
/// <param name="Nanoseconds">Its value.</param>
/// <param name="Rejection">Why it cannot be asked for, or null.</param>
internal readonly record struct WantedTime(Sample Row, long Nanoseconds, Rejection? Rejection = null);
