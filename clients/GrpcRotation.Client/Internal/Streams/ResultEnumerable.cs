namespace GrpcRotation.Client.Internal.Streams;

/// <summary>
/// A stream's results, whose enumerator can be disposed while it waits, as happens after a timeout around
/// <c>MoveNextAsync</c>. The compiler's own enumerators throw <see cref="NotSupportedException"/> then.
/// </summary>
/// <param name="open">Gives the results, and the stream whose disposal ends any wait for them.</param>
internal sealed class ResultEnumerable<T>(Func<(IAsyncEnumerable<T> Results, IAsyncDisposable Stream)> open)
    : IAsyncEnumerable<T>
{
    public IAsyncEnumerator<T> GetAsyncEnumerator(CancellationToken cancellationToken = default)
    {
        var (results, stream) = open();
        return new Enumerator(results.GetAsyncEnumerator(cancellationToken), stream);
    }

    private sealed class Enumerator(IAsyncEnumerator<T> inner, IAsyncDisposable stream) : IAsyncEnumerator<T>
    {
        private Task<bool>? _wait;

        public T Current => inner.Current;

        public ValueTask<bool> MoveNextAsync()
        {
            if (_wait is { IsCompleted: false })
                throw new InvalidOperationException(
                    "The last MoveNextAsync has not ended. To wait for one answer with a timeout, use OpenAskStream."
                );
            var next = inner.MoveNextAsync();
            return next.IsCompleted ? next : new(_wait = next.AsTask());
        }

        public async ValueTask DisposeAsync()
        {
            if (_wait is { IsCompleted: false })
            {
                await stream.DisposeAsync().ConfigureAwait(false);
                await ((Task)_wait).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            await inner.DisposeAsync().ConfigureAwait(false);
        }
    }
}
