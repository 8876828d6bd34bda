using GrpcRotation.Cli.Output;
using GrpcRotation.Client;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Conversion;

/// <summary>Rows at other times than the samples' own.</summary>
/// <param name="schedule">When they are wanted.</param>
/// <param name="timeOffset">The nanoseconds to add to each sample's own time.</param>
internal sealed class Resampler(Schedule schedule, long timeOffset) : Operation
{
    public override bool Interpolates => true;

    public override void Check(ConversionOptions options) => _ = new Trajectory([], [], options);

    public override Rows Prepare(OpenedInput input, Reporter reporter)
    {
        var clock = SampleClock.Of(input.File, schedule.Flag, reporter);
        if (input.File.HasNames)
            reporter.Note("Note: the samples' names are left out");
        var like = input.File with { Clock = schedule.Open(input, clock, reporter), HasNames = false, Count = null };
        return new(like, WriteAsync);

        Task WriteAsync(IEnumerable<Sample> samples, IRotationClient client, RunOutput output, CancellationToken token)
        {
            var window = new ResamplingWindow(input.Route.Options, clock, schedule, timeOffset, client, output, token);
            return ReadAsync(() => window.Run(input.Source, samples), token);
        }
    }

    public override void Dispose()
    {
        schedule.Dispose();
        base.Dispose();
    }
}
