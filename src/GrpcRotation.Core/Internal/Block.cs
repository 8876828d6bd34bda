using GrpcRotation.Internal.Lanes;

namespace GrpcRotation.Internal;

/// <summary>Up to 64 samples on their way through a pipeline, and which of them are rejected.</summary>
internal ref struct Block<T>(Span<Slot<T>> slots, Points<T> points, Span<SampleReport> reports)
    where T : unmanaged, ILanes<T>
{
    public readonly Span<Slot<T>> Slots = slots;
    public readonly Points<T> Points = points;

    /// <summary>Empty if nobody wants them.</summary>
    public readonly Span<SampleReport> Reports = reports;

    /// <summary>One bit for each sample, the first lowest.</summary>
    public ulong Rejected;

    public readonly int Count => Slots.Length * T.Count;

    public readonly bool IsRejected(int index) => ((Rejected >> index) & 1) != 0;

    /// <summary>Reports a sample and puts the identity in its place.</summary>
    public void Reject(int index, RejectionReason reason)
    {
        Slots.Set(index, Slot.Of(Quat.Identity));
        if (!Reports.IsEmpty)
            Reports[index] = SampleReport.Rejected(reason);
        Rejected |= 1UL << index;
    }

    /// <summary>Rejects those of some samples that have no reason yet.</summary>
    public void RejectAll(ulong samples, RejectionReason reason)
    {
        for (var rest = samples & ~Rejected; rest != 0; rest &= rest - 1)
            Reject(System.Numerics.BitOperations.TrailingZeroCount(rest), reason);
    }
}
