namespace GrpcRotation.Internal;

/// <summary>A base, a tool or a start: a fixed transform, read as one sample of the source format.</summary>
/// <param name="Turn">A multiple of its quaternion.</param>
/// <param name="Position">Its position in the source's unit; zero if the source is a rotation.</param>
internal readonly record struct Mount(Quat Turn, Vector3D Position)
{
    /// <summary>Reads values that <see cref="OptionRules"/> has let through, or gives null for none.</summary>
    public static Mount? Read(ReadOnlyMemory<double> values, ConversionOptions options)
    {
        if (values.IsEmpty)
            return null;
        options.From.Codec.DecodeOne(values.Span, options.ToleranceInForce, out var slot);
        return new(slot.Quaternion(), options.From.IsPose ? options.From.Codec.PositionIn(values.Span) : default);
    }
}
