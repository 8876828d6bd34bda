namespace GrpcRotation.Core.Tests;

/// <summary>Pasted text, through Parse and TryParse.</summary>
public class ParseTests
{
    [Theory]
    [InlineData("own")]
    [InlineData("shared")]
    public Task The_corpus_gets_its_verdicts(string corpus) =>
        PastedCase.CheckAllAsync(
            PastedCase.Of(corpus),
            one =>
            {
                var format = one.From == "" ? null : RotationFormat.Parse(one.From);
                try
                {
                    var pose = one.PositionM is null
                        ? new(default, Rotation.Parse(one.Text, format))
                        : Pose.Parse(one.Text, format);
                    return Task.FromResult(one.FaultOf(pose.ToValues("ros-pose"), null));
                }
                catch (FormatException refusal)
                {
                    Assert.False(Pose.TryParse(one.Text, format, out _));

                    // Parse is given a format and not its preset's name, so it calls it by its own.
                    var words = refusal.Message.Replace(format?.Name ?? "?", one.From);
                    return Task.FromResult(
                        one.FaultOf(null, refusal.Message.Contains(one.Words) ? refusal.Message : words)
                    );
                }
            }
        );

    [Theory]
    [InlineData("1 2 3 90 0 0", "kuka", "Neither the text nor the format gives the position's unit")]
    [InlineData("90 0 0", "kuka", "no position")]
    [InlineData("90 0 0", "kuka-pose", "has 6 values. Here are 3")]
    [InlineData("1 nan 3 90 0 0", "kuka-pose", "rejected")]
    [InlineData("", "kuka-pose", "no numbers")]
    public void A_pose_needs_a_finite_position_with_a_unit(string text, string format, string words) =>
        Assert.Contains(words, Assert.Throws<FormatException>(() => Pose.Parse(text, format)).Message);

    [Fact]
    public void TryParse_gives_the_value_or_the_identity()
    {
        Assert.True(Rotation.TryParse("1 2 3 180 0 0", "kuka", out var rotation));
        Assert.Equal((0, 0, 0, 1), (rotation.W, rotation.X, rotation.Y, rotation.Z));
        Assert.False(Rotation.TryParse(null, "kuka", out rotation));
        Assert.Equal(Rotation.Identity, rotation);
    }

    [Fact]
    public void What_a_value_prints_is_read_back()
    {
        var pose = Pose.FromValues("kuka-pose", 500, -20, 300, 75, -15, 10).Value;

        Assert.Equal(pose.Position, Pose.Parse($"{pose}", null).Position);
        Check.AtMost(4e-16, pose.AngleTo(Pose.Parse($"{pose}", null)).Radians);
        Check.AtMost(4e-16, pose.Rotation.AngleTo(Rotation.Parse($"{pose.Rotation}", null)).Radians);
    }

    [Fact]
    public void The_limits_hold_at_their_stated_values()
    {
        static string Nested(int depth) => $"{new string('[', depth)}0 0 1{new string(']', depth)}";
        static string Refusal(string text) => Assert.Throws<FormatException>(() => Rotation.Parse(text, "ur")).Message;

        Assert.True(Rotation.TryParse("0 0 1".PadRight(4096), "ur", out _));
        Assert.True(Rotation.TryParse(Nested(32), "ur", out _));
        Assert.Contains("limit of 4,096 characters", Refusal("0 0 1".PadRight(4097)));
        Assert.Contains("limit of 32", Refusal(Nested(33)));
    }
}
