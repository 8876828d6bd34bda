using System.Runtime.InteropServices;
using GrpcRotation.Benchmarks.Peers;

namespace GrpcRotation.Benchmarks.Comparison;

/// <summary>
/// The calls of a control loop against Eigen's. On both sides a loop makes one call for each sample, which is not
/// inlined, and neither loop crosses between C# and C++.
/// </summary>
internal static class SingleCalls
{
    private const int Count = Kernels.Count;

    private static readonly Rotation[] Rotations =
    [
        .. MemoryMarshal.Cast<double, Matrix3x3>(Kernels.Matrices).ToArray().Select(m => Rotation.FromMatrix(m).Value),
    ];

    public static Task RunAsync() => Peer.IfPresentAsync("the single calls", CompareAsync);

    private static async Task CompareAsync()
    {
        var turns = new double[4 * Count];
        await Kernels.RaceAsync(
            "one-matrix-vs-eigen",
            Native("eigen_one_axis_angle", Kernels.Matrices, turns),
            () =>
                ToAxisAngles(
                    MemoryMarshal.Cast<double, Matrix3x3>(Kernels.Matrices),
                    MemoryMarshal.Cast<double, AxisAngle>(turns.AsSpan())
                ),
            bound => Kernels.AssertRight("matrix", Kernels.Matrices, "axis-angle", turns, bound)
        );

        double[] quaternions = [.. Rotations.SelectMany(q => new[] { q.W, q.X, q.Y, q.Z })];
        var matrices = new double[9 * Count];
        await Kernels.RaceAsync(
            "one-to-matrix-vs-eigen",
            Native("eigen_one_to_matrix", quaternions, matrices),
            () => ToMatrices(MemoryMarshal.Cast<double, Matrix3x3>(matrices.AsSpan())),
            bound => Kernels.AssertRight("quaternion-wxyz", quaternions, "matrix", matrices, bound)
        );

        var random = new Random(3);
        Vector3D[] points = [.. Rotations.Select(_ => random.Axis()).Select(v => new Vector3D(v[0], v[1], v[2]))];
        double[] pairs =
        [
            .. Rotations.Zip(points, (q, v) => new[] { q.W, q.X, q.Y, q.Z, v.X, v.Y, v.Z }).SelectMany(pair => pair),
        ];
        var turned = new double[3 * Count];
        await Kernels.RaceAsync(
            "one-rotate-vs-eigen",
            Native("eigen_one_rotate", pairs, turned),
            () => Rotate(points, MemoryMarshal.Cast<double, Vector3D>(turned.AsSpan())),
            bound =>
            {
                foreach (var (pair, result) in pairs.Chunk(7).Zip(turned.Chunk(3)))
                {
                    var expected = ExactPose.Read("quaternion-wxyz", pair.AsSpan(0, 4)) * At(pair[4..]);
                    Check.AtMost(bound, expected.DistanceTo(At(result)), pair);
                }
            }
        );

        static ExactPose At(double[] point) => new(new(0, point[0], point[1], point[2]), Exact.Identity);
    }

    private static Action Native(string function, double[] source, double[] results)
    {
        var peer = new NativePeer(function);
        return () => peer.Run(source, results, Count);
    }

    private static void ToAxisAngles(ReadOnlySpan<Matrix3x3> matrices, Span<AxisAngle> results)
    {
        for (var i = 0; i < matrices.Length; i++)
            results[i] = matrices[i].ToAxisAngle().Value;
    }

    private static void ToMatrices(Span<Matrix3x3> results)
    {
        for (var i = 0; i < results.Length; i++)
            results[i] = Rotations[i].ToMatrix();
    }

    private static void Rotate(ReadOnlySpan<Vector3D> points, Span<Vector3D> results)
    {
        for (var i = 0; i < points.Length; i++)
            results[i] = Rotations[i].Rotate(points[i]);
    }
}
