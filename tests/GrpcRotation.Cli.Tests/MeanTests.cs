namespace GrpcRotation.Cli.Tests;

public class MeanTests
{
    private const string Header = "time,x_mm,y_mm,z_mm,rotvec_x_deg,rotvec_y_deg,rotvec_z_deg\n";

    [Fact]
    public async Task The_mean_is_one_row_and_does_not_mind_a_wrap_around()
    {
        var result = await MeanAsync(Header + "1,0,0,1,0,0,175\n2,6,8,1,0,0,-179\n", "--to", "ur:deg");

        Assert.Equal("x_mm,y_mm,z_mm,rotvec_x_deg,rotvec_y_deg,rotvec_z_deg", result.Exited(0).Lines[0]);
        Check.Close([3, 4, 1, 0, 0, 178], Assert.Single(result.Last(6)), 1e-13);
        Assert.Contains("the mean of 2 samples, with a spread of 3 deg and 5 mm", result.Errors);
    }

    [Fact]
    public async Task A_rejected_sample_is_named_and_left_out_of_a_mean_of_many_batches()
    {
        var rows = Enumerable
            .Range(0, 5001)
            .Select(i => i == 2500 ? "1,2,3" : $"{i},{i},0,0,0,0,{(i < 2500 ? 10 : 30)}");

        var result = await MeanAsync(
            Header + string.Join('\n', rows),
            "--to",
            "ur-pose:deg",
            "--tool",
            "0,0,500,0,0,0"
        );

        Check.Close([2.5, 0, 0.5, 0, 0, 20], Assert.Single(result.Exited(1).Last(6)), 1e-12);
        Assert.Matches("(?s)line 2502: .*the mean of 5,000 samples.*1 rejected", result.Errors);
    }

    [Theory]
    [InlineData(Header + "1,0,0,0,0,0,0\n2,0,0,0,0,0,180\n", "no single mean")]
    [InlineData("qw,qx,qy,qz\n0,0,0,0\n", "no sample was given that is not rejected")]
    public async Task Samples_with_no_mean_are_refused(string text, string words)
    {
        var result = await MeanAsync(text);

        Assert.Contains(words, result.Exited(2).Errors);
        Assert.Equal("", result.Output);
    }

    private static Task<CommandResult> MeanAsync(string text, params string[] flags) =>
        Tool.RunAsync(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)), ["mean", "-", .. flags]);
}
