using static GrpcRotation.Internal.Lanes.LaneMath;

namespace GrpcRotation.Internal.Codecs;

/// <summary>A 3×3 matrix, by rows or by columns.</summary>
internal sealed class MatrixCodec(bool columnMajor) : Codec(new Grid(3, 3, columnMajor).Names('m'))
{
    public override FormatKind Kind => FormatKind.Matrix;

    public override Grid Grid { get; } = new(3, 3, columnMajor);

    public override ulong Decode<T>(ReadOnlySpan<double> source, Span<Slot<T>> block, double tolerance) =>
        columnMajor
            ? NearestRotation.Find<T, Transposed<Rows3x3>>(source, block, tolerance)
            : NearestRotation.Find<T, Rows3x3>(source, block, tolerance);

    public override Fault Recover(Span<double> sample, double tolerance, out double defect) =>
        MatrixRecovery.Recover(sample, columnMajor, tolerance, out defect);

    [MethodImpl(AggressiveOptimization)]
    public override ulong Encode<T>(Span<Slot<T>> block, Span<double> destination)
    {
        foreach (ref var slot in block)
            slot.Scratch[0] = Entries<T>.ScaleOf(slot.W, slot.X, slot.Y, slot.Z);

        // The transpose is the matrix of the conjugate.
        T conjugate = columnMajor ? -0.0 : 0.0;
        for (var i = 0; i < block.Length; i++)
        {
            ref var slot = ref block[i];
            var m = new Entries<T>(slot.W ^ conjugate, slot.X, slot.Y, slot.Z, slot.Scratch[0]);
            ref var sample = ref At(destination, i * T.Count * 9);
            Store(ref sample, 9, m.A, NoNegativeZero(m.B), NoNegativeZero(m.C), NoNegativeZero(m.D));
            T.StorePair(ref Unsafe.Add(ref sample, 4), 9, m.E, NoNegativeZero(m.F));
            Store(ref Unsafe.Add(ref sample, 6), 9, NoNegativeZero(m.G), NoNegativeZero(m.H), m.I);
        }

        return 0;
    }
}
