using System.Buffers;
using GrpcRotation.Contracts.Service;
using GrpcRotation.V1;

namespace GrpcRotation.Server.Handlers;

/// <summary>
/// Looks at a request before it is decoded. Values and names take about as much memory as they do on the wire, but
/// unknown fields and repeated settings can take fifty times that.
/// </summary>
internal static class RequestShape
{
    /// <summary>
    /// A wrong name up to this long is still refused as a name, with the nearest ones, and a text as a text.
    /// </summary>
    private const int MaxNameBytes = 128 << 10;

    private const int Varint = 0;
    private const int Fixed64 = 1;
    private const int Delimited = 2;
    private const int Fixed32 = 5;

    private enum Part
    {
        Other,
        Batch,
        TimedBatch,
        Resampling,
        Match,
        Settings,
        Text,
    }

    /// <summary>
    /// Why a request is too large to decode, or null. Damaged bytes count as something besides its values.
    /// </summary>
    public static string? Bloat(ReadOnlySequence<byte> message, Type request)
    {
        if (message.Length <= MessageLimits.MaxOtherBytes)
            return null;
        var part = PartOf(request);
        var plain = PlainBytes(message, part);
        if (message.Length - plain <= MessageLimits.MaxOtherBytes)
            return null;
        return part == Part.Text && plain >= MaxNameBytes
            ? "its text is longer than the limit of 4,096 characters"
            : $"it has over {MessageLimits.MaxOtherBytes} bytes besides its values";
    }

    private static Part PartOf(Type request) =>
        request == typeof(ConvertRequest) || request == typeof(ConvertStreamRequest) ? Part.TimedBatch
        : request == typeof(ResampleRequest) ? Part.Resampling
        : request == typeof(MeanRequest) ? Part.Batch
        : request == typeof(MatchRequest) ? Part.Match
        : request == typeof(ReadTextRequest) ? Part.Text
        : Part.Other;

    /// <summary>All requests with samples give their settings, values and times the same field numbers.</summary>
    private static long PlainBytes(ReadOnlySequence<byte> message, Part part)
    {
        var reader = new SequenceReader<byte>(message);
        var plain = 0L;
        for (var start = 0L; start - plain <= MessageLimits.MaxOtherBytes; start = reader.Consumed)
        {
            if (
                ReadVarint(ref reader) is not { } tag
                || PayloadBytes(ref reader, tag) is not { } length
                || length > (ulong)reader.Remaining
            )
                break;
            var payload = message.Slice(reader.Position, (long)length);
            reader.Advance(payload.Length);
            plain += (part, tag >> 3, tag & 7) switch
            {
                (_, var field, Delimited or Fixed64) when IsList(part, field) => reader.Consumed - start,
                (Part.Batch or Part.TimedBatch or Part.Resampling, ConvertRequest.SettingsFieldNumber, Delimited) =>
                    PlainBytes(payload, Part.Settings),
                (Part.Match, MatchRequest.FirstTextFieldNumber or MatchRequest.SecondTextFieldNumber, Delimited) =>
                    Math.Min(payload.Length, MaxNameBytes),
                (Part.Text, ReadTextRequest.TextFieldNumber, Delimited) => Math.Min(payload.Length, MaxNameBytes),
                (
                    Part.Settings,
                    ConvertSettings.SourceFormatFieldNumber
                        or ConvertSettings.TargetFormatFieldNumber
                        or ConvertSettings.WorldChangeFieldNumber
                        or ConvertSettings.BodyChangeFieldNumber,
                    Delimited
                ) => Math.Min(payload.Length, MaxNameBytes),
                _ => 0,
            };
        }

        return plain;
    }

    private static bool IsList(Part part, ulong field) =>
        part == Part.Match
            ? field is MatchRequest.FirstValuesFieldNumber or MatchRequest.SecondValuesFieldNumber
            : field switch
            {
                ConvertRequest.ValuesFieldNumber => part is Part.Batch or Part.TimedBatch or Part.Resampling,
                ConvertRequest.TimesNanosecondsFieldNumber => part is Part.TimedBatch or Part.Resampling,
                ResampleRequest.AtNanosecondsFieldNumber => part is Part.Resampling,
                _ => false,
            };

    private static ulong? PayloadBytes(ref SequenceReader<byte> reader, ulong tag) =>
        (tag & 7) switch
        {
            Varint => ReadVarint(ref reader) is null ? null : 0UL,
            Fixed64 => 8,
            Delimited => ReadVarint(ref reader),
            Fixed32 => 4,
            _ => 0,
        };

    private static ulong? ReadVarint(ref SequenceReader<byte> reader)
    {
        var value = 0UL;
        for (var shift = 0; shift < 70 && reader.TryRead(out var next); shift += 7)
        {
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
                return value;
        }

        return null;
    }
}
