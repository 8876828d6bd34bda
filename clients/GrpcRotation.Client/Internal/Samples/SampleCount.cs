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
}
