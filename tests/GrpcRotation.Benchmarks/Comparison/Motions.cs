using System.Runtime.InteropServices;
using GrpcRotation.Benchmarks.Peers;

namespace GrpcRotation.Benchmarks.Comparison;

/// <summary>Steps, velocities and resampling against their peers. Our time includes making the converter.</summary>
internal static class Motions
{
    private const int Count = Kernels.Count;
    private const string Source = "quaternion-wxyz@m";
    private const string Vectors = "rotation-vector@m";

    private static readonly double[] Poses = Walks.Poses(seed: 24, Count);
    private static readonly long[] Times = Walks.Times(seed: 24, Count);
    private static readonly ExactPose[] Exactly = [.. Poses.Chunk(7).Select(pose => ExactPose.Read(Source, pose))];

    public static async Task RunAsync()
    {
        await Peer.IfPresentAsync("motion against Eigen", async () =>
        {
            await StepsAsync();
            await QuaternionStepsAsync();
            await VelocitiesAsync();
        });
        await Peer.IfPresentAsync("resampling-vs-scipy", ResamplingAsync);
    }

    private static ConversionOptions Options(string from, string to, Motion motion) =>
        new()
        {
            From = RotationFormat.Parse(from),
            To = RotationFormat.Parse(to),
            Motion = motion,
            Axes = MotionAxes.Body,
        };

    /// <summary>Each result but the first, with the step that it stands for.</summary>
    private static IEnumerable<(int Index, double[] Result, ExactPose Step)> Steps(double[] results) =>
        from row in results.Chunk(results.Length / Count).Index().Skip(1)
        select (row.Index, row.Item, Walks.Step(Exactly[row.Index - 1], Exactly[row.Index], MotionAxes.Body));

    private static Task StepsAsync()
    {
        var (peer, results) = (new NativePeer("eigen_steps"), new double[6 * Count]);
        var options = Options(Source, Vectors, Motion.RelativeToPrevious);
        return Kernels.RaceAsync(
            "steps-vs-eigen",
            () => peer.Run(Poses, results, Count),
            () => new RotationConverter(options).Convert(Poses, results),
            bound =>
            {
                foreach (var (_, result, step) in Steps(results))
                    AssertClose(step, ExactPose.Read(Vectors, result), bound);
            }
        );
    }

    private static Task QuaternionStepsAsync()
    {
        const string Format = "quaternion-wxyz";
        double[] turns = [.. Poses.Chunk(7).SelectMany(pose => pose[3..])];
        var (peer, results) = (new NativePeer("eigen_quaternion_steps"), new double[4 * Count]);
        var options = Options(Format, Format, Motion.RelativeToPrevious);
        return Kernels.RaceAsync(
            "quaternion-steps-vs-eigen",
            () => peer.Run(turns, results, Count),
            () => new RotationConverter(options).Convert(turns, results),
            bound =>
            {
                foreach (var (_, result, step) in Steps(results))
                    Check.AtMost(bound, step.Turn.ErrorOf(Format, result));
            }
        );
    }

    private static Task VelocitiesAsync()
    {
        double[] timed = [.. Poses, .. MemoryMarshal.Cast<long, double>(Times.AsSpan())];
        var (peer, results) = (new NativePeer("eigen_velocities"), new double[6 * Count]);
        var options = Options(Source, Vectors, Motion.Velocity);
        return Kernels.RaceAsync(
            "velocities-vs-eigen",
            () => peer.Run(timed, results, Count),
            () => new RotationConverter(options).ConvertTimed(Poses, Times, results),
            bound =>
            {
                foreach (var (i, result, step) in Steps(results))
                    AssertClose(step, Walks.Reached(result, Times[i] - Times[i - 1], MotionAxes.Body), bound);
            }
        );
    }

    /// <summary>One time between each sample and the next, which is the most work for each.</summary>
    private static async Task ResamplingAsync()
    {
        var random = new Random(24);
        double[] turns = [.. Poses.Chunk(7).SelectMany(pose => (double[])[.. pose[4..], pose[3]])];
        long[] wanted = [.. Times.Zip(Times[1..], random.NextInt64), Times[^1]];
        double[] rows =
        [
            .. turns.Chunk(4).SelectMany((turn, i) => (double[])[.. turn, Times[i] - Times[0], wanted[i] - Times[0]]),
        ];
        var (format, results) = (RotationFormat.QuaternionXyzw, new double[4 * Count]);
        var options = new ConversionOptions { From = format, To = format };

        for (var i = 0; i < 20; i++)
            await Report.NanosecondsAsync(Count, Resample);
        foreach (var (theirs, ours) in (await SciPy.SlerpAsync(rows)).Quaternions.Chunk(4).Zip(results.Chunk(4)))
            Check.AtMost(1e-14, Exact.Read(format.Name, theirs).ErrorOf(format.Name, ours));
        var pairs = await Report.AlternateAsync(
            9,
            async () => (await SciPy.SlerpAsync(rows)).Nanoseconds,
            () => Report.NanosecondsAsync(Count, Resample)
        );
        Report.Ratio("resampling-vs-scipy", pairs, (peerTime, time) => $"{time:0.0} ns a time against {peerTime:0.0}");

        void Resample() => new Trajectory(turns, Times, options).Resample(wanted, results);
    }

    private static void AssertClose(ExactPose expected, ExactPose actual, double bound)
    {
        Check.AtMost(bound, expected.Turn.To(actual.Turn));
        Check.AtMost(bound * expected.Length, expected.DistanceTo(actual));
    }
}
