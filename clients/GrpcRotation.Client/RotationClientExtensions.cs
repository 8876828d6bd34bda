using System.Collections.Concurrent;
using GrpcRotation.Client.Internal.Streams;

namespace GrpcRotation.Client;

/// <summary>Calls that are built on <see cref="IRotationClient"/>'s own, and so work with any implementation.</summary>
public static class RotationClientExtensions
{
    /// <summary>Opens a stream for a control loop, which asks for one answer at a time. It connects at once.</summary>
    /// <param name="client">The client.</param>
    /// <param name="options">With none, <c>matrix</c> becomes <c>axis-angle</c>.</param>
    /// <exception cref="ArgumentException">The options do not go together.</exception>
    public static AskStream OpenAskStream(this IRotationClient client, ConversionOptions? options = null) =>
        new(client.OpenTaggedStream<PendingAnswer>(options));

    /// <summary>Opens a stream on which an object of yours comes back with each result.</summary>
    /// <inheritdoc cref="OpenAskStream"/>
    public static TaggedStream<T> OpenTaggedStream<T>(this IRotationClient client, ConversionOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(client);
        options ??= new();
        return new(client.OpenStream(options), options.From);
    }

    /// <summary>Converts any number of samples, in the type that you hold them in.</summary>
    /// <exception cref="ArgumentException">
    /// They are not whole samples of the source format, or the options do not go together.
    /// </exception>
    public static Task<ConvertedBatch> ConvertAsync(
        this IRotationClient client,
        RotationInput samples,
        ConversionOptions options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(client);
        ArgumentNullException.ThrowIfNull(options);
        var values = samples.ValuesIn(options.From);
        return samples.Times.IsEmpty
            ? client.ConvertAsync(values, options, cancellationToken)
            : client.ConvertTimedAsync(values, samples.Times, options, cancellationToken);
    }

    /// <summary>Converts one sample of each item as they arrive, and gives each item back with its result.</summary>
    /// <param name="client">The client.</param>
    /// <param name="items">Your messages. If they throw, the earlier ones' results come first.</param>
    /// <param name="sample">Picks an item's sample.</param>
    /// <param name="options">What to convert from and to.</param>
    /// <param name="cancellationToken">Ends the call.</param>
    /// <exception cref="ArgumentException">
    /// An item does not give one sample of the source format, or the options do not go together.
    /// </exception>
    public static IAsyncEnumerable<(T Item, ConvertedSample Result)> ConvertAsync<T>(
        this IRotationClient client,
        IAsyncEnumerable<T> items,
        Func<T, RotationInput> sample,
        ConversionOptions options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(client);
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(sample);
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();
        return new ResultEnumerable<(T, ConvertedSample)>(() =>
        {
            var (stream, waiting) = (client.OpenStream(options), new ConcurrentQueue<T>());
            return (SourcePump.RunAsync(stream, items, WriteAsync, Pair, cancellationToken), stream);

            ValueTask<long> WriteAsync(IRotationStream to, T item)
            {
                waiting.Enqueue(item);
                var input = sample(item);
                return to.WriteAsync(input.SampleIn(options.From), input.Times, CancellationToken.None);
            }

            (T, ConvertedSample) Pair(ConvertedSample result) =>
                waiting.TryDequeue(out var item)
                    ? (item, result)
                    : throw new InvalidOperationException("The stream gave more results than it was given samples.");
        });
    }

    /// <summary>Converts one matrix to axis and angle.</summary>
    /// <param name="client">The client.</param>
    /// <param name="matrix">The matrix.</param>
    /// <param name="tolerance">The largest defect to repair: see <see cref="ConversionOptions.Tolerance"/>.</param>
    /// <param name="cancellationToken">Ends the call.</param>
    public static async Task<RotationResult<AxisAngle>> ToAxisAngleAsync(
        this IRotationClient client,
        Matrix3x3 matrix,
        double tolerance,
        CancellationToken cancellationToken = default
    ) => (await client.ToAxisAnglesAsync([matrix], tolerance, cancellationToken).ConfigureAwait(false))[0];

    /// <summary>Converts any number of matrices to axes and angles, repairing defects up to a tolerance.</summary>
    public static async Task<IReadOnlyList<RotationResult<AxisAngle>>> ToAxisAnglesAsync(
        this IRotationClient client,
        IEnumerable<Matrix3x3> matrices,
        double tolerance,
        CancellationToken cancellationToken = default
    ) =>
        await client
            .ToAxisAnglesAsync(matrices.ToAsyncEnumerable(), tolerance, cancellationToken)
            .ToListAsync(cancellationToken)
            .ConfigureAwait(false);

    /// <summary>Converts matrices to axes and angles as they arrive, repairing defects up to a tolerance.</summary>
    public static IAsyncEnumerable<RotationResult<AxisAngle>> ToAxisAnglesAsync(
        this IRotationClient client,
        IAsyncEnumerable<Matrix3x3> matrices,
        double tolerance,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(client);
        var options = new ConversionOptions { Tolerance = tolerance };
        options.Validate();
        return AxisAngles.ConvertAsync(() => client.OpenStream(options), matrices, cancellationToken);
    }
}
