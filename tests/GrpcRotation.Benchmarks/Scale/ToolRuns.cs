using System.Diagnostics;
using Xunit;

namespace GrpcRotation.Benchmarks.Scale;

/// <summary>Times the installed tool, and watches its memory.</summary>
internal sealed class ToolRuns(InstalledTool installed, TempFolder folder)
{
    /// <summary>A script of the folder Peers.</summary>
    public static Command Script(string name, params string[] arguments) =>
        new(Needs.Python("scipy"), [Repository.PathOf("tests/GrpcRotation.Benchmarks/Peers", name), .. arguments]);

    /// <summary>
    /// The seconds of a script and of the tool. Each writes to a file, and their last columns must agree.
    /// </summary>
    public async Task<List<(double First, double Second)>> BesideAsync(Command script, string input, int pairs)
    {
        var (ours, theirs) = (folder.PathOf("ours.csv"), folder.PathOf("theirs.csv"));
        script = script with { Arguments = [.. script.Arguments, input, theirs] };

        // Not --output, which also waits for the disk, as the script does not.
        var convert = installed.Command();
        convert = convert with
        {
            Program = "sh",
            Arguments = ["-c", "exec \"$0\" convert \"$1\" >\"$2\"", convert.Program, input, ours],
        };
        var times = await Report.AlternateAsync(
            pairs,
            () => SecondsAsync(script, theirs),
            () => SecondsAsync(convert, ours)
        );

        Assert.Equal(File.ReadLines(theirs).Count() + 1, File.ReadLines(ours).Count());
        foreach (var (expected, actual) in File.ReadLines(theirs).Zip(File.ReadLines(ours).Skip(1)).Take(1000))
            Check.Close(Cases.Numbers(expected.Split(',')[^7..]), Cases.Numbers(actual.Split(',')[^7..]), 1e-5);
        return times;
    }

    /// <param name="what">For the rows' names.</param>
    /// <param name="samples">How many the smaller input has.</param>
    /// <param name="write">Makes an input of so many, and returns its path.</param>
    /// <param name="flags">For <c>convert</c>.</param>
    public async Task TenfoldAsync(string what, int samples, Func<int, string> write, params string[] flags)
    {
        var few = await ConvertAsync([write(samples), .. flags], samples);
        var many = await ConvertAsync([write(10 * samples), .. flags], 10 * samples);
        Report.Row(
            $"ten-times-the-{what}-time",
            many.Seconds / few.Seconds,
            $"{many.Seconds:0.0} s for {10 * samples:N0}, against {few.Seconds:0.0}"
        );
        Report.Row(
            $"ten-times-the-{what}-memory",
            many.Megabytes / few.Megabytes,
            $"peak {many.Megabytes:0} MB against {few.Megabytes:0}"
        );
    }

    private static async Task<double> SecondsAsync(Command command, string output)
    {
        File.Delete(output);
        var start = Stopwatch.GetTimestamp();
        await command.SucceedAsync();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private async Task<(double Seconds, double Megabytes)> ConvertAsync(string[] input, int lines)
    {
        var start = Stopwatch.GetTimestamp();
        using var tool = installed.Command(["convert", .. input, "--plot", folder.PathOf("plot.png")]).Start();
        var (buffer, rows, peak) = (new byte[1 << 16], 0L, 0L);
        var watching = Task.Run(async () =>
        {
            for (; !tool.HasExited; await Task.Delay(50))
            {
                try
                {
                    tool.Refresh();
                    peak = Math.Max(peak, tool.PeakWorkingSet64);
                }
                catch (InvalidOperationException)
                {
                    // It has just ended.
                }
            }
        });
        while (await tool.StandardOutput.BaseStream.ReadAsync(buffer) is > 0 and var length)
            rows += buffer.AsSpan(0, length).Count((byte)'\n');
        await tool.WaitForExitAsync();
        var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        await watching;
        Assert.Equal((0, lines + 1L), (tool.ExitCode, rows));
        return (seconds, peak / 1e6);
    }
}
