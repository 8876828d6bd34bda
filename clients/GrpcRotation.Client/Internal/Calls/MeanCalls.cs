using GrpcRotation.Client.Internal.Samples;
using GrpcRotation.Contracts;
using GrpcRotation.V1;

namespace GrpcRotation.Client.Internal.Calls;

/// <summary>Takes the mean of any number of samples, in calls that each go on from the last one's checkpoint.</summary>
internal static class MeanCalls
{
    public static async Task<MeanResult> RunAsync(
        ClientContext context,
        RotationInput samples,
        ConversionOptions options,
        CancellationToken cancellationToken
    )
    {
        // Bad options are told before a server is waited for.
        _ = new MeanAccumulator(options);
        var (values, width) = (samples.ValuesIn(options.From), options.From.ValueCount);
        var count = SampleCount.Of(values.Length, options.From, samples.Times.Length, needsTimes: false);
        var (settings, rejected) = (options.ToMessage(), new Dictionary<int, Rejection>());
        for (var first = 0; ; first += context.Options.MaxSamplesPerMessage)
        {
            var size = Math.Min(count - first, context.Options.MaxSamplesPerMessage);
            var request = new MeanRequest { Settings = settings, MoreFollow = first + size < count };
            request.Values.Append(values.Span.Slice(first * width, size * width));
            var response = await UnaryCall
                .RunJudgedAsync(context, (service, call) => service.MeanAsync(request, call), cancellationToken)
                .ConfigureAwait(false);
            foreach (var rejection in response.Rejections)
                rejected[first + (int)rejection.Index] = rejection.ToRejection();
            settings.Checkpoint = response.Checkpoint;
            if (request.MoreFollow ? response.Checkpoint.IsEmpty : response.Values.Count != options.To.ValueCount)
                throw context.BrokenContract("its response has no result", first);
            if (request.MoreFollow)
                continue;
            var spread = Angle.FromRadians(response.SpreadRadians);
            return new(new([.. response.Values], (long)response.Count, spread, response.PositionSpread), rejected);
        }
    }
}
