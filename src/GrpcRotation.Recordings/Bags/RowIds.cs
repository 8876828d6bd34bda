using System.Runtime.InteropServices;

namespace GrpcRotation.Recordings.Bags;

/// <summary>The rows of a table that have been read, at about a bit each.</summary>
internal sealed class RowIds
{
    private readonly Dictionary<long, ulong> _words = [];

    /// <summary>Whether it is new.</summary>
    public bool Add(long id)
    {
        ref var word = ref CollectionsMarshal.GetValueRefOrAddDefault(_words, id >> 6, out _);
        var before = word;
        return (word |= 1UL << (int)id) != before;
    }
}
