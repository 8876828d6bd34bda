using GrpcRotation.Client.Internal.Samples;

namespace GrpcRotation.Client;

/// <summary>
/// Converts rotations and poses through the service. Every sample gets its answer or a reason, once and in order.
/// </summary>
/// <remarks>
/// One client serves any number of threads and streams. Calls ride out lost connections and restarted servers; when
/// they cannot, they throw <see cref="RotationServiceException"/>. A bad sample is a result, never an exception.
/// </remarks>
public interface IRotationClient : IAsyncDisposable, IDisposable
{
    /// <summary>Converts one matrix to axis and angle.</summary>
    Task<RotationResult<AxisAngle>> ToAxisAngleAsync(Matrix3x3 matrix, CancellationToken cancellationToken = default);

    /// <summary>Converts any number of matrices to axes and angles.</summary>
    Task<IReadOnlyList<RotationResult<AxisAngle>>> ToAxisAnglesAsync(
        IEnumerable<Matrix3x3> matrices,
        CancellationToken cancellationToken = default
    );

    /// <summary>Converts matrices to axes and angles as they arrive.</summary>
    /// <remarks>
    /// The source is read no further ahead than <see cref="RotationClientOptions.MaxBufferedSamples"/>. If it throws,
    /// the results of its earlier samples come first, and then its exception.
    /// </remarks>
    IAsyncEnumerable<RotationResult<AxisAngle>> ToAxisAnglesAsync(
        IAsyncEnumerable<Matrix3x3> matrices,
        CancellationToken cancellationToken = default
    );

    /// <summary>Converts any number of samples, which lie back to back, from any format to any other.</summary>
    /// <exception cref="ArgumentException">
    /// The values are not whole samples, or the options do not go together.
    /// </exception>
    Task<ConvertedBatch> ConvertAsync(
        ReadOnlyMemory<double> values,
        ConversionOptions options,
        CancellationToken cancellationToken = default
    );

    /// <summary>Converts samples into the caller's own memory, allocating nothing for each sample.</summary>
    /// <returns>A batch whose <see cref="ConvertedBatch.Values"/> are the start of the destination.</returns>
    /// <exception cref="ArgumentException">
    /// The values are not whole samples, the destination is too short or overlaps them, or the options do not go
    /// together.
    /// </exception>
    Task<ConvertedBatch> ConvertAsync(
        ReadOnlyMemory<double> values,
        Memory<double> destination,
        ConversionOptions options,
        CancellationToken cancellationToken = default
    );

    /// <summary>
    /// Converts samples as they arrive. Each array holds one or more, and may be reused for the next.
    /// </summary>
    /// <remarks>
    /// The source is read as by <see cref="ToAxisAnglesAsync(IAsyncEnumerable{Matrix3x3}, CancellationToken)"/>.
    /// </remarks>
    /// <exception cref="ArgumentException">
    /// An array is not whole samples, or the options do not go together.
    /// </exception>
    IAsyncEnumerable<ConvertedSample> ConvertAsync(
        IAsyncEnumerable<double[]> samples,
        ConversionOptions options,
        CancellationToken cancellationToken = default
    );

    /// <summary>Converts samples that have a time in nanoseconds each, as velocities need.</summary>
    /// <exception cref="ArgumentException">The counts do not fit, or the options do not go together.</exception>
    /// <exception cref="NotSupportedException">The implementation takes no times.</exception>
    Task<ConvertedBatch> ConvertTimedAsync(
        ReadOnlyMemory<double> values,
        ReadOnlyMemory<long> times,
        ConversionOptions options,
        CancellationToken cancellationToken = default
    ) => times.IsEmpty ? ConvertAsync(values, options, cancellationToken) : throw Unsupported.By(this);

    /// <summary>Gives poses at other times than their own, as a <see cref="Trajectory"/> does.</summary>
    /// <param name="samples">
    /// Any number, from <see cref="RotationInput.Timed(RotationInput, ReadOnlyMemory{long})"/>.
    /// </param>
    /// <param name="resampling">When poses are wanted.</param>
    /// <param name="options">The formats, the largest gap, and what to do to each sample; but no motion.</param>
    /// <param name="cancellationToken">Ends the call.</param>
    /// <exception cref="ArgumentException">
    /// The counts do not fit, the options do not go together, or the rate gives too many times.
    /// </exception>
    /// <exception cref="NotSupportedException">The implementation does not resample.</exception>
    Task<ResampledBatch> ResampleAsync(
        RotationInput samples,
        Resampling resampling,
        ConversionOptions options,
        CancellationToken cancellationToken = default
    ) => throw Unsupported.By(this);

    /// <summary>Gives the mean of any number of samples, as a <see cref="MeanAccumulator"/> does.</summary>
    /// <exception cref="ArgumentException">
    /// They are not whole samples, the options do not go together, or the samples have no single mean.
    /// </exception>
    /// <exception cref="NotSupportedException">The implementation takes no means.</exception>
    Task<MeanResult> MeanAsync(
        RotationInput samples,
        ConversionOptions options,
        CancellationToken cancellationToken = default
    ) => throw Unsupported.By(this);

    /// <summary>Finds which convention some numbers are in, as <see cref="Convention.Match"/> does.</summary>
    /// <param name="first">One sample for each of the second's, back to back.</param>
    /// <param name="second">The same poses in a known format: up to 1,000.</param>
    /// <param name="target">That format.</param>
    /// <param name="source">The first view's, if it is known. The answer is then a hand-eye calibration.</param>
    /// <param name="cancellationToken">Ends the call, and the search.</param>
    /// <exception cref="ArgumentException">The counts do not fit each other, any format, or the limit.</exception>
    /// <exception cref="NotSupportedException">The implementation does not match.</exception>
    Task<MatchResult> MatchAsync(
        ReadOnlyMemory<double> first,
        RotationInput second,
        RotationFormat target,
        RotationFormat? source = null,
        CancellationToken cancellationToken = default
    ) => throw Unsupported.By(this);

    /// <summary>Opens a stream that callback code can push samples into. It connects when reading begins.</summary>
    /// <param name="options">With none, <c>matrix</c> becomes <c>axis-angle</c>.</param>
    /// <exception cref="ArgumentException">The options do not go together.</exception>
    IRotationStream OpenStream(ConversionOptions? options = null);

    /// <summary>Asks for the 24 orientations made of right angles.</summary>
    Task<IReadOnlyList<OrientationDescription>> ListOrientationsAsync(CancellationToken cancellationToken = default);

    /// <summary>Asks for the server's version, limits, formats and presets.</summary>
    Task<ServerDescription> DescribeAsync(CancellationToken cancellationToken = default);
}
