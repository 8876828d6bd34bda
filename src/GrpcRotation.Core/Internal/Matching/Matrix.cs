using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace GrpcRotation.Internal.Matching;

/// <summary>A 3×3 matrix by its rows, with the arithmetic that fitting needs.</summary>
internal readonly record struct Matrix(Vector3D X, Vector3D Y, Vector3D Z)
{
    public static Matrix Identity => new(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1));

    public Matrix Transposed => new(new(X.X, Y.X, Z.X), new(X.Y, Y.Y, Z.Y), new(X.Z, Y.Z, Z.Z));

    public static Matrix operator +(in Matrix a, in Matrix b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Matrix operator -(in Matrix a, in Matrix b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Matrix operator *(double factor, in Matrix m) => new(factor * m.X, factor * m.Y, factor * m.Z);

    public static Vector3D operator *(in Matrix m, Vector3D v) => new(m.X.Dot(v), m.Y.Dot(v), m.Z.Dot(v));

    public static Matrix operator *(in Matrix a, in Matrix b) => new(b.Mix(a.X), b.Mix(a.Y), b.Mix(a.Z));

    /// <summary>From nine values, row by row.</summary>
    public static Matrix Of(ReadOnlySpan<double> m) =>
        new(new(m[0], m[1], m[2]), new(m[3], m[4], m[5]), new(m[6], m[7], m[8]));

    public static Matrix Of(Matrix3x3 m) =>
        new(new(m.M00, m.M01, m.M02), new(m.M10, m.M11, m.M12), new(m.M20, m.M21, m.M22));

    /// <summary>The nine values, row by row.</summary>
    [UnscopedRef]
    public ReadOnlySpan<double> Values => MemoryMarshal.Cast<Matrix, double>(new ReadOnlySpan<Matrix>(in this));

    /// <summary>
    /// The sum of the products of their entries. For rotations, it is 1 + 2·cos of the angle between them.
    /// </summary>
    public double Dot(in Matrix other) => X.Dot(other.X) + Y.Dot(other.Y) + Z.Dot(other.Z);

    /// <summary>The angle between two rotations, from their chord, which keeps its digits near zero.</summary>
    public double AngleTo(in Matrix other)
    {
        var chord = this - other;
        return 2 * Math.Asin(Math.Min(Math.Sqrt(chord.Dot(chord) / 8), 1));
    }

    /// <summary>The v for which this matrix times v is the right side, by Cramer's rule.</summary>
    public Vector3D Solve(Vector3D right)
    {
        var cofactors = new Matrix(Y.Cross(Z), Z.Cross(X), X.Cross(Y));
        return 1 / X.Dot(cofactors.X) * cofactors.Mix(right);
    }

    /// <summary>
    /// The rotation whose <see cref="Dot"/> with it is largest, whatever its rank and its determinant.
    /// </summary>
    /// <remarks>Its quaternion is the leading eigenvector of Davenport's matrix, here shifted to be positive.</remarks>
    public Matrix NearestRotation()
    {
        var shift = Math.Sqrt(3 * Dot(this));
        Span<double> davenport =
        [
            shift + X.X + Y.Y + Z.Z,
            Z.Y - Y.Z,
            X.Z - Z.X,
            Y.X - X.Y,
            Z.Y - Y.Z,
            shift + X.X - Y.Y - Z.Z,
            X.Y + Y.X,
            X.Z + Z.X,
            X.Z - Z.X,
            X.Y + Y.X,
            shift - X.X + Y.Y - Z.Z,
            Y.Z + Z.Y,
            Y.X - X.Y,
            X.Z + Z.X,
            Y.Z + Z.Y,
            shift - X.X - Y.Y + Z.Z,
        ];
        var q = LeadingVector.Of(davenport, size: 4);
        return Of(Rotation.FromMultiple(new(q[0], q[1], q[2], q[3])).ToMatrix());
    }

    public Rotation ToRotation() => Rotation.FromValues(RotationFormat.Matrix, Values).Value;

    /// <summary>The rows, each times its weight, added up.</summary>
    private Vector3D Mix(Vector3D weights) => (weights.X * X) + (weights.Y * Y) + (weights.Z * Z);
}
