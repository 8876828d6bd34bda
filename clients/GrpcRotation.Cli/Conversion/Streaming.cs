using GrpcRotation.Cli.Output;
using GrpcRotation.Client;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Conversion;

/// <summary>
/// A row for each sample. One thread reads and another writes, with a stream of the SDK between them.
/// </summary>
internal sealed class Streaming : Operation
{
    public override bool IsPerSample => true;

    public override void Check(ConversionOptions options) => _ = new RotationConverter(options);

    public override Rows Prepare(OpenedInput input, Reporter reporter)
    {
        var options = input.Route.Options;
        var clock = options.Motion == Motion.Velocity ? SampleClock.Of(input.File, "--velocity", reporter) : null;
        var gaps = clock is null || options.MaxGapSeconds is not null ? null : new GapTally(clock, input.File.Place);
        return new(input.File, WriteAsync);

        async Task WriteAsync(
            IEnumerable<Sample> samples,
            IRotationClient client,
            RunOutput output,
            CancellationToken cancellationToken
        )
        {
            await using var stream = client.OpenStream(options);
            var feeder = new SampleFeeder(stream, new(options.From, clock));
            feeder.Start(input.Source, samples);
            await foreach (var batch in stream.ReadBatchesAsync(cancellationToken))
            {
                for (var i = 0; i < batch.Count; i++)
                    Write(feeder.Next(), batch[i]);
                output.Flush();
            }

            if (gaps?.Note is { } note)
                reporter.Note(note);

            void Write(in Sample sample, ConvertedSample result)
            {
                output.Write(sample, result);
                gaps?.Add(sample, result);
            }
        }
    }
}
