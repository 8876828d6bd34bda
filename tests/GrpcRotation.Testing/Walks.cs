namespace GrpcRotation.Testing;

/// <summary>Runs of poses and times, for the tests of motion.</summary>
public static class Walks
{
    /// <summary>Poses as <c>quaternion-wxyz@m</c>, whose steps are of any size, tiny, or all but half a turn.</summary>
    public static double[] Poses(int seed, int count)
    {
        var (random, values) = (new Random(seed), new List<double>());
        var turn = random.Uniform();
        for (var i = 0; i < count; i++)
        {
            var angle = random.Next(4) switch
            {
                0 => random.PowerOfTen(-14, -3),
                1 => Math.PI - random.PowerOfTen(-12, -3),
                _ => random.Between(0, 3),
            };
            var axis = random.Axis();
            turn *= Exact.About(axis[0], axis[1], axis[2], angle);
            var sign = random.Sign();
            values.AddRange([random.Normal(), random.Normal(), random.Normal()]);
            values.AddRange([sign * turn.W.High, sign * turn.X.High, sign * turn.Y.High, sign * turn.Z.High]);
        }

        return [.. values];
    }

    /// <summary>Uneven times with 19 digits, 1 to 20 ms apart.</summary>
    public static long[] Times(int seed, int count)
    {
        var (random, time) = (new Random(seed), 1_700_000_000_123_456_789);
        return [.. Enumerable.Range(0, count).Select(_ => time += random.Next(1_000_000, 20_000_000))];
    }

    /// <summary>The step from one pose to another, by its definition.</summary>
    public static ExactPose Step(ExactPose a, ExactPose b, MotionAxes axes)
    {
        if (axes == MotionAxes.Body)
            return a.Inverse * b;
        var (p, q) = (a.Position, b.Position);
        return new(new(0, q.X - p.X, q.Y - p.Y, q.Z - p.Z), b.Turn * a.Turn.Inverse);
    }

    /// <summary>The step that a linear and an angular velocity make in so many nanoseconds.</summary>
    public static ExactPose Reached(double[] velocity, long nanoseconds, MotionAxes axes)
    {
        var seconds = (Wide)nanoseconds / 1e9;
        var (shift, vector) = (Scaled(velocity[..3], seconds), Scaled(velocity[3..], seconds));
        var angle = Wide.Sqrt((vector.X * vector.X) + (vector.Y * vector.Y) + (vector.Z * vector.Z));
        return new(
            axes == MotionAxes.Body ? AlongScrew(shift, vector, angle) : shift,
            Exact.About(vector.X, vector.Y, vector.Z, angle)
        );
    }

    private static Exact Scaled(double[] vector, Wide factor) =>
        new(0, vector[0] * factor, vector[1] * factor, vector[2] * factor);

    /// <summary>Where a constant twist leads: v + (1 − cos θ)/θ² ω×v + (θ − sin θ)/θ³ ω×(ω×v).</summary>
    private static Exact AlongScrew(Exact v, Exact turn, Wide angle)
    {
        var once = (turn * v) with { W = 0 };
        var twice = turn * once;
        var (sin, cos) = Wide.SinCos(angle / 2);
        var (a, b) = (
            2 * sin * sin / (angle * angle),
            angle.High < 1e-5 ? 1.0 / 6 : (angle - (2 * sin * cos)) / (angle * angle * angle)
        );
        return new(
            0,
            v.X + (a * once.X) + (b * twice.X),
            v.Y + (a * once.Y) + (b * twice.Y),
            v.Z + (a * once.Z) + (b * twice.Z)
        );
    }
}
