using System.Runtime.InteropServices;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Tests;

/// <summary>ROS recordings that are cut or damaged.</summary>
public class BagDamageTests
{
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

        Assert.Equal(3, most);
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

    [Theory]
    [InlineData("chunked.mcap")]
    [InlineData("zstd.mcap")]
    [InlineData("unchunked.mcap")]
    public void No_changed_bit_of_a_file_with_checksums_changes_a_sample_unnoticed(string name)
    {
        var bytes = Bag.Bytes(name);
        for (var place = 0; place < bytes.Length; place++)
        {
            bytes[place] ^= 1;
            var (samples, losses) = TryRead(bytes, "/pose");
            bytes[place] ^= 1;
            if (samples is not [] && losses is [])
                Assert.Equal(
                    Poses.OrderBy(pose => pose.LogTime).Select(pose => pose.Pose[3..]),
                    samples.Select(sample => sample.Values)
                );
        }
    }

    [Fact]
    public void A_chunk_that_is_not_seen_as_one_is_missed_by_the_count()
    {
        var bytes = Bag.Bytes("ros1-none.bag");
        bytes[bytes.AsSpan().LastIndexOf("op=\u0005"u8) + 3] = 4;
        Assert.Contains("its header counts", Assert.Single(TryRead(bytes, "/pose").Losses));
    }

    [Theory]
    [InlineData("zstd.mcap", "more bytes follow its end")]
    [InlineData("ros1-lz4.bag", "more bytes follow its end")]
    [InlineData("foxy.db3", "is not whole")]
    public async Task A_second_recording_in_the_same_pipe_is_not_dropped_in_silence(string name, string why) =>
        Assert.Contains(
            why,
            (await Tool.ConvertAsync([.. Bag.Bytes(name), .. Bag.Bytes(name)], "--select /odom")).Exited(1).Errors
        );

    [Theory]
    [InlineData("/odom")]
    [InlineData("odom:base_link")]
    public async Task A_refusal_says_when_a_cut_may_be_its_cause(string series)
    {
        var bytes = Bag.Bytes("unchunked.mcap");
        Assert.Contains(
            "cut off",
            (await Tool.ConvertAsync(bytes[..(Find(bytes, Poses[0]) + 60)], $"--select {series}")).Exited(2).Errors
        );
    }

    [Fact]
    public void A_file_without_chunks_is_held_to_its_own_checksum()
    {
        var bytes = Bag.Bytes("unchunked.mcap");
        bytes[Find(bytes, Poses[0])] ^= 1;
        Assert.Contains("checksum is wrong", Assert.Single(TryRead(bytes, "/pose").Losses));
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
}
