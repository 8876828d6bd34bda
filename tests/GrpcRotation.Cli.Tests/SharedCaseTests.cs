using System.Text.Json.Nodes;

namespace GrpcRotation.Cli.Tests;

/// <summary>The recordings in ../shared/cases, each with its flags and its answer.</summary>
public class SharedCaseTests
{
    [Fact]
    public async Task Every_bag_comes_out_right_and_inspect_agrees_on_damage()
    {
        foreach (var (name, expected) in Expected("bags"))
        {
            var path = Repository.PathOf("../shared/cases/bags", name);

            var result = await Tool.RunAsync(["convert", path, "--to", "abb", .. Flags(expected!)]);

            Assert.True(
                result.ExitCode == ((int?)expected!["exit"] ?? result.ExitCode % 2),
                $"{name}: {result.Errors}"
            );
            Assert.Equal((name, (int)expected["samples"]!), (name, result.Last(4).Count(row => !double.IsNaN(row[0]))));
            Check.Close(Numbers(expected["last_wxyz"]!), result.Last(4)[^1], 1e-11);
            (await Tool.RunAsync("inspect", path)).Exited(result.ExitCode);
        }
    }

    [Fact]
    public async Task Every_file_gives_its_poses()
    {
        foreach (var (name, expected) in Expected("more-files").Where(one => one.Value!["refusal_names"] is null))
        {
            var result = await Tool.ConvertAsync(Bytes(name), string.Join(' ', ["--to", "abb", .. Flags(expected!)]));

            Assert.True(result.ExitCode == 0, $"{name}: {result.Errors}");
            var poses = expected!["positions"]!.AsArray().Zip(expected["quaternions_wxyz"]!.AsArray());
            Check.Close(
                [.. poses.SelectMany(pose => Numbers(pose.First!).Concat(Numbers(pose.Second!)))],
                [.. result.Last(7).SelectMany(row => row)],
                1e-8
            );
        }
    }

    [Fact]
    public async Task A_kind_that_is_not_read_is_refused_by_its_name()
    {
        foreach (var (name, expected) in Expected("more-files").Where(one => one.Value!["refusal_names"] is not null))
        {
            foreach (var flags in (string[])["", "--from ur"])
                Assert.Contains(
                    (string)expected!["refusal_names"]!,
                    (await Tool.ConvertAsync(Bytes(name), flags)).Exited(2).Errors
                );
        }
    }

    private static JsonObject Expected(string folder) =>
        JsonNode.Parse(File.ReadAllText(Needs.Shared($"cases/{folder}/expected.json")))!.AsObject();

    private static byte[] Bytes(string name) => File.ReadAllBytes(Needs.Shared($"cases/more-files/{name}"));

    private static IEnumerable<string> Flags(JsonNode expected) =>
        expected["flags"]!.AsArray().Select(flag => (string)flag!);

    private static double[] Numbers(JsonNode list) => [.. list.AsArray().Select(value => (double)value!)];
}
