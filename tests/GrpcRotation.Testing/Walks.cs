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
}
