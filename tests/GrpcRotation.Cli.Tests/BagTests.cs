using System.Formats.Tar;
using System.IO.Compression;
using System.Text.Json.Nodes;
using GrpcRotation.Recordings.Bags;

namespace GrpcRotation.Cli.Tests;

/// <summary>Sound ROS recordings: containers, messages and series.</summary>
public class BagTests
{
    private static readonly double[] Still = [1, 2, 3, 0, 0, 0, 1];

    public static TheoryData<string> Recordings => [.. Bag.Files, .. Bag.Folders];

    [Theory]
    [MemberData(nameof(Recordings))]
    public async Task Every_container_gives_every_type_in_the_order_of_log_times(string name)
    {
        foreach (
            var topic in Bag.Messages.Where(message => message.Topic != "/chatter").GroupBy(message => message.Topic)
        )
        {
            var result = await Tool.RunAsync("convert", Bag.PathOf(name), "--select", topic.Key, "--to", "ros");

            var hasPosition = topic.Key is not ("/imu" or "/attitude");
            Assert.Equal(hasPosition ? "time_ns,x,y,z,qx,qy,qz,qw" : "time_ns,qx,qy,qz,qw", result.Exited(0).Lines[0]);
            Assert.Equal(topic.Count(), result.Rows().Length);
            foreach (var (message, row) in topic.OrderBy(message => message.LogTime).Zip(result.Rows()))
                Bag.Same(
                    topic.Key == "/pose" ? message.LogTime : message.Stamp,
                    message.Pose[(hasPosition ? 0 : 3)..],
                    row
                );
        }
    }

    [Fact]
    public async Task A_pipe_needs_no_name_to_be_recognised()
    {
        foreach (var name in Bag.Files)
            Assert.Equal(4, (await Tool.ConvertAsync(Bag.Bytes(name), "--select odom:tool0")).Exited(0).Lines.Length);
    }

    [Fact]
    public async Task Other_peoples_recordings_read_as_their_own_libraries_read_them()
    {
        var series = File.ReadLines(Needs.Shared("bags/expected/index.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToArray();
        Assert.NotEmpty(series);
        foreach (
            var (file, select, count, values) in series.Select(cells =>
                (cells[0], cells[1], int.Parse(cells[3]), cells[4])
            )
        )
        {
            var expected = File.ReadLines(Needs.Shared($"bags/expected/{values}"))
                .Skip(1)
                .Select(line => line.Split(','))
                .ToArray();

            var result = await Tool.RunAsync(
                "convert",
                Needs.Shared($"bags/{file}"),
                "--select",
                select,
                "--to",
                "ros"
            );

            Assert.Equal((count, count), (expected.Length, result.Rows().Length));
            var isMadeUp = file.StartsWith("plotjuggler");
            Assert.Equal(isMadeUp ? count : 0, result.Errors.Split("is not within 0.01 of 1").Length - 1);
            foreach (var (cells, row) in expected.Zip(result.Exited(isMadeUp ? 1 : 0).Rows()))
            {
                var numbers = Cases.Numbers(cells[1..].Where(cell => cell != ""));
                if (!isMadeUp)
                    Bag.Same(long.Parse(cells[0]), numbers, row);
                else
                    Assert.Equal([cells[0], "", "", "", ""], [row[0], .. row[^4..]]);
            }
        }
    }

    [Fact]
    public void All_of_MCAPs_conformance_files_give_their_listed_messages()
    {
        using var folder = new TempFolder();
        using (
            var archive = new GZipStream(
                File.OpenRead(Needs.Shared("bags/mcap-conformance.tar.gz")),
                CompressionMode.Decompress
            )
        )
            TarFile.ExtractToDirectory(archive, folder.Root, overwriteFiles: false);
        var files = Directory.GetFiles(folder.Root, "*.mcap", SearchOption.AllDirectories);
        Assert.Equal(416, files.Length);
        foreach (var path in files)
        {
            var records = JsonNode.Parse(File.ReadAllText(Path.ChangeExtension(path, "json")))!["records"]!
                .AsArray()
                .ToLookup(
                    record => $"{record!["type"]}",
                    record => record!["fields"]!.AsArray().ToDictionary(field => $"{field![0]}", field => field![1]!)
                );
            Dictionary<string, JsonNode>? Find(string type, JsonNode id) =>
                records[type].FirstOrDefault(record => $"{record["id"]}" == $"{id}");
            var expected =
                from message in records["Message"]
                let channel = Find("Channel", message["channel_id"])!
                select $"{channel["topic"]} {Find("Schema", channel["schema_id"])?["name"]} "
                    + $"{channel["message_encoding"]} {message["log_time"]} "
                    + $"{string.Join(',', message["data"].AsArray())}";

            using var bytes = File.OpenRead(path);
            var heard = new Listener([]);
            new McapReader(new(bytes, path, new()), heard).Read();

            Assert.Equal(expected, heard.Lines);
        }
    }

    [Fact]
    public async Task Inspect_lists_topics_and_the_tree_and_a_refusal_lists_the_series()
    {
        var report = (await Tool.RunAsync("inspect", Bag.PathOf("split"))).Exited(0).Output;
        var refusal = (await Tool.RunAsync("convert", Bag.PathOf("split"))).Exited(2).Errors;

        Assert.Contains(
            "/odom (nav_msgs/msg/Odometry, 3 messages), logged from 1700000001.000004006 to 1700000001.200004020 s",
            report
        );
        Assert.Contains("/chatter (std_msgs/msg/String, 3 messages)", report);
        Assert.Contains("    odom\n      base_link  (3 transforms)\n        tool0  (static)\n", report);
        Assert.All(["/amcl", "/imu", "odom:base_link", "base_link:tool0"], name =>
            Assert.Contains($"--select {name}", refusal)
        );
        Assert.DoesNotContain("chatter", refusal);
    }

    [Theory]
    [InlineData("--select /chatter", "The topic /chatter (std_msgs/msg/String, 3 messages) holds no poses")]
    [InlineData("--select /gps", "No series is named '/gps'")]
    [InlineData("--select /odom --from abb", "A ROS message says what it holds")]
    [InlineData("--select /odom --time 3", "stamp or log_time")]
    [InlineData("--layout tum", "a ROS recording")]
    public async Task Flags_that_do_not_fit_are_refused(string flags, string why) =>
        Assert.Contains(why, (await Tool.ConvertAsync(Bag.Bytes("zstd.mcap"), flags)).Exited(2).Errors);

    [Theory]
    [InlineData("", "5000000007,1000,2000,3000,0,0,0")]
    [InlineData("--time log_time", "9,1000,2000,3000,0,0,0")]
    public async Task One_series_needs_no_flag_and_its_positions_are_metres(string flags, string row)
    {
        var bag = McapFile.Of(file => file.AddPose("/a", 9, 5_000_000_007, Still));
        Assert.Equal([row], (await Tool.ConvertAsync(bag, $"--to kuka-pose {flags}")).Exited(0).Lines[1..]);
    }

    [Theory]
    [InlineData("tf/tfMessage")]
    [InlineData("tf2_msgs/TFMessage")]
    [InlineData("tf2_msgs::msg::dds_::TFMessage_")]
    public async Task Old_names_of_types_and_frames_are_known(string type)
    {
        var bag = McapFile.Of(file => file.Add("/tf", type, 1, cdr =>
            {
                cdr.Write(1);
                McapFile.Write(cdr, new(4, "/a", "/b", Still), hasChild: true);
            }));
        Assert.Equal(["4,1,2,3,0,0,0,1"], (await Tool.ConvertAsync(bag, "--select a:b --to ros")).Exited(0).Lines[1..]);
    }

    [Fact]
    public async Task An_Imu_without_orientation_and_a_short_message_are_rejected_in_their_places()
    {
        var bag = McapFile.Of(file =>
        {
            foreach (var (stamp, covariance, trailing) in new[] { (1, 0.0, 32), (2, -1, 32), (3, 0, 31), (4, 0.1, 32) })
                file.Add("/imu", "sensor_msgs/msg/Imu", stamp, cdr =>
                    McapFile.Write(cdr, new(stamp, "imu", "", [0, 0, 0, 1, covariance, .. new double[trailing]]), false)
                );
        });

        var result = await Tool.ConvertAsync(bag, "--to ros");

        Assert.Equal(["1,0,0,0,1", "2,,,,", ",,,,", "4,0,0,0,1"], result.Exited(1).Lines[1..]);
        Assert.Matches("(?s)message 2.*has no orientation.*message 3.*cannot be decoded", result.Errors);
    }

    [Fact]
    public void More_poses_than_memory_holds_are_sorted_and_equal_times_keep_their_order()
    {
        var random = new Random(5);
        var logTimes = Enumerable.Range(0, 150_000).Select(_ => random.Next(100_000)).ToArray();
        var bag = McapFile.Of(file =>
        {
            foreach (var (place, logTime) in logTimes.Index())
                file.AddPose("/a", logTime, place, Still);
        });

        Assert.Equal(
            logTimes.Index().OrderBy(one => one.Item).Select(one => $"{one.Index}"),
            Bag.Read(new MemoryStream(bag), null).Samples.Select(sample => sample.Time)
        );
    }

    private sealed record Listener(List<string> Lines, Channel? Channel = null) : IMessageSink, IMessageReceiver
    {
        public bool NeedsBytes => true;

        public IMessageReceiver Open(Channel channel) => this with { Channel = channel };

        public void Lose(string why) => Lines.Add(why);

        public void Receive(long logTime, ReadOnlySpan<byte> bytes) =>
            Lines.Add(
                $"{Channel!.Topic} {Channel.Type} {Channel.Encoding} {logTime} {string.Join(',', bytes.ToArray())}"
            );
    }
}
