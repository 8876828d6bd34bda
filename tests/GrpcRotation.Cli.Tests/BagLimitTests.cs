using System.Runtime.InteropServices;
using System.Text;
using GrpcRotation.Recordings.Diagnostics;
using ZstdSharp;

namespace GrpcRotation.Cli.Tests;

/// <summary>ROS recordings at and beyond each stated limit.</summary>
public class BagLimitTests
{
    private static readonly double[] Still = [1, 2, 3, 0, 0, 0, 1];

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
    public void Paths_may_fill_their_limit_together_and_no_more()
    {
        MemoryStream Paths(int count) =>
            new(
                McapFile.Of(file =>
                {
                    foreach (var i in Enumerable.Range(0, count))
                    {
                        file.Add($"/path{i}", "nav_msgs/msg/Path", 1, cdr =>
                        {
                            McapFile.Write(cdr, new(1, "map", ""), hasChild: false);
                            cdr.Write(1);
                            McapFile.Write(cdr, new(1, "map", "", Still), hasChild: false);

                            // Eight are 16 MiB each, after a message's 22 bytes of fields.
                            cdr.Write(new byte[i < 8 ? (16 << 20) + 22 - cdr.BaseStream.Position : 0]);
                        });
                    }
                })
            );

        Assert.Null(Assert.Single(Bag.Read(Paths(8), "/path7").Samples).Problem);
        var refusal = Assert.Throws<RecordingException>(() => Bag.Read(Paths(9), "/path7"));
        Assert.Contains("limit of 128 MiB", refusal.Message);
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

    [Fact]
    public void Blank_images_and_a_tree_beyond_its_limit_do_not_cost_a_topic_its_poses()
    {
        var chunk = new MemoryStream();
        ChunkOfZeros(new(chunk), 32 << 20, start: [0x05, .. BitConverter.GetBytes((32L << 20) - 9), 1, 0]);
        var bag = McapFile.Of(file =>
        {
            file.Add("/map", "nav_msgs/msg/OccupancyGrid", 1, _ => { });
            for (var i = 0; i < 80; i++)
                file.Record(0x06, fields => fields.Write(chunk.ToArray()));
            file.AddTf(1, "a", new('x', 257), Still);
            file.AddPose("/a", 1, 1, Still);
        });

        Assert.Null(Assert.Single(Bag.Read(new MemoryStream(bag), "/a").Samples).Problem);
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

    /// <summary>It holds one record, by default of a private kind.</summary>
    private static void ChunkOfZeros(BinaryWriter fields, long size, byte[]? start = null)
    {
        var (packed, zeros) = (new MemoryStream(), new byte[1 << 20]);
        using (var zstd = new CompressionStream(packed))
        {
            zstd.Write(start ??= [0x80, .. BitConverter.GetBytes(size - 9)]);
            for (var left = size - start.Length; left > 0; left -= zeros.Length)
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
