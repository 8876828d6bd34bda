using GrpcRotation.Recordings.Diagnostics;

namespace GrpcRotation.Recordings.Bags;

/// <summary>
/// Reads a ROS 1 bag, version 2.0, from front to back, so that one that was never closed needs no reindexing.
/// </summary>
internal sealed class Ros1Reader(BagFile file, IMessageSink sink)
{
    private const byte Message = 0x02;
    private const byte BagHeader = 0x03;
    private const byte Chunk = 0x05;
    private const byte ChunkInfo = 0x06;
    private const byte Connection = 0x07;
    private const int MaxHeaderBytes = 1 << 20;
    private const int MaxConnections = 65_536;

    private readonly ByteInput _input = new(file.Bytes);
    private readonly Dictionary<uint, IMessageReceiver> _connections = [];
    private long _index;
    private long _chunksDue;
    private long _chunks;
    private long _infos;
    private bool _hasIndex;
    private long _orphans;

    public static ReadOnlySpan<byte> Magic => "#ROSBAG V2.0\n"u8;

    public void Read()
    {
        using var compression = new Compression(file.DecompressionLimit);
        var chunks = new Chunks(sink, TakeAll);
        _input.Take(Magic.Length);
        var (start, isClean) = (_input.Position, true);
        while (Next(_input, out isClean) is var (header, length))
        {
            if (
                !(
                    isClean =
                        header.Kind == Chunk
                            ? ReadChunk(header, length, start, compression, chunks)
                            : ReadOther(_input, header, length)
                )
            )
                break;
            start = _input.Position;
        }

        var isPastData = _index > 0 && start >= _index;
        if (!isPastData || _infos < _chunksDue)
            sink.LoseFrom(start, isPastData);
        else if (!isClean)
            sink.Lose(IMessageSink.MoreFollows);
        if (isPastData && _chunks < _chunksDue)
            sink.Lose($"its header counts {_chunksDue:N0} chunks, and it has {_chunks:N0}");
        if (_orphans > 0)
            sink.Lose($"{_orphans:N0} message(s) belong to no known connection");
    }

    /// <summary>The next record's header and the length of its data; or null, cleanly if at the very end.</summary>
    private static (Header Header, uint Length)? Next(ByteInput input, out bool isClean)
    {
        var start = input.Take(4);
        isClean = start.Count == 0;
        var length = new ByteReader(start).UInt32();
        if (length is 0 or > MaxHeaderBytes)
            return null;
        var fields = new ByteReader(input.Take((int)length + 4));
        var next = (Header: Header.Parse(fields.Take(length)), Length: fields.UInt32());
        return fields.IsShort || next.Header.Kind == 0 ? null : next;
    }

    private bool ReadOther(ByteInput input, Header header, uint length)
    {
        if (header.Kind == BagHeader)
            (_index, _chunksDue) = (header.Index, header.Count);
        var isNeeded = header.Kind is Message or Connection && length <= IMessageSink.MaxMessageBytes;
        var data = isNeeded ? input.Take((int)length) : default;
        if (isNeeded ? data.Count < length : !input.Skip(length))
            return false;
        _infos += header.Kind == ChunkInfo ? 1 : 0;
        Take(header, data);
        return true;
    }

    private bool ReadChunk(Header header, uint length, long start, Compression compression, Chunks chunks)
    {
        _chunks++;

        // A chunk's sizes are filled in when it is closed. The records of a plain open one just follow.
        var isOpen = length == 0 && header.Count == 0;
        if (isOpen && (header.Name == "none" || _index > 0))
            return true;
        if (length > Chunks.MaxBytes)
            return chunks.SkipLarge(start, _input, length);

        var packed = _input.Take(isOpen ? Chunks.MaxBytes : (int)length);
        var isWhole = !isOpen && packed.Count == length;
        var records = compression.Unpack(
            header.Name ?? "",
            packed,
            isOpen ? Chunks.MaxBytes : header.Count,
            out var fault
        );
        chunks.Take(start, records, fault, isCut: !isWhole);
        return isWhole;
    }

    private bool TakeAll(ReadOnlySpan<byte> bytes)
    {
        var records = new ByteReader(bytes);
        while (!records.Rest.IsEmpty)
        {
            var header = Header.Parse(records.Counted());
            var data = records.Counted();
            if (records.IsShort || header.Kind is not (Message or Connection))
                return false;
            Take(header, data);
        }

        return true;
    }

    private void Take(Header header, ReadOnlySpan<byte> data)
    {
        if (header.Kind == Message)
        {
            if (
                _connections.TryGetValue(header.Id, out var connection)
                || (ReadIndex() && _connections.TryGetValue(header.Id, out connection))
            )
                connection.Receive(header.Time, data);
            else
                _orphans++;
        }
        else if (header.Kind == Connection && !_connections.ContainsKey(header.Id))
        {
            if (_connections.Count == MaxConnections)
                throw RecordingException.Limit($"The bag has more than the limit of {MaxConnections:N0} connections.");
            _connections[header.Id] = sink.Open(new(header.Name ?? "", Header.Parse(data).Type ?? "", "ros1"));
        }
    }

    /// <summary>A skipped chunk takes its connections with it, but the index has them again. Tries once.</summary>
    private bool ReadIndex()
    {
        if (_hasIndex)
            return false;
        _hasIndex = true;
        _input.Visit(
            _ => _index,
            index =>
            {
                while (
                    Next(index, out _) is ({ Kind: Connection } header, var length) && ReadOther(index, header, length)
                ) { }
            }
        );
        return true;
    }

    /// <summary>The fields of a record that matter here.</summary>
    private struct Header
    {
        public byte Kind;
        public uint Id;
        public long Time;
        public long Index;

        /// <summary>A chunk's bytes, or a bag's chunks.</summary>
        public uint Count;

        /// <summary>A connection's topic, or a chunk's compression.</summary>
        public string? Name;
        public string? Type;

        public static Header Parse(ReadOnlySpan<byte> bytes)
        {
            var header = default(Header);
            for (var fields = new ByteReader(bytes); !fields.Rest.IsEmpty;)
            {
                var field = fields.Counted();
                var equals = field.IndexOf((byte)'=');
                if (equals < 0)
                    return default;
                var name = field[..equals];
                var value = new ByteReader(field[(equals + 1)..]);
                if (name.SequenceEqual("op"u8))
                    header.Kind = value.Byte();
                else if (name.SequenceEqual("conn"u8))
                    header.Id = value.UInt32();
                else if (name.SequenceEqual("time"u8))
                    header.Time = (value.UInt32() * 1_000_000_000L) + value.UInt32();
                else if (name.SequenceEqual("index_pos"u8))
                    header.Index = (long)Math.Min(value.UInt64(), long.MaxValue);
                else if (name.SequenceEqual("size"u8) || name.SequenceEqual("chunk_count"u8))
                    header.Count = value.UInt32();
                else if (name.SequenceEqual("topic"u8) || name.SequenceEqual("compression"u8))
                    header.Name = ByteReader.Name(value.Rest);
                else if (name.SequenceEqual("type"u8))
                    header.Type = ByteReader.Name(value.Rest);
            }

            return header;
        }
    }
}
