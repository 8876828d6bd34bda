namespace GrpcRotation.Core.Tests;

public class MeanTests
{
    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e-5)]
    [InlineData(0.3)]
    [InlineData(1.2)]
    public void The_mean_and_spread_agree_with_the_reference(double size)
    {
        var random = new Random(1);
        for (var trial = 0; trial < 20; trial++)
        {
            var centre = trial == 0 ? new(0, 0, 1, 0) : random.Uniform();
            double[][] samples =
            [
                .. from _ in Enumerable.Range(0, 50)
                let axis = random.Axis()
                let q = centre * Exact.About(axis[0], axis[1], axis[2], size * random.NextDouble())
                let sign = random.Sign()
                select new[] { sign * q.W.High, sign * q.X.High, sign * q.Y.High, sign * q.Z.High },
            ];
            var turns = Array.ConvertAll(samples, sample => Exact.Read("quaternion-wxyz", sample));

            var mean = Of(Options("quaternion-wxyz", "rotation-vector"), [.. samples.SelectMany(sample => sample)]);

            var expected = ByPowers(turns);
            var spread = 2 * Math.Asin(Math.Sqrt(turns.Average(turn => Math.Pow(Math.Sin(expected.To(turn) / 2), 2))));
            Check.AtMost(Check.AnyFormatBound, expected.ErrorOf("rotation-vector", [.. mean.Values]));
            Check.AtMost(1e-13 * spread, Math.Abs(mean.Spread.Radians - spread));
        }
    }

    [Fact]
    public void Poses_far_from_the_origin_keep_their_spread_and_bad_ones_are_named()
    {
        var accumulator = new MeanAccumulator(Options("kuka-pose", "ur-pose:deg"));

        var rejected = accumulator.Add([5e9, 0, 0, 170, 0, 0, 0, 0, 0, double.NaN, 0, 0, 5e9 + 500, 0, 0, -170, 0, 0]);

        var mean = accumulator.GetMean();
        Assert.Equal((1, RejectionReason.NotFinite), (Assert.Single(rejected).Index, rejected[0].Rejection.Reason));
        Check.Close([5e6 + 0.25, 0, 0, 0, 0, 180], [.. mean.Values.Select(Math.Abs)], 1e-12);
        Check.Close([2, 10, 0.25], [mean.Count, mean.Spread.Degrees, mean.PositionSpread], 1e-12);
    }

    [Fact]
    public void Batches_and_checkpoints_change_no_bit()
    {
        var (options, values) = (Options("quaternion-wxyz@m", "kuka-pose"), Walks.Poses(2, 300));
        var accumulator = new MeanAccumulator(options);
        foreach (var batch in values.Chunk(7 * 37))
        {
            accumulator = new(options with { Checkpoint = accumulator.GetCheckpoint() });
            accumulator.Add(batch);
        }

        Check.SameBits([.. Of(options, values).Values], [.. accumulator.GetMean().Values]);
    }

    [Theory]
    [InlineData("", "no sample")]
    [InlineData("0 0 0 0 0 180", "no single mean")]
    [InlineData("0 0 0 0 0 179.99999", "no single mean")]
    [InlineData("0 0 0 0 0 120 0 0 240", "no single mean")]
    public void Rotations_with_no_single_mean_are_refused(string degrees, string words)
    {
        var values = Cases.Numbers(degrees.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Contains(
            words,
            Assert.Throws<InvalidOperationException>(() => Of(Options("ur:deg", "ur"), values)).Message
        );
    }

    private static Mean Of(ConversionOptions options, double[] values)
    {
        var accumulator = new MeanAccumulator(options);
        Assert.Empty(accumulator.Add(values));
        return accumulator.GetMean();
    }

    /// <summary>The leading eigenvector of the sum of q·qᵀ, by the power method.</summary>
    private static Exact ByPowers(Exact[] turns)
    {
        var mean = turns[0];
        for (var step = 0; step < 60; step++)
        {
            Exact sum = default;
            foreach (var q in turns)
            {
                var dot = (mean.Inverse * q).W;
                sum = new(sum.W + (dot * q.W), sum.X + (dot * q.X), sum.Y + (dot * q.Y), sum.Z + (dot * q.Z));
            }

            mean = Exact.Unit(sum.W, sum.X, sum.Y, sum.Z);
        }

        return mean;
    }
}
