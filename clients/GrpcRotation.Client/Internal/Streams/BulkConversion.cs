using GrpcRotation.Client.Internal.Samples;

namespace GrpcRotation.Client.Internal.Streams;

/// <summary>Takes a batch of any size through a stream, from the caller's memory to the caller's memory.</summary>
internal static class BulkConversion
{
    public static async Task<ConvertedBatch> RunAsync(
        RotationStream stream,
        ReadOnlyMemory<double> values,
        ReadOnlyMemory<long> times,
        Memory<double> destination,
        CancellationToken cancellationToken
    )
    {
        var builder = new BatchBuilder(stream.Options, destination);

        // A write that is under way still counts after Complete, and it ends when the reading does.
        var writing = stream.WriteTimedAsync(values, times, CancellationToken.None).AsTask();
        stream.Complete();
        try
        {
            await foreach (var response in stream.ReadResponsesAsync(cancellationToken).ConfigureAwait(false))
                builder.Add(response.Values, response.Rejections, response.Details);
        }
        finally
        {
            await ((Task)writing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return builder.Build(firstIndex: 0);
    }
}
