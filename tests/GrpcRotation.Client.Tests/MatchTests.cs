namespace GrpcRotation.Client.Tests;

public abstract class MatchTests(bool isInProcess) : ClientTest(isInProcess)
{
    [Fact]
    public async Task A_match_has_each_pairs_error_and_options_that_convert_as_the_truth_does()
    {
        var random = new Random(9);
        var views = new TwoViews("euler-intrinsic-zyz:deg@in")
        {
            Inverts = true,
            Tool = TwoViews.Poses(random, 1)[0],
            World = Cases.FrameChanges["enu:ned"],
        };
        var (first, second) = views.Pairs(random, TwoViews.Poses(random, 12));
        double[] spoiled = [.. first];
        (spoiled[6 * 2], spoiled[(6 * 5) + 4]) = (double.NaN, first[(6 * 5) + 4] + 60);

        var result = await Client.MatchAsync(spoiled, second, views.Target);

        Assert.Equal((MatchVerdict.Match, 2), (result.Verdict, result.Candidates.Count));
        var best = result.Candidates[0];
        Assert.Equal(
            "..?..!......",
            string.Concat(
                best.Errors.Select(error =>
                    error.IsWild ? '!'
                    : double.IsNaN(error.Meters) ? '?'
                    : '.'
                )
            )
        );
        Assert.Equal(60, best.Errors[5].Angle.Degrees, 1e-6);
        foreach (var (expected, actual) in second.Chunk(7).Zip(await Client.ConvertAsync(first, best.Options)))
        {
            var (truth, pose) = (
                ExactPose.Read(views.Target, expected),
                ExactPose.Read(views.Target, actual.Values.Span)
            );
            Check.AtMost(1e-8, truth.Turn.To(pose.Turn) + truth.DistanceTo(pose));
        }
    }

    [Fact]
    public async Task Views_that_do_not_pair_throw_and_a_call_can_be_cancelled()
    {
        var error = await Assert.ThrowsAsync<ArgumentException>(() =>
            Client.MatchAsync(new double[5], Rotation.Identity, "ros")
        );

        Assert.Contains("5 values are not as many samples", error.Message);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Client.MatchAsync(new double[3], Rotation.Identity, "ros", null, new(canceled: true))
        );
    }

    public sealed class InProcess() : MatchTests(isInProcess: true);

    public sealed class OverNetwork() : MatchTests(isInProcess: false);
}
