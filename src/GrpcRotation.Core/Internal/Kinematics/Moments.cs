using System.Runtime.InteropServices;
using GrpcRotation.Internal.Lanes;

namespace GrpcRotation.Internal.Kinematics;

/// <summary>The sums that a mean and its spread are made of.</summary>
/// <remarks>They are sums of steps from the first sample, so that a tiny spread keeps its digits.</remarks>
internal sealed class Moments : IResumable
{
    /// <summary>
    /// The least share of the samples by which the best rotation must beat the next. Input with seven digits cannot
    /// tell any closer ones apart.
    /// </summary>
    private const double LeastLead = 1e-6;

    /// <summary>The first sample's quaternion and position, the count, and then the twofold sums.</summary>
    private readonly double[] _state = new double[8 + (2 * 14)];

    public Span<double> State => _state;

    public bool IsSound => _state[7] == Count && (Count == 0 || (Count > 0 && StepMath.IsMultiple(State[..4])));

    public long Count => (long)_state[7];

    /// <summary>Of q·qᵀ: the upper half, row by row.</summary>
    private Span<Twofold> Products => MemoryMarshal.Cast<double, Twofold>(State[8..28]);

    /// <summary>Of x, y, z and the squared distance.</summary>
    private Span<Twofold> Offsets => MemoryMarshal.Cast<double, Twofold>(State[28..]);

    /// <summary>False, with nothing changed, if the position is too far out.</summary>
    [MethodImpl(OneSample.AsOneUnit)]
    public bool TryAdd(Quat turn, Vector3D at)
    {
        if (!StepMath.IsInRange(at))
            return false;
        var first = _state;
        if (first[7]++ == 0)
            (first[0], first[1], first[2], first[3], first[4], first[5], first[6]) = (
                turn.W,
                turn.X,
                turn.Y,
                turn.Z,
                at.X,
                at.Y,
                at.Z
            );

        var step = Slot.Of(turn);
        StepMath.StepFrom<Scalar>(first[0], first[1], first[2], first[3], ref step, -0.0);
        ReadOnlySpan<double> q = [step.W.Value, step.X.Value, step.Y.Value, step.Z.Value];
        var weight = 1 / Magnitude.Dot(q, q);
        for (int row = 0, next = 0; row < 4; row++)
        {
            for (var column = row; column < 4; column++)
                Products[next++] += new Twofold(q[row]) * q[column] * weight;
        }

        ReadOnlySpan<double> offset = [at.X - first[4], at.Y - first[5], at.Z - first[6]];
        for (var axis = 0; axis < 3; axis++)
        {
            Offsets[axis] += new Twofold(offset[axis]);
            Offsets[3] += new Twofold(offset[axis]) * offset[axis];
        }

        return true;
    }

    /// <summary>A multiple of the mean's quaternion, and the spread. Null if no one rotation is nearest.</summary>
    public (Quat Turn, Angle Spread)? MeanRotation()
    {
        var matrix = new double[4, 4];
        for (int row = 0, next = 0; row < 4; row++)
        {
            for (var column = row; column < 4; column++)
                matrix[row, column] = matrix[column, row] = Products[next++].High / Count;
        }

        var (values, vectors) = Eigensystem.Of(matrix);
        if (!(values[0] - values[1] >= LeastLead && values[0] < 2 && values[3] > -1))
            return null;

        // The largest eigenvalue is the mean of cos²(θ/2), and so the others add up to that of sin²(θ/2).
        var (cos, sin) = (
            Math.Sqrt(Math.Max(values[0], LeastLead)),
            Math.Sqrt(Math.Max(values[1] + values[2] + values[3], 0))
        );
        var mean =
            new Quat(_state[0], _state[1], _state[2], _state[3])
            * new Quat(vectors[0][0], vectors[0][1], vectors[0][2], vectors[0][3]);
        return (mean, OneSample.ToAxisAngle(new Quat(cos, sin, 0, 0)).Angle);
    }

    /// <summary>The mean position, and the RMS distance from it.</summary>
    public (Vector3D At, double Spread) MeanPosition()
    {
        ReadOnlySpan<double> mean = [Offsets[0].High / Count, Offsets[1].High / Count, Offsets[2].High / Count];
        var squares = Offsets[3] - (Offsets[0] * mean[0]) - (Offsets[1] * mean[1]) - (Offsets[2] * mean[2]);
        return (
            new(_state[4] + mean[0], _state[5] + mean[1], _state[6] + mean[2]),
            Math.Sqrt(Math.Max(squares.High / Count, 0))
        );
    }
}
