namespace GrpcRotation.Client;

/// <summary>Writes samples to an <see cref="IRotationStream"/> in the type that you hold them in.</summary>
public static class RotationStreamExtensions
{
    /// <summary>As <see cref="IRotationStream.TryWrite"/>.</summary>
    /// <exception cref="ArgumentException">They are not whole samples of the stream's source format.</exception>
    /// <exception cref="NotSupportedException">It has no <see cref="IRotationStream.SourceFormat"/>.</exception>
    public static bool TryWrite(this IRotationStream stream, RotationInput samples, out long index) =>
        stream.TryWrite(ValuesFor(stream, samples), samples.Times, out index);

    /// <summary>As <see cref="IRotationStream.WriteAsync"/>.</summary>
    /// <inheritdoc cref="TryWrite(IRotationStream, RotationInput, out long)" path="/exception"/>
    public static ValueTask<long> WriteAsync(
        this IRotationStream stream,
        RotationInput samples,
        CancellationToken cancellationToken = default
    ) => stream.WriteAsync(ValuesFor(stream, samples), samples.Times, cancellationToken);

    /// <summary>Samples without times go to the plain member, which a mock may be the only one to know.</summary>
    internal static bool TryWrite(
        this IRotationStream stream,
        ReadOnlyMemory<double> values,
        ReadOnlyMemory<long> times,
        out long index
    ) =>
        times.IsEmpty
            ? stream.TryWrite(values.Span, out index)
            : stream.TryWriteTimed(values.Span, times.Span, out index);

    /// <inheritdoc cref="TryWrite(IRotationStream, ReadOnlyMemory{double}, ReadOnlyMemory{long}, out long)"/>
    internal static ValueTask<long> WriteAsync(
        this IRotationStream stream,
        ReadOnlyMemory<double> values,
        ReadOnlyMemory<long> times,
        CancellationToken cancellationToken
    ) =>
        times.IsEmpty
            ? stream.WriteAsync(values, cancellationToken)
            : stream.WriteTimedAsync(values, times, cancellationToken);

    private static ReadOnlyMemory<double> ValuesFor(IRotationStream stream, RotationInput samples)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return samples.ValuesIn(
            stream.SourceFormat
                ?? throw new NotSupportedException(
                    $"{stream.GetType().Name} takes only doubles, unless it implements IRotationStream.SourceFormat."
                )
        );
    }
}
