namespace GrpcRotation.Client.Internal.Samples;

internal static class SampleCount
{
    public static int Of(int values, RotationFormat format) =>
        values % format.ValueCount == 0
            ? values / format.ValueCount
            : throw new ArgumentException(
                $"{values} values are not whole samples of {format}, which has {format.ValueCount}.",
                nameof(values)
            );

    /// <summary>The same for samples that must have a time each, or must have none.</summary>
    public static int Of(int values, RotationFormat format, int times, bool needsTimes)
    {
        var count = Of(values, format);
        if (times == (needsTimes ? count : 0))
            return count;
        throw new ArgumentException(
            needsTimes
                ? $"{count} samples came with {times} times: give one each, with RotationInput.Timed."
                : "Only velocities and resampling take times: ask for one of those, or leave the times out."
        );
    }
}
