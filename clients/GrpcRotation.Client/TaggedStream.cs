using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using GrpcRotation.Client.Internal.Streams;

namespace GrpcRotation.Client;

/// <summary>
/// A stream on which each sample takes along a tag, such as its stamp or its whole message, that comes back with its
/// result. Tags stay in this process. In all else it is an <see cref="IRotationStream"/>.
/// </summary>
/// <typeparam name="T">The tags' type.</typeparam>
[SuppressMessage("Naming", "CA1711", Justification = "It is a gRPC stream, and users know it by that word.")]
public sealed class TaggedStream<T> : IAsyncDisposable
{
    private readonly Lock _lock = new();
    private readonly LinkedList<Entry> _unanswered = [];
    private readonly IRotationStream _stream;
    private readonly RotationFormat _format;

    internal TaggedStream(IRotationStream stream, RotationFormat format) => (_stream, _format) = (stream, format);

    /// <summary>Adds one sample, unless the buffer is full. It never waits.</summary>
    /// <returns>Whether it was taken.</returns>
    /// <exception cref="ArgumentException">It is not one sample of the source format.</exception>
    /// <exception cref="InvalidOperationException">The stream is completed, has ended, or is not read.</exception>
    /// <exception cref="RotationServiceException">The stream has failed.</exception>
    public bool TryWrite(RotationInput sample, T tag)
    {
        var values = sample.SampleIn(_format);
        lock (_lock)
        {
            var (place, isTaken) = (_unanswered.AddLast(new Entry(tag)), false);
            try
            {
                return isTaken = _stream.TryWrite(values, sample.Times, out _);
            }
            finally
            {
                if (!isTaken)
                    Remove(place);
            }
        }
    }

    /// <inheritdoc cref="TryWrite(RotationInput, T)"/>
    public bool TryWrite(ReadOnlySpan<double> sample, T tag) => TryWrite((RotationInput)sample.ToArray(), tag);

    /// <summary>Adds one sample, and waits while the buffer is full.</summary>
    /// <param name="sample">Leave an array unchanged until the task ends.</param>
    /// <param name="tag">Comes back with its result.</param>
    /// <param name="cancellationToken">Withdraws the sample, and leaves the stream usable.</param>
    /// <inheritdoc cref="TryWrite(RotationInput, T)" path="/exception"/>
    public async ValueTask WriteAsync(RotationInput sample, T tag, CancellationToken cancellationToken = default)
    {
        var values = sample.SampleIn(_format);
        var place = new LinkedListNode<Entry>(new(tag));
        try
        {
            lock (_lock)
            {
                _unanswered.AddLast(place);

                // Async, so that even a write that throws at once has a task by the time the lock is left.
                place.Value.Writing = WriteValuesAsync();
            }

            await place.Value.Writing.ConfigureAwait(false);
        }
        catch
        {
            Remove(place);
            throw;
        }

        async Task WriteValuesAsync() =>
            await _stream.WriteAsync(values, sample.Times, cancellationToken).ConfigureAwait(false);
    }

    /// <inheritdoc cref="WriteAsync(RotationInput, T, CancellationToken)"/>
    public ValueTask WriteAsync(ReadOnlySpan<double> sample, T tag, CancellationToken cancellationToken = default) =>
        WriteAsync((RotationInput)sample.ToArray(), tag, cancellationToken);

    /// <inheritdoc cref="IRotationStream.Complete"/>
    public void Complete(Exception? exception = null) => _stream.Complete(exception);

    /// <summary>Each result with its sample's tag, in order. A stream can be read once.</summary>
    public IAsyncEnumerable<(T Tag, ConvertedSample Result)> ReadAllAsync(
        CancellationToken cancellationToken = default
    ) => new ResultEnumerable<(T, ConvertedSample)>(() => (PairAsync(cancellationToken), this));

    /// <summary>Ends the stream, and lets go of the tags that have not come back.</summary>
    public async ValueTask DisposeAsync()
    {
        await _stream.DisposeAsync().ConfigureAwait(false);
        lock (_lock)
            _unanswered.Clear();
    }

    /// <summary>The tags that have not come back.</summary>
    internal T[] Unanswered()
    {
        lock (_lock)
            return [.. _unanswered.Select(entry => entry.Tag)];
    }

    private async IAsyncEnumerable<(T, ConvertedSample)> PairAsync(
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        await foreach (var result in _stream.ReadAllAsync(cancellationToken).ConfigureAwait(false))
        {
            // A write that was withdrawn may not have removed its tag yet.
            Entry entry;
            do
            {
                entry = TakeOldest();
                await entry.Writing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            } while (!entry.Writing.IsCompletedSuccessfully);
            yield return (entry.Tag, result);
        }
    }

    private Entry TakeOldest()
    {
        lock (_lock)
        {
            var oldest = _unanswered.First ?? throw new ObjectDisposedException(nameof(TaggedStream<>));
            _unanswered.RemoveFirst();
            return oldest.Value;
        }
    }

    private void Remove(LinkedListNode<Entry> place)
    {
        lock (_lock)
            place.List?.Remove(place);
    }

    private sealed class Entry(T tag)
    {
        public T Tag => tag;

        /// <summary>Succeeds if the stream takes the sample.</summary>
        public Task Writing { get; set; } = Task.CompletedTask;
    }
}
