namespace GrpcRotation.Testing;

/// <summary>
/// A rotation to about 30 digits, as a unit quaternion. It reads every format by its textbook definition and shares
/// no code with the product, so tests take their expected values from it.
/// </summary>
public readonly record struct Exact(Wide W, Wide X, Wide Y, Wide Z)
{
    public static readonly Exact Identity = new(1, 0, 0, 0);

    public Exact Inverse => new(W, -X, -Y, -Z);

    public double Angle => 2 * Math.Atan2(Length(X, Y, Z).High, Math.Abs(W.High));

    public static Exact operator *(Exact p, Exact q) =>
        new(
            (p.W * q.W) - (p.X * q.X) - (p.Y * q.Y) - (p.Z * q.Z),
            (p.W * q.X) + (p.X * q.W) + (p.Y * q.Z) - (p.Z * q.Y),
            (p.W * q.Y) + (p.Y * q.W) + (p.Z * q.X) - (p.X * q.Z),
            (p.W * q.Z) + (p.Z * q.W) + (p.X * q.Y) - (p.Y * q.X)
        );

    /// <summary>The rotation that values in a format stand for; for a matrix, the nearest rotation.</summary>
    public static Exact Read(string format, params ReadOnlySpan<double> values)
    {
        var v = values.ToArray();
        var unit = format.EndsWith(":deg", StringComparison.Ordinal) ? Wide.Pi / 180 : 1;
        return format.Split(':')[0] switch
        {
            "matrix" => Nearest(i => v[i]),
            "matrix-column-major" => Nearest(i => v[i]).Inverse,
            "matrix-3x4" or "matrix-4x4" => Nearest(i => v[i + (i / 3)]),
            "matrix-4x4-column-major" => Nearest(i => v[i + (i / 3)]).Inverse,
            "axis-angle" => About(v[0], v[1], v[2], v[3] * unit),
            "rotation-vector" => About(v[0], v[1], v[2], Length(v[0], v[1], v[2]) * unit),
            "mrp" => Unit(1 - Square(Length(v[0], v[1], v[2])), 2 * v[0], 2 * v[1], 2 * v[2]),
            "quaternion-wxyz" => Unit(v[0], v[1], v[2], v[3]),
            "quaternion-xyzw" => Unit(v[3], v[0], v[1], v[2]),
            "6d-columns" => GramSchmidt(v).Inverse,
            "matrix-3x2" => GramSchmidt([v[0], v[2], v[4], v[1], v[3], v[5]]).Inverse,
            "6d-rows" => GramSchmidt(v),
            "unity-euler" => Euler("zxy", false, [v[2], v[0], v[1]], unit),
            "unreal-rotator" => Euler("zyx", true, [v[1], -v[0], -v[2]], unit),
            var name => Euler(name[^3..], name.StartsWith("euler-intrinsic-", StringComparison.Ordinal), v, unit),
        };
    }

    public static Exact About(Wide x, Wide y, Wide z, Wide angle)
    {
        if (angle.High == 0)
            return Identity;
        var (sin, cos) = Wide.SinCos(angle / 2);
        var length = Length(x, y, z);
        return new(cos, sin * (x / length), sin * (y / length), sin * (z / length));
    }

    public static Exact Unit(Wide w, Wide x, Wide y, Wide z)
    {
        var length = Length(w, x, y, z);
        return new(w / length, x / length, y / length, z / length);
    }

    /// <summary>The angle between two rotations, in radians.</summary>
    public double To(Exact other) => (Inverse * other).Angle;

    /// <summary>The error of values in a format, as an angle. Infinite if they hold NaN.</summary>
    public double ErrorOf(string format, params ReadOnlySpan<double> values) =>
        values.Contains(double.NaN) ? double.PositiveInfinity : To(Read(format, values));

    /// <summary>The matrix, row by row, each entry correctly rounded.</summary>
    public double[] Matrix()
    {
        Wide[] entries =
        [
            1 - (2 * ((Y * Y) + (Z * Z))),
            2 * ((X * Y) - (W * Z)),
            2 * ((X * Z) + (W * Y)),
            2 * ((X * Y) + (W * Z)),
            1 - (2 * ((X * X) + (Z * Z))),
            2 * ((Y * Z) - (W * X)),
            2 * ((X * Z) - (W * Y)),
            2 * ((Y * Z) + (W * X)),
            1 - (2 * ((X * X) + (Y * Y))),
        ];
        return [.. entries.Select(entry => entry.High)];
    }

    private static Wide Square(Wide value) => value * value;

    private static Wide Length(params Wide[] values)
    {
        var largest = values.Max(value => Math.Abs(value.High));
        return largest == 0 ? 0 : largest * Wide.Sqrt(values.Aggregate((Wide)0, (sum, v) => sum + Square(v / largest)));
    }

    private static Exact Euler(string axes, bool intrinsic, double[] angles, Wide unit)
    {
        var turns = axes.Select(
            (a, i) => About(a == 'x' ? 1 : 0, a == 'y' ? 1 : 0, a == 'z' ? 1 : 0, angles[i] * unit)
        );
        return turns.Aggregate((before, next) => intrinsic ? before * next : next * before);
    }

    /// <summary>The rotation whose first two rows are these vectors, made orthonormal.</summary>
    private static Exact GramSchmidt(double[] v)
    {
        static Wide[] Direction(Wide[] vector) => [.. vector.Select(value => value / Length(vector))];
        Wide[] a = Direction([v[0], v[1], v[2]]),
            second = Direction([v[3], v[4], v[5]]);
        var along = (a[0] * second[0]) + (a[1] * second[1]) + (a[2] * second[2]);
        var b = Direction([.. second.Zip(a, (value, first) => value - (along * first))]);
        Wide[] rows =
        [
            .. a,
            .. b,
            .. Enumerable.Range(1, 3).Select(i => (a[i % 3] * b[(i + 1) % 3]) - (a[(i + 1) % 3] * b[i % 3])),
        ];
        return Nearest(i => rows[i]);
    }

    /// <summary>The polar factor by Newton's iteration, and then its quaternion.</summary>
    private static Exact Nearest(Func<int, Wide> entry)
    {
        var m = Enumerable.Range(0, 9).Select(entry).ToArray();
        for (var change = 1.0; change > 1e-20;)
        {
            var old = m;
            Wide At(int i, int down, int right) => old[(3 * (((i / 3) + down) % 3)) + ((i + right) % 3)];
            var cofactors = Enumerable
                .Range(0, 9)
                .Select(i => (At(i, 1, 1) * At(i, 2, 2)) - (At(i, 1, 2) * At(i, 2, 1)))
                .ToArray();
            var determinant = (m[0] * cofactors[0]) + (m[1] * cofactors[1]) + (m[2] * cofactors[2]);
            if (!(determinant.High > 0))
                throw new ArgumentException("The determinant is not positive.");
            m = [.. old.Zip(cofactors, (value, cofactor) => (value + (cofactor / determinant)) / 2)];
            change = m.Zip(old, (a, b) => Math.Abs((a - b).High)).Max();
        }

        Wide[][] rows =
        [
            [1 + m[0] + m[4] + m[8], m[7] - m[5], m[2] - m[6], m[3] - m[1]],
            [m[7] - m[5], 1 + m[0] - m[4] - m[8], m[1] + m[3], m[2] + m[6]],
            [m[2] - m[6], m[1] + m[3], 1 - m[0] + m[4] - m[8], m[5] + m[7]],
            [m[3] - m[1], m[2] + m[6], m[5] + m[7], 1 - m[0] - m[4] + m[8]],
        ];
        var best = rows[Enumerable.Range(0, 4).MaxBy(i => rows[i][i].High)];
        return Unit(best[0], best[1], best[2], best[3]);
    }
}
