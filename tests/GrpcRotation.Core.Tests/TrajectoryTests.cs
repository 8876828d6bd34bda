using GrpcRotation.Internal;

namespace GrpcRotation.Core.Tests;

public class TrajectoryTests
{
    private const string Poses = "quaternion-wxyz@m";
    private const long Second = 1_000_000_000;

    [Theory]
    [InlineData(Poses)]
    [InlineData("rotation-vector@m")]
    [InlineData("euler-intrinsic-zyx:deg@mm")]
    [InlineData("matrix-4x4@in")]
    public void Poses_between_samples_agree_with_the_reference(string to)
    {
        var (values, times, random) = (Walks.Poses(1, 3000), Walks.Times(1, 3000), new Random(1));
        long[] between = [.. times.Zip(times[1..], (start, end) => random.NextInt64(start + 1, end))];

        var results = At(new(values, times, Options(Poses, to)), between).Values;

        foreach (var (i, result) in results.Chunk(RotationFormat.Parse(to).ValueCount).Index())
        {
            var (a, b) = (
                ExactPose.Read(Poses, values.AsSpan(7 * i, 7)),
                ExactPose.Read(Poses, values.AsSpan(7 * (i + 1), 7))
            );
            var expected = Between(a, b, (Wide)(between[i] - times[i]) / (times[i + 1] - times[i]));
            Check.AtMost(Check.AnyFormatBound, expected.Turn.To(ExactPose.Read(to, result).Turn), i);
            Check.AtMost(
                Check.PositionBound * (a.Length + b.Length),
                expected.DistanceTo(ExactPose.Read(to, result)),
                i
            );
        }
    }

    [Fact]
    public void Every_width_gives_the_same_bits_and_keeps_right_angles_exact()
    {
        var turns = NamedOrientation.All.Select(one => one.Rotation.ToValues(RotationFormat.QuaternionWxyz));
        double[] values = [.. turns.SelectMany(turn => (double[])[0, 0, 0, .. turn]), .. Walks.Poses(3, 200)];
        long[] times = [.. Enumerable.Range(0, values.Length / 7).Select(i => 4L * i)];
        long[] wanted = [.. Enumerable.Range(0, (int)times[^1]).Select(i => (long)i)];
        var options = Options(Poses, "matrix@m");

        var scalar = At(new(values, times, options) { Width = LaneWidth.Scalar }, wanted).Values;

        foreach (var width in Enum.GetValues<LaneWidth>())
            Check.SameBits(scalar, At(new(values, times, options) { Width = width }, wanted).Values);
        var halfway = At(new([0, 0, 0, 0, 0, 180], [0, 2], Options("rotation-vector:deg", "matrix")), [1]).Values;
        Assert.Equal([0, -1, 0, 1, 0, 0, 0, 0, 1], halfway);
    }

    [Fact]
    public void At_a_samples_own_time_it_gives_that_samples_bits_in_every_format()
    {
        var (random, times) = (new Random(2), Walks.Times(2, 70));
        foreach (var (from, to) in Inputs.Zip(Enumerable.Reverse(Inputs), (from, to) => ($"{from}@mm", $"{to}@m")))
        {
            double[] values = [.. times.SelectMany(_ => random.Values(from))];
            var options = Options(from, to) with
            {
                Invert = true,
                Tool = random.Values(from),
                World = FrameChange.Parse("enu:ned"),
            };

            Check.SameBits(Run(options, values), At(new(values, times, options), times).Values);
        }
    }

    [Fact]
    public void Bad_samples_are_passed_over_and_nothing_is_made_up_outside_or_in_a_gap()
    {
        var trajectory = Turning([0, double.NaN, 20, 99, 99, 30, 40], [0, 0.25, 0.5, 0.5, 0.1, 1.5, 3]);

        var (values, reasons) = At(trajectory, Nanoseconds(-0.1, 0.25, 1, 2, 3, 3.1, 0));

        Assert.Equal("OutsideRecording None None GapTooLong None OutsideRecording None", string.Join(' ', reasons));
        Check.Close([10, 25, 40, 0], [.. values.Chunk(3).Select(turn => turn[2]).Where(double.IsFinite)], 1e-13);
        Assert.Equal(
            "1 NotFinite, 3 TimeNotIncreasing, 4 TimeNotIncreasing",
            string.Join(", ", trajectory.Rejected.Select(one => $"{one.Index} {one.Rejection.Reason}"))
        );
        Assert.Contains("gap of 1.5 s between samples, and the limit is 1 s", trajectory.Explain(2 * Second)!.Message);
        Assert.Contains("0.1 s before the recording", trajectory.Explain(-Second / 10)!.Message);
        Assert.Null(trajectory.Explain(Second));
    }

    [Fact]
    public void The_offset_is_added_to_the_samples_own_times_and_a_gap_may_be_bridged()
    {
        var trajectory = Turning([0, 90], [0, 10], 5 * Second, double.PositiveInfinity);
        Check.Close([0, 0, 9], At(trajectory, [6 * Second]).Values, 1e-13);
    }

    [Theory]
    [InlineData(30, 0.1, "0 33333333 66666667 100000000")]
    [InlineData(30, 0.099999999, "0 33333333 66666667")]
    [InlineData(3, 0.666666667, "0 333333333 666666667")]
    [InlineData(3, 0.333333333, "0 333333333")]
    [InlineData(0.1, 5, "0")]
    public void A_rate_gives_the_first_time_and_every_period_up_to_the_last(double hertz, double last, string times) =>
        Assert.Equal(times, string.Join(' ', Trajectory.TimesAtRate(hertz, 0, (long)Math.Round(last * Second))));

    [Fact]
    public void What_cannot_be_is_refused_with_what_to_write()
    {
        var options = Options("ur", "ur");
        (Action Act, string Words)[] cases =
        [
            (
                () => Trajectory.TimesAtRate(1e6, 0, 100 * Second),
                "100,000,001 samples over 100 s, and the limit is 100,000,000"
            ),
            (() => Trajectory.TimesAtRate(double.NaN, 0, 0), "above 0"),
            (() => Turning([0], [0], maxGap: -1), "above 0"),
            (() => Turning([0], [9e9], long.MaxValue), "beyond 64 bits"),
            (() => _ = new Trajectory([0, 0, 0], [], options), "one time each"),
            (() => _ = new Trajectory([], [], options with { Motion = Motion.Velocity }), "resample first"),
        ];

        Assert.All(cases, one => Assert.Contains(one.Words, Assert.Throws<ArgumentException>(one.Act).Message));
    }

    [Fact]
    public async Task Resampling_and_the_mean_agree_with_SciPy()
    {
        var (values, times) = (
            Walks.Poses(3, 200),
            Array.ConvertAll(Walks.Times(3, 200), time => time % (1000 * Second))
        );
        var options = Options(Poses, "quaternion-wxyz");
        var trajectory = new Trajectory(values, times, options);
        var (at, mean) = (
            Trajectory.TimesAtRate(500, trajectory.Times[0], trajectory.Times[^1]),
            new MeanAccumulator(options)
        );
        mean.Add(values);
        var script = Repository.PathOf("tests/GrpcRotation.Core.Tests/motion_peer.py");

        var input = string.Join('\n', Cases.Text(values), string.Join(' ', times), string.Join(' ', at));
        var answers = (await new Command(Needs.Python("scipy"), [script]) { Input = input }.SucceedAsync()).Lines;

        // SciPy works in doubles, and its own error comes on top of ours.
        double[][] ours = [.. At(trajectory, at).Values.Chunk(4), [.. mean.GetMean().Values]];
        Assert.Equal(ours.Length, answers.Length);
        foreach (var (own, answer) in ours.Zip(answers))
            Check.AtMost(
                own == ours[^1] ? 1e-13 : 2 * Check.AnyFormatBound,
                Cases.Quaternion(answer.Split()).ErrorOf("quaternion-wxyz", own)
            );
    }

    private static long[] Nanoseconds(params double[] seconds) =>
        Array.ConvertAll(seconds, time => (long)Math.Round(time * 1e9));

    private static Trajectory Turning(double[] degrees, double[] seconds, long offset = 0, double? maxGap = null) =>
        new(
            [.. degrees.SelectMany(z => new[] { 0, 0, z })],
            Nanoseconds(seconds),
            Options("ur:deg", "ur:deg") with
            {
                MaxGapSeconds = maxGap,
            },
            offset
        );

    private static (double[] Values, RejectionReason[] Reasons) At(Trajectory trajectory, long[] times)
    {
        var (values, reports) = (
            new double[times.Length * trajectory.Options.To.ValueCount],
            new SampleReport[times.Length]
        );
        Assert.Equal(
            trajectory.Resample(times, values, reports),
            reports.Count(report => report.Reason != RejectionReason.None)
        );
        return (values, Array.ConvertAll(reports, report => report.Reason));
    }

    private static ExactPose Between(ExactPose a, ExactPose b, Wide amount)
    {
        var step = a.Turn.Inverse * b.Turn;
        var sign = step.W.High < 0 ? -1.0 : 1.0;

        // The angle that a double gives, and what is left of the step beyond it.
        var rest = Exact.About(sign * step.X, sign * step.Y, sign * step.Z, -step.Angle) * step;
        var along = (rest.X * step.X) + (rest.Y * step.Y) + (rest.Z * step.Z);
        var angle = step.Angle + (Wide)(Math.Sign(along.High) * rest.Angle);
        var (p, q) = (a.Position, b.Position);
        return new(
            new(0, p.X + (amount * (q.X - p.X)), p.Y + (amount * (q.Y - p.Y)), p.Z + (amount * (q.Z - p.Z))),
            a.Turn * Exact.About(sign * step.X, sign * step.Y, sign * step.Z, amount * angle)
        );
    }
}
