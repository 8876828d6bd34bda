namespace GrpcRotation.Client.Tests;

/// <summary>The core's own tests hold its numbers to the reference. These hold the SDK to the core's bits.</summary>
public abstract class MotionTests(bool isInProcess) : ClientTest(isInProcess)
{
    private const long Second = 1_000_000_000;

    private static readonly ConversionOptions Poses = new()
    {
        From = RotationFormat.Parse("quaternion-wxyz@m"),
        To = RotationFormat.Parse("ur:deg@mm"),
        Tool = new double[] { 0, 0, 0.1, 0, 1, 0, 0 },
        World = FrameChange.Parse("enu:ned"),
    };

    private static readonly ConversionOptions Yaw = new()
    {
        From = RotationFormat.Parse("kuka"),
        To = RotationFormat.Parse("rotation-vector:deg"),
    };

    private static readonly ConversionOptions YawRate = Yaw with { Motion = Motion.Velocity, Axes = MotionAxes.Body };

    [Theory]
    [InlineData(Motion.RelativeToPrevious)]
    [InlineData(Motion.RelativeToFirst)]
    [InlineData(Motion.Accumulate)]
    [InlineData(Motion.Velocity)]
    public async Task A_motion_has_the_cores_bits_and_reasons_however_it_is_cut(Motion motion)
    {
        var (values, times) = Flawed(500, firstFlaw: motion == Motion.Accumulate ? 450 : 0);
        var options = Poses with { Motion = motion, Axes = MotionAxes.Body };
        times = motion == Motion.Velocity ? times : [];
        var (expected, reports) = (new double[500 * 6], new SampleReport[500]);
        new RotationConverter(options).ConvertTimed(values, times, expected, reports);
        var client = NewClient(o => (o.MaxSamplesPerMessage, o.MaxBufferedSamples) = (7, 31));

        var batch = await client.ConvertAsync(RotationInput.Timed(values, times), options);

        Check.SameBits(expected, batch.Values.Span);
        Assert.Equal(reports.Select(r => r.Reason), batch.Select(s => s.Rejection?.Reason ?? RejectionReason.None));
    }

    [Fact]
    public async Task Every_kind_of_stream_takes_times()
    {
        (long Time, double Yaw)[] samples = [(0, 170), (Second / 2, -170), (Second / 2, 0), (Second, -160)];
        static RotationInput Input((long Time, double Yaw) one) =>
            RotationInput.Timed(new[] { one.Yaw, 0, 0 }, one.Time);
        await using var stream = Client.OpenStream(YawRate);
        await using var tagged = Client.OpenTaggedStream<int>(YawRate);
        await using var ask = Client.OpenAskStream(YawRate);
        List<ConvertedSample> asked = [];
        foreach (var sample in samples)
        {
            Assert.True(stream.TryWrite(Input(sample), out _));
            await tagged.WriteAsync(Input(sample), 0);
            asked.Add(await ask.AskAsync(Input(sample)));
        }

        stream.Complete();
        tagged.Complete();
        List<ConvertedSample>[] ways =
        [
            asked,
            await stream.ReadAllAsync().ToListAsync(),
            await tagged.ReadAllAsync().Select(pair => pair.Result).ToListAsync(),
            await Client
                .ConvertAsync(samples.ToAsyncEnumerable(), Input, YawRate)
                .Select(pair => pair.Result)
                .ToListAsync(),
        ];
        foreach (var results in ways)
        {
            Assert.Equal(RejectionReason.NoPreviousSample, results[0].Rejection!.Reason);
            Check.Close([0, 0, 40], results[1].Values.Span, 1e-12);
            Assert.Equal(RejectionReason.TimeNotIncreasing, results[2].Rejection!.Reason);
            Check.Close([0, 0, 20], results[3].Values.Span, 1e-12);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(13)]
    [InlineData(16_384)]
    public async Task Resampling_has_the_cores_bits_and_reasons_wherever_the_pieces_are_cut(int size)
    {
        var (values, times) = Flawed(120, firstFlaw: 0);
        var options = Poses with
        {
            Continuous = true,
            MaxGapSeconds = 0.03,
            Details = SampleDetails.NearestOrientation,
        };
        var trajectory = new Trajectory(values, times, options, timeOffset: 5);
        long[] rising =
        [
            .. Enumerable
                .Range(-5, 150)
                .Select(i => times[0] + (i * 9_000_000L))
                .Concat(trajectory.Times.ToArray())
                .Order(),
        ];
        var (expected, reports) = (new double[rising.Length * 6], new SampleReport[rising.Length]);
        trajectory.Resample(rising, expected, reports);
        var client = NewClient(o => o.MaxSamplesPerMessage = size);

        var (at, poses, rejected) = await client.ResampleAsync(
            RotationInput.Timed(values, times),
            Resampling.At(rising.Reverse().ToArray()) with
            {
                TimeOffsetNanoseconds = 5,
            },
            options
        );

        Assert.Equal(rising.Reverse(), at.ToArray());
        Check.SameBits([.. expected.Chunk(6).Reverse().SelectMany(pose => pose)], poses.Values.Span);
        Assert.Equal(rising.Reverse().Select(trajectory.Explain), poses.Select(pose => pose.Rejection));
        Assert.Equal(reports.Reverse().Select(r => r.Nearest), poses.Select(pose => pose.Report.Nearest));
        Assert.Equal(trajectory.Rejected, rejected.Select(pair => (pair.Key, pair.Value)));
        Assert.Equal(3, reports.DistinctBy(report => report.Reason).Count());
    }

    [Fact]
    public async Task A_rate_starts_at_the_first_good_sample()
    {
        var samples = RotationInput.Timed(
            new[] { double.NaN, 0, 0, 10, 0, 0, 40, 0, 0 },
            new[] { 0, Second, 2 * Second }
        );

        var (times, poses, rejected) = await Client.ResampleAsync(samples, Resampling.AtRate(3), Yaw);

        Assert.Equal([Second, 1_333_333_333, 1_666_666_667, 2 * Second], times.ToArray());
        Check.Close([0, 0, 10, 0, 0, 19.99999999, 0, 0, 30.00000001, 0, 0, 40], poses.Values.Span, 1e-12);
        Assert.Equal([0], rejected.Keys);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(16_384)]
    public async Task A_mean_does_not_depend_on_the_pieces_and_names_what_it_left_out(int size)
    {
        double[] values = [0, 0, 0, 180, 0, 0, double.NaN, 0, 0, 170, 0, 0, -170, 0, 0];

        var (mean, rejected) = await NewClient(o => o.MaxSamplesPerMessage = size).MeanAsync(values, Yaw);

        Check.Close([0, 0, 180], [.. mean.Values.Select(Math.Abs)], 1e-12);
        Assert.Equal(4, mean.Count);
        Assert.Equal([2], rejected.Keys);
    }

    [Fact]
    public async Task Misuse_is_refused_in_words_that_say_what_to_write()
    {
        double[] two = [0, 0, 0, 180, 0, 0];
        var timed = RotationInput.Timed(two, new[] { 0, 100 * Second });
        (Func<Task> Call, string Words)[] cases =
        [
            (
                () => Client.ConvertAsync(two, YawRate),
                "2 samples came with 0 times: give one each, with RotationInput.Timed"
            ),
            (() => Client.ConvertAsync(RotationInput.Timed(two, 5), YawRate), "came with 1 times"),
            (() => Client.ConvertAsync(timed, Yaw), "leave the times out"),
            (() => Client.ConvertAsync(timed, YawRate with { Axes = default }), "Say in which axes"),
            (() => Client.ConvertAsync(timed, YawRate with { Checkpoint = new byte[88] }), "checkpoint is damaged"),
            (() => Client.ResampleAsync(two, Resampling.AtRate(1), Yaw), "came with 0 times"),
            (() => Client.ResampleAsync(timed, Resampling.AtRate(1), YawRate), "resample first"),
            (() => Client.ResampleAsync(timed, Resampling.AtRate(1e6), Yaw), "the limit is 100,000,000"),
            (() => Client.MeanAsync(two, Yaw), "no single mean"),
            (() => Client.MeanAsync(new[] { double.NaN, 0, 0 }, Yaw), "no sample was given that is not rejected"),
        ];
        foreach (var (call, words) in cases)
            Assert.Contains(words, (await Assert.ThrowsAsync<ArgumentException>(call)).Message);
    }

    [Fact]
    public async Task A_velocity_cannot_be_taken_for_a_rotation()
    {
        double[] two = [0, 0, 0, 50, 0, 0];

        var rates = await Client.ConvertAsync(RotationInput.Timed(two, new[] { 0, Second / 10 }), YawRate);

        Assert.Equal(500, rates[1].Values.Span[2], 1e-9);
        Assert.Contains("velocity", Assert.Throws<InvalidOperationException>(() => rates[1].ToRotation()).Message);
    }

    /// <summary>Poses, of which some are no rotations, some in a run, and some have a time that goes back.</summary>
    private static (double[] Values, long[] Times) Flawed(int count, int firstFlaw)
    {
        var (values, times) = (Walks.Poses(24, count), Walks.Times(24, count));
        for (var i = firstFlaw; i < count; i++)
        {
            if (i % 17 == 0 || i is >= 40 and < 60)
                values[(7 * i) + 3] = 5;
            else if (i % 13 == 0)
                times[i] = times[i - 2];
        }

        return (values, times);
    }

    public sealed class InProcess() : MotionTests(isInProcess: true);

    public sealed class OverNetwork() : MotionTests(isInProcess: false)
    {
        [Fact]
        public async Task A_server_that_is_killed_in_mid_stream_changes_no_bit_of_any_motion()
        {
            var (values, times) = Flawed(3000, firstFlaw: 2900);
            await using var doomed = await ServerProcess.StartAsync();
            Proxy.TargetPort = doomed.Port;
            var client = NewClient(o => (o.MaxSamplesPerMessage, o.MaxBufferedSamples) = (50, 200));
            var (motions, killed) = (Enum.GetValues<Motion>()[1..], new TaskCompletionSource());
            var halfWay = 0;

            await Task.WhenAll(motions.Select(RunAsync));

            async Task RunAsync(Motion motion)
            {
                var options = Poses with
                {
                    Motion = motion,
                    Axes = MotionAxes.World,
                    Continuous = motion != Motion.Velocity,
                };
                var (own, calm, stormy) = (
                    motion == Motion.Velocity ? times : [],
                    new double[3000 * 6],
                    new List<double>()
                );
                new RotationConverter(options).ConvertTimed(values, own, calm);
                await using var stream = client.OpenStream(options);
                var writing = stream.WriteTimedAsync(values, own).AsTask();
                stream.Complete();
                await foreach (var batch in stream.ReadBatchesAsync())
                {
                    stormy.AddRange(batch.Values.Span);
                    if (stormy.Count < calm.Length / 2 || killed.Task.IsCompleted)
                        continue;
                    if (Interlocked.Increment(ref halfWay) == motions.Length)
                    {
                        doomed.Process.Kill();
                        Proxy.TargetPort = Server.Port;
                        killed.SetResult();
                    }

                    await killed.Task.WaitAsync(Wait.Patience);
                }

                await writing;
                Check.SameBits(calm, [.. stormy]);
            }

            Assert.InRange(Proxy.Connections, 2, int.MaxValue);
        }
    }
}
