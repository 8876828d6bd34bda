using GrpcRotation.Cli.Output;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Conversion;

/// <summary>The times of another recording, or of a list. They are read as far as they are needed.</summary>
/// <param name="file">Where they are.</param>
/// <param name="series">One of a recording's several series.</param>
/// <param name="inputsUnit">The user's unit for the input, which also serves times that do not say theirs.</param>
/// <param name="terminal">For standard input.</param>
internal sealed class FileSchedule(InputFile file, string? series, TimeUnit? inputsUnit, Terminal terminal) : Schedule
{
    private Stream? _stream;
    private IEnumerator<WantedTime>? _times;
    private bool _hasNext;

    /// <summary>The user's unit for these times.</summary>
    public TimeUnit? OwnUnit { get; init; }

    public override string Flag => "--at";

    public override Clock Open(OpenedInput input, SampleClock clock, Reporter reporter)
    {
        _stream = file.Open(terminal);
        var source = file.AsSource(_stream);
        var list = TimeFinder.Find(source, file.Name, series);
        var firstTime = source.First(list.Samples.Where(sample => sample.Time != "").Take(1), _ => false);
        var stated = list.Clock.Unit ?? OwnUnit;
        if (OwnUnit is not null && stated != OwnUnit)
            throw new UsageException($"By {file.Name}, its times are {stated!.Plural}: leave --at-time-unit out.");
        var unit = stated ?? TimeUnit.OfOther(firstTime.FirstOrDefault().Time ?? "", inputsUnit);
        var doubt = stated is null ? ". To change that, use --at-time-unit UNIT" : "";
        reporter.Note($"Reading {file.Name} as {list.Description}. Its times are {unit.Plural}{doubt}");

        source.Commit(beforeWait: () => { });
        var own = new SampleClock(unit);
        _times = InOrder(list.Samples.Select(sample => Read(sample, own))).GetEnumerator();
        _hasNext = _times.MoveNext();
        return new(unit);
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

    private WantedTime Read(Sample sample, SampleClock clock)
    {
        var row = Sample.At(sample.Time);
        if (clock.Read(sample.Time, out var time) is { } problem)
        {
            problem = $"line {sample.Line} of {file.Name}: {problem}";
            return new(row with { Problem = problem }, 0, new(RejectionReason.NotFinite, problem));
        }

        // An exponent would go through a double on its way into a TUM file.
        var hasExponent = sample.Time.AsSpan().ContainsAny('e', 'E');
        return new(hasExponent ? Sample.At(clock.Unit.FromNanoseconds(time)) : row, time);
    }

    /// <summary>Rejects a time that goes back, and a lone one that leaps past the two after it.</summary>
    private IEnumerable<WantedTime> InOrder(IEnumerable<WantedTime> times)
    {
        var (coming, latest) = (new Queue<WantedTime>(), long.MinValue);
        foreach (var time in times)
        {
            coming.Enqueue(time);
            if (coming.Count == 3)
                yield return Judged(coming.Dequeue());
        }

        while (coming.TryDequeue(out var time))
            yield return Judged(time);

        WantedTime Judged(WantedTime time)
        {
            if (time.Rejection is not null)
                return time;
            var leaps =
                coming.Count(next =>
                    next.Rejection is null && next.Nanoseconds >= latest && next.Nanoseconds < time.Nanoseconds
                ) == 2;
            if (leaps || time.Nanoseconds < latest)
                return time with
                {
                    Rejection = new(RejectionReason.TimeNotIncreasing, $"it is out of order: sort {file.Name}"),
                };
            latest = time.Nanoseconds;
            return time;
        }
    }
}
