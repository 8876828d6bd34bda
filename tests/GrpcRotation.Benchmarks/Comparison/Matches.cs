using System.Diagnostics;
using System.Runtime.InteropServices;
using GrpcRotation.Benchmarks.Peers;
using GrpcRotation.Benchmarks.Scale;
using Xunit;

namespace GrpcRotation.Benchmarks.Comparison;

/// <summary>The search for a convention against NumPy, and the tool's on ten times the pairs.</summary>
internal static class Matches
{
    private static readonly TwoViews Views = new("euler-intrinsic-zyx:deg@mm")
    {
        Base = TwoViews.Poses(new(1), 1)[0],
        Tool = TwoViews.Poses(new(2), 1)[0],
    };

    public static async Task RunAsync()
    {
        await Peer.IfPresentAsync("match-vs-numpy", AgainstNumPyAsync);
        await TenfoldAsync();
    }

    private static (double[] First, double[] Second) Pairs(int count) =>
        Views.Pairs(new(3), TwoViews.Poses(new(4), count), degrees: 0.1);

    private static async Task AgainstNumPyAsync()
    {
        using var folder = new TempFolder();
        var (first, second) = Pairs(20);
        double[] rows = [.. first.Chunk(6).Zip(second.Chunk(7)).SelectMany(pair => pair.First.Concat(pair.Second))];
        var script = ToolRuns.Script(
            "match_peer.py",
            folder.Write("in", MemoryMarshal.AsBytes(rows.AsSpan()).ToArray())
        );
        for (var i = 0; i < 50; i++)
            await Report.NanosecondsAsync(1, Match);

        var pairs = await Report.AlternateAsync(9, TheirsAsync, async () =>
            await Report.NanosecondsAsync(1, Match) / 1e6
        );
        Report.Ratio("match-vs-numpy", pairs, (theirs, ours) => $"20 pairs in {ours:0.00} ms against {theirs:0.0}");

        void Match() =>
            Assert.Equal(Views.Format, Convention.Match(first, second, Views.Target).Candidates[0].Options.From.Name);

        async Task<double> TheirsAsync()
        {
            var words = (await script.SucceedAsync()).Output.Split();
            Assert.Equal(Views.Format, words[0]);
            return double.Parse(words[1]);
        }
    }

    private static async Task TenfoldAsync()
    {
        using var folder = new TempFolder();
        var (first, second) = Pairs(100_000);
        var pairs = await Report.AlternateAsync(3, () => SecondsAsync(100_000), () => SecondsAsync(10_000));
        Report.Ratio("ten-times-the-pairs-time", pairs, (many, few) =>
            $"{many:0.0} s for 100,000 in the tool, against {few:0.0}"
        );

        async Task<double> SecondsAsync(int count)
        {
            string Write(string name, double[] values, int width) =>
                folder.Write(name, string.Join('\n', values.Chunk(width).Take(count).Select(row => Cases.Text(row))));
            var command = new Command(
                "dotnet",
                Repository.Tool,
                "match",
                Write("first", first, 6),
                Write("second", second, 7),
                "--to",
                Views.Target
            );
            var start = Stopwatch.GetTimestamp();
            Assert.Contains(Views.Format, (await command.SucceedAsync()).Lines[0]);
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }
    }
}
