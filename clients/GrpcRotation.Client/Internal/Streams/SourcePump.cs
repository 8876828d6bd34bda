using System.Runtime.CompilerServices;

namespace GrpcRotation.Client.Internal.Streams;

/// <summary>Feeds a stream from an async sequence while its results are read.</summary>
internal static class SourcePump
{
    /// <summary>
    /// How long the reader waits for a cancelled source to end. One that ignores its token ends by itself, at its
    /// next sample.
    /// </summary>
    private static readonly TimeSpan GracePeriod = TimeSpan.FromSeconds(1);

    /// <summary>Each enumeration opens a stream of its own.</summary>
    public static IAsyncEnumerable<TResult> ConvertAsync<TSample, TResult>(
        Func<IRotationStream> open,
        IAsyncEnumerable<TSample> source,
        Func<IRotationStream, TSample, ValueTask<long>> write,
        Func<ConvertedSample, TResult> toResult,
        CancellationToken cancellationToken
    ) =>
        new ResultEnumerable<TResult>(() =>
        {
            var stream = open();
            return (RunAsync(stream, source, write, toResult, cancellationToken), stream);
        });

    /// <summary>Disposes the stream at its end.</summary>
    public static async IAsyncEnumerable<TResult> RunAsync<TSample, TResult>(
        IRotationStream stream,
        IAsyncEnumerable<TSample> source,
        Func<IRotationStream, TSample, ValueTask<long>> write,
        Func<ConvertedSample, TResult> toResult,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var stopToken = stop.Token;
        var pumping = Task.Run(PumpAsync, CancellationToken.None);
        try
        {
            await foreach (var sample in stream.ReadAllAsync(cancellationToken).ConfigureAwait(false))
                yield return toResult(sample);
        }
        finally
        {
            await stream.DisposeAsync().ConfigureAwait(false);
            await stop.CancelAsync().ConfigureAwait(false);
            await pumping
                .WaitAsync(GracePeriod, CancellationToken.None)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        async Task PumpAsync()
        {
            try
            {
                await foreach (var sample in source.WithCancellation(stopToken).ConfigureAwait(false))
                    await write(stream, sample).ConfigureAwait(false);
                stream.Complete();
            }
            catch (Exception error)
            {
                stream.Complete(error);
            }
        }
    }
}
