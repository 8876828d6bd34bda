using System.Text;

namespace GrpcRotation.Cli.Tests;

/// <summary>Damage that changes no digit must give no pose that the file does not hold, and hide no loss.</summary>
public class LineDamageTests
{
    private static readonly Func<string, string>[] Damages =
    [
        _ => "",
        line => $"{line}\nWARNING: disk slow",
        line => $"{line}\n  lost",
        line => $"  {line}",
        line => line.Replace("]", ""),
        line => line.Replace("}", ""),
        line => line.Replace(":", ""),
        line => line.Replace("0.4", "'0.4"),
    ];

    [Theory]
    [InlineData("rvecs-tvecs.yaml")]
    [InlineData("flow-style.yaml")]
    [InlineData("ros2-echo.yaml")]
    [InlineData("pose-halves.json")]
    [InlineData("kalibr-results.txt")]
    [InlineData("kitti-cam-to-cam.txt")]
    public async Task One_damaged_line_gives_no_other_pose(string file)
    {
        var lines = File.ReadAllLines(Repository.PathOf("tests/cases/files", file));
        var poses = (await ConvertAsync(lines)).Exited(0).Rows().Select(row => string.Join(',', row[^7..])).ToArray();
        foreach (var (at, damage) in lines.SelectMany((_, at) => Damages.Select(damage => (at, damage))))
        {
            // Two kinds leave no trace, as the manual says: a lost sample, and a lost key between two lists.
            var losesSample = damage(lines[at]) == "" && lines[at].StartsWith(" [{\"x", StringComparison.Ordinal);
            if (damage(lines[at]) == lines[at] || losesSample || lines[at] == "tvecs:")
                continue;
            string[] damaged = [.. lines[..at], damage(lines[at]), .. lines[(at + 1)..]];

            var result = await ConvertAsync(damaged);

            var story = $"{string.Join('\n', damaged)}\n{result.Errors}{result.Output}";
            var width = result.Output.Contains("x,y,z") ? 7 : 4;
            var given = result
                .Rows()
                .Where(row => row[^1] != "")
                .Select(row => string.Join(',', row[^width..]))
                .ToArray();
            Assert.True(given.All(one => poses.Any(pose => pose.EndsWith(one, StringComparison.Ordinal))), story);
            var isWhole = given.SequenceEqual(poses);
            Assert.True(
                isWhole
                    || result.ExitCode != 0
                    || result.Errors.Contains("skipped")
                    || result.Errors.Contains("left out"),
                story
            );
        }
    }

    private static Task<CommandResult> ConvertAsync(string[] lines) =>
        Tool.RunAsync(
            new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', lines))),
            "convert",
            "-",
            "--to",
            "abb"
        );
}
