using System.Security.Cryptography;
using GrpcRotation.Recordings;
using Microsoft.Data.Sqlite;

namespace GrpcRotation.Cli.Tests;

/// <summary>Folders and databases, as recorders, crashes and people leave them.</summary>
public class Rosbag2Tests
{
    /// <summary>Each file is NAME=SOURCE, from the test files; with no source it is empty.</summary>
    [Theory]
    [InlineData(
        "metadata.yaml=split/metadata.yaml run_8.db3=split/run_8.db3 run_10.db3=split/run_10.db3",
        1,
        2,
        "its file 'run_9.db3' is missing"
    )]
    [InlineData("a_0.mcap=zstd.mcap a_2.mcap=zstd.mcap", 1, 6, "its file number 1 is missing")]
    [InlineData("a_0.mcap=zstd.mcap a_1.mcap=", 1, 3, "'a_1.mcap' is empty")]
    [InlineData(
        "metadata.yaml=zstd-messages/metadata.yaml run_0.db3=split/run_8.db3",
        1,
        1,
        "its metadata counts 28 messages, and it has 10"
    )]
    [InlineData("metadata.yaml=zstd-messages/metadata.yaml run_0.db3=foxy.db3 run_0.mcap=zstd.mcap", 0, 3, "")]
    [InlineData("metadata.yaml=zstd-messages/metadata.yaml renamed.db3=foxy.db3", 0, 3, "")]
    [InlineData("metadata.yaml=zstd.mcap run_0.db3=foxy.db3", 0, 3, "")]
    [InlineData("2024-01-01-10-00-00_0.bag=ros1-lz4.bag 2024-01-01-10-05-00_1.bag.active=ros1-none.bag", 0, 6, "")]
    [InlineData(
        "2024-01-01-10-00-00_0.bag=ros1-lz4.bag 2024-01-02-10-00-00_0.bag=ros1-none.bag",
        2,
        0,
        "several recordings"
    )]
    [InlineData("run_0.db3=foxy.db3 run_0.mcap=zstd.mcap", 2, 0, "several recordings")]
    public async Task A_folder_gives_each_message_of_one_recording_once_and_says_what_is_lost(
        string files,
        int exit,
        int samples,
        string why
    )
    {
        using var folder = new TempFolder();
        foreach (var file in files.Split(' ').Select(file => file.Split('=')))
            folder.Write(file[0], file[1] == "" ? [] : Bag.Bytes(file[1]));

        var result = await Tool.RunAsync("convert", folder.Root, "--select", "/odom");

        Assert.Equal(samples, result.Exited(exit).Rows().Length);
        Assert.Contains(why, result.Errors);
    }

    [Theory]
    [InlineData("WAL", "-wal", 1, 4)]
    [InlineData("WAL", "", 0, 3)]
    [InlineData("DELETE", "-journal", 1, 4)]
    [InlineData("MEMORY", "", 1, 4)]
    public async Task What_a_killed_writer_left_is_read_and_reported_and_stays_as_it_is(
        string mode,
        string journal,
        int exit,
        int samples
    )
    {
        using TempFolder live = new(),
            left = new();
        using (
            var database = new SqliteConnection(
                $"Data Source={live.Write("run.db3", Bag.Bytes("foxy.db3"))};Pooling=false"
            )
        )
        {
            // With so small a cache, pages of the open transaction reach the file.
            database.Open();
            using var command = new SqliteCommand(
                $"""
                PRAGMA journal_mode = {mode}; PRAGMA cache_size = 2;
                INSERT INTO messages SELECT NULL, topic_id, timestamp + 1, data FROM messages WHERE id = 2;
                BEGIN;
                INSERT INTO messages SELECT NULL, topic_id, timestamp, zeroblob(99999) FROM messages WHERE id = 10;
                """,
                database
            );
            command.ExecuteNonQuery();
            foreach (var name in new[] { "run.db3", $"run.db3{journal}" }.Distinct())
                File.Copy(live.PathOf(name), left.PathOf($"a ?#% {name}"));
        }

        string[] State() =>
            [
                .. Directory
                    .GetFiles(left.Root)
                    .Order()
                    .Select(path => path + Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))),
            ];
        var before = State();
        var link = File.CreateSymbolicLink(live.PathOf("latest"), left.PathOf("a ?#% run.db3")).FullName;

        foreach (var input in new[] { left.Root, link })
            Assert.Equal(
                samples,
                (await Tool.RunAsync("convert", input, "--select", "/pose")).Exited(exit).Rows().Length
            );
        foreach (var part in Directory.GetFiles(left.Root))
            Assert.Contains(
                "is the input",
                (await Tool.RunAsync("convert", left.Root, "--output", part)).Exited(2).Errors
            );
        Assert.Equal(before, State());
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

        var samples = reading.Samples(new()).ToArray();
        Assert.InRange(samples.Length, 130, 150);
        Assert.Equal(
            Enumerable.Range(1, 100).Concat(Enumerable.Range(151, 30)).Select(i => $"{i}"),
            samples.Take(130).Select(sample => sample.Time)
        );
        Assert.All(samples, sample => Assert.Equal(Bag.Messages[6].Pose[3..], sample.Values));
    }
}
