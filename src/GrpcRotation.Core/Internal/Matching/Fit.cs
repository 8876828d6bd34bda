namespace GrpcRotation.Internal.Matching;

/// <summary>A hypothesis with its base and tool: p₂ = left · (scale · p₁ + R₁ · lever) + shift, in metres.</summary>
internal sealed record Fit(
    Hypothesis Hypothesis,
    Matrix Left,
    Matrix Right,
    Vector3D Shift = default,
    Vector3D Lever = default
)
{
    /// <summary>The pairs that it was fitted to.</summary>
    public int[] Inliers { get; init; } = [];

    /// <summary>The RMS error of their rotations.</summary>
    public double Radians { get; init; }

    /// <summary>The RMS error of their positions.</summary>
    public double Meters { get; init; }

    public Vector3D Position(PoseList first, int pair) =>
        (Left * ((Hypothesis.Scale * first.Positions[pair]) + (first.Turns[pair] * Lever))) + Shift;

    public Matrix Turn(PoseList first, int pair) => Left * first.Turns[pair] * Right;

    /// <summary>The error of each pair's rotation, or NaN.</summary>
    public double[] Angles(PoseList first, PoseList second)
    {
        var angles = new double[first.Count];
        for (var pair = 0; pair < angles.Length; pair++)
            angles[pair] = Turn(first, pair).AngleTo(second.Turns[pair]);
        return angles;
    }

    /// <summary>The same for its position.</summary>
    public double[] Distances(PoseList first, PoseList second)
    {
        var distances = new double[first.Count];
        for (var pair = 0; pair < distances.Length; pair++)
            distances[pair] = (Position(first, pair) - second.Positions[pair]).Length;
        return distances;
    }

    /// <summary>The conversion that does the same. Its base and tool come before its frames.</summary>
    public ConversionOptions ToOptions(RotationFormat target)
    {
        var (format, inverts, world, body, mirrors) = Hypothesis;
        var (sign, free) = mirrors ? (-1.0, Frames.Mirror) : (1, Matrix.Identity);
        var (left, right) = (world ?? free, body ?? free);
        return new()
        {
            From = format,
            To = target,
            Invert = inverts,
            World = Frames.World(sign * left),
            Body = Frames.Body(sign * right.Transposed),
            Base = world is null ? Sample(sign * (left.Transposed * Shift), left.Transposed * Left) : default,
            Tool = body is null ? Sample(sign * Lever, Right * right.Transposed) : default,
        };
    }

    private double[] Sample(Vector3D position, Matrix turn)
    {
        var format = Hypothesis.Format;
        var pose = new Pose(position, turn.ToRotation());
        var values =
            format.IsPose || format.IsInputOnly
                ? pose.ToValues(format.WithLengthUnit(format.LengthUnit ?? "m"))
                : pose.Rotation.ToValues(format);
        for (var i = 0; i < values.Length; i++)
        {
            var isLength = format.Codec.PositionPlaces.Contains(i);
            var isDegrees =
                format.AngleUnit == "deg" && (format.Kind != FormatKind.AxisAngle || i == values.Length - 1);
            var unit =
                isLength ? Math.Abs(Hypothesis.Scale)
                : isDegrees ? Math.PI / 180
                : 1;
            values[i] = Math.Round(values[i], DecimalsIn(unit)) + 0.0;
        }

        return values;
    }

    /// <summary>Base and tool are printed, and digits far below the errors would only be noise.</summary>
    /// <param name="unit">In metres or radians.</param>
    private int DecimalsIn(double unit)
    {
        var step = Math.Min(Math.Min(Radians, Meters > 0 ? Meters : Radians) / 20, 1e-4);
        return (int)Math.Clamp(Math.Ceiling(-Math.Log10(step / unit)), 0, 9);
    }
}
