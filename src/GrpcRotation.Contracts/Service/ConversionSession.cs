using System.Buffers;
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
        response.Details = ConvertBatch(
            request.Settings,
            request.Values,
            request.TimesNanoseconds,
            response.Values,
            response.Rejections
        );
        response.Checkpoint = Checkpoint();
        return response;
    }

    public ConvertStreamResponse Answer(ConvertStreamRequest request)
    {
        var response = MessagePool<ConvertStreamResponse>.Rent();
        response.Sequence = request.Sequence;
        response.Details = ConvertBatch(
            request.Settings,
            request.Values,
            request.TimesNanoseconds,
            response.Values,
            response.Rejections
        );
        response.Checkpoint = Checkpoint();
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
            : (null, host.Reject(converter.Explain(MemoryMarshal.Cast<Matrix3x3, double>(source))!, 0));
    }

    /// <summary>Converts a batch into a response's empty lists, and returns the details that were asked for.</summary>
    private Details? ConvertBatch(
        ConvertSettings? settings,
        RepeatedField<double> values,
        RepeatedField<long> times,
        RepeatedField<double> results,
        RepeatedField<V1.Rejection> rejections
    )
    {
        var converter = Settle(settings, ConvertSettings.Parser, SettingsMapping.ToOptions);
        var (from, to, wanted) = (converter.Options.From, converter.Options.To, converter.Options.Details);
        var (count, motion) = (host.CountSamples(values.Count, from), converter.Options.Motion);
        if (motion == Motion.Velocity)
            host.RequireTimes(count, times.Count);
        else if (times.Count > 0)
            throw host.Malformed("Only velocities take times: set motion to MOTION_VELOCITY, or leave the times out.");
        if (count == 0)
            return DetailWriter.Of([], wanted);

        var startedAt = Stopwatch.GetTimestamp();
        UnsafeCollectionOperations.SetCount(results, count * to.ValueCount);
        var source = UnsafeCollectionOperations.AsSpan(values);
        var destination = UnsafeCollectionOperations.AsSpan(results);

        // In a motion, only its report says why a sample that is sound by itself was rejected.
        var needsReports = wanted != SampleDetails.None || motion != Motion.None;
        var rented = needsReports ? ArrayPool<SampleReport>.Shared.Rent(count) : null;
        var reports = rented is null ? default : rented.AsSpan(0, count);
        var summary = converter.ConvertTimed(source, UnsafeCollectionOperations.AsSpan(times), destination, reports);
        for (var i = 0; rejections.Count < summary.Rejected; i++)
        {
            if (!double.IsNaN(destination[i * to.ValueCount]))
                continue;
            var sample = source.Slice(i * from.ValueCount, from.ValueCount);
            var rejection = needsReports ? converter.Explain(sample, reports[i].Reason) : converter.Explain(sample);
            rejections.Add(host.Reject(rejection!, i));
        }

        var details = DetailWriter.Of(reports, wanted);
        if (rented is not null)
            ArrayPool<SampleReport>.Shared.Return(rented);
        ResponseSize.Fit(results.Count, rejections, details);
        host.OnConverted(summary, from.HasDefect, startedAt);
        return details;
    }

    private ByteString Checkpoint() =>
        _converter!.Options.Motion == Motion.None
            ? ByteString.Empty
            : UnsafeByteOperations.UnsafeWrap(_converter.GetCheckpoint());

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
        host.RefuseUnknownFields(settings, parser);
        _converter = Create(settings, toOptions);

        // They are kept for as long as the stream, and a valid name may have any number of spaces around it.
        _settings = settings;
        return settings.CalculateSize() <= MessageLimits.MaxOtherBytes
            ? _converter
            : throw host.Malformed(
                $"The settings have over {MessageLimits.MaxOtherBytes} bytes: leave out the spaces."
            );
    }

    /// <summary>A method of its own, so that later messages do not allocate its closure.</summary>
    private RotationConverter Create<T>(T settings, Func<T, ConversionOptions> toOptions) =>
        host.Guard(() => new RotationConverter(toOptions(settings)));
}
