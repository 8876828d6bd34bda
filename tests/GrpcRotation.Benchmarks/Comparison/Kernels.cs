using System.Runtime.Intrinsics;
using GrpcRotation.Benchmarks.Peers;

namespace GrpcRotation.Benchmarks.Comparison;

/// <summary>The bulk call against its peers, on one thread and the same arrays.</summary>
internal static class Kernels
{
    public const int Count = 4096;

    private const int Pairs = 21;

    /// <summary>
    /// What a peer's answer must be within to count as right; they are less accurate than the product.
    /// </summary>
    private const double PeerBound = 1e-13;

    public static readonly double[] Matrices = Samples.Matrices(1, Count, "uniform");

    private static int Bits =>
        Vector512.IsHardwareAccelerated ? 512
        : Vector256.IsHardwareAccelerated ? 256
        : 128;

    public static async Task RunAsync()
    {
        await Peer.IfPresentAsync("the rows against Eigen and Ceres", AgainstNativePeersAsync);
        await Peer.IfPresentAsync("exact-vs-scipy", AgainstSciPyAsync);
        await AgainstMemcpyAsync();
    }

    public static Task Exact(string name) => CompareAsync(name, "eigen_axis_angle", "matrix", "axis-angle", Matrices);

    /// <summary>
    /// Checks both sides' answers, each against its bound, and then reports the ratio of their times.
    /// </summary>
    public static async Task RaceAsync(string name, Action theirs, Action ours, Action<double> assertWithin)
    {
        theirs();
        assertWithin(PeerBound);
        ours();
        assertWithin(Check.AnyFormatBound);

        // Long enough for the runtime to compile a hot loop for good.
        for (var i = 0; i < 10; i++)
            await Report.NanosecondsAsync(Count, ours);
        var pairs = await Report.AlternateAsync(
            Pairs,
            () => Report.NanosecondsAsync(Count, theirs),
            () => Report.NanosecondsAsync(Count, ours)
        );
        Report.Ratio(name, pairs, (peerTime, time) =>
            $"{time:0.0} ns a sample against {peerTime:0.0}, with vectors of {Bits} bits"
        );
    }

    private static async Task AgainstNativePeersAsync()
    {
        await Exact("exact-vs-eigen");
        if (Bits < 512)
            Console.WriteLine("#   This processor has no AVX-512, so that row does not compare with the manual's.");
        var narrow = Report.Self("--exact", "exact-avx2-vs-eigen") with
        {
            Variables = new() { ["DOTNET_EnableAVX512"] = "0", ["DOTNET_EnableAVX512F"] = "0" },
        };
        Console.Write((await narrow.SucceedAsync()).Output);
        await CompareAsync(
            "noisy-vs-eigen-svd",
            "eigen_svd_axis_angle",
            "matrix",
            "axis-angle",
            [.. Matrices.Select(v => Math.Round(v, 6))]
        );
        await CompareAsync("exact-vs-ceres", "ceres_rotation_vector", "matrix", "rotation-vector", Matrices);

        foreach (
            var (name, format) in new[]
            {
                ("quaternion", "quaternion-wxyz"),
                ("rotation-vector", "rotation-vector"),
                ("euler", "euler-intrinsic-zyx"),
            }
        )
        {
            var values = new double[Count * RotationFormat.Parse(format).ValueCount];
            Converter("matrix", format).Convert(Matrices, values);
            await CompareAsync($"to-{name}-vs-eigen", $"eigen_to_{name.Replace('-', '_')}", "matrix", format, Matrices);
            await CompareAsync(
                $"from-{name}-vs-eigen",
                $"eigen_from_{name.Replace('-', '_')}",
                format,
                "matrix",
                values
            );
        }

        await PosesAsync();
    }

    private static RotationConverter Converter(string from, string to) =>
        new(new() { From = RotationFormat.Parse(from), To = RotationFormat.Parse(to) });

    private static Task CompareAsync(string name, string function, string from, string to, double[] source)
    {
        var (peer, converter) = (new NativePeer(function), Converter(from, to));
        var results = new double[Count * converter.Options.To.ValueCount];
        return RaceAsync(
            name,
            () => peer.Run(source, results, Count),
            () => converter.Convert(source, results),
            bound => AssertRight(from, source, to, results, bound)
        );
    }

    private static Task PosesAsync()
    {
        const string From = "matrix-4x4@m";
        var random = new Random(2);
        double[] poses =
        [
            .. Samples
                .Matrices(2, Count + 2, "uniform")
                .Chunk(9)
                .SelectMany(m =>
                    (double[])
                        [
                            .. m[..3],
                            random.Normal(),
                            .. m[3..6],
                            random.Normal(),
                            .. m[6..],
                            random.Normal(),
                            0,
                            0,
                            0,
                            1,
                        ]
                ),
        ];
        var (peer, results) = (new NativePeer("eigen_pose"), new double[6 * Count]);
        var converter = new RotationConverter(
            Converter(From, "ur-pose").Options with
            {
                Base = poses.AsMemory(0, 16),
                Tool = poses.AsMemory(16, 16),
            }
        );
        return RaceAsync(
            "pose-vs-eigen",
            () => peer.Run(poses, results, Count),
            () => converter.Convert(poses.AsSpan(32), results),
            bound =>
            {
                ExactPose[] read = [.. poses.Chunk(16).Select(pose => ExactPose.Read(From, pose))];
                foreach (var (sample, result) in read[2..].Zip(results.Chunk(6)))
                {
                    var (expected, actual) = (read[0] * sample * read[1], ExactPose.Read("rotation-vector@m", result));
                    Check.AtMost(bound, expected.Turn.To(actual.Turn), result);
                    Check.AtMost(
                        bound * (read[0].Length + sample.Length + read[1].Length),
                        expected.DistanceTo(actual),
                        result
                    );
                }
            }
        );
    }

    private static async Task AgainstSciPyAsync()
    {
        var (converter, results) = (Converter("matrix", "rotation-vector"), new double[3 * Count]);
        AssertRight("matrix", Matrices, "rotation-vector", (await SciPy.ConvertAsync(Matrices)).Vectors, PeerBound);
        var pairs = await Report.AlternateAsync(
            5,
            async () => (await SciPy.ConvertAsync(Matrices)).Nanoseconds,
            () => Report.NanosecondsAsync(Count, () => converter.Convert(Matrices, results))
        );
        Report.Ratio("exact-vs-scipy", pairs, (peerTime, time) => $"{time:0.0} ns a sample against {peerTime:0.0}");
    }

    private static async Task AgainstMemcpyAsync()
    {
        const int Many = 1000 * Count;
        double[] source = [.. Enumerable.Repeat(Matrices, Many / Count).SelectMany(block => block)];
        var (copy, converter) = (new double[source.Length], new RotationConverter());
        var pairs = await Report.AlternateAsync(
            9,
            () => Report.NanosecondsAsync(Many, () => source.AsSpan().CopyTo(copy)),
            () => Report.NanosecondsAsync(Many, () => converter.Convert(source, copy))
        );
        Report.Ratio("exact-vs-memcpy", pairs, (peerTime, time) =>
            $"4 million matrices: {time:0.0} ns a sample against {peerTime:0.0} to copy them"
        );
    }

    public static void AssertRight(string from, double[] source, string to, double[] results, double bound)
    {
        foreach (var (sample, result) in source.Chunk(source.Length / Count).Zip(results.Chunk(results.Length / Count)))
            Check.AtMost(bound, Testing.Exact.Read(from, sample).ErrorOf(to, result), sample);
    }
}
