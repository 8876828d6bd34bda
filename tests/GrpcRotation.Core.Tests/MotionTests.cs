using System.Runtime.InteropServices;
using GrpcRotation.Internal;

namespace GrpcRotation.Core.Tests;

/// <summary>Steps, their sums, and velocities.</summary>
public class MotionTests
{
    private const string Poses = "quaternion-wxyz@m";
    private const string Twists = "rotation-vector@m";
    private const long Second = 1_000_000_000;

    public static TheoryData<MotionAxes> BothAxes => [MotionAxes.Body, MotionAxes.World];

    public static TheoryData<Motion, MotionAxes> Kinds =>
        [
            .. from motion in Enum.GetValues<Motion>()[1..]
            from axes in Enum.GetValues<MotionAxes>()[1..]
            select (motion, axes),
        ];

    [Theory]
    [MemberData(nameof(BothAxes))]
    public void Steps_agree_with_the_reference_from_and_to_every_format(MotionAxes axes)
    {
        var random = new Random(24);
        foreach (
            var (from, to) in Inputs
                .Select(name => (name, "quaternion-xyzw"))
                .Concat(Outputs.Select(name => ("quaternion-wxyz", name)))
        )
        {
            var samples = Enumerable.Range(0, 200).Select(_ => random.Values(from)).ToArray();
            var steps = Run(
                Moving(from, to, Motion.RelativeToPrevious, axes),
                [.. samples.SelectMany(sample => sample)]
            );
            foreach (var (i, step) in steps.Chunk(RotationFormat.Parse(to).ValueCount).Index())
            {
                var (a, b) = (ExactPose.Read(from, samples[Math.Max(i - 1, 0)]), ExactPose.Read(from, samples[i]));
                Check.AtMost(Check.AnyFormatBound, Walks.Step(a, b, axes).Turn.ErrorOf(to, step), (from, to, i));
            }
        }
    }

    [Theory]
    [InlineData(Motion.RelativeToPrevious, MotionAxes.Body)]
    [InlineData(Motion.RelativeToPrevious, MotionAxes.World)]
    [InlineData(Motion.RelativeToFirst, MotionAxes.Body)]
    [InlineData(Motion.RelativeToFirst, MotionAxes.World)]
    public void Steps_of_poses_come_after_inversion_base_tool_and_frames(Motion motion, MotionAxes axes)
    {
        var (values, mounts) = (Walks.Poses(1, 500), Walks.Poses(2, 2));
        var options = Moving(Poses, "rotation-vector@mm", motion, axes) with
        {
            Invert = true,
            Base = mounts.AsMemory(..7),
            Tool = mounts.AsMemory(7..),
            World = FrameChange.Parse("enu:ned"),
            Body = FrameChange.Parse("flu:frd"),
        };
        var poses = Array.ConvertAll(Exactly(Poses, values), pose =>
            (
                ExactPose.Read(Poses, mounts.AsSpan(..7)) * pose.Inverse * ExactPose.Read(Poses, mounts.AsSpan(7..))
            ).InFrames([0, 1, 0, 1, 0, 0, 0, 0, -1], [1, 0, 0, 0, -1, 0, 0, 0, -1])
        );

        foreach (var (i, step) in Exactly("rotation-vector@mm", Run(options, values)).Index())
        {
            var start = poses[motion == Motion.RelativeToFirst ? 0 : Math.Max(i - 1, 0)];
            var expected = Walks.Step(start, poses[i], axes);
            Check.AtMost(Check.AnyFormatBound, expected.Turn.To(step.Turn), i);
            Check.AtMost(2 * Check.PositionBound * (start.Length + poses[i].Length + 4), expected.DistanceTo(step), i);
        }
    }

    [Theory]
    [MemberData(nameof(BothAxes))]
    public void A_tiny_step_keeps_its_relative_accuracy_and_the_first_is_the_identity(MotionAxes axes)
    {
        var values = Walks.Poses(3, 4000);
        var poses = Exactly(Poses, values);

        var steps = Run(Moving(Poses, "rotation-vector", Motion.RelativeToPrevious, axes), values).Chunk(3).ToArray();

        Check.SameBits([0, 0, 0], steps[0]);
        for (var i = 1; i < steps.Length; i++)
        {
            var expected = Walks.Step(poses[i - 1], poses[i], axes).Turn;
            Check.AtMost(1e-15 * Math.Min(expected.Angle, 2), expected.ErrorOf("rotation-vector", steps[i]), i);
        }
    }

    [Theory]
    [MemberData(nameof(BothAxes))]
    public void A_velocity_held_for_its_interval_gives_the_step(MotionAxes axes)
    {
        var (values, times) = (Walks.Poses(4, 2000), Walks.Times(4, 2000));
        var poses = Exactly(Poses, values);

        var (velocities, _) = Timed(Moving(Poses, Twists, Motion.Velocity, axes), values, times);

        foreach (var (i, velocity) in velocities.Chunk(6).Index().Skip(1))
        {
            var reached = Walks.Reached(velocity, times[i] - times[i - 1], axes);
            var step = Walks.Step(poses[i - 1], poses[i], axes);
            Check.AtMost(Math.Min(Check.AnyFormatBound, 1e-15 * reached.Turn.Angle), step.Turn.To(reached.Turn), i);
            Check.AtMost(2 * Check.PositionBound * step.Length, step.DistanceTo(reached), i);
        }
    }

    [Fact]
    public void A_car_on_a_circle_has_no_speed_sideways()
    {
        // A quarter of a circle of 2 m in each second.
        double[] poses = [0, 0, 0, 0, 0, 0, 2, 2, 0, 0, 0, 90, 0, 4, 0, 0, 0, 180];
        var options = Moving("rotation-vector:deg@m", "rotation-vector:deg@mm", Motion.Velocity, MotionAxes.Body);

        var (velocities, _) = Timed(options, poses, [0, Second, 2 * Second]);

        Check.Close([1000 * Math.PI, 0, 0, 0, 0, 90, 1000 * Math.PI, 0, 0, 0, 0, 90], velocities.AsSpan(6), 1e-12);
    }

    [Theory]
    [MemberData(nameof(BothAxes))]
    public void Sums_agree_with_the_reference_and_come_before_inversion(MotionAxes axes)
    {
        var (steps, start) = (Walks.Poses(5, 3000), Walks.Poses(6, 1));
        var options = Moving(Poses, Poses, Motion.Accumulate, axes) with { Start = start, Invert = true };
        var (expected, way) = (ExactPose.Read(Poses, start), 0.0);

        foreach (var (step, sum) in Exactly(Poses, steps).Zip(Exactly(Poses, Run(options, steps))))
        {
            expected =
                axes == MotionAxes.Body
                    ? expected * step
                    : new((expected with { Turn = Exact.Identity } * step).Position, step.Turn * expected.Turn);
            way += step.Length;
            Check.AtMost(Check.AnyFormatBound, expected.Inverse.Turn.To(sum.Turn));
            Check.AtMost(Check.PositionBound * (way + 2), expected.Inverse.DistanceTo(sum));
        }
    }

    [Theory]
    [InlineData("quaternion-wxyz", MotionAxes.Body)]
    [InlineData("rotation-vector", MotionAxes.World)]
    public void A_million_steps_accumulated_return(string format, MotionAxes axes)
    {
        var random = new Random(7);
        var turns = new double[4_000_000];
        for (var i = 0; i < turns.Length; i++)
            turns[i] = random.NextDouble() - 0.5;
        turns = Run(Options("quaternion-wxyz", "quaternion-wxyz") with { Tolerance = double.PositiveInfinity }, turns);

        var steps = Run(Moving("quaternion-wxyz", format, Motion.RelativeToPrevious, axes), turns);
        var start = Run("quaternion-wxyz", format, turns[..4]);
        var back = Run(Moving(format, "quaternion-wxyz", Motion.Accumulate, axes) with { Start = start }, steps);

        Check.AtMost(
            1e-12,
            Exact.Read("quaternion-wxyz", turns.AsSpan(^4..)).ErrorOf("quaternion-wxyz", back.AsSpan(^4..))
        );
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Bits_are_the_same_at_every_width_in_any_batches_and_after_any_checkpoint(Motion motion, MotionAxes axes)
    {
        var (values, times, random) = (Walks.Poses(8, 700), Walks.Times(8, 700), new Random(8));
        foreach (var bad in motion == Motion.Accumulate ? [650] : (int[])[0, 1, 63, 64, 127, 300, 301])
            values[7 * bad] = double.NaN;
        (times[200], times[400]) = (times[199], 5);
        var options = Moving(Poses, Twists, motion, axes) with { World = FrameChange.Parse("enu:ned") };
        var (whole, reasons) = Timed(options, values, times);

        foreach (var width in Enum.GetValues<LaneWidth>())
        {
            var (converter, results, own) = (
                new RotationConverter(options, width),
                new List<double>(),
                new List<RejectionReason>()
            );
            for (int first = 0, count; first < times.Length; first += count)
            {
                count = Math.Min(random.Next(150), times.Length - first);
                var (part, partReasons) = Timed(
                    converter,
                    values[(7 * first)..(7 * (first + count))],
                    times[first..(first + count)]
                );
                results.AddRange(part);
                own.AddRange(partReasons);
                if (random.Next(2) == 0)
                    converter = new(options with { Checkpoint = converter.GetCheckpoint() }, width);
            }

            Check.SameBits(whole, CollectionsMarshal.AsSpan(results));
            Assert.Equal(reasons, own);
        }
    }

    [Fact]
    public void A_bad_sample_or_time_is_rejected_alone_and_the_next_velocity_is_from_the_last_good_one()
    {
        double[] degrees = [double.NaN, 0, 10, 99, 99, double.NaN, 40, 50, 60];
        long[] seconds = [0, 1, 2, 2, 0, 3, 4, 9, 10];
        var options = Moving("ur:deg", "ur:deg", Motion.Velocity, MotionAxes.World) with { MaxGapSeconds = 2 };

        var (velocities, reasons) = Timed(
            options,
            [.. degrees.SelectMany(z => new[] { 0, 0, z })],
            Array.ConvertAll(seconds, time => time * Second)
        );

        Assert.Equal(
            "NotFinite NoPreviousSample None TimeNotIncreasing TimeNotIncreasing NotFinite None GapTooLong None",
            string.Join(' ', reasons)
        );
        Check.Close([10, 15, 10], [.. velocities.Chunk(3).Select(rate => rate[2]).Where(double.IsFinite)], 1e-13);
        Assert.Contains("gap of 2 s", new RotationConverter(options).Explain([0, 0, 50], reasons[7])!.Message);
    }

    [Fact]
    public void Times_may_span_all_that_64_bits_hold()
    {
        var options = Moving("ur", "ur", Motion.Velocity, MotionAxes.Body);
        var (velocities, _) = Timed(options, [0, 0, 0, 0, 0, 1], [long.MinValue, long.MaxValue]);
        Check.Close([0, 0, 1e9 / Math.Pow(2, 64)], velocities.AsSpan(3), 1e-25);
    }

    [Fact]
    public void After_a_rejected_step_every_pose_is_unknown()
    {
        var (sums, reasons) = Timed(
            Moving("ur:deg", "ur:deg", Motion.Accumulate, MotionAxes.Body),
            [0, 0, 90, 0, 0, 90, 0, double.NaN, 0, 0, 0, 1],
            []
        );

        Check.SameBits([0, 0, 90, 0, 0, 180], sums.AsSpan(..6));
        Assert.Equal(
            [RejectionReason.None, RejectionReason.None, RejectionReason.NotFinite, RejectionReason.PoseUnknown],
            reasons
        );
    }

    [Theory]
    [InlineData(Motion.RelativeToPrevious)]
    [InlineData(Motion.Accumulate)]
    public void A_position_that_would_overflow_is_rejected(Motion motion)
    {
        double[] poses = [1e308, 0, 0, 0, 0, 0, motion == Motion.Accumulate ? 1e308 : -1e308, 0, 0, 0, 0, 0];
        var (results, reasons) = Timed(Moving("ur-pose", "ur-pose", motion, MotionAxes.World), poses, []);

        Assert.Equal(RejectionReason.NotFinite, reasons[1]);
        Assert.DoesNotContain(results, double.IsInfinity);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_checkpoint_that_is_changed_or_from_other_options_is_refused(Motion motion, MotionAxes axes)
    {
        var options = Moving(Poses, Twists, motion, axes);
        var converter = new RotationConverter(options);
        Timed(converter, Walks.Poses(9, 5), Walks.Times(9, 5));
        var checkpoint = converter.GetCheckpoint();
        ConversionOptions[] wrong =
        [
            options with
            {
                Checkpoint = checkpoint.AsMemory(1..),
            },
            options with
            {
                Checkpoint = checkpoint,
                Axes = axes == MotionAxes.Body ? MotionAxes.World : MotionAxes.Body,
            },
            options with
            {
                Checkpoint = checkpoint,
                To = "rotation-vector@mm",
            },
            .. checkpoint.Select(
                (_, i) =>
                    options with
                    {
                        Checkpoint = checkpoint.Select((one, at) => (byte)(at == i ? one ^ 4 : one)).ToArray(),
                    }
            ),
        ];

        Assert.All(wrong, one =>
            Assert.Contains("checkpoint is damaged", Assert.Throws<ArgumentException>(one.Validate).Message)
        );
    }

    [Fact]
    public void Options_that_do_not_go_together_are_refused_with_what_to_write()
    {
        var velocity = Moving("ros", "ur", Motion.Velocity, MotionAxes.Body);
        (ConversionOptions Options, string Words)[] cases =
        [
            (velocity with { Axes = default }, "body for the sample's own"),
            (velocity with { Motion = default }, "leave the axes out"),
            (velocity with { Motion = (Motion)9 }, "unknown"),
            (velocity with { To = "kuka" }, "convert to rotation-vector"),
            (velocity with { Continuous = true }, "continuity does not apply"),
            (velocity with { Start = new double[] { 0, 0, 0, 1 } }, "only to accumulating"),
            (velocity with { MaxGapSeconds = 0 }, "above 0"),
            (velocity with { Motion = Motion.RelativeToFirst, MaxGapSeconds = 1 }, "only to velocities"),
            (velocity with { Motion = Motion.Accumulate, Start = new double[4] }, "The start must be a valid sample"),
        ];

        Assert.All(cases, one =>
            Assert.Contains(one.Words, Assert.Throws<ArgumentException>(one.Options.Validate).Message)
        );
        Assert.Contains("one time each", Assert.Throws<ArgumentException>(() => Run(velocity, 0, 0, 0, 1)).Message);
        Assert.Contains(
            "leave the times out",
            Assert
                .Throws<ArgumentException>(() =>
                    new RotationConverter().ConvertTimed(new double[9], [0], new double[4])
                )
                .Message
        );
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Nothing_is_allocated(Motion motion, MotionAxes axes)
    {
        var (converter, values, results) = (
            new RotationConverter(Moving(Poses, Twists, motion, axes)),
            Walks.Poses(10, 203),
            new double[6 * 203]
        );
        var times = motion == Motion.Velocity ? Walks.Times(10, 203) : [];
        converter.ConvertTimed(values, times, results);
        times = Array.ConvertAll(times, time => time + (100 * Second));
        var before = GC.GetAllocatedBytesForCurrentThread();

        var summary = converter.ConvertTimed(values, times, results);

        Assert.Equal((before, 0), (GC.GetAllocatedBytesForCurrentThread(), summary.Rejected));
    }

    private static ConversionOptions Moving(string from, string to, Motion motion, MotionAxes axes) =>
        Options(from, to) with
        {
            Motion = motion,
            Axes = axes,
        };

    private static ExactPose[] Exactly(string format, double[] values) =>
        [.. values.Chunk(RotationFormat.Parse(format).ValueCount).Select(sample => ExactPose.Read(format, sample))];

    private static (double[] Values, RejectionReason[] Reasons) Timed(
        ConversionOptions options,
        double[] values,
        long[] times
    ) => Timed(new RotationConverter(options), values, times);

    private static (double[] Values, RejectionReason[] Reasons) Timed(
        RotationConverter converter,
        double[] values,
        long[] times
    )
    {
        var reports = new SampleReport[values.Length / converter.Options.From.ValueCount];
        var results = new double[reports.Length * converter.Options.To.ValueCount];
        converter.ConvertTimed(values, converter.Options.Motion == Motion.Velocity ? times : [], results, reports);
        return (results, Array.ConvertAll(reports, report => report.Reason));
    }
}
