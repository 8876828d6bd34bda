using GrpcRotation.Cli.Conversion;
using GrpcRotation.Internal.Matching;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Readers;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Cli.Matching;

/// <summary>All samples of a series, in memory.</summary>
internal sealed class LoadedSeries
{
    private readonly Sample[] _samples;

    /// <summary>The samples whose times rise, with those times; or null, if the series has no real ones.</summary>
    private readonly (Sample Sample, long Time)[]? _timed;

    /// <param name="reading">The series.</param>
    /// <param name="givenUnit">The user's unit, for times that do not say theirs.</param>
    public LoadedSeries(Reading reading, TimeUnit? givenUnit)
    {
        var remarks = new Remarks();
        (Reading, _samples) = (reading, [.. reading.Samples(remarks)]);
        Losses = [.. reading.Notes.Concat(remarks.Take()).Where(remark => remark.IsLoss)];
        if (reading.Clock is not { IsCount: false } clock)
            return;
        var firstTime = _samples.Select(sample => sample.Time).FirstOrDefault(Numbers.IsNumber, "");
        TimeUnit = clock.Unit ?? TimeUnit.OfOther(firstTime, givenUnit);
        var (rising, readable) = (Rising(new(TimeUnit)), _samples.Count(sample => sample.Problem is null));

        // A column that mostly does not rise is something else.
        _timed = 2 * rising.Length > readable ? rising : null;
    }

    public Reading Reading { get; }

    public Remark[] Losses { get; }

    public TimeUnit? TimeUnit { get; }

    public int Count => _samples.Length;

    /// <summary>Not if all are zero, as in a file of rotations whose layout needs positions.</summary>
    public bool HasPositions => Reading.HasPositions && Array.Exists(_samples, sample => sample.Position?.Length > 0);

    /// <summary>In nanoseconds; null if it has no real ones.</summary>
    public long[]? Times => field ??= _timed is null ? null : Array.ConvertAll(_timed, one => one.Time);

    /// <summary>The median distance of its positions from the origin, as they are written.</summary>
    public double UsualLength =>
        Statistics.Median([.. _samples.Select(sample => sample.Position?.Length).OfType<double>().DefaultIfEmpty()]);

    /// <summary>How many samples a view leaves out, since they are unreadable or their times do not rise.</summary>
    public int LeftOut(bool byTime) => byTime ? Count - _timed!.Length : 0;

    public long LineOf(Place place, bool byTime) => (byTime ? _timed![place.Index].Sample : _samples[place.Index]).Line;

    public View View(bool hasPositions, bool byTime)
    {
        var lead = hasPositions && !Reading.Format.IsInputOnly;
        var values = new List<double>();
        foreach (var sample in byTime ? _timed!.Select(one => one.Sample) : _samples)
        {
            if (lead && (sample.Position ?? new(double.NaN, double.NaN, double.NaN)) is var (x, y, z))
                values.AddRange(x, y, z);
            values.AddRange(sample.Values.AsSpan());
        }

        return new(values.ToArray(), Reading.Format.ValueCount + (lead ? 3 : 0), byTime ? Times : null);
    }

    private (Sample, long)[] Rising(SampleClock clock)
    {
        var rising = new List<(Sample Sample, long Time)>();
        foreach (var sample in _samples.Where(sample => sample.Problem is null))
        {
            if (clock.Read(sample.Time, out var time) is null && (rising is [] || time > rising[^1].Time))
                rising.Add((sample, time));
        }

        return [.. rising];
    }
}
