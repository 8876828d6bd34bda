using System.Diagnostics;
using System.Runtime.InteropServices;
using Google.Protobuf;
using Google.Protobuf.Collections;
using GrpcRotation.V1;

namespace GrpcRotation.Contracts.Service;

/// <summary>
/// Answers the requests of one call, for the server and for the in-process client. Its state is the settings of the
/// first request, and the converter made from them.
/// </summary>
/// <remarks>A batch's response comes from the <see cref="MessagePool"/>. The request stays the caller's.</remarks>
internal sealed class ConversionSession(IServiceHost host)
{
    private IMessage? _settings;
    private RotationConverter? _converter;

    public ToAxisAngleResponse Answer(ToAxisAngleRequest request)
    {
        var (turn, rejection) = ConvertMatrix(request.Settings, request.Matrix, mayLackMatrix: false);
        return turn is null
            ? new() { Sequence = request.Sequence, Rejection = rejection }
            : new() { Sequence = request.Sequence, AxisAngle = turn };
    }

    public ToAxisAngleStreamResponse Answer(ToAxisAngleStreamRequest request)
    {
        var (turn, rejection) = ConvertMatrix(request.Settings, request.Matrix, mayLackMatrix: true);
        return turn is null
            ? new() { Sequence = request.Sequence, Rejection = rejection }
            : new() { Sequence = request.Sequence, AxisAngle = turn };
    }

    public ConvertResponse Answer(ConvertRequest request)
    {
        var response = MessagePool<ConvertResponse>.Rent();
        response.Sequence = request.Sequence;
        response.Details = ConvertBatch(request.Settings, request.Values, response.Values, response.Rejections);
        return response;
    }

    public ConvertStreamResponse Answer(ConvertStreamRequest request)
    {
        var response = MessagePool<ConvertStreamResponse>.Rent();
        response.Sequence = request.Sequence;
        response.Details = ConvertBatch(request.Settings, request.Values, response.Values, response.Rejections);
        return response;
    }

    /// <summary>A stream's first message may hold settings alone, and gets neither result.</summary>
    private (V1.AxisAngle? Turn, V1.Rejection? Rejection) ConvertMatrix(
        ToAxisAngleSettings? settings,
        Matrix? matrix,
        bool mayLackMatrix
    )
    {
        var holdsSettingsAlone = mayLackMatrix && _converter is null && settings is not null;
        var converter = Settle(settings, ToAxisAngleSettings.Parser, s =>
            new() { Tolerance = s.HasTolerance ? s.Tolerance : null }
        );
        if (matrix is null)
            return holdsSettingsAlone ? default : throw host.Malformed("The request has no matrix: set m00 to m22.");

        var startedAt = Stopwatch.GetTimestamp();
        ReadOnlySpan<Matrix3x3> source = [matrix.ToMatrix()];
        Span<AxisAngle> result = [default];
        var summary = converter.ToAxisAngles(source, result);
        host.OnConverted(summary, hasDefect: true, startedAt);
        return summary.Rejected == 0
            ? (result[0].ToMessage(), null)
            : (null, Reject(converter, MemoryMarshal.Cast<Matrix3x3, double>(source), 0));
    }

    /// <summary>Converts a batch into a response's empty lists, and returns the details that were asked for.</summary>
    private Details? ConvertBatch(
        ConvertSettings? settings,
        RepeatedField<double> values,
        RepeatedField<double> results,
        RepeatedField<V1.Rejection> rejections
    )
    {
        var converter = Settle(settings, ConvertSettings.Parser, SettingsMapping.ToOptions);
        var (from, to, wanted) = (converter.Options.From, converter.Options.To, converter.Options.Details);
        var count = CountSamples(values.Count, from);
        if (count == 0)
            return wanted == SampleDetails.None ? null : new();

        var startedAt = Stopwatch.GetTimestamp();
        UnsafeCollectionOperations.SetCount(results, count * to.ValueCount);
        var source = UnsafeCollectionOperations.AsSpan(values);
        var destination = UnsafeCollectionOperations.AsSpan(results);
        Details? details = null;
        var summary =
            wanted == SampleDetails.None
                ? converter.Convert(source, destination)
                : DetailWriter.Convert(converter, source, destination, out details);
        for (var i = 0; rejections.Count < summary.Rejected; i++)
        {
            if (double.IsNaN(destination[i * to.ValueCount]))
                rejections.Add(Reject(converter, source.Slice(i * from.ValueCount, from.ValueCount), i));
        }

        ResponseSize.Fit(results.Count, rejections, details);
        host.OnConverted(summary, from.HasDefect, startedAt);
        return details;
    }

    private int CountSamples(int values, RotationFormat format)
    {
        var (count, extra) = Math.DivRem(values, format.ValueCount);
        if (extra != 0)
        {
            throw host.Malformed(
                $"{values} values are not whole samples of {format}: send a multiple of {format.ValueCount}, "
                    + "or set source_format."
            );
        }

        host.CheckSampleCount(count);
        return count;
    }

    private V1.Rejection Reject(RotationConverter converter, ReadOnlySpan<double> sample, int index)
    {
        var rejection = converter.Explain(sample)!;
        host.OnRejected(rejection.Reason);
        return rejection.ToMessage(index);
    }

    private RotationConverter Settle<T>(T? settings, MessageParser<T> parser, Func<T, ConversionOptions> toOptions)
        where T : class, IMessage<T>, new()
    {
        if (_converter is not null)
        {
            return settings is null || settings.Equals(_settings)
                ? _converter
                : throw host.Malformed("Settings go in a stream's first message and cannot change: open a new stream.");
        }

        settings ??= new();

        // A setting from a newer contract may change what the numbers mean, so it cannot be skipped.
        var known = parser.WithDiscardUnknownFields(true).ParseFrom(settings.ToByteArray());
        if (known.CalculateSize() != settings.CalculateSize())
        {
            throw host.Malformed(
                $"The settings have a field that version {ServiceVersion.Current} does not know: leave it out."
            );
        }

        try
        {
            _converter = new(toOptions(settings));
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            throw host.Malformed(error.Message);
        }

        // They are kept for as long as the stream, and a valid name may have any number of spaces around it.
        _settings = settings;
        return settings.CalculateSize() <= MessageLimits.MaxOtherBytes
            ? _converter
            : throw host.Malformed(
                $"The settings have over {MessageLimits.MaxOtherBytes} bytes: leave out the spaces."
            );
    }
}
