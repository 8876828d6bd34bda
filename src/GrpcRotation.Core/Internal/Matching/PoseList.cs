namespace GrpcRotation.Internal.Matching;

/// <summary>
/// Decoded poses, one for each pair. That of a rejected sample is NaN, and bare rotations are at the origin.
/// </summary>
internal sealed record PoseList(Matrix[] Turns, Vector3D[] Positions)
{
    /// <summary>Beyond this, squares of lengths lose their meaning, and a value is more likely a time.</summary>
    private const double LargestLength = 1e12;

    private static readonly RotationFormat MatrixPose = RotationFormat.Matrix.WithLengthUnit("m");

    public int Count => Turns.Length;

    /// <summary>The samples as some options make them, in metres. The options' own target is not used.</summary>
    public static PoseList Of(ReadOnlySpan<double> samples, ConversionOptions options)
    {
        var target = options.To.IsPose ? MatrixPose : RotationFormat.Matrix;
        var (count, width) = (samples.Length / options.From.ValueCount, target.ValueCount);
        var values = new double[count * width];
        new RotationConverter(options with { To = target }).Convert(samples, values);
        var poses = new PoseList(new Matrix[count], new Vector3D[count]);
        for (var i = 0; i < count; i++)
        {
            var pose = values.AsSpan(i * width, width);
            var position = target.IsPose ? new Vector3D(pose[0], pose[1], pose[2]) : default;
            poses.Turns[i] = (position.Length <= LargestLength ? 1 : double.NaN) * Matrix.Of(pose[^9..]);
            poses.Positions[i] = position;
        }

        return poses;
    }

    public bool IsGood(int pair) => !double.IsNaN(Turns[pair].X.X);

    public PoseList Inverted()
    {
        var turns = Array.ConvertAll(Turns, turn => turn.Transposed);
        var positions = new Vector3D[Count];
        for (var i = 0; i < Count; i++)
            positions[i] = -1 * (turns[i] * Positions[i]);
        return new(turns, positions);
    }

    /// <summary>
    /// The axis of the world that some poses come nearest to all turning about, and the RMS angle by which they tilt
    /// it. The mean rotation's largest singular value shows both.
    /// </summary>
    public (Vector3D Axis, double Tilt) MainAxis(int[] pairs)
    {
        var mean = MeanTurn(pairs);
        var leading = LeadingVector.Of((mean * mean.Transposed).Values.ToArray(), size: 3);
        var axis = new Vector3D(leading[0], leading[1], leading[2]);
        axis = 1 / axis.Length * axis;
        return (axis, Math.Sqrt(2 * Math.Max(1 - (mean.Transposed * axis).Length, 0)));
    }

    public Matrix MeanTurn(int[] pairs)
    {
        var sum = default(Matrix);
        foreach (var pair in pairs)
            sum += Turns[pair];
        return 1.0 / pairs.Length * sum;
    }
}
