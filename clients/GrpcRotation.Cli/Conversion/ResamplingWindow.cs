using GrpcRotation.Cli.Commands;
using GrpcRotation.Client;
using GrpcRotation.Internal.Kinematics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Conversion;

/// <summary>
/// Resamples in constant memory, a batch of samples at a time. Each batch starts with the last good sample of the one
/// before, so the results do not depend on where they are cut.
/// </summary>
internal sealed class ResamplingWindow(
    ConversionOptions options,
    SampleClock clock,
    Schedule schedule,
    long timeOffset,
    IRotationClient client,
    RunOutput output,
    CancellationToken cancellationToken
)
{
    private readonly SampleBatch _batch = new(options.From, clock);
    private readonly List<Sample> _samples = [];
    private ConversionOptions _options = options;

    /// <summary>The first good sample's time, with the offset, once there is one.</summary>
    private long? _first;

    public void Run(Source source, IEnumerable<Sample> samples)
    {
        source.Commit(beforeWait: Advance);
        foreach (var sample in samples)
        {
            _samples.Add(_batch.Add(sample));
            if (_batch.IsFull)
                Advance();
        }

        Advance();
        Write(schedule.Rest());
    }

    /// <summary>Writes the rows up to the last good sample, and drops all others.</summary>
    private void Advance()
    {
        var rejected = Ask([]).RejectedSamples;
        foreach (var (index, rejection) in rejected.OrderBy(pair => pair.Key))
            output.PassOver(_samples[index], rejection);
        int[] good = [.. Enumerable.Range(0, _batch.Count).Where(index => !rejected.ContainsKey(index))];
        if (good is [])
        {
            _batch.Clear();
            _samples.Clear();
            return;
        }

        _first ??= TimeOf(good[0]);
        Write(schedule.UpTo(_first.Value, TimeOf(good[^1])));
        _batch.KeepOnly(good[^1]);
        _samples.RemoveRange(1, _samples.Count - 1);
    }

    private long TimeOf(int index) => MotionRules.Offset(_batch.Times.Span[index], timeOffset);

    private void Write(IEnumerable<WantedTime> times)
    {
        foreach (var piece in times.Chunk(ServiceConnection.SamplesPerMessage))
        {
            var poses = Ask([.. from time in piece where time.Rejection is null select time.Nanoseconds]).Poses;
            var next = 0;
            foreach (var time in piece)
                output.Write(time.Row, time.Rejection is null ? poses[next++] : Rejected(time.Rejection));
            output.Flush();
            if (_options.Continuous && poses.LastOrDefault(pose => !pose.IsRejected).TryGetValues(out var last))
                _options = _options with { Previous = last };
        }
    }

    private ResampledBatch Ask(long[] times)
    {
        var resampling = Resampling.At(times) with { TimeOffsetNanoseconds = timeOffset };
        var samples = RotationInput.Timed(_batch.Values, _batch.Times);
        return UsageException.Guard(() =>
            client.ResampleAsync(samples, resampling, _options, cancellationToken).GetAwaiter().GetResult()
        );
    }

    private ConvertedSample Rejected(Rejection rejection) =>
        new ConvertedBatch(_options.To, new double[_options.To.ValueCount])
        {
            Rejections = new Dictionary<int, Rejection> { [0] = rejection },
            Reports = new[] { SampleReport.Rejected(rejection.Reason) },
        }[0];
}
