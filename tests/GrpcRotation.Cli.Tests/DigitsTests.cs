using System.Text;
using GrpcRotation.Cli.Output;

namespace GrpcRotation.Cli.Tests;

/// <summary>Numbers for people, in show and convert.</summary>
public class DigitsTests
{
    [Theory]
    [InlineData(29.999999999999996, 6, "30")]
    [InlineData(-7.02e-16, 6, "0")]
    [InlineData(1.2345e-5, 6, "0.000012")]
    [InlineData(-0.4, 0, "0")]
    [InlineData(99.6, 0, "100")]
    [InlineData(100, 2, "100")]
    [InlineData(0.1, 17, "0.1")]
    [InlineData(1e300, 3, "1E+300")]
    public void A_number_is_rounded_after_the_point(double value, int decimals, string expected) =>
        Assert.Equal(expected, new Digits(decimals).Text(value));

    [Theory]
    [InlineData(true, "", "-90 0 30 ")]
    [InlineData(true, "--digits all", "E-16 ")]
    [InlineData(false, "", "E-16 ")]
    [InlineData(false, "--digits 2", "0.41 -1.53 0.41 ")]
    public async Task Show_rounds_on_a_terminal_or_when_asked(bool isOnScreen, string flags, string expected)
    {
        using var output = new MemoryStream();
        var terminal = new Terminal(Stream.Null, output, TextWriter.Null, OutputIsOnScreen: isOnScreen);

        Assert.Equal(0, await Program.RunAsync($"show 30 -90 0 --from kuka {flags}".Trim().Split(), terminal));

        Assert.Contains(expected, Encoding.UTF8.GetString(output.ToArray()));
    }

    [Fact]
    public async Task Convert_rounds_positions_and_rotations_but_not_times()
    {
        var result = await Tool.ConvertAsync("1.23456 0.126 2 -0.001 0 0 1\n", "--from ur --to ur:deg --digits 2");
        Assert.Equal("1.23456,0.13,2,0,0,0,57.3", result.Exited(0).Lines[1]);
    }

    [Theory]
    [InlineData("-1")]
    [InlineData("18")]
    [InlineData("2.5")]
    public async Task Senseless_digits_are_refused(string digits) =>
        Assert.Contains("from 0 to 17", (await Tool.RunAsync("show", "backUp", "--digits", digits)).Exited(2).Errors);

    [Fact]
    public async Task Show_gives_a_pose_in_each_vendors_units()
    {
        var lines = (
            await Tool.RunAsync("show", "100", "200", "300", "90", "0", "0", "--from", "kuka-pose", "--digits", "4")
        )
            .Exited(0)
            .Lines;

        Assert.Contains(lines, line =>
            line.Contains(" 0.1 0.2 0.3 0 0 1.5708 ") && line.EndsWith(" ur-pose", StringComparison.Ordinal)
        );
        Assert.Contains(lines, line => line.Contains(" 100 200 300 0 0 90 ") && line.Contains(" fanuc-pose"));
        Assert.Contains(
            "use --from kuka-pose",
            (await Tool.RunAsync("show", "1,2,3,90,0,0", "--from", "kuka")).Exited(0).Errors
        );
        Assert.Contains(
            "not finite",
            (await Tool.RunAsync("show", "1,nan,3,90,0,0", "--from", "kuka-pose")).Exited(1).Errors
        );
    }
}
