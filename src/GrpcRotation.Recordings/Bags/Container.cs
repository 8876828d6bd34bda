using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;

namespace GrpcRotation.Recordings.Bags;

/// <summary>A file format that holds messages. It knows nothing of what they mean.</summary>
/// <param name="Name">For people.</param>
/// <param name="Magic">What its files start with.</param>
/// <param name="Read">Gives a file's messages to a sink, in the order in which they are stored.</param>
internal sealed record Container(string Name, byte[] Magic, Action<BagFile, IMessageSink> Read)
{
    private static readonly Container[] All =
    [
        new("MCAP", McapReader.Magic.ToArray(), (file, sink) => new McapReader(file, sink).Read()),
        new("ROS 1", Ros1Reader.Magic.ToArray(), (file, sink) => new Ros1Reader(file, sink).Read()),
        new("SQLite", "SQLite format 3\0"u8.ToArray(), SqliteReader.Read),
        new("zstd", Compression.ZstdMagic.ToArray(), ReadCompressed),
        // pzstd starts with a frame that decoders skip.
        new("zstd", [0x50, 0x2A, 0x4D, 0x18], ReadCompressed),
    ];

    /// <summary>
    /// The container that some bytes start like. It reads no more of them than it must, as a pipe may wait.
    /// </summary>
    public static Container? Of(Stream bytes, out byte[] start)
    {
        start = [];
        for (var next = bytes.ReadByte(); next >= 0; next = bytes.ReadByte())
        {
            var sofar = start = [.. start, (byte)next];
            var match = Array.Find(All, container => container.Magic.AsSpan().StartsWith(sofar));
            if (match is null || match.Magic.Length == start.Length)
                return match;
        }

        return null;
    }

    /// <summary>rosbag2 compresses each of its files whole, once that is closed.</summary>
    private static void ReadCompressed(BagFile file, IMessageSink sink)
    {
        using var unpacked = new UnpackedFile(file, sink);
        var inner = Of(unpacked, out var start);
        if (inner is null || inner.Name == "zstd")
            throw new RecordingException("The input is a binary file, compressed with zstd: pipe it through unzstd.");
        unpacked.PutBack(start);
        inner.Read(new(unpacked, Path: null, file.DecompressionLimit), sink);

        // The checksum comes last.
        unpacked.CopyTo(Stream.Null);
    }
}

/// <summary>One file of a recording.</summary>
/// <param name="Bytes">From its start.</param>
/// <param name="Path">Where it is, unless it is a pipe.</param>
/// <param name="DecompressionLimit">How much more of it may be decompressed.</param>
internal sealed record BagFile(Stream Bytes, string? Path, DecompressionLimit DecompressionLimit);

/// <summary>A topic as one publisher wrote it.</summary>
/// <param name="Topic">Its name.</param>
/// <param name="Type">Its messages' type, as the file spells it.</param>
/// <param name="Encoding">ros1, cdr or another.</param>
internal sealed record Channel(string Topic, string Type, string Encoding);

/// <summary>Takes what a container holds.</summary>
internal interface IMessageSink
{
    /// <summary>No pose comes near this, and larger messages are passed over unread.</summary>
    const int MaxMessageBytes = 16 << 20;

    const string MoreFollows = "more bytes follow its end, and are not read: give several files as their folder";

    /// <summary>Called for each channel before its messages, and perhaps again.</summary>
    IMessageReceiver Open(Channel channel);

    /// <summary>Says that messages are lost, and why.</summary>
    void Lose(string why);

    /// <summary>Says that nothing can be read from some byte on.</summary>
    void LoseFrom(long start, bool isPastData) =>
        Lose($"it is cut off or damaged at byte {start:N0}{(isPastData ? ", after its last message" : "")}");
}

/// <summary>Takes one channel's messages.</summary>
internal interface IMessageReceiver
{
    /// <summary>If not, it may be given messages with no bytes.</summary>
    bool NeedsBytes { get; }

    void Receive(long logTime, ReadOnlySpan<byte> bytes);
}
