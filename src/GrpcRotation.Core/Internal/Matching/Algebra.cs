namespace GrpcRotation.Internal.Matching;

/// <summary>Plain arithmetic on vectors and 3×3 matrices, for fitting. It checks nothing.</summary>
internal static class Algebra
{
    extension(Vector3D a)
    {
        public double Length => Math.Sqrt(a.Dot(a));

        public static Vector3D operator +(Vector3D p, Vector3D q) => new(p.X + q.X, p.Y + q.Y, p.Z + q.Z);

        public static Vector3D operator -(Vector3D p, Vector3D q) => new(p.X - q.X, p.Y - q.Y, p.Z - q.Z);

        public static Vector3D operator *(double factor, Vector3D p) => new(factor * p.X, factor * p.Y, factor * p.Z);

        public double Dot(Vector3D b) => (a.X * b.X) + (a.Y * b.Y) + (a.Z * b.Z);

        public Vector3D Cross(Vector3D b) =>
            new((a.Y * b.Z) - (a.Z * b.Y), (a.Z * b.X) - (a.X * b.Z), (a.X * b.Y) - (a.Y * b.X));
    }
}
