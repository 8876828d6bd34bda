using System.Text.Json;

namespace GrpcRotation.Cli.Tests;

/// <summary>Any two frames of a tf tree.</summary>
public class ChainTests
{
    private static readonly double Half = Math.Sqrt(0.5);
    private static readonly double[] Step = [1, 0, 0, 0, 0, 0, 1];

    /// <summary>
    /// A base that drives 4 m along x and turns 90° between the times 100 and 200, and a lift on it with a tool.
    /// </summary>
    private static readonly byte[] Robot = McapFile.Of(file =>
    {
        file.AddTf(100, "odom", "base", 0, 0, 0, 0, 0, 0, 1);
        file.AddTf(200, "odom", "base", 4, 0, 0, 0, 0, -Half, -Half);
        foreach (var stamp in new[] { 99, 100, 150, 200, 201 })
            file.AddTf(stamp, "base", "lift", 0, 0, stamp, 0, 0, 0, 1);
        file.AddTf("/tf_static", 300, new(300, "lift", "tool", Step), new(300, "base", "camera", 0, 1, 0, 0, 0, 0, 1));
    });

    [Fact]
    public async Task The_link_nearest_the_child_gives_the_times_and_others_are_interpolated_never_extrapolated()
    {
        var result = await Tool.ConvertAsync(Robot, "--select odom:tool --to ros-rpy:deg");

        var rows = result.Exited(1).Last(7);
        Check.Close([100, 1, 0, 100, 0, 0, 0], rows[1], 1e-13);
        Check.Close([150, 2 + Half, Half, 150, 0, 0, 45], rows[2], 1e-13);
        Check.Close([200, 4, 1, 200, 0, 0, 90], rows[3], 1e-13);
        Assert.Equal(["99,,,,,,", "201,,,,,,"], [result.Lines[1], result.Lines[5]]);
        Assert.Matches(
            "(?s)odom:base does not cover .* starts at 100.*odom:base does not cover .* ends at 200",
            result.Errors
        );
    }

    [Fact]
    public async Task A_chain_bridges_any_gap_and_tells_of_the_longest_unless_a_largest_is_given()
    {
        var any = await Tool.ConvertAsync(Robot, "--select odom:tool --to ros-rpy:deg");
        var limited = await Tool.ConvertAsync(Robot, "--select odom:tool --to ros-rpy:deg --max-gap 99e-9");

        Assert.Contains("the longest gap that was bridged is 1E-07 s, on the link odom:base", any.Errors);
        Assert.Equal([any.Lines[2], "150,,,,,,", any.Lines[4]], limited.Exited(1).Lines[2..5]);
        Assert.Contains("on the link odom:base, it is in a gap of 1E-07 s", limited.Errors);
    }

    [Theory]
    [InlineData("tool:odom", "100,-1,0,-100,0,0,0 200,-1,4,-200,0,0,-90")]
    [InlineData("/tool:/lift", "300,-1,0,0,0,0,0")]
    [InlineData(
        "camera:tool",
        "99,1,-1,99,0,0,0 100,1,-1,100,0,0,0 150,1,-1,150,0,0,0 200,1,-1,200,0,0,0 201,1,-1,201,0,0,0"
    )]
    public async Task A_chain_may_lead_up_and_across(string frames, string rows)
    {
        var result = await Tool.ConvertAsync(Robot, $"--select {frames} --to ros-rpy:deg");
        Check.Close(Cases.Numbers(rows.Split(' ', ',')), [.. result.Exited(0).Last(7).SelectMany(row => row)], 1e-13);
    }

    [Theory]
    [InlineData("a:b c:d", "a:d", "'a' to 'd': they are not connected")]
    [InlineData("a:b b:c c:a", "a:c", "'c', 'b', 'a' form a loop")]
    [InlineData("a:b b:c a:c c:d", "a:d", "the parent of 'c' changes, among 'b', 'a'")]
    [InlineData("a:b", "a:z", "no frame 'z'. It has a, b")]
    [InlineData("a:tool0_controller", "a:tool0", "no frame 'tool0'")]
    [InlineData("a:b", "b:b", "'b' is named twice")]
    public async Task A_tree_with_no_one_way_is_refused_by_the_frames_names(string links, string frames, string why) =>
        Assert.Contains(why, (await Tool.ConvertAsync(Tree(links), $"--select {frames}")).Exited(2).Errors);

    [Fact]
    public async Task A_changed_parent_elsewhere_does_no_harm_and_its_own_links_are_read_with_a_warning()
    {
        var bag = Tree("a:b z:b b:c c:d");

        Assert.Equal("1,2,0,0,0,0,0,1", (await Tool.ConvertAsync(bag, "--select b:d --to ros")).Exited(0).Lines[1]);
        Assert.Contains("the parent of 'b' changes", (await Tool.ConvertAsync(bag, "--select a:b")).Exited(0).Errors);
    }

    [Fact]
    public async Task Of_transforms_with_one_stamp_ROS_2_keeps_the_last_as_it_does_of_static_ones()
    {
        var bag = McapFile.Of(file =>
        {
            foreach (var (x, stamp) in new[] { 1, 1, 2, 1 }.Index())
            {
                file.AddTf("/tf", x, new Stamped(stamp, "a", "b", x, 0, 0, 0, 0, 0, 1));
                file.AddTf("/tf_static", x, new Stamped(0, "b", "c", 0, x, 0, 0, 0, 0, 1));
            }
        });

        var result = await Tool.ConvertAsync(bag, "--select a:c --to ros");

        Assert.Equal(["2,2,3,0,0,0,0,1", "1,3,3,0,0,0,0,1"], result.Exited(0).Lines[1..]);
        Assert.Matches("(?s)static link b:c changes.*2 transform.* of a:b repeat a stamp", result.Errors);
    }

    [Fact]
    public async Task A_constant_on_tf_sets_no_rate_and_a_frame_that_is_its_own_parent_is_left_out()
    {
        var bag = McapFile.Of(file =>
        {
            foreach (var stamp in (int[])[1, 2, 3])
                file.AddTf(stamp, "a", "b", stamp, 0, 0, 0, 0, 0, 1);
            foreach (var stamp in (int[])[2, 12])
                file.AddTf(stamp, "b", "c", 0, 5, 0, 0, 0, 0, 1);
            file.AddTf(2, "b", "b", 9, 9, 9, 0, 0, 0, 1);
        });

        var result = await Tool.ConvertAsync(bag, "--select a:c --to ros");

        Assert.Equal(["1,1,5,0,0,0,0,1", "2,2,5,0,0,0,0,1", "3,3,5,0,0,0,0,1"], result.Exited(0).Lines[1..]);
        Assert.Contains("1 transform(s) make a frame its own parent", result.Errors);
    }

    [Fact]
    public async Task Of_paths_the_last_is_read()
    {
        var bag = McapFile.Of(file =>
        {
            foreach (var length in (int[])[1, 2, 0])
            {
                file.Add("/path", "nav_msgs/msg/Path", length == 0 ? 3 : length, cdr =>
                {
                    McapFile.Write(cdr, new(7, "map", ""), hasChild: false);
                    cdr.Write(length);
                    for (var i = 0; i < length; i++)
                        McapFile.Write(cdr, new(i, "map", "", i, length, 0, 0, 0, 0, 1), hasChild: false);
                });
            }
        });

        var result = await Tool.ConvertAsync(bag, "--to ros");

        Assert.Equal(["7,0,2,0,0,0,0,1", "1,1,2,0,0,0,0,1"], result.Exited(0).Lines[1..]);
        Assert.Contains("of its 3 paths, only the last with poses", result.Errors);
    }

    [Fact]
    public async Task A_list_of_poses_yields_to_any_other_topic()
    {
        var bag = McapFile.Of(file =>
        {
            file.AddPose("/pose", 1, 1, 4, 0, 0, 0, 0, 0, 1);
            file.Add("/plan", "nav_msgs/msg/Path", 2, cdr =>
            {
                McapFile.Write(cdr, new(7, "map", ""), hasChild: false);
                cdr.Write(1);
                McapFile.Write(cdr, new(7, "map", "", 9, 0, 0, 0, 0, 0, 1), hasChild: false);
            });
        });

        var result = await Tool.ConvertAsync(bag, "--to ros");

        Assert.Equal(["1,4,0,0,0,0,0,1"], result.Exited(0).Lines[1..]);
        Assert.Contains("--select /plan", result.Errors);
    }

    [Fact]
    public async Task Robots_with_the_same_frames_on_topics_of_their_own_are_kept_apart()
    {
        var bag = McapFile.Of(file =>
        {
            file.AddTf("/one/tf", 1, new Stamped(1, "odom", "base", Step));
            file.AddTf("/two/tf", 2, new Stamped(2, "odom", "base", Step));
        });

        Assert.Equal(
            ["2,-1,0,0,0,0,0,1"],
            (await Tool.ConvertAsync(bag, "--select two/base:two/odom --to ros")).Exited(0).Lines[1..]
        );
    }

    [Theory]
    [InlineData("odom:base", 1)]
    [InlineData("tf_truth/odom:tf_truth/base", 2)]
    [InlineData("odom:arm::tip", 4)]
    public async Task A_rival_topic_is_kept_apart_and_others_still_join_the_tree(string frames, int x)
    {
        var bag = McapFile.Of(file =>
        {
            file.AddTf(1, "odom", "base", Step);
            file.AddTf("/tf_truth", 1, new Stamped(1, "odom", "base", 2, 0, 0, 0, 0, 0, 1));
            file.AddTf("/arm/tf", 1, new(1, "base", "arm::tip", 3, 0, 0, 0, 0, 0, 1), new(1, "", "", Step));
        });

        var result = await Tool.ConvertAsync(bag, $"--select {frames} --to ros");

        Assert.Equal([$"1,{x},0,0,0,0,0,1"], result.Exited(0).Lines[1..]);
        Assert.Contains("1 transform(s) lack a frame's name", result.Errors);
    }

    [Fact]
    public async Task Times_that_a_restarted_simulation_passes_twice_are_rejected()
    {
        const long Second = 1_000_000_000;
        var bag = McapFile.Of(file =>
        {
            foreach (var second in new[] { 2, 4, 6, 8, 3 })
                file.AddTf(second * Second, "a", "b", 0, 0, 0, 0, 0, 0, 1);
            foreach (var second in new[] { 2, 3, 5, 7 })
                file.AddTf((second * Second) + 1, "b", "c", 0, 0, 0, 0, 0, Half, Half);
        });

        var result = await Tool.ConvertAsync(bag, "--select a:c --to ur:deg");

        Assert.Equal("xx..", result.Exited(1).Pattern());
        Assert.Contains("a:b passes this time more than once", result.Errors);
    }

    [Theory]
    [InlineData(0.6, "", "x")]
    [InlineData(0.6, "--tolerance inf", ".")]
    [InlineData(0.71, "", ".")]
    [InlineData(0.71, "--tolerance 1e-6", "x")]
    public async Task Each_link_is_held_to_the_tolerance(double value, string flags, string pattern)
    {
        var bag = McapFile.Of(file => file.AddTf(1, "a", "b", 0, 0, 0, 0, 0, -value, value));
        Assert.Equal(pattern, (await Tool.ConvertAsync(bag, $"--select b:a --to ur:deg {flags}")).Pattern());
    }

    [Fact]
    public async Task An_invalid_transform_rejects_the_samples_that_rest_on_it()
    {
        var bag = McapFile.Of(file =>
        {
            for (var stamp = 10; stamp <= 50; stamp += 10)
            {
                file.AddTf(stamp, "a", "b", 0, 0, 0, 0, 0, 0, stamp == 30 ? 0 : 1);
                file.AddTf(stamp + 5, "b", "c", stamp, 0, 0, 0, 0, Half, Half);
            }
        });

        var result = await Tool.ConvertAsync(bag, "--select a:c --to ur:deg");

        Assert.Equal(".xx.x", result.Exited(1).Pattern());
        Assert.Contains("the link a:b is invalid at 30", result.Errors);
    }

    [Fact]
    public async Task Chains_agree_with_tf2()
    {
        using var folder = new TempFolder();
        var answers = JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, double[]?>>>(
            (await Bag.Script("chains.py", folder.PathOf("tree.bag")).SucceedAsync()).Output
        )!;

        Assert.InRange(answers.Values.Sum(poses => poses.Count(pose => pose.Value is null)), 10, 1000);
        Assert.InRange(answers.Values.Sum(poses => poses.Count), 2000, int.MaxValue);
        foreach (var (frames, poses) in answers)
        {
            var result = await Tool.RunAsync("convert", folder.PathOf("tree.bag"), "--select", frames, "--to", "ros");

            Assert.Equal(poses.Keys, result.Rows().Select(row => row[0]));
            foreach (var (expected, actual) in poses.Values.Zip(result.Last(7)))
            {
                Assert.Equal(expected is null, double.IsNaN(actual[6]));
                if (expected is null)
                    continue;
                Check.Close(expected.AsSpan(..3), actual.AsSpan(..3), 1e-9);
                Check.AtMost(
                    1e-9,
                    Exact.Read("quaternion-xyzw", expected.AsSpan(3)).ErrorOf("quaternion-xyzw", actual.AsSpan(3)),
                    frames
                );
            }
        }
    }

    private static byte[] Tree(string links) =>
        McapFile.Of(file =>
        {
            foreach (var frames in links.Split(' ').Select(link => link.Split(':')))
                file.AddTf(1, frames[0], frames[1], Step);
        });
}
