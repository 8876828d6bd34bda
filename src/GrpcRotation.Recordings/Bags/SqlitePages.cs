using System.Buffers.Binary;
using GrpcRotation.Recordings.Input;

namespace GrpcRotation.Recordings.Bags;

/// <summary>
/// Finds rosbag2's messages in the pages of a broken database. SQLite reaches rows only through their tree, whose upper
/// pages may lie beyond a cut, and it reads the missing part of a page as zeros.
/// </summary>
internal sealed class SqlitePages
{
    private const byte TableLeaf = 0x0D;

    private readonly Stream _file;
    private readonly int _pageBytes;
    private readonly int _usableBytes;

    public SqlitePages(Stream file)
    {
        var header = new byte[32];
        (_file = file).ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        _pageBytes = BinaryPrimitives.ReadUInt16BigEndian(header.AsSpan(16)) is var size and >= 512 ? size : 65_536;
        _usableBytes = _pageBytes - header[20];
        IsCut = file.Length != (long)_pageBytes * BinaryPrimitives.ReadUInt32BigEndian(header.AsSpan(28));
    }

    /// <summary>Whether it lacks pages that its header counts, or has more, as when a writer is killed.</summary>
    public bool IsCut { get; }

    /// <summary>Gives the topics every whole message that they have not had.</summary>
    public void Salvage(Dictionary<long, IMessageReceiver> topics, RowIds seen, DecompressionLimit limit)
    {
        var (buffer, overflow, row) = (new byte[_pageBytes], new byte[_pageBytes], new MemoryStream());
        var free = FreePages(buffer);
        limit.Earn(_file.Length);
        for (var number = 2L; Page(number, buffer) is { Length: > 8 } page; number++)
        {
            var cells =
                page[0] == TableLeaf && !free.Contains(number) ? BinaryPrimitives.ReadUInt16BigEndian(page[3..]) : 0;
            var starts = new ByteReader(page[8..]);
            for (; cells > 0 && BinaryPrimitives.ReverseEndianness(starts.UInt16()) is > 8 and var start; cells--)
            {
                var cell = new ByteReader(page[Math.Min(start, page.Length)..]);
                var (size, id) = (Number(ref cell), (long)Number(ref cell));
                var local = cell.Take(LocalBytes(size));
                if (
                    cell.IsShort
                    || Parse(local) is not var (topicId, logTime, dataStart)
                    || !topics.TryGetValue(topicId, out var topic)
                )
                    continue;
                row.SetLength(0);
                row.Write(local[dataStart..]);
                var wanted =
                    topic.NeedsBytes && size - (ulong)dataStart <= IMessageSink.MaxMessageBytes
                        ? (int)size - dataStart
                        : 0;
                for (
                    var next = cell.UInt32();
                    row.Length < wanted
                        && Page(BinaryPrimitives.ReverseEndianness(next), overflow) is { Length: > 4 } more;

                )
                {
                    next = BinaryPrimitives.ReadUInt32LittleEndian(more);
                    row.Write(more[4..]);
                }

                // Many cells may point to the same bytes.
                limit.Spend(row.Length);
                if (row.Length >= wanted && seen.Add(id))
                    topic.Receive(logTime, row.GetBuffer().AsSpan(0, wanted));
            }
        }
    }

    /// <summary>A row of a null id, two integers and a blob, as only the table of messages has; else null.</summary>
    private static (long Topic, long LogTime, int DataStart)? Parse(ReadOnlySpan<byte> bytes)
    {
        var row = new ByteReader(bytes);
        var (headerBytes, id, topic, time, data) = (
            Number(ref row),
            Number(ref row),
            Number(ref row),
            Number(ref row),
            Number(ref row)
        );
        return
            headerBytes == (ulong)(bytes.Length - row.Rest.Length)
            && id == 0
            && data >= 12
            && data % 2 == 0
            && Integer(topic, ref row) is { } topicId
            && Integer(time, ref row) is { } logTime
            && !row.IsShort
            ? (topicId, logTime, bytes.Length - row.Rest.Length)
            : null;
    }

    private static long? Integer(ulong type, ref ByteReader row)
    {
        if (type is < 1 or > 6)
            return type is 8 or 9 ? (long)type - 8 : null;
        var bytes = row.Take(type < 5 ? type : (2 * type) - 4);
        var value = bytes is [>= 0x80, ..] ? -1L : 0;
        foreach (var next in bytes)
            value = (value << 8) | next;
        return value;
    }

    /// <summary>Seven bits a byte, the highest first, and all eight of a ninth.</summary>
    private static ulong Number(ref ByteReader bytes)
    {
        var value = 0UL;
        for (var i = 0; i < 8; i++)
        {
            var next = bytes.Byte();
            value = (value << 7) | (next & 0x7FU);
            if (next < 0x80)
                return value;
        }

        return (value << 8) | bytes.Byte();
    }

    /// <summary>How much of a row stays on its own page, by the file format's rule.</summary>
    private ulong LocalBytes(ulong size)
    {
        var (most, least) = ((ulong)_usableBytes - 35, (((ulong)_usableBytes - 12) * 32 / 255) - 23);
        return size <= most ? size
            : least + ((size - least) % ((ulong)_usableBytes - 4)) is var part && part <= most ? part
            : least;
    }

    /// <summary>They may still hold rows that were deleted or moved.</summary>
    private HashSet<long> FreePages(byte[] buffer)
    {
        var free = new HashSet<long>();
        for (
            long trunk = BinaryPrimitives.ReadUInt32BigEndian(Page(1, buffer)[32..]);
            free.Add(trunk) && Page(trunk, buffer) is { Length: >= 8 } page;

        )
        {
            trunk = BinaryPrimitives.ReadUInt32BigEndian(page);
            for (var i = 0; i < BinaryPrimitives.ReadUInt32BigEndian(page[4..]) && 12 + (4 * i) <= page.Length; i++)
            {
                if (
                    BinaryPrimitives.ReadUInt32BigEndian(page[(8 + (4 * i))..]) is var leaf
                    && leaf <= 1 + (_file.Length / _pageBytes)
                )
                    free.Add(leaf);
            }
        }

        return free;
    }

    /// <summary>As much of a page as the file has. They count from 1.</summary>
    private ReadOnlySpan<byte> Page(long number, byte[] buffer)
    {
        _file.Position = number < 1 ? _file.Length : Math.Min((number - 1) * _pageBytes, _file.Length);
        return buffer.AsSpan(
            0,
            _file.ReadAtLeast(buffer.AsSpan(0, _usableBytes), _usableBytes, throwOnEndOfStream: false)
        );
    }
}
