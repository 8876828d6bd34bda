using static GrpcRotation.Internal.Lanes.LaneMath;

namespace GrpcRotation.Internal.Codecs;

/// <summary>A unit quaternion, with its scalar part first or last.</summary>
internal sealed class QuaternionCodec(bool scalarFirst)
    : Codec(scalarFirst ? ["qw", "qx", "qy", "qz"] : ["qx", "qy", "qz", "qw"]),
        IContinuous
{
    public override FormatKind Kind => FormatKind.Quaternion;

    [MethodImpl(AggressiveOptimization)]
    public override ulong Decode<T>(ReadOnlySpan<double> source, Span<Slot<T>> block, double tolerance)
    {
        T limit = tolerance;
        ulong suspects = 0;
        for (var i = 0; i < block.Length; i++)
        {
            ref var slot = ref block[i];
            Load(ref At(source, i * T.Count * 4), 4, out T w, out T x, out T y, out T z);
            if (!scalarFirst)
                (x, y, z, w) = (w, x, y, z);
            var length = T.Sqrt(SquaredLength(w, x, y, z));
            var defect = T.Abs(length - 1.0);
            (slot.W, slot.X, slot.Y, slot.Z, slot.Defect) = (w, x, y, z, defect);
            suspects |= ClearBits((defect <= limit) & (length > 1e-3) & (length < 1e3)) << (i * T.Count);
        }

        return suspects;
    }

    public override Fault Recover(Span<double> sample, double tolerance, out double defect)
    {
        var length = Magnitude.Length(sample);
        defect = Math.Abs(length - 1);
        if (length == 0)
            return Fault.ZeroQuaternion;
        Magnitude.Normalize(sample);
        return defect <= tolerance ? Fault.None : Fault.NotUnit(length);
    }

    [MethodImpl(AggressiveOptimization)]
    public override ulong Encode<T>(Span<Slot<T>> block, Span<double> destination)
    {
        for (var i = 0; i < block.Length; i++)
        {
            ref var slot = ref block[i];
            T w = slot.W,
                x = slot.X,
                y = slot.Y,
                z = slot.Z;

            // Four divisions, since x·(1/x) is not always 1.
            var length = T.Sqrt(SquaredLength(w, x, y, z)) ^ slot.CanonicalSign();
            w = NoNegativeZero(w / length);
            x = NoNegativeZero(x / length);
            y = NoNegativeZero(y / length);
            z = NoNegativeZero(z / length);
            ref var sample = ref At(destination, i * T.Count * 4);
            if (scalarFirst)
                Store(ref sample, 4, w, x, y, z);
            else
                Store(ref sample, 4, x, y, z, w);
        }

        return 0;
    }

    public void Continue(Span<double> sample, ReadOnlySpan<double> previous, bool atGimbalLock)
    {
        if (Magnitude.Dot(sample, previous) >= 0)
            return;
        foreach (ref var value in sample)
            value = 0.0 - value;
    }
}
