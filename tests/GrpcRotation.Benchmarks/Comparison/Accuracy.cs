using GrpcRotation.Benchmarks.Peers;

namespace GrpcRotation.Benchmarks.Comparison;

/// <summary>
/// Each peer's worst error beside ours, on the same fresh matrices, as the angle to the nearest rotation.
/// </summary>
internal static class Accuracy
{
    public static async Task RunAsync(int count)
    {
        var (hasNativePeers, hasSciPy) = (false, false);
        await Peer.IfPresentAsync("Eigen and Ceres", () =>
        {
            _ = new NativePeer("eigen_axis_angle");
            return Task.FromResult(hasNativePeers = true);
        });
        await Peer.IfPresentAsync("SciPy", async () =>
        {
            await SciPy.ConvertAsync(Streams.QuarterTurn);
            hasSciPy = true;
        });
        Console.WriteLine(
            $"# Worst error in radians, {count:N0} matrices of each kind; 'relative' is near-zero's, over the angle"
        );
        Console.WriteLine($"# {"kind",-16}{"ours",10}{"Eigen",10}{"Eigen SVD",10}{"Ceres",10}{"SciPy",10}");
        foreach (var kind in Samples.MatrixKinds)
        {
            var matrices = Samples.Matrices(16, count, kind);
            Exact[] answers =
            [
                .. matrices.Chunk(9).AsParallel().AsOrdered().Select(matrix => Exact.Read("matrix", matrix)),
            ];
            double[] Run(int width, Action<double[]> convert)
            {
                var results = new double[width * count];
                convert(results);
                return results;
            }

            double[]? Native(string function, int width) =>
                hasNativePeers ? Run(width, results => new NativePeer(function).Run(matrices, results, count)) : null;

            double[]?[] outputs =
            [
                Run(4, results => new RotationConverter().Convert(matrices, results)),
                Native("eigen_axis_angle", 4),
                Native("eigen_svd_axis_angle", 4),
                Native("ceres_rotation_vector", 3),
                hasSciPy ? (await SciPy.ConvertAsync(matrices)).Vectors : null,
            ];
            double[]?[] errors = [.. outputs.Select(results => results is null ? null : Errors(answers, results))];
            Print(kind, errors.Select(each => each?.Max()));
            if (kind == "near-zero")
                Print(
                    "  relative",
                    errors.Select(each => each?.Zip(answers, (error, answer) => error / answer.Angle).Max())
                );
            Check.AtMost(Check.MainBound, errors[0]!.Max(), kind);
        }

        Poses(count);
    }

    /// <summary>Each kind of source to any pose format, with seeded options that change every 50 samples.</summary>
    private static void Poses(int count)
    {
        Console.WriteLine(
            $"# Poses, {count:N0} of each source: worst radians, worst share of the largest length, and samples past 1e-15 of it"
        );
        foreach (
            var from in (string[])
                [
                    "matrix-4x4@m",
                    "quaternion-xyzw@m",
                    "rotation-vector@m",
                    "euler-intrinsic-zyx:deg@mm",
                    "euler-intrinsic-zyz:deg@mm",
                    "6d-rows@m",
                ]
        )
        {
            var errors = ParallelEnumerable
                .Range(0, count / 50)
                .SelectMany(seed =>
                {
                    var random = new Random(seed);
                    var poses = PoseCase.Draw(random, from, PoseCase.Formats[random.Next(PoseCase.Formats.Length)], 50);
                    var results = new double[50 * poses.Options.To.ValueCount];
                    new RotationConverter(poses.Options).Convert(poses.Values, results);
                    return poses.Errors(results);
                })
                .ToArray();
            Console.WriteLine(
                $"# {from,-28}{errors.Max(error => error.Radians),10:0.0e+0}{errors.Max(error => error.Share),10:0.00e+0}"
                    + $"{errors.Count(error => error.Share > Check.PositionBound),4}"
            );
        }
    }

    private static double[] Errors(Exact[] answers, double[] results)
    {
        var width = results.Length / answers.Length;
        return
        [
            .. answers
                .AsParallel()
                .AsOrdered()
                .Select(
                    (answer, i) =>
                        answer.ErrorOf(width == 4 ? "axis-angle" : "rotation-vector", results.AsSpan(i * width, width))
                ),
        ];
    }

    private static void Print(string name, IEnumerable<double?> errors) =>
        Console.WriteLine($"# {name,-16}{string.Concat(errors.Select(error => $"{error,10:0.0e+0}"))}");
}
