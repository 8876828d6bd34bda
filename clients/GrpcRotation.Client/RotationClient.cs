using GrpcRotation.Client.Internal.Calls;
using GrpcRotation.Client.Internal.Channels;
using GrpcRotation.Client.Internal.Samples;
using GrpcRotation.Client.Internal.Streams;
using GrpcRotation.Contracts;
using GrpcRotation.V1;

namespace GrpcRotation.Client;

/// <inheritdoc cref="IRotationClient"/>
public sealed class RotationClient : IRotationClient
{
    private static readonly ConversionOptions MatrixToAxisAngle = new();

    private readonly ClientContext _context;

    /// <summary>
    /// A client for the server at an address, such as <c>http://localhost:50051</c> or <c>unix:/run/rotation.sock</c>.
    /// It connects on first use.
    /// </summary>
    /// <exception cref="ArgumentException">The address is not an http, https or unix URL.</exception>
    public RotationClient(string address)
        : this(new RotationClientOptions { Address = address }) { }

    /// <summary>A client with these options. It connects on first use.</summary>
    /// <exception cref="ArgumentException">The options do not go together.</exception>
    public RotationClient(RotationClientOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        _context = new(options.Copy());
    }

    /// <summary>
    /// A client that needs no server and opens no socket. It runs the service's own code, so it gives the same bits,
    /// order, rejections and errors.
    /// </summary>
    /// <param name="options">
    /// Only <see cref="RotationClientOptions.MaxBufferedSamples"/>,
    /// <see cref="RotationClientOptions.MaxSamplesPerMessage"/> and <see cref="RotationClientOptions.UnreadTimeout"/>
    /// apply. The others are about the network, so a test can pass the options that its program uses with a server.
    /// </param>
    /// <exception cref="ArgumentException">One of those three is out of range.</exception>
    public static RotationClient InProcess(RotationClientOptions? options = null)
    {
        options ??= new();
        return new(
            new RotationClientOptions
            {
                Channel = new InProcessChannel(),
                MaxBufferedSamples = options.MaxBufferedSamples,
                MaxSamplesPerMessage = options.MaxSamplesPerMessage,
                UnreadTimeout = options.UnreadTimeout,

                // There is no link that could die, only a machine that is busy.
                AnswerTimeout = TimeSpan.FromDays(1),
                RetryTimeout = TimeSpan.Zero,
            }
        );
    }

    /// <inheritdoc/>
    public async Task<RotationResult<AxisAngle>> ToAxisAngleAsync(
        Matrix3x3 matrix,
        CancellationToken cancellationToken = default
    )
    {
        var request = new ToAxisAngleRequest { Matrix = matrix.ToMessage() };
        var response = await UnaryCall
            .RunAsync(_context, (service, call) => service.ToAxisAngleAsync(request, call), cancellationToken)
            .ConfigureAwait(false);
        return response.AxisAngle is { } turn ? new(turn.ToAxisAngle())
            : response.Rejection is { } rejection ? new(rejection.ToRejection())
            : throw _context.BrokenContract("its response has no result", 0);
    }

    /// <inheritdoc/>
    public async Task<IReadOnlyList<RotationResult<AxisAngle>>> ToAxisAnglesAsync(
        IEnumerable<Matrix3x3> matrices,
        CancellationToken cancellationToken = default
    ) =>
        await ToAxisAnglesAsync(matrices.ToAsyncEnumerable(), cancellationToken)
            .ToListAsync(cancellationToken)
            .ConfigureAwait(false);

    /// <inheritdoc/>
    public IAsyncEnumerable<RotationResult<AxisAngle>> ToAxisAnglesAsync(
        IAsyncEnumerable<Matrix3x3> matrices,
        CancellationToken cancellationToken = default
    ) => AxisAngles.ConvertAsync(() => OpenStream(), matrices, cancellationToken);

    /// <inheritdoc/>
    public Task<ConvertedBatch> ConvertAsync(
        ReadOnlyMemory<double> values,
        ConversionOptions options,
        CancellationToken cancellationToken = default
    ) => ConvertAsync(values, new double[OutputLength(values, options)], options, cancellationToken);

    /// <inheritdoc/>
    public Task<ConvertedBatch> ConvertAsync(
        ReadOnlyMemory<double> values,
        Memory<double> destination,
        ConversionOptions options,
        CancellationToken cancellationToken = default
    )
    {
        var length = OutputLength(values, options);
        if (destination.Length < length)
            throw new ArgumentException(
                $"The results take {length} values, not {destination.Length}.",
                nameof(destination)
            );
        if (values.Span.Overlaps(destination.Span))
            throw new ArgumentException("The destination overlaps the values.", nameof(destination));
        return BulkConversion.RunAsync(
            new(_context, options),
            values,
            times: default,
            destination[..length],
            cancellationToken
        );
    }

    /// <inheritdoc/>
    public Task<ConvertedBatch> ConvertTimedAsync(
        ReadOnlyMemory<double> values,
        ReadOnlyMemory<long> times,
        ConversionOptions options,
        CancellationToken cancellationToken = default
    )
    {
        var destination = new double[OutputLength(values, options)];
        return BulkConversion.RunAsync(new(_context, options), values, times, destination, cancellationToken);
    }

    /// <inheritdoc/>
    public Task<ResampledBatch> ResampleAsync(
        RotationInput samples,
        Resampling resampling,
        ConversionOptions options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(resampling);
        ArgumentNullException.ThrowIfNull(options);
        return new ResampleCalls(_context, samples, resampling, options).RunAsync(cancellationToken);
    }

    /// <inheritdoc/>
    public Task<MeanResult> MeanAsync(
        RotationInput samples,
        ConversionOptions options,
        CancellationToken cancellationToken = default
    ) => MeanCalls.RunAsync(_context, samples, options, cancellationToken);

    /// <inheritdoc/>
    public Task<MatchResult> MatchAsync(
        ReadOnlyMemory<double> first,
        RotationInput second,
        RotationFormat target,
        RotationFormat? source = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(target);
        return MatchCall.RunAsync(_context, first, second, target, source, cancellationToken);
    }

    /// <inheritdoc/>
    public IAsyncEnumerable<ConvertedSample> ConvertAsync(
        IAsyncEnumerable<double[]> samples,
        ConversionOptions options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(samples);
        Checked(options);
        return SourcePump.ConvertAsync(
            () => OpenStream(options),
            samples,
            WriteAsync,
            sample => sample,
            cancellationToken
        );

        // Null would pass for an empty array, and every later result would be one place off.
        static ValueTask<long> WriteAsync(IRotationStream stream, double[] values) =>
            stream.WriteAsync(
                values ?? throw new ArgumentException("The source gave a null array.", nameof(values)),
                CancellationToken.None
            );
    }

    /// <inheritdoc/>
    public IRotationStream OpenStream(ConversionOptions? options = null) =>
        new RotationStream(_context, Checked(options ?? MatrixToAxisAngle));

    /// <inheritdoc/>
    public async Task<IReadOnlyList<OrientationDescription>> ListOrientationsAsync(
        CancellationToken cancellationToken = default
    )
    {
        var response = await UnaryCall
            .RunAsync(_context, (service, call) => service.ListOrientationsAsync(new(), call), cancellationToken)
            .ConfigureAwait(false);
        return
        [
            .. response.Orientations.Select(o => new OrientationDescription(
                o.Name,
                o.Matrix.ToMatrix(),
                o.AxisAngle.ToAxisAngle(),
                Angle.FromDegrees(o.HeadingDegrees),
                Angle.FromDegrees(o.AttitudeDegrees),
                Angle.FromDegrees(o.BankDegrees)
            )),
        ];
    }

    /// <inheritdoc/>
    public async Task<ServerDescription> DescribeAsync(CancellationToken cancellationToken = default)
    {
        var response = await UnaryCall
            .RunAsync(_context, (service, call) => service.DescribeAsync(new(), call), cancellationToken)
            .ConfigureAwait(false);
        return new()
        {
            Version = response.Version,
            MaxMessageBytes = (int)response.Limits.MaxMessageBytes,
            MaxSamplesPerMessage = (int)response.Limits.MaxSamplesPerMessage,
            MaxStreams = (int)response.Limits.MaxStreams,
            MaxConnections = (int)response.Limits.MaxConnections,
            Formats = [.. response.Formats.Select(format => format.Name)],
            LengthUnits = [.. response.LengthUnits],
            Presets = response.Presets.ToDictionary(preset => preset.Name, preset => preset.Format),
        };
    }

    /// <summary>
    /// Ends all calls with <see cref="ObjectDisposedException"/>, and closes the client's own connections.
    /// </summary>
    public void Dispose() => _context.Dispose();

    /// <inheritdoc cref="Dispose"/>
    public ValueTask DisposeAsync()
    {
        Dispose();
        return default;
    }

    private static ConversionOptions Checked(ConversionOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();
        return options;
    }

    private static int OutputLength(ReadOnlyMemory<double> values, ConversionOptions options) =>
        checked(SampleCount.Of(values.Length, Checked(options).From) * options.To.ValueCount);
}
