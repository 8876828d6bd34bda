using System.Text;

namespace GrpcRotation.Cli.Tests;

/// <summary>Checks an input whose samples are all a quarter turn about z.</summary>
internal static class QuarterTurns
{
    public static Task<CommandResult> AssertAsync(string text, string flags, string extras) =>
        AssertAsync(Encoding.UTF8.GetBytes(text), flags, extras);

    /// <param name="bytes">The input.</param>
    /// <param name="flags">Between spaces.</param>
    /// <param name="extras">The cells before the rotation, with a space between rows.</param>
    public static async Task<CommandResult> AssertAsync(byte[] bytes, string flags, string extras)
    {
        var result = (await Tool.ConvertAsync(bytes, $"{flags} --to ur:deg")).Exited(0);

        Assert.Equal(extras, string.Join(' ', result.Rows().Select(row => string.Join(',', row[..^3]))));
        Assert.Matches(@"^\.+$", result.Pattern());
        return result;
    }
}
