namespace GrpcRotation.Client.Internal.Streams;

/// <summary>Takes typed matrices through a stream from <c>matrix</c> to <c>axis-angle</c>.</summary>
internal static class AxisAngles
{
    public static IAsyncEnumerable<RotationResult<AxisAngle>> ConvertAsync(
        Func<IRotationStream> open,
        IAsyncEnumerable<Matrix3x3> matrices,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(matrices);
        return SourcePump.ConvertAsync(open, matrices, WriteAsync, ToResult, cancellationToken);
    }

    private static ValueTask<long> WriteAsync(IRotationStream stream, Matrix3x3 m)
    {
        ReadOnlySpan<double> values = [m.M00, m.M01, m.M02, m.M10, m.M11, m.M12, m.M20, m.M21, m.M22];
        return stream.TryWrite(values, out var index)
            ? new(index)
            : stream.WriteAsync(values.ToArray(), CancellationToken.None);
    }

    private static RotationResult<AxisAngle> ToResult(ConvertedSample sample) =>
        sample.TryGetValues(out var values)
            ? new(new AxisAngle(new(values.Span[0], values.Span[1], values.Span[2]), Angle.FromRadians(values.Span[3])))
            : new(sample.Rejection);
}
