namespace GrpcRotation.Internal;

/// <summary>A block's positions, which lie as all its x, then all its y, then all its z. Empty for rotations.</summary>
internal readonly ref struct Points<T>(Span<T> positions, int length)
{
    public readonly Span<T> X = positions[..length];
    public readonly Span<T> Y = positions.Slice(length, length);
    public readonly Span<T> Z = positions.Slice(2 * length, length);

    public bool IsEmpty => X.IsEmpty;
}
