using GrpcRotation.Internal.Lanes;

namespace GrpcRotation.Internal.Codecs;

/// <summary>A game engine's pitch, yaw and roll: intrinsic Euler angles with the first two swapped.</summary>
internal sealed class EngineCodec : Codec, IContinuous
{
    private readonly EulerCodec _euler;
    private readonly bool _negatesXAndY;

    private EngineCodec(string axes, bool negatesXAndY, AngleUnit unit, params string[] valueNames)
        : base(valueNames) => (_euler, _negatesXAndY) = (new(axes, intrinsic: true, unit), negatesXAndY);

    public override FormatKind Kind => FormatKind.EngineAngles;

    public override string Axes => new([_euler.Axes[1], _euler.Axes[0], _euler.Axes[2]]);

    public static EngineCodec Unity(AngleUnit unit) => new("yxz", false, unit, "unity_x", "unity_y", "unity_z");

    /// <summary>Unreal counts pitch and roll the other way round from yaw.</summary>
    public static EngineCodec Unreal(AngleUnit unit) =>
        new("zyx", true, unit, "unreal_pitch", "unreal_yaw", "unreal_roll");

    [SkipLocalsInit]
    public override ulong Decode<T>(ReadOnlySpan<double> source, Span<Slot<T>> block, double tolerance)
    {
        Span<double> angles = stackalloc double[source.Length];
        source.CopyTo(angles);
        Swap(angles);
        var suspects = _euler.Decode(angles, block, tolerance);
        Negate(block);
        return suspects;
    }

    public override Fault Recover(Span<double> sample, double tolerance, out double defect) =>
        _euler.Recover(sample, tolerance, out defect);

    public override ulong Encode<T>(Span<Slot<T>> block, Span<double> destination)
    {
        Negate(block);
        var locked = _euler.Encode(block, destination);
        Swap(destination);
        return locked;
    }

    public void Continue(Span<double> sample, ReadOnlySpan<double> previous, bool atGimbalLock)
    {
        Swap(sample);
        _euler.Continue(sample, [previous[1], previous[0], previous[2]], atGimbalLock);
        Swap(sample);
    }

    private static void Swap(Span<double> samples)
    {
        for (var i = 0; i < samples.Length; i += 3)
            (samples[i], samples[i + 1]) = (samples[i + 1], samples[i]);
    }

    /// <summary>Negating the quaternion's x and y negates the angles about them, and keeps their ranges.</summary>
    private void Negate<T>(Span<Slot<T>> block)
        where T : unmanaged, ILanes<T>
    {
        if (!_negatesXAndY)
            return;
        foreach (ref var slot in block)
            (slot.X, slot.Y) = (-slot.X, -slot.Y);
    }
}
