using System.Runtime.InteropServices;
using GrpcRotation.Internal.Lanes;

namespace GrpcRotation.Internal.Kinematics;

/// <summary>Replaces each step of a block with the pose that the steps have led to.</summary>
/// <remarks>
/// Each pose needs the one before, so this goes sample by sample. It keeps 32 digits, and so does not drift.
/// </remarks>
internal sealed class StepSum : IResumable
{
    private const int IsLostPlace = 14;

    /// <summary>
    /// A multiple of the quaternion and the position, as twofold numbers; and whether the pose is lost.
    /// </summary>
    private readonly double[] _state = new double[15];
    private readonly bool _isInBodyAxes;

    public StepSum(ConversionOptions options)
    {
        _isInBodyAxes = options.Axes == MotionAxes.Body;
        var (turn, at) = Mount.Read(options.Start, options) ?? new(Quat.Identity, default);
        ReadOnlySpan<double> start = [turn.W, turn.X, turn.Y, turn.Z, at.X, at.Y, at.Z];
        for (var i = 0; i < start.Length; i++)
            Pose[i] = new(start[i]);
    }

    public Span<double> State => _state;

    public bool IsSound =>
        StepMath.IsMultiple(State[..8])
        && _state[IsLostPlace] is 0 or 1
        && Array.TrueForAll(Pose.ToArray(), part => part.IsNormal);

    private Span<Twofold> Pose => MemoryMarshal.Cast<double, Twofold>(State[..IsLostPlace]);

    private bool IsLost
    {
        get => _state[IsLostPlace] == 1;
        set => _state[IsLostPlace] = value ? 1 : 0;
    }

    [MethodImpl(AggressiveOptimization)]
    public void Apply<T>(ref Block<T> block)
        where T : unmanaged, ILanes<T>
    {
        var pose = Pose;
        var x = MemoryMarshal.Cast<T, double>(block.Points.X);
        var y = MemoryMarshal.Cast<T, double>(block.Points.Y);
        var z = MemoryMarshal.Cast<T, double>(block.Points.Z);
        for (var i = 0; i < block.Count; i++)
        {
            if (!IsLost && !block.IsRejected(i) && !x.IsEmpty && !TryMove(new(x[i], y[i], z[i])))
                block.Reject(i, RejectionReason.NotFinite);
            if (IsLost |= block.IsRejected(i))
            {
                block.RejectAll(1UL << i, RejectionReason.PoseUnknown);
                continue;
            }

            ref var slot = ref block.Slots[i / T.Count];
            Turn(slot.Quaternion(i % T.Count));
            var sum = Slot.Of(new(pose[0].High, pose[1].High, pose[2].High, pose[3].High));
            sum.Defect = Slot.Lane(ref slot.Defect, i % T.Count);
            block.Slots.Set(i, sum);
            if (!x.IsEmpty)
                (x[i], y[i], z[i]) = (pose[4].High, pose[5].High, pose[6].High);
        }
    }

    /// <summary>False, with nothing changed, if the position would overflow.</summary>
    [MethodImpl(OneSample.AsOneUnit)]
    private bool TryMove(Vector3D step)
    {
        var p = Pose;
        if (_isInBodyAxes)
            step = Rotation.FromMultiple(new(p[0].High, p[1].High, p[2].High, p[3].High)).Rotate(step);
        var (x, y, z) = (p[4] + new Twofold(step.X), p[5] + new Twofold(step.Y), p[6] + new Twofold(step.Z));
        if (!new Vector3D(x.High, y.High, z.High).IsFinite)
            return false;
        (p[4], p[5], p[6]) = (x, y, z);
        return true;
    }

    /// <summary>The pose times the step in the body's axes, and the step times the pose in the world's.</summary>
    [MethodImpl(OneSample.AsOneUnit)]
    private void Turn(Quat s)
    {
        var q = Pose;
        var (w, x, y, z) = (q[0], q[1], q[2], q[3]);
        var sign = _isInBodyAxes ? 1.0 : -1.0;
        q[0] = (w * s.W) - (x * s.X) - ((y * s.Y) + (z * s.Z));
        q[1] = (w * s.X) + (x * s.W) + (((y * s.Z) - (z * s.Y)) * sign);
        q[2] = (w * s.Y) + (y * s.W) + (((z * s.X) - (x * s.Z)) * sign);
        q[3] = (w * s.Z) + (z * s.W) + (((x * s.Y) - (y * s.X)) * sign);

        // A power of two keeps the length in range with no rounding.
        var scale = StepMath.InverseSize<Scalar>(q[0].High, q[1].High, q[2].High, q[3].High).Value;
        for (var i = 0; i < 4; i++)
            q[i] *= scale;
    }
}
