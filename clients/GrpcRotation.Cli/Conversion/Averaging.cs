using GrpcRotation.Cli.Output;
using GrpcRotation.Client;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Conversion;

/// <summary>One row for all samples: their mean.</summary>
internal sealed class Averaging : Operation
{
    public override void Check(ConversionOptions options) => _ = new MeanAccumulator(options);

    public override Rows Prepare(OpenedInput input, Reporter reporter) =>
        new(input.File with { Clock = null, HasNames = false }, (samples, _, output, cancellationToken) =>
            ReadAsync(() => Write(input, samples, output), cancellationToken)
        );

    private static void Write(OpenedInput input, IEnumerable<Sample> samples, RunOutput output)
    {
        var options = input.Route.Options;
        var (sums, batch) = (new MeanAccumulator(options), new SampleBatch(options.From, clock: null));
        var kept = new List<Sample>();
        input.Source.Commit(beforeWait: Add);
        foreach (var sample in samples)
        {
            kept.Add(batch.Add(sample));
            if (batch.IsFull)
                Add();
        }

        Add();
        var mean = MeanOf(sums);
        output.Write(Sample.At(time: ""), new ConvertedBatch(options.To, mean.Values.ToArray())[0]);
        output.Flush();
        output.Summary.Headline = Spread(mean, input);

        void Add()
        {
            foreach (var (index, rejection) in sums.Add(batch.Values.Span))
                output.PassOver(kept[index], rejection);
            kept.Clear();
            batch.Clear();
        }
    }

    private static Mean MeanOf(MeanAccumulator sums)
    {
        try
        {
            return sums.GetMean();
        }
        catch (InvalidOperationException refusal)
        {
            throw new UsageException(refusal.Message);
        }
    }

    private static string Spread(Mean mean, OpenedInput input)
    {
        var (_, file, route) = input;
        var unit = route.Positions == PositionSource.None ? route.Options.To.LengthUnit : file.LengthUnit;
        var distance = route.Options.To.IsPose
            ? $" and {mean.PositionSpread:G6} {(unit is null ? "in position" : Printable.Line(unit))}"
            : "";
        return $"the mean of {mean.Count:N0} {(mean.Count == 1 ? "sample" : "samples")}, "
            + $"with a spread of {mean.Spread.Degrees:G6} deg{distance} (RMS)";
    }
}
