using GrpcRotation.Cli.Commands;
using GrpcRotation.Cli.Output;
using GrpcRotation.Internal.Kinematics;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Conversion;

/// <summary>The first sample's time, and one every 1/<paramref name="hertz"/> seconds after it.</summary>
internal sealed class RateSchedule(double hertz) : Schedule
{
    /// <summary>At this rate, it takes more than a day's recording to pass the limit.</summary>
    private const double OrdinaryHertz = 1000;

    private TimeUnit _unit = TimeUnit.Seconds;
    private int _given;

    public override string Flag => "--rate";

    public override Clock Open(OpenedInput input, SampleClock clock, Reporter reporter)
    {
        _unit = clock.Unit;

        // A file is read once more, so that too high a rate is refused before anything is written.
        if (hertz > OrdinaryHertz && input.Source.CanRepeat && Span(input, clock) is var (first, last))
            CountUpTo(first, last);
        return input.File.Clock!;
    }

    public override IEnumerable<WantedTime> UpTo(long first, long last)
    {
        var (ticks, count) = (new Ticks(first, hertz), CountUpTo(first, last));
        while (_given < count)
        {
            var times = ticks.Between(_given, Math.Min(_given + ServiceConnection.SamplesPerMessage, count));
            _given += times.Length;
            foreach (var time in times)
                yield return new(Sample.At(_unit.FromNanoseconds(time)), time);
        }
    }

    private static (long First, long Last)? Span(OpenedInput input, SampleClock clock)
    {
        (long First, long Last)? span = null;
        foreach (var sample in input.File.Samples(new()))
        {
            if (sample.Problem is null && clock.Read(sample.Time, out var time) is null)
                span = (span?.First ?? time, Math.Max(span?.Last ?? time, time));
        }

        return span;
    }

    private int CountUpTo(long first, long last)
    {
        try
        {
            return new Ticks(first, hertz).CountUpTo(last, Trajectory.MaxTimesAtRate);
        }
        catch (ArgumentException tooMany)
        {
            var span = $"{_unit.FromNanoseconds(first)} to {_unit.FromNanoseconds(last)}";
            throw new UsageException($"{tooMany.Message} The times run from {span}.");
        }
    }
}
