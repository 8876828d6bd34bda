using GrpcRotation.Internal.Codecs;
using static GrpcRotation.Internal.Lanes.LaneMath;

namespace GrpcRotation.Internal.Kinematics;

/// <summary>
/// A conversion cut in two after the change of frame, for work that needs many samples at once. Between the halves, a
/// sample is its position, if the target has one, and the multiple of its quaternion that the pipeline held.
/// </summary>
internal sealed class Halves
{
    private static readonly RotationFormat Bare = new("multiple", new MultipleCodec(), "a quaternion's multiple", null);

    public Halves(ConversionOptions options)
    {
        var between = options.To.Length is { } unit ? new(Bare, new PoseCodec(Bare.Codec), unit) : Bare;
        Width = between.ValueCount;
        Decoder = new(
            options with
            {
                To = between,
                Continuous = false,
                Previous = default,
                Details = default,
                MaxGapSeconds = null,
            },
            LaneWidths.Widest
        );
        Encoder = new(
            new()
            {
                From = between,
                To = options.To,
                Continuous = options.Continuous,
                Previous = options.Previous,
                Details = options.Details,
            },
            LaneWidths.Widest
        );
    }

    /// <summary>The values of a sample between the halves.</summary>
    public int Width { get; }

    public Pipeline Decoder { get; }

    /// <summary>It rejects a sample that is NaN.</summary>
    public Pipeline Encoder { get; }

    public static Quat QuaternionIn(ReadOnlySpan<double> sample) => new(sample[^4], sample[^3], sample[^2], sample[^1]);

    public static Vector3D PositionIn(ReadOnlySpan<double> sample) =>
        sample is [var x, var y, var z, _, _, _, _] ? new(x, y, z) : default;

    /// <summary>Passes a block's quaternions out and in again with no rounding.</summary>
    private sealed class MultipleCodec() : Codec("w", "x", "y", "z")
    {
        public override FormatKind Kind => FormatKind.Quaternion;

        [MethodImpl(AggressiveOptimization)]
        public override ulong Decode<T>(ReadOnlySpan<double> source, Span<Slot<T>> block, double tolerance)
        {
            ulong suspects = 0;
            for (var i = 0; i < block.Length; i++)
            {
                ref var slot = ref block[i];
                Load(ref At(source, i * T.Count * 4), 4, out slot.W, out slot.X, out slot.Y, out slot.Z);
                slot.Defect = 0.0;
                suspects |= ClearBits(T.Equal(slot.W, slot.W)) << (i * T.Count);
            }

            return suspects;
        }

        /// <summary>No finite sample is a suspect.</summary>
        public override Fault Recover(Span<double> sample, double tolerance, out double defect) =>
            throw new System.Diagnostics.UnreachableException();

        [MethodImpl(AggressiveOptimization)]
        public override ulong Encode<T>(Span<Slot<T>> block, Span<double> destination)
        {
            for (var i = 0; i < block.Length; i++)
                Store(ref At(destination, i * T.Count * 4), 4, block[i].W, block[i].X, block[i].Y, block[i].Z);
            return 0;
        }
    }
}
