using GrpcRotation.Cli.Output;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Readers;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Cli.Conversion;

/// <summary>The times of another recording, or of a list. They are read as far as they are needed.</summary>
/// <param name="file">Where they are.</param>
/// <param name="series">One of a recording's several series.</param>
/// <param name="givenUnit">The user's unit, for times that do not say theirs.</param>
/// <param name="terminal">For standard input.</param>
internal sealed class FileSchedule(InputFile file, string? series, TimeUnit? givenUnit, Terminal terminal) : Schedule
{
    private Stream? _stream;
    private IEnumerator<WantedTime>? _times;
    private bool _hasNext;

    public override string Flag => "--at";

    public override Clock Open(OpenedInput input, SampleClock clock, Reporter reporter)
    {
        _stream = file.Open(terminal);
        var source = file.AsSource(_stream);
        var list = TimeFinder.Find(source, file.Name, series);
        var firstTime = source.First(list.Samples.Where(sample => sample.Time != "").Take(1), _ => false);
        var unit = list.Clock.Unit
            ?? givenUnit
            ?? TimeUnit.OfDate(Numbers.OrNaN(firstTime.FirstOrDefault().Time ?? ""))
            ?? TimeUnit.Seconds;
        var doubt = list.Clock.Unit is null ? ", unless a heading such as time_ms says otherwise" : "";
        reporter.Note($"Reading {file.Name} as {list.Description}. Its times are {unit.Plural}{doubt}");

        source.Commit(beforeWait: () => { });
        _times = Times(list.Samples, new(unit)).GetEnumerator();
        _hasNext = _times.MoveNext();
        return new(unit, ShowsUnit: unit != TimeUnit.Seconds);
    }

    public override IEnumerable<WantedTime> UpTo(long first, long last)
    {
        while (_hasNext && (_times!.Current.Rejection is not null || _times.Current.Nanoseconds <= last))
        {
            yield return _times.Current;
            _hasNext = _times.MoveNext();
        }
    }

    public override IEnumerable<WantedTime> Rest() => UpTo(long.MinValue, long.MaxValue);

    public override void Dispose()
    {
        if (!file.IsStandard)
            _stream?.Dispose();
        base.Dispose();
    }

    private IEnumerable<WantedTime> Times(IEnumerable<Sample> samples, SampleClock clock)
    {
        var latest = long.MinValue;
        foreach (var sample in samples)
        {
            var row = new Sample(0, sample.Time, null, [], null);
            if (clock.Read(sample.Time, out var time) is { } problem)
            {
                problem = $"line {sample.Line} of {file.Name}: {problem}";
                yield return new(row with { Problem = problem }, 0, new(RejectionReason.NotFinite, problem));
            }
            else if (time < latest)
            {
                yield return new(row, time, new(RejectionReason.TimeNotIncreasing, $"it goes back: sort {file.Name}"));
            }
            else
            {
                // An exponent would go through a double on its way into a TUM file.
                var hasExponent = sample.Time.AsSpan().ContainsAny('e', 'E');
                yield return new(hasExponent ? row with { Time = clock.Unit.FromNanoseconds(time) } : row, time);
                latest = time;
            }
        }
    }
}
