using System.Text;
using GrpcRotation.Cli.Output;
using GrpcRotation.Recordings;
using GrpcRotation.Recordings.Diagnostics;

namespace GrpcRotation.Cli.Tests;

/// <summary>Runs the whole tool in this process.</summary>
internal static class Tool
{
    public static string Layout(string name) => Repository.PathOf("tests/GrpcRotation.Cli.Tests/layouts", name);

    public static Task<CommandResult> RunAsync(params string[] arguments) => RunAsync(Stream.Null, arguments);

    /// <summary>Converts text, given flags between spaces.</summary>
    public static Task<CommandResult> ConvertAsync(string text, string flags = "") =>
        ConvertAsync(Encoding.UTF8.GetBytes(text), flags);

    /// <summary>
    /// Converts bytes both as a file and as a pipe that trickles, and checks that this makes no difference.
    /// </summary>
    public static async Task<CommandResult> ConvertAsync(byte[] bytes, string flags = "")
    {
        string[] arguments = ["convert", "-", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        var whole = await RunAsync(new MemoryStream(bytes), arguments);
        var piped = await RunAsync(new Trickle(bytes), arguments);
        Assert.Equal((whole.ExitCode, whole.Output), (piped.ExitCode, piped.Output));
        return whole;
    }

    public static async Task<CommandResult> RunAsync(Stream input, params string[] arguments)
    {
        using var output = new MemoryStream();
        using var errors = new StringWriter();
        var exitCode = await Program.RunAsync(arguments, new Terminal(input, output, errors)).WaitAsync(Wait.Patience);
        return new(exitCode, Encoding.UTF8.GetString(output.ToArray()), errors.ToString());
    }

    /// <summary>Whether a file is read whole under a layout.</summary>
    public static bool Reads(string path, string layout)
    {
        using var file = File.OpenRead(path);
        try
        {
            var reading = new Recording(new(file)).Open(
                new(
                    new()
                    {
                        Layout = layout,
                        Format = layout is "vicon" or "planar" ? "ur" : null,
                        Series = layout == "rosbag" ? "/odom" : null,
                    }
                )
            );
            return reading
                    .Samples(new())
                    .Count(sample => Rotation.FromValues(reading.Format, sample.Values).Rejection is null) == 3;
        }
        catch (RecordingException)
        {
            return false;
        }
    }

    /// <summary>
    /// A dot for each row that is a quarter turn about z, as ur:deg, and an x for each that is rejected.
    /// </summary>
    public static string Pattern(this CommandResult result) =>
        string.Concat(
            result
                .Last(3)
                .Select(row =>
                    double.IsNaN(row[2]) ? 'x'
                    : Math.Abs(row[0]) + Math.Abs(row[1]) + Math.Abs(row[2] - 90) < 1e-3 ? '.'
                    : '?'
                )
        );

    /// <summary>The cells of each row below the header.</summary>
    public static string[][] Rows(this CommandResult result) =>
        [.. result.Lines.Skip(1).Select(line => line.Split(','))];

    /// <summary>The last values of each row; NaN where they are empty.</summary>
    public static double[][] Last(this CommandResult result, int count) =>
        [.. result.Rows().Select(row => Cases.Numbers(row[^count..].Select(cell => cell == "" ? "NaN" : cell)))];

    public static CommandResult Exited(this CommandResult result, int code)
    {
        Assert.True(result.ExitCode == code, $"Exit code {result.ExitCode}, not {code}: {result.Errors}");
        return result;
    }

    /// <summary>
    /// A pipe that gives seven bytes at a time, so that characters and line endings are split between reads.
    /// </summary>
    internal sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;

        public override int Read(Span<byte> buffer) =>
            base.Read(buffer[..Math.Min(buffer.Length, Length > 10_000 ? 4093 : 7)]);
    }
}
