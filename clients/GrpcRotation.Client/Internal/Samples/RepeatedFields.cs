using Google.Protobuf;
using Google.Protobuf.Collections;

namespace GrpcRotation.Client.Internal.Samples;

internal static class RepeatedFields
{
    /// <summary>Adds numbers in one copy.</summary>
    public static void Append<T>(this RepeatedField<T> list, ReadOnlySpan<T> numbers)
        where T : unmanaged
    {
        var filled = list.Count;
        UnsafeCollectionOperations.SetCount(list, filled + numbers.Length);
        numbers.CopyTo(UnsafeCollectionOperations.AsSpan(list)[filled..]);
    }
}
