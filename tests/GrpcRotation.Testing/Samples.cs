namespace GrpcRotation.Testing;

/// <summary>Seeded inputs of the kinds that break conversions.</summary>
public static class Samples
{
    /// <summary>The groups of accuracy.csv, and matrices as a program computes them in doubles.</summary>
    public static readonly string[] MatrixKinds =
    [
        "uniform",
        "near-zero",
        "near-half-turn",
        "half-turn",
        "float32",
        "six-decimals",
        "three-decimals",
        "computed",
    ];

    public static double Between(this Random random, double low, double high) =>
        low + ((high - low) * random.NextDouble());

    public static double PowerOfTen(this Random random, double low, double high) =>
        Math.Pow(10, random.Between(low, high));

    public static double Sign(this Random random) => (2 * random.Next(2)) - 1;

    public static double Normal(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    public static Exact Uniform(this Random random) =>
        Exact.Unit(random.Normal(), random.Normal(), random.Normal(), random.Normal());

    /// <summary>A direction, often along or close to a coordinate axis or plane.</summary>
    public static double[] Axis(this Random random)
    {
        double Component() =>
            random.Normal()
            * random.Next(8) switch
            {
                0 => 0,
                1 => random.PowerOfTen(-12, 0),
                _ => 1,
            };
        double[] axis = [Component(), Component(), Component()];
        var length = Math.Sqrt(axis.Sum(v => v * v));
        return length == 0 ? [0, 0, 1] : [.. axis.Select(v => v / length)];
    }

    public static double[] Matrix(this Random random, string kind) =>
        kind switch
        {
            "uniform" => random.Uniform().Matrix(),
            "near-zero" => random.Turn(random.PowerOfTen(-30, -1)).Matrix(),
            "near-half-turn" => random.Turn(Wide.Pi - random.PowerOfTen(-16, -1)).Matrix(),
            "half-turn" => (random.Turn(Wide.Pi) with { W = 0 }).Matrix(),
            "float32" => [.. random.AnyExactMatrix().Select(v => (double)(float)v)],
            "six-decimals" => [.. random.AnyExactMatrix().Select(v => Math.Round(v, 6))],
            "three-decimals" => [.. random.AnyExactMatrix().Select(v => Math.Round(v, 3))],
            "computed" => [.. random.AnyExactMatrix().Select(v => v + (random.Next(-2, 3) * 1.1e-16 * v))],
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    public static double[] Matrices(int seed, int count, string kind)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).SelectMany(_ => random.Matrix(kind))];
    }

    /// <summary>
    /// Matrices that turn smoothly and without end, every 97th a reflection and every 389th with a NaN.
    /// </summary>
    public static double[] Tumble(int count)
    {
        var values = new double[9 * count];
        for (var i = 0; i < count; i++)
        {
            var (sinA, cosA) = Math.SinCos(0.02 * i);
            var (sinB, cosB) = Math.SinCos(0.0013 * i);
            var sample = values.AsSpan(9 * i, 9);
            (
                (ReadOnlySpan<double>)[cosA, -sinA * cosB, sinA * sinB, sinA, cosA * cosB, -cosA * sinB, 0, sinB, cosB]
            ).CopyTo(sample);
            if (i % 97 == 96)
                (sample[7], sample[8]) = (-sinB, -cosB);
            if (i % 389 == 388)
                sample[4] = double.NaN;
        }

        return values;
    }

    public static bool IsBadInTumble(long index) => index % 97 == 96 || index % 389 == 388;

    /// <summary>
    /// One sample in any format: ordinary, or next to a half turn, a whole turn, zero or gimbal lock.
    /// </summary>
    public static double[] Values(this Random random, string format)
    {
        if (format.Contains('@'))
            return random.Pose(format, random.PowerOfTen(-3, 4));
        var halfTurn = format.EndsWith(":deg", StringComparison.Ordinal) ? 180 : Math.PI;
        double Offset() => random.Next(3) == 0 ? 0 : random.Sign() * random.PowerOfTen(-16, -4) * halfTurn / Math.PI;
        double Angle() =>
            random.Next(2) == 0 ? random.Between(-2, 2) * halfTurn : (random.Next(-4, 5) * halfTurn / 2) + Offset();
        double[] Times(double[] values, double factor) => [.. values.Select(v => v * factor)];

        var name = format.Split(':')[0];
        if (name == "matrix-3x2" && random.Values("6d-columns") is var v)
            return [v[0], v[3], v[1], v[4], v[2], v[5]];
        if (name.StartsWith("matrix", StringComparison.Ordinal))
        {
            var m = random.Matrix(MatrixKinds[random.Next(MatrixKinds.Length)]);
            return name switch
            {
                "matrix-3x4" => [.. m[..3], 1.5, .. m[3..6], -20, .. m[6..], 300],
                "matrix-4x4" => [.. m[..3], 1.5, .. m[3..6], -20, .. m[6..], 300, 0, 0, 0, 1],
                "matrix-4x4-column-major" => [.. m[..3], 0, .. m[3..6], 0, .. m[6..], 0, 1.5, -20, 300, 1],
                _ => m,
            };
        }

        if (name.StartsWith("6d", StringComparison.Ordinal))
        {
            // Orthonormal, or as a neural network gives them, up to all but parallel.
            var m = random.AnyExactMatrix();
            var (along, across) = (random.Normal(), random.Next(4) == 0 ? random.PowerOfTen(-12, 0) : 1);
            return random.Next(3) == 0
                ? m[..6]
                :
                [
                    .. Times(m[..3], random.PowerOfTen(-3, 3)),
                    .. m[..3].Zip(m[3..6], (a, b) => (along * a) + (across * b)),
                ];
        }

        var half = Angle() / 2;
        return name switch
        {
            "axis-angle" => [.. Times(random.Axis(), random.Next(2) == 0 ? 1 : random.PowerOfTen(-3, 3)), Angle()],
            "rotation-vector" => Times(random.Axis(), Angle()),
            "mrp" => Times(random.Axis(), Math.Tan(half / 2)),
            "quaternion-wxyz" => Times([Math.Cos(half), .. Times(random.Axis(), Math.Sin(half))], 1 + Offset()),
            "quaternion-xyzw" => Times([.. Times(random.Axis(), Math.Sin(half)), Math.Cos(half)], 1 + Offset()),
            _ => [Angle(), Angle(), Angle()],
        };
    }

    /// <summary>One sample in a pose format, at up to a given distance from the origin.</summary>
    public static double[] Pose(this Random random, string format, double reach)
    {
        var (rotation, places) = (random.Values(format.Split('@')[0]), ExactPose.PositionPlaces(format));
        double[] sample = places[0] == 0 ? [0, 0, 0, .. rotation] : rotation;
        var distance = reach * (random.Next(2) == 0 ? 1 : random.NextDouble());
        foreach (var (place, share) in places.Zip(random.Axis()))
            sample[place] = distance * share;
        return sample;
    }

    private static Exact Turn(this Random random, Wide angle)
    {
        var axis = random.Axis();
        return Exact.About(axis[0], axis[1], axis[2], angle);
    }

    private static double[] AnyExactMatrix(this Random random) =>
        random.Matrix(MatrixKinds[Math.Max(0, random.Next(-2, 4))]);
}
