using GrpcRotation.Recordings;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Tests;

/// <summary>The recordings in the folder bags, all of which hold messages.csv. Their writers are beside them.</summary>
internal static class Bag
{
    public static string[] Files =>
        [
            .. Directory
                .GetFiles(PathOf(""))
                .Select(path => Path.GetFileName(path))
                .Where(name => name != "messages.csv")
                .Order(),
        ];

    public static string[] Folders => ["split", "zstd-files", "zstd-messages"];

    /// <summary>In the order in which they are stored, which is not that of their log times.</summary>
    public static Message[] Messages { get; } =
    [
        .. from line in File.ReadLines(PathOf("messages.csv")).Skip(1)
        let cells = line.Split(',')
        select new Message(cells[0], cells[1], long.Parse(cells[2]), long.Parse(cells[3]), Cases.Numbers(cells[6..])),
    ];

    public static string PathOf(string name) => Repository.PathOf("tests/GrpcRotation.Cli.Tests/bags", name);

    public static byte[] Bytes(string name) => File.ReadAllBytes(PathOf(name));

    /// <summary>Runs one of the scripts that use ROS 1's own libraries.</summary>
    public static Command Script(string name, params string[] arguments) =>
        new(
            Needs.Python("rosbag", "roslz4", "tf2_py", "tf2_msgs", "geometry_msgs"),
            [PathOf($"writers/{name}"), .. arguments]
        );

    /// <summary>A series' samples, and what the reader says is lost.</summary>
    public static (Sample[] Samples, string[] Losses) Read(Stream bytes, string? series, string? path = null)
    {
        var reading = new Recording(new(bytes) { Path = path }).Open(new(new() { Series = series }));
        return (
            [.. reading.Samples(new())],
            [.. reading.Notes.Where(remark => remark.IsLoss).Select(remark => remark.Text)]
        );
    }

    /// <summary>
    /// A row has this time exactly, any position to the bit, and the rotation within the promised bound.
    /// </summary>
    public static void Same(long time, double[] values, string[] row)
    {
        var actual = Cases.Numbers(row[1..]);
        Assert.Equal($"{time}", row[0]);
        Assert.Equal(values[..^4], actual[..^4]);
        Check.AtMost(
            Check.AnyFormatBound,
            Exact.Read("quaternion-xyzw", values.AsSpan(^4)).ErrorOf("quaternion-xyzw", actual.AsSpan(^4)),
            values
        );
    }

    internal sealed record Message(string Topic, string Type, long LogTime, long Stamp, double[] Pose);
}
