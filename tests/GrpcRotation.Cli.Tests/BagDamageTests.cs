using System.Runtime.InteropServices;
using System.Text;
using GrpcRotation.Recordings;
using Microsoft.Data.Sqlite;
using ZstdSharp;

namespace GrpcRotation.Cli.Tests;

/// <summary>ROS recordings that are cut, damaged or at a limit.</summary>
public class BagDamageTests
{
    private static readonly double[] Still = [1, 2, 3, 0, 0, 0, 1];
    private static readonly Bag.Message[] Poses = [.. Bag.Messages.Where(message => message.Topic == "/pose")];

    public static TheoryData<string> Files => [.. Bag.Files];

    [Theory]
    [MemberData(nameof(Files))]
    public void A_cut_anywhere_is_reported_and_gives_the_whole_messages_before_it(string name)
    {
        var (bytes, most) = (Bag.Bytes(name), 0);

        // Where the poses lie in the open, they say where their messages end.
        var ends =
            name is "unchunked.mcap" or "chunked.mcap" or "ros1.mcap" or "ros1-none.bag" || name.EndsWith(".db3")
                ? Poses.Select(pose => Find(bytes, pose) + 56).ToArray()
                : null;
        int[] cuts =
        [
            .. Enumerable.Range(1, 150).Select(i => (i * bytes.Length / 150) - 1),
            .. ends?.SelectMany(end => new[] { end - 1, end }) ?? [],
        ];
        foreach (var cut in cuts.Order())
        {
            var (samples, losses) = TryRead(bytes[..cut], "/pose");

            var good = samples.Where(sample => sample.Problem is null).ToArray();
            Assert.True(samples is [] || losses is not [], $"A cut at {cut} goes unnoticed.");
            Assert.Equal(ends?.Count(end => end <= cut) ?? Math.Max(most, good.Length), most = good.Length);
            Assert.Equal(
                Poses
                    .Where((_, i) => ends is null ? i < most : ends[i] <= cut)
                    .OrderBy(pose => pose.LogTime)
                    .Select(pose => pose.Pose[3..]),
                good.Select(sample => sample.Values)
            );
        }

        // Less than one block of zstd cannot be unpacked.
        Assert.Equal(name == "whole.mcap.zstd" ? most : 3, most);
    }

    [Theory]
    [InlineData(512)]
    [InlineData(4096)]
    public void A_cut_database_gives_its_messages_though_the_pages_that_lead_to_them_are_gone(int pageBytes)
    {
        using var folder = new TempFolder();
        var path = folder.Write("run.db3", Bag.Bytes("foxy.db3"));
        using (var database = new SqliteConnection($"Data Source={path};Pooling=false"))
        {
            // An Odometry message is longer than the smaller page. Deleted ones stay behind in free pages.
            database.Open();
            using var command = new SqliteCommand(
                $"""
                DELETE FROM messages WHERE id != 7; DROP INDEX timestamp_idx; PRAGMA page_size = {pageBytes}; VACUUM;
                WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 5000)
                INSERT INTO messages SELECT NULL, topic_id, i, data FROM n, messages;
                PRAGMA secure_delete = OFF; DELETE FROM messages WHERE id = 7 OR timestamp BETWEEN 101 AND 150;
                """,
                database
            );
            command.ExecuteNonQuery();
        }

        var bytes = File.ReadAllBytes(path);
        var reading = new Recording(new(new MemoryStream(bytes[..(bytes.Length / 25)]))).Open(
            new(new() { Time = "log_time" })
        );

        var samples = reading.Samples.ToArray();
        Assert.InRange(samples.Length, 130, 150);
        Assert.Equal(
            Enumerable.Range(1, 100).Concat(Enumerable.Range(151, 30)).Select(i => $"{i}"),
            samples.Take(130).Select(sample => sample.Time)
        );
        Assert.All(samples, sample => Assert.Equal(Bag.Messages[6].Pose[3..], sample.Values));
    }

    [Fact]
    public async Task The_tool_says_so_even_when_quiet_and_exits_with_1()
    {
        var bytes = Bag.Bytes("chunked.mcap");

        var result = await Tool.ConvertAsync(bytes[..(Find(bytes, Poses[2]) + 55)], "--select /pose --quiet");

        Assert.Equal(2, result.Exited(1).Rows().Length);
        Assert.Contains("cut off", result.Errors);
    }

    [Theory]
    [InlineData("none")]
    [InlineData("lz4")]
    [InlineData("bz2")]
    public async Task A_killed_recorders_bag_gives_at_least_what_rosbag_reindex_saves(string compression)
    {
        using var folder = new TempFolder();
        var saved = int.Parse(
            (await Bag.Script("crash.py", folder.PathOf("run.bag"), compression).SucceedAsync()).Output
        );

        var result = await Tool.RunAsync("convert", folder.PathOf("run.bag"), "--to", "ros");

        Assert.InRange(result.Exited(1).Rows().Length, Math.Max(saved, 1), 3000);
        Assert.All(result.Rows(), (row, i) => Assert.Equal($"{i + 1},{i},0,0,0,0,0,1", string.Join(',', row)));
        Assert.Contains("cut off", result.Errors);
    }

    [Theory]
    [InlineData("chunked.mcap", "its checksum is wrong")]
    [InlineData("zstd.mcap", "checksum")]
    [InlineData("ros1-lz4.bag", "checksum")]
    [InlineData("ros1-bz2.bag", "checksum")]
    public async Task A_damaged_chunk_is_reported_and_skipped_though_it_defined_the_topic(string name, string why)
    {
        var bytes = Bag.Bytes(name);
        var place = name switch
        {
            "chunked.mcap" => Find(bytes, Poses[0]),
            "zstd.mcap" => 500,
            "ros1-lz4.bag" => 4700,
            _ => bytes.AsSpan().IndexOf("BZh"u8) + 10,
        };
        bytes[place] ^= 1;

        var result = await Tool.RunAsync(new MemoryStream(bytes), "convert", "-", "--select", "/pose");

        Assert.Equal([$"{Poses[2].LogTime}", $"{Poses[1].LogTime}"], result.Exited(1).Rows().Select(row => row[0]));
        Assert.Matches($"the chunk at byte .* is skipped: .*{why}", result.Errors);
    }

    [Fact]
    public void A_file_without_chunks_is_held_to_its_own_checksum()
    {
        var bytes = Bag.Bytes("unchunked.mcap");
        bytes[Find(bytes, Poses[0])] ^= 1;
        Assert.Contains("checksum is wrong", Assert.Single(TryRead(bytes, "/pose").Losses));
    }

    [Theory]
    [InlineData(null, "its file 'run_9.db3' is missing")]
    [InlineData("", "'run_9.db3' is not whole")]
    public async Task A_folder_gives_its_other_files_when_one_is_lost(string? content, string why)
    {
        using var folder = new TempFolder();
        foreach (var name in new[] { "metadata.yaml", "run_8.db3", "run_10.db3" })
            folder.Write(name, Bag.Bytes($"split/{name}"));
        if (content is not null)
            folder.Write("run_9.db3", content);

        var result = await Tool.RunAsync("convert", folder.Root, "--select", "/odom");

        Assert.Equal(2, result.Exited(1).Rows().Length);
        Assert.Contains(why, result.Errors);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_message_and_a_chunk_may_be_as_large_as_their_limits(int beyond)
    {
        var bag = McapFile.Of(file =>
        {
            file.Add("/a", "geometry_msgs/msg/Pose", 1, cdr =>
                cdr.Write([.. MemoryMarshal.AsBytes(Still.AsSpan()), .. new byte[(16 << 20) - 60 + beyond]])
            );
            file.Record(0x06, fields => ChunkOfZeros(fields, (256 << 20) + beyond));
        });

        var (samples, losses) = Bag.Read(new MemoryStream(bag), null);

        Assert.Equal(beyond == 0, Assert.Single(samples).Problem is null);
        Assert.Equal(beyond, losses.Count(loss => loss.Contains("limit of 256 MiB")));
        Assert.Equal(beyond, losses.Length);
    }

    [Fact]
    public void A_small_file_cannot_ask_for_endless_unpacking()
    {
        var chunk = new MemoryStream();
        ChunkOfZeros(new(chunk), 32 << 20);
        var bag = McapFile.Of(file =>
        {
            for (var i = 0; i < 1000; i++)
                file.Record(0x06, fields => fields.Write(chunk.ToArray()));
        });

        Assert.Contains(
            "more than the limit of 1 GiB",
            Assert.Throws<RecordingException>(() => Bag.Read(new MemoryStream(bag), null)).Message
        );
    }

    [Theory]
    [InlineData("4,096 topics", 4096)]
    [InlineData("4,096 links", 4096)]
    [InlineData("256 bytes", 256)]
    public void Topics_links_and_names_are_read_up_to_their_limits(string limit, int most)
    {
        MemoryStream BagOf(int count) =>
            new(
                McapFile.Of(file =>
                {
                    file.AddTf(1, "0", "1", Still);
                    for (var i = 1; i < count; i++)
                    {
                        if (limit.EndsWith("topics"))
                            file.AddPose($"/topic{i}", 1, 1, Still);
                        else
                            file.AddTf(1, $"{i}", limit.EndsWith("links") ? $"{i + 1}" : new('x', i + 1), Still);
                    }
                })
            );

        var deepest = limit.EndsWith("links") ? most : 1;
        Assert.Equal(deepest, Assert.Single(Bag.Read(BagOf(most), $"0:{deepest}").Samples).Position!.Value.X);
        Assert.Contains(limit, Assert.Throws<RecordingException>(() => Bag.Read(BagOf(most + 1), "0:1")).Message);
    }

    [Fact]
    public async Task Seeded_damage_gives_samples_or_a_refusal_in_bounded_memory()
    {
        byte[][] seeds = [.. Bag.Files.Select(Bag.Bytes)];
        ulong[] lengths =
        [
            0,
            1,
            255,
            65_535,
            16 << 20,
            256 << 20,
            int.MaxValue,
            uint.MaxValue,
            long.MaxValue,
            ulong.MaxValue,
        ];
        string[] series = ["/pose", "/odom", "/imu", "odom:tool0", "tool0:odom"];
        var (random, read) = (new Random(14), 0);
        await Task.Run(() =>
            {
                for (var i = 0; i < 6000; i++)
                {
                    var bytes = seeds[random.Next(seeds.Length)].ToArray();
                    for (var edits = random.Next(1, 5); edits > 0; edits--)
                    {
                        var at = random.Next(random.Next(4) > 0 ? bytes.Length - 8 : 200);
                        var edit = random.Next(4) switch
                        {
                            0 => [(byte)random.Next(256)],
                            1 => bytes.AsSpan(random.Next(bytes.Length - 8), 8).ToArray(),
                            _ => BitConverter.GetBytes(lengths[random.Next(lengths.Length)])[..(random.Next(1, 3) * 4)],
                        };
                        edit.CopyTo(bytes, at);
                    }

                    var (before, length) = (
                        GC.GetAllocatedBytesForCurrentThread(),
                        random.Next(5) > 0 ? bytes.Length : random.Next(bytes.Length)
                    );
                    read += TryRead(
                        bytes[..length],
                        series[random.Next(series.Length)],
                        isPipe: i % 4 == 0
                    ).Samples.Length;
                    Check.AtMost(64 << 20, GC.GetAllocatedBytesForCurrentThread() - before, $"case {i}");
                }
            })
            .WaitAsync(Wait.Patience * 3);

        // A reader that refused everything would pass too easily.
        Assert.InRange(read, 6000, int.MaxValue);
    }

    private static int Find(byte[] bytes, Bag.Message message) =>
        bytes.AsSpan().IndexOf(MemoryMarshal.AsBytes(message.Pose.AsSpan()));

    private static (Sample[] Samples, string[] Losses) TryRead(byte[] bytes, string series, bool isPipe = false)
    {
        try
        {
            return Bag.Read(isPipe ? new Tool.Trickle(bytes) : new MemoryStream(bytes), series);
        }
        catch (RecordingException)
        {
            return ([], []);
        }
    }

    /// <summary>It holds one record of a private kind.</summary>
    private static void ChunkOfZeros(BinaryWriter fields, long size)
    {
        var (packed, zeros) = (new MemoryStream(), new byte[1 << 20]);
        using (var zstd = new CompressionStream(packed))
        {
            zstd.Write([0x80, .. BitConverter.GetBytes(size - 9)]);
            for (var left = size - 9; left > 0; left -= zeros.Length)
                zstd.Write(zeros, 0, (int)Math.Min(left, zeros.Length));
        }

        fields.Write([
            .. new byte[16],
            .. BitConverter.GetBytes(size),
            0,
            0,
            0,
            0,
            4,
            0,
            0,
            0,
            .. Encoding.ASCII.GetBytes("zstd"),
        ]);
        fields.Write(packed.Length);
        fields.Write(packed.ToArray());
    }
}
