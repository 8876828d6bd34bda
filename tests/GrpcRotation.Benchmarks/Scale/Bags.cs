namespace GrpcRotation.Benchmarks.Scale;

/// <summary>The installed tool beside a script of rosbag and SciPy, and on ten times the recording.</summary>
internal static class Bags
{
    private const int Million = 1_000_000;

    public static async Task RunAsync()
    {
        using var folder = new TempFolder();
        using var tool = await InstalledTool.InstallAsync();
        var runs = new ToolRuns(tool, folder);

        var bag = folder.PathOf("in.bag");
        await ToolRuns.Script("convert_bag.py", "record", bag, $"{Million}").SucceedAsync();
        var times = await runs.BesideAsync(ToolRuns.Script("convert_bag.py", "convert"), bag, pairs: 5);
        Report.Ratio("million-poses-vs-rosbag", times, (script, ours) => $"{ours:0.00} s against {script:0.00}");

        var random = new Random(3);
        double[][] poses = [.. Enumerable.Range(0, 1000).Select(_ => random.Values("quaternion-xyzw@m"))];
        string Write(int count, Action<McapFile, long, double[]> add)
        {
            using var file = new McapFile(File.Create(bag));
            for (var i = 0; i < count; i++)
                add(file, 1_700_000_000_000_000_000 + (i * 1_000_000L), poses[i % poses.Length]);
            return bag;
        }

        await runs.TenfoldAsync("bag", Million, count =>
            Write(count, (file, time, pose) => file.AddPose("/pose", time, time, pose))
        );

        // Each sample takes a static link and two moving ones. One of those is interpolated, and is stored out of
        // order.
        await runs.TenfoldAsync("chain", Million, count => Write(count, (file, time, pose) =>
                {
                    if (time == 1_700_000_000_000_000_000)
                        file.AddTf("/tf_static", time, new Stamped(time, "arm", "tool0", pose));
                    if (time % 10_000_000 == 0)
                        file.AddTf(
                            "/tf",
                            time,
                            new(time + 9_500_000, "odom", "base", pose),
                            new(time - 1, "odom", "base", pose)
                        );
                    file.AddTf(time, "base", "arm", pose);
                }), "--select", "odom:tool0");
    }
}
