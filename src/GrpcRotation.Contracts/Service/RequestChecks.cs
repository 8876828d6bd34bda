using Google.Protobuf;

namespace GrpcRotation.Contracts.Service;

/// <summary>The checks that all requests with samples share. Each throws what ends the call.</summary>
internal static class RequestChecks
{
    /// <summary>A setting from a newer contract may change what the numbers mean, so it cannot be skipped.</summary>
    public static void RefuseUnknownFields<T>(this IServiceHost host, T settings, MessageParser<T> parser)
        where T : class, IMessage<T>
    {
        var known = parser.WithDiscardUnknownFields(true).ParseFrom(settings.ToByteArray());
        if (known.CalculateSize() != settings.CalculateSize())
        {
            throw host.Malformed(
                $"The settings have a field that version {ServiceVersion.Current} does not know: leave it out."
            );
        }
    }

    /// <summary>The options of a unary call, not yet checked against each other.</summary>
    public static ConversionOptions OptionsOf(this IServiceHost host, V1.ConvertSettings? settings)
    {
        settings ??= new();
        host.RefuseUnknownFields(settings, V1.ConvertSettings.Parser);
        return host.Guard(settings.ToOptions);
    }

    /// <summary>Gives the core's refusals to the caller.</summary>
    public static T Guard<T>(this IServiceHost host, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            throw host.Malformed(error.Message);
        }
    }

    public static int CountSamples(this IServiceHost host, int values, RotationFormat format)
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

    public static void RequireTimes(this IServiceHost host, int samples, int times)
    {
        if (times != samples)
            throw host.Malformed($"{samples} samples came with {times} times: send one each, in times_nanoseconds.");
    }

    /// <summary>Counts a rejection, and gives it as a message.</summary>
    public static V1.Rejection Reject(this IServiceHost host, Rejection rejection, int index)
    {
        host.OnRejected(rejection.Reason);
        return rejection.ToMessage(index);
    }
}
