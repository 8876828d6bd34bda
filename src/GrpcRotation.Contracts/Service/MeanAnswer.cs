using System.Diagnostics;
using Google.Protobuf;
using GrpcRotation.V1;

namespace GrpcRotation.Contracts.Service;

/// <summary>Answers Mean, for the server and for the in-process client.</summary>
internal static class MeanAnswer
{
    public static MeanResponse To(MeanRequest request, IServiceHost host)
    {
        var startedAt = Stopwatch.GetTimestamp();
        var options = host.OptionsOf(request.Settings);
        var sums = host.Guard(() => new MeanAccumulator(options));
        var count = host.CountSamples(request.Values.Count, options.From);
        var rejected = sums.Add(UnsafeCollectionOperations.AsSpan(request.Values));
        var response = new MeanResponse
        {
            Sequence = request.Sequence,
            Rejections = { rejected.Select(sample => host.Reject(sample.Rejection, sample.Index)) },
        };
        ResponseSize.Fit(options.To.ValueCount, response.Rejections, details: null);
        host.OnConverted(new(count, rejected.Count, WorstDefect: 0), hasDefect: false, startedAt);
        if (request.MoreFollow)
        {
            response.Checkpoint = UnsafeByteOperations.UnsafeWrap(sums.GetCheckpoint());
            return response;
        }

        try
        {
            var mean = sums.GetMean();
            response.Values.Add(mean.Values);
            (response.Count, response.SpreadRadians) = ((ulong)mean.Count, mean.Spread.Radians);
            response.PositionSpread = mean.PositionSpread;
            return response;
        }
        catch (InvalidOperationException error)
        {
            throw host.Malformed(
                error.Message + (rejected is [.., var last] ? $" The last rejection: {last.Rejection.Message}." : "")
            );
        }
    }
}
