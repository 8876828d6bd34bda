using System.Globalization;
using System.Text;

namespace GrpcRotation.Benchmarks.Scale;

/// <summary>The installed tool beside a NumPy and SciPy script, and on ten times the input.</summary>
internal static class Files
{
    private const int Block = 1000;

    public static async Task RunAsync()
    {
        using var folder = new TempFolder();
        using var tool = await InstalledTool.InstallAsync();
        Report.Row("installed-mb", tool.Megabytes, "all that dotnet tool install leaves");

        // As KITTI prints them: seven digits, with an exponent.
        var random = new Random(3);
        string[] poses =
        [
            .. Samples
                .Matrices(3, Block, "uniform")
                .Chunk(9)
                .Select(matrix =>
                    string.Join(
                        ' ',
                        matrix
                            .Chunk(3)
                            .SelectMany(row => row.Append(500 * random.NextDouble()))
                            .Select(value => value.ToString("0.000000e+00", CultureInfo.InvariantCulture))
                    ) + "\n"
                ),
        ];
        var (runs, script) = (new ToolRuns(tool, folder), ToolRuns.Script("convert_file.py"));
        var million = await runs.BesideAsync(script, Write(folder, poses, 1000), pairs: 5);
        Report.Ratio("million-lines-vs-script", million, (script, ours) => $"{ours:0.00} s against {script:0.00}");
        var four = await runs.BesideAsync(script, Write(folder, poses[..4], 1), pairs: 21);
        Report.Ratio("four-lines-time-vs-script", [.. four.Select(pair => (pair.Second, pair.First))], (ours, script) =>
            $"{ours:0.00} s against {script:0.00}"
        );

        string[] messages = [.. poses.Select(pose => $"pose:\n  matrix: [{pose.Trim().Replace(" ", ", ")}]\n---\n")];
        await runs.TenfoldAsync("lines", 1000 * Block, count => Write(folder, poses, count / Block));
        await runs.TenfoldAsync("messages", 100 * Block, count => Write(folder, messages, count / Block));

        string Timed(int count) => WriteTimed(folder, poses, count);
        await runs.TenfoldAsync("velocities", 500 * Block, Timed, "--velocity", "--axes", "body");
        await runs.TenfoldAsync("resampled", 500 * Block, Timed, "--rate", "100");
    }

    /// <summary>A hundred a second.</summary>
    private static string WriteTimed(TempFolder folder, string[] poses, int count)
    {
        var lines = Enumerable.Range(0, count).Select(i => $"{i / 100m} {poses[i % Block].TrimEnd()}");
        File.WriteAllLines(
            folder.PathOf("in.txt"),
            lines.Prepend("time_s m00 m01 m02 x_m m10 m11 m12 y_m m20 m21 m22 z_m")
        );
        return folder.PathOf("in.txt");
    }

    private static string Write(TempFolder folder, string[] samples, int times)
    {
        var block = Encoding.ASCII.GetBytes(string.Concat(samples));
        using var file = File.Create(folder.PathOf("in.txt"));
        for (var i = 0; i < times; i++)
            file.Write(block);
        return file.Name;
    }
}
