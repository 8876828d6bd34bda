namespace GrpcRotation.Internal;

/// <summary>Checks the lengths of a caller's spans, which the kernels then trust.</summary>
internal static class SpanChecks
{
    public static int CountSamples(ReadOnlySpan<double> source, RotationFormat format)
    {
        var (count, extra) = Math.DivRem(source.Length, format.ValueCount);
        return extra == 0
            ? count
            : throw new ArgumentException(
                $"{source.Length} values are not whole samples of {format}, which has {format.ValueCount}.",
                nameof(source)
            );
    }

    public static void RequireRoom(
        int count,
        RotationFormat format,
        Span<double> destination,
        Span<SampleReport> reports
    )
    {
        if (destination.Length / format.ValueCount < count)
        {
            throw new ArgumentException(
                $"{count} samples of {format} do not fit in {destination.Length} values.",
                nameof(destination)
            );
        }

        if (!reports.IsEmpty && reports.Length < count)
            throw new ArgumentException(
                $"{count} samples need as many reports, not {reports.Length}.",
                nameof(reports)
            );
    }

    public static void RequireTimes(int count, ReadOnlySpan<long> times)
    {
        if (times.Length != count)
            throw new ArgumentException(
                $"{count} samples need one time each, in nanoseconds, but there are {times.Length} times."
            );
    }
}
