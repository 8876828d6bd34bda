using System.Diagnostics;
using System.Runtime.InteropServices;
using Google.Protobuf;
using Google.Protobuf.Collections;
using GrpcRotation.Contracts;
using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Configuration;
using GrpcRotation.Server.Telemetry;
using GrpcRotation.V1;

namespace GrpcRotation.Server.Handlers;

/// <summary>The state of one call: the settings of its first message, and the converter made from them.</summary>
internal sealed class ConversionSession(ServerSettings limits, ServerMetrics metrics)
{
    private IMessage? _settings;
    private RotationConverter? _converter;

    /// <summary>
    /// Converts one matrix. A stream's first message may hold settings alone, and gets neither result.
    /// </summary>
    public (V1.AxisAngle? Turn, V1.Rejection? Rejection) Answer(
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
            return holdsSettingsAlone
                ? default
                : throw Refusal.Malformed("The request has no matrix: set m00 to m22.").ToException();

        var startedAt = Stopwatch.GetTimestamp();
        ReadOnlySpan<Matrix3x3> source = [matrix.ToMatrix()];
        Span<AxisAngle> result = [default];
        var summary = converter.ToAxisAngles(source, result);
        metrics.Batch(summary, hasDefect: true, startedAt);
        return summary.Rejected == 0
            ? (result[0].ToMessage(), null)
            : (null, Reject(converter, MemoryMarshal.Cast<Matrix3x3, double>(source), 0));
    }

    /// <summary>Converts a batch into a response's empty lists, and returns the details that were asked for.</summary>
    public Details? Answer(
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
        metrics.Batch(summary, from.HasDefect, startedAt);
        return details;
    }

    private int CountSamples(int values, RotationFormat format)
    {
        var (count, extra) = Math.DivRem(values, format.ValueCount);
        if (extra != 0)
        {
            throw Refusal
                .Malformed(
                    $"{values} values are not whole samples of {format}: send a multiple of {format.ValueCount}, "
                        + "or set source_format."
                )
                .ToException();
        }

        return count <= limits.MaxSamplesPerMessage ? count : throw Refusal.TooManySamples(limits, count).ToException();
    }

    private V1.Rejection Reject(RotationConverter converter, ReadOnlySpan<double> sample, int index)
    {
        var rejection = converter.Explain(sample)!;
        metrics.Rejected(rejection.Reason);
        return rejection.ToMessage(index);
    }

    private RotationConverter Settle<T>(T? settings, MessageParser<T> parser, Func<T, ConversionOptions> toOptions)
        where T : class, IMessage<T>, new()
    {
        if (_converter is not null)
        {
            return settings is null || settings.Equals(_settings)
                ? _converter
                : throw Refusal
                    .Malformed("Settings go in a stream's first message and cannot change: open a new stream.")
                    .ToException();
        }

        settings ??= new();

        // A setting from a newer contract may change what the numbers mean, so it cannot be skipped.
        if (
            parser.WithDiscardUnknownFields(true).ParseFrom(settings.ToByteArray()).CalculateSize()
            != settings.CalculateSize()
        )
            throw Refusal
                .Malformed(
                    $"The settings have a field that version {ServerVersion.Current} does not know: leave it out."
                )
                .ToException();

        try
        {
            _converter = new(toOptions(settings));
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            throw Refusal.Malformed(error.Message).ToException();
        }

        // They are kept for as long as the stream, and a valid name may have any number of spaces around it.
        _settings = settings;
        return settings.CalculateSize() <= RequestShape.MaxOtherBytes
            ? _converter
            : throw Refusal
                .Malformed($"The settings have over {RequestShape.MaxOtherBytes} bytes: leave out the spaces.")
                .ToException();
    }
}
