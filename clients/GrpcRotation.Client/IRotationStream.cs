using System.Diagnostics.CodeAnalysis;
using GrpcRotation.Client.Internal.Samples;

namespace GrpcRotation.Client;

/// <summary>A stream that any number of threads write samples to, and one reader takes the results from.</summary>
/// <remarks>
/// Read while writing: samples leave the buffer only as their results are read. Writes that queue up are packed into
/// one message, and a lone write goes out at once. Disposing the stream, or leaving its reading early, ends it.
/// </remarks>
[SuppressMessage("Naming", "CA1711", Justification = "It is a gRPC stream, and users know it by that word.")]
public interface IRotationStream : IAsyncDisposable
{
    /// <summary>
    /// The format that is written to it, or null if the implementation does not say. Writing other types than doubles
    /// needs it.
    /// </summary>
    RotationFormat? SourceFormat => null;

    /// <summary>Adds one or more samples, which stay together, unless the buffer lacks room. It never waits.</summary>
    /// <param name="values">Whole samples, back to back. They are copied.</param>
    /// <param name="index">The <see cref="ConvertedSample.Index"/> that the first one's result will have.</param>
    /// <returns>Whether they were taken. Either all are or none.</returns>
    /// <exception cref="ArgumentException">
    /// The values are not whole samples, or more than the buffer could ever hold.
    /// </exception>
    /// <exception cref="InvalidOperationException">The stream is completed, has ended, or is not read.</exception>
    /// <exception cref="RotationServiceException">The stream has failed.</exception>
    bool TryWrite(ReadOnlySpan<double> values, out long index);

    /// <summary>Adds any number of samples, which stay together, and waits while the buffer is full.</summary>
    /// <param name="values">Whole samples, back to back. Leave them unchanged until the task ends.</param>
    /// <param name="cancellationToken">
    /// Withdraws the write. If part of it was taken already, this fails the stream.
    /// </param>
    /// <returns>The <see cref="ConvertedSample.Index"/> that the first one's result will have.</returns>
    /// <exception cref="ArgumentException">The values are not whole samples.</exception>
    /// <exception cref="InvalidOperationException">The stream is completed, has ended, or is not read.</exception>
    /// <exception cref="RotationServiceException">The stream has failed.</exception>
    ValueTask<long> WriteAsync(ReadOnlyMemory<double> values, CancellationToken cancellationToken = default);

    /// <summary>As <see cref="TryWrite"/>, with a time in nanoseconds for each sample, as velocities need.</summary>
    /// <exception cref="ArgumentException">The times do not fit the samples, or the stream takes none.</exception>
    /// <exception cref="NotSupportedException">The implementation takes no times.</exception>
    bool TryWriteTimed(ReadOnlySpan<double> values, ReadOnlySpan<long> times, out long index) =>
        times.IsEmpty ? TryWrite(values, out index) : throw Unsupported.By(this);

    /// <summary>As <see cref="WriteAsync"/>, with a time in nanoseconds for each sample, as velocities need.</summary>
    /// <inheritdoc cref="TryWriteTimed" path="/exception"/>
    ValueTask<long> WriteTimedAsync(
        ReadOnlyMemory<double> values,
        ReadOnlyMemory<long> times,
        CancellationToken cancellationToken = default
    ) => times.IsEmpty ? WriteAsync(values, cancellationToken) : throw Unsupported.By(this);

    /// <summary>Says that no more will be written. Reading ends after the last result.</summary>
    /// <param name="exception">Thrown to the reader after the last result, if given.</param>
    void Complete(Exception? exception = null);

    /// <summary>The results, one by one. A stream can be read once.</summary>
    IAsyncEnumerable<ConvertedSample> ReadAllAsync(CancellationToken cancellationToken = default);

    /// <summary>The results, as many at a time as arrived together. A stream can be read once.</summary>
    IAsyncEnumerable<ConvertedBatch> ReadBatchesAsync(CancellationToken cancellationToken = default);
}
