namespace GrpcRotation.Recordings.Bags;

/// <summary>What becomes of a chunk, which is the same in both containers that have them.</summary>
/// <param name="sink">Hears of losses.</param>
/// <param name="takeAll">Takes a chunk's records, and says whether they were sound to the end.</param>
internal sealed class Chunks(IMessageSink sink, Func<ReadOnlySpan<byte>, bool> takeAll)
{
    public const int MaxBytes = 256 << 20;

    public bool HasLoss { get; private set; }

    /// <summary>Passes over one that is beyond the limit, and says whether the file goes on.</summary>
    public bool SkipLarge(long start, ByteInput input, ulong length)
    {
        var isThere = input.Skip(length);
        if (isThere)
            Lose(start, $"is skipped: it is larger than the limit of {MaxBytes >> 20} MiB");
        return isThere;
    }

    /// <param name="start">Where it is in the file.</param>
    /// <param name="records">What came out of it.</param>
    /// <param name="fault">Why that cannot be trusted, if so.</param>
    /// <param name="isCut">Then it cannot be checked, but its whole messages are all that there is.</param>
    public void Take(long start, ReadOnlySpan<byte> records, string? fault, bool isCut)
    {
        if (fault is not null && !isCut)
            Lose(start, $"is skipped: {fault}");
        else if (!takeAll(records) && !isCut)
            Lose(start, "is damaged, and the rest of it is skipped");
    }

    private void Lose(long start, string what)
    {
        HasLoss = true;
        sink.Lose($"the chunk at byte {start:N0} {what}");
    }
}
