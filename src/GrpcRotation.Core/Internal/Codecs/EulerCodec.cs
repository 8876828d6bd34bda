using GrpcRotation.Internal.Lanes;
using static GrpcRotation.Internal.Lanes.LaneMath;

namespace GrpcRotation.Internal.Codecs;

/// <summary>All 24 Euler conventions, by one algorithm after Bernardes and Viollet (2022).</summary>
/// <remarks>
/// An extrinsic sequence is the intrinsic one backwards, so the math here is intrinsic: turns α, β, γ about axes i,
/// j and then i or k. Negating k where (i, j, k) is left-handed leaves two cases, xyx and xyz. In both, sums of the
/// quaternion's components form two complex numbers: S with argument (α + γ)/2, and D with argument (α − γ)/2. So
/// α = arg(S·D) and γ = arg(S·D̄), and β follows from their lengths. At gimbal lock, one of the two is zero.
/// </remarks>
internal sealed class EulerCodec : Codec, IContinuous
{
    /// <summary>Within this many radians of gimbal lock, the distance to it is rounding noise of the input.</summary>
    private const double LockDistance = 7e-16;

    private readonly AngleUnit _unit;
    private readonly bool _intrinsic;
    private readonly bool _repeatsAxis;
    private readonly int _i;
    private readonly int _j;
    private readonly int _k;

    /// <summary>Sign bits: for the quaternion's k component, and for γ where that turns about k.</summary>
    private readonly double _flipK;
    private readonly double _flipGamma;

    public EulerCodec(string axes, bool intrinsic, AngleUnit unit)
        : base([axes[0] + "1", axes[1] + "2", axes[2] + "3"])
    {
        Axes = axes;
        _unit = unit;
        _intrinsic = intrinsic;
        _repeatsAxis = axes[0] == axes[2];
        _i = axes[intrinsic ? 0 : 2] - 'x';
        _j = axes[1] - 'x';
        _k = 3 - _i - _j;
        _flipK = _j == (_i + 1) % 3 ? 0.0 : -0.0;
        _flipGamma = _repeatsAxis ? 0.0 : _flipK;
    }

    public override FormatKind Kind => FormatKind.Euler;

    public override string Axes { get; }

    public override bool IsIntrinsic => _intrinsic;

    [MethodImpl(AggressiveOptimization)]
    public override ulong Decode<T>(ReadOnlySpan<double> source, Span<Slot<T>> block, double tolerance)
    {
        ulong suspects = 0;
        for (var n = 0; n < block.Length; n++)
        {
            Load(ref At(source, n * T.Count * 3), 3, out T first, out T middle, out T last);
            ref var angles = ref block[n].Scratch;
            angles[0] = _intrinsic ? first : last;
            angles[2] = middle;
            angles[4] = (_intrinsic ? last : first) ^ _flipGamma;
            T largest = AngleUnit.LargestAngle;
            var isSound = (T.Abs(first) <= largest) & (T.Abs(middle) <= largest) & (T.Abs(last) <= largest);
            suspects |= ClearBits(isSound) << (n * T.Count);
        }

        HalveAngles(block);
        Compose(block);
        return suspects;
    }

    public override Fault Recover(Span<double> sample, double tolerance, out double defect)
    {
        defect = 0;
        return Fault.AngleTooLarge(Magnitude.Largest(sample));
    }

    [MethodImpl(AggressiveOptimization)]
    public override ulong Encode<T>(Span<Slot<T>> block, Span<double> destination)
    {
        var locked = FindDirections(block);
        TakeArctangents(block);
        for (var n = 0; n < block.Length; n++)
        {
            ref var angles = ref block[n].Scratch;
            Store(
                ref At(destination, n * T.Count * 3),
                3,
                angles[_intrinsic ? 0 : 4],
                angles[2],
                angles[_intrinsic ? 4 : 0]
            );
        }

        return locked;
    }

    public void Continue(Span<double> sample, ReadOnlySpan<double> previous, bool atGimbalLock)
    {
        if (atGimbalLock)
        {
            // Only first ± third is known. The nearest choice shares its change equally between the two.
            var sumIsKnown = _repeatsAxis ? sample[1] == 0 : (sample[1] > 0) != double.IsNegative(_flipK);
            var sign = sumIsKnown ? 1 : -1;
            var before = previous[0] + (sign * previous[2]);
            sample[2] = previous[2] + (sign * (_unit.Nearest(sample[0], before) - before) / 2) + 0.0;
            sample[0] = _unit.Nearest(sample[0] - (sign * _unit.Nearest(sample[2], 0)), previous[0]);
            sample[1] = _unit.Nearest(sample[1], previous[1]);
            return;
        }

        // The same rotation has a second set of angles, on the far side of the lock.
        ReadOnlySpan<double> near =
        [
            _unit.Nearest(sample[0], previous[0]),
            _unit.Nearest(sample[1], previous[1]),
            _unit.Nearest(sample[2], previous[2]),
        ];
        ReadOnlySpan<double> far =
        [
            _unit.NearestOpposite(sample[0], previous[0]),
            _repeatsAxis ? _unit.Nearest(-sample[1], previous[1]) : _unit.NearestOpposite(-sample[1], previous[1]),
            _unit.NearestOpposite(sample[2], previous[2]),
        ];
        (SquaredDistance(far, previous) < SquaredDistance(near, previous) ? far : near).CopyTo(sample);
    }

    private static double SquaredDistance(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<double> step = [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
        return Magnitude.Dot(step, step);
    }

    /// <summary>Replaces α, β, γ in scratch values 0, 2, 4 by the cosine and sine of their halves.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void HalveAngles<T>(Span<Slot<T>> block)
        where T : unmanaged, ILanes<T>
    {
        var units = new AngleUnitLanes<T>(_unit);
        foreach (ref var slot in block)
        {
            for (var at = 0; at < 6; at += 2)
                Trigonometry.HalfAngle(slot.Scratch[at], 0.0, units, out slot.Scratch[at], out slot.Scratch[at + 1]);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Compose<T>(Span<Slot<T>> block)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref var slot in block)
        {
            ref var half = ref slot.Scratch;
            T w = half[0] * half[2],
                i = half[1] * half[2],
                j = half[0] * half[3],
                k = half[1] * half[3];
            T cos = half[4],
                sin = half[5];
            if (_repeatsAxis)
            {
                slot.W = T.Fnma(i, sin, w * cos);
                slot.Component(_i) = T.Fma(w, sin, i * cos);
                slot.Component(_j) = T.Fma(k, sin, j * cos);
                slot.Component(_k) = T.Fnma(j, sin, k * cos) ^ _flipK;
            }
            else
            {
                slot.W = T.Fnma(k, sin, w * cos);
                slot.Component(_i) = T.Fma(j, sin, i * cos);
                slot.Component(_j) = T.Fnma(i, sin, j * cos);
                slot.Component(_k) = T.Fma(w, sin, k * cos) ^ _flipK;
            }

            slot.Defect = 0.0;
        }
    }

    /// <summary>Leaves multiples of the cosine and sine of α, β and γ in scratch values 0 to 5.</summary>
    [MethodImpl(AggressiveOptimization)]
    private ulong FindDirections<T>(Span<Slot<T>> block)
        where T : unmanaged, ILanes<T>
    {
        ulong locked = 0;
        for (var n = 0; n < block.Length; n++)
        {
            ref var slot = ref block[n];
            T w = slot.W,
                i = slot.Component(_i),
                j = slot.Component(_j),
                k = slot.Component(_k) ^ _flipK;
            T sRe = w,
                sIm = i,
                dRe = j,
                dIm = k;
            if (!_repeatsAxis)
                (sRe, sIm, dRe, dIm) = (w + j, i + k, w - j, i - k);

            // Proportional to the sine and the cosine of the angle from β to gimbal lock.
            T ss = T.Fma(sRe, sRe, sIm * sIm),
                dd = T.Fma(dRe, dRe, dIm * dIm);
            var across = T.Sqrt(ss * dd);
            var along = _repeatsAxis ? (ss - dd) * 0.5 : T.Fma(w, j, i * k) * 2.0;

            var isLocked = across <= T.Abs(along) * LockDistance;
            if (T.Bits(isLocked) != 0)
            {
                // Replacing the lost number by the other makes γ zero; replacing it by the conjugate makes α zero.
                locked |= T.Bits(isLocked) << (n * T.Count);
                T conjugate = _intrinsic ? 0.0 : -0.0,
                    lostD = isLocked & (along > 0.0),
                    lostS = isLocked ^ lostD;
                (dRe, dIm) = (T.Select(lostD, sRe, dRe), T.Select(lostD, sIm ^ conjugate, dIm));
                (sRe, sIm) = (T.Select(lostS, dRe, sRe), T.Select(lostS, dIm ^ conjugate, sIm));
                across = T.Unless(isLocked, across);
            }

            // No fused operations here: equal products have to cancel exactly.
            T reRe = sRe * dRe,
                imIm = sIm * dIm,
                imRe = sIm * dRe,
                reIm = sRe * dIm;
            ref var directions = ref slot.Scratch;
            directions[0] = reRe - imIm;
            directions[1] = imRe + reIm;
            directions[2] = _repeatsAxis ? along : across;
            directions[3] = _repeatsAxis ? across : along;
            directions[4] = reRe + imIm;
            directions[5] = (imRe - reIm) ^ _flipGamma;
        }

        return locked;
    }

    /// <summary>Replaces the cosines in scratch values 0, 2, 4 by the angles, in (−π, π].</summary>
    [MethodImpl(AggressiveOptimization)]
    private void TakeArctangents<T>(Span<Slot<T>> block)
        where T : unmanaged, ILanes<T>
    {
        var units = new AngleUnitLanes<T>(_unit);
        for (var at = 0; at < 6; at += 2)
        {
            foreach (ref var slot in block)
            {
                ref var s = ref slot.Scratch;
                Trigonometry.SplitUpperHalf(T.Abs(s[at + 1]), s[at], out s[6], out s[7], out s[8]);
            }

            foreach (ref var slot in block)
            {
                ref var s = ref slot.Scratch;
                var size = units.TwiceTheAngle(s[6], s[7], s[8]) * 0.5;
                s[at] = NoNegativeZero(size ^ (s[at + 1] & (size < units.HalfTurn) & -0.0));
            }
        }
    }
}
