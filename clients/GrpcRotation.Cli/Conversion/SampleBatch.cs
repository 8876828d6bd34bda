using GrpcRotation.Cli.Commands;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Conversion;

/// <summary>Samples' values back to back, as the SDK takes them. An unreadable one is NaN, to keep its place.</summary>
/// <param name="format">The source format, which may start with the position.</param>
/// <param name="clock">Reads the samples' times, if they are needed.</param>
internal sealed class SampleBatch(RotationFormat format, SampleClock? clock)
{
    private readonly int _width = format.ValueCount;
    private readonly double[] _values = new double[ServiceConnection.SamplesPerMessage * format.ValueCount];
    private readonly long[] _times = new long[clock is null ? 0 : ServiceConnection.SamplesPerMessage];

    public int Count { get; private set; }

    public bool IsFull => Count == ServiceConnection.SamplesPerMessage;

    public ReadOnlyMemory<double> Values => _values.AsMemory(0, Count * _width);

    /// <summary>In nanoseconds; empty without a clock.</summary>
    public ReadOnlyMemory<long> Times => _times.AsMemory(0, clock is null ? 0 : Count);

    /// <returns>
    /// What is to be kept of the sample. Values that outlived a collection would make that very slow.
    /// </returns>
    public Sample Add(in Sample sample)
    {
        var values = _values.AsSpan(Count * _width, _width);

        // A sample that lacks its position has no finite rotation either.
        if (sample.Values.Length < _width)
            (values[0], values[1], values[2]) = sample.Position ?? default;
        sample.Values.CopyTo(values[^sample.Values.Length..]);
        var problem = sample.Problem ?? clock?.Read(sample.Time, out _times[Count]);
        if (problem is not null)
            values.Fill(double.NaN);
        Count++;
        return sample with { Values = [], Problem = problem };
    }

    public void Clear() => Count = 0;

    /// <summary>Drops all samples but one.</summary>
    public void KeepOnly(int index)
    {
        Array.Copy(_values, index * _width, _values, 0, _width);
        (_times[0], Count) = (_times[index], 1);
    }
}
