using System.IO.Hashing;

namespace GrpcRotation.Recordings.Bags;

/// <summary>
/// Reads an MCAP file from front to back, so that it needs no index and a cut one gives all that it has.
/// </summary>
internal sealed class McapReader(BagFile file, IMessageSink sink)
{
    private const byte Footer = 0x02;
    private const byte Schema = 0x03;
    private const byte ChannelRecord = 0x04;
    private const byte Message = 0x05;
    private const byte Chunk = 0x06;
    private const byte Statistics = 0x0B;
    private const byte DataEnd = 0x0F;
    private const int FooterBytes = 20;
    private const int MessageFields = 22;

    /// <summary>The length that MCAP's Rust writer gives a chunk until it closes it.</summary>
    private const ulong OpenChunk = ulong.MaxValue;

    private readonly ByteInput _input = new(file.Bytes) { Checksum = new() };
    private readonly Dictionary<ushort, string> _types = [];
    private readonly Dictionary<ushort, IMessageReceiver> _channels = [];
    private bool _hasSummary;
    private bool _isPastData;
    private ulong _messages;
    private ulong _messagesDue;
    private long _orphans;

    public static ReadOnlySpan<byte> Magic => [0x89, (byte)'M', (byte)'C', (byte)'A', (byte)'P', (byte)'0', 0x0D, 0x0A];

    public void Read()
    {
        using var compression = new Compression(file.DecompressionLimit);
        var chunks = new Chunks(sink, TakeAll);
        _input.Take(Magic.Length);
        var (start, checksum) = (_input.Position, _input.Checksum!.GetCurrentHashAsUInt32());
        while (Next(_input) is var (kind, length) && kind is not (0 or Footer))
        {
            var isWhole = kind switch
            {
                Chunk or Message when _isPastData => false,
                Chunk when length == OpenChunk => ReadOpenChunk(start, compression, chunks),
                Chunk when length > Chunks.MaxBytes => chunks.SkipLarge(start, _input, length),
                Chunk => ReadChunk((int)length, start, compression, chunks),
                Message => ReadMessage(length),
                Schema or ChannelRecord when length <= IMessageSink.MaxMessageBytes => ReadDefinition(
                    _input,
                    kind,
                    (int)length
                ),
                DataEnd when length >= 4 => ReadDataEnd(length, chunks.HasLoss ? null : checksum),
                Statistics when length >= 8 => ReadStatistics(length),
                _ => _input.Skip(length),
            };
            if (!isWhole)
                break;
            (start, checksum) = (_input.Position, _input.Checksum.GetCurrentHashAsUInt32());
        }

        if (!_input.Skip(FooterBytes) || !_input.Take(Magic.Length).AsSpan().SequenceEqual(Magic))
            sink.LoseFrom(start, _isPastData);
        else if (_input.Take(1).Count > 0)
            sink.Lose(IMessageSink.MoreFollows);
        if (_messages < _messagesDue && !chunks.HasLoss)
            sink.Lose($"its summary counts {_messagesDue:N0} messages, and it has {_messages:N0}");
        if (_orphans > 0)
            sink.Lose($"{_orphans:N0} message(s) belong to no known channel");
    }

    /// <summary>The next record's kind and length, or zeros at the end.</summary>
    private static (byte Kind, ulong Length) Next(ByteInput input)
    {
        var head = new ByteReader(input.Take(9));
        return (head.Byte(), head.UInt64()) is var next && !head.IsShort ? next : default;
    }

    private bool ReadDefinition(ByteInput input, byte kind, int length)
    {
        var bytes = input.Take(length);
        Take(kind, bytes);
        return bytes.Count == length;
    }

    /// <summary>Its checksum is of the whole file so far, and so also vouches for what lies between chunks.</summary>
    private bool ReadDataEnd(ulong length, uint? expected)
    {
        _isPastData = true;
        if (new ByteReader(_input.Take(4)).UInt32() is not 0 and var written && written != (expected ?? written))
            sink.Lose("its checksum is wrong, so any of its messages may be");
        return _input.Skip(length - 4);
    }

    /// <summary>One that is beyond the limit is passed over, and received with no bytes.</summary>
    private bool ReadMessage(ulong length)
    {
        var count = length <= MessageFields + IMessageSink.MaxMessageBytes ? (int)length : MessageFields;
        var bytes = _input.Take(count);
        if (bytes.Count < count)
            return false;
        var kept = (ulong)count < length ? bytes.ToArray() : bytes;
        if (!_input.Skip(length - (ulong)count))
            return false;
        Take(Message, kept);
        return true;
    }

    private bool ReadStatistics(ulong length)
    {
        _messagesDue = new ByteReader(_input.Take(8)).UInt64();
        return _input.Skip(length - 8);
    }

    private bool ReadChunk(int length, long start, Compression compression, Chunks chunks)
    {
        var bytes = _input.Take(length);
        var fields = new ByteReader(bytes);
        fields.Take(16);
        var (size, checksum, method, packedSize) = (fields.UInt64(), fields.UInt32(), fields.Name(), fields.UInt64());
        var packed = bytes.Slice(
            bytes.Count - fields.Rest.Length,
            (int)Math.Min(packedSize, (ulong)fields.Rest.Length)
        );
        var records = compression.Unpack(method, packed, size, out var fault);
        fault ??=
            fields.IsShort ? Compression.WrongSize
            : checksum != 0 && checksum != Crc32.HashToUInt32(records) ? "its checksum is wrong"
            : null;
        chunks.Take(
            start,
            records,
            fault,
            isCut: bytes.Count < length && (fields.IsShort || (ulong)packed.Count < packedSize)
        );
        return bytes.Count == length;
    }

    /// <summary>It runs to the end of the file, so nothing can follow it.</summary>
    private bool ReadOpenChunk(long start, Compression compression, Chunks chunks)
    {
        ReadChunk(Chunks.MaxBytes, start, compression, chunks);
        return false;
    }

    private bool TakeAll(ReadOnlySpan<byte> bytes)
    {
        var records = new ByteReader(bytes);
        while (!records.Rest.IsEmpty)
        {
            var kind = records.Byte();
            var record = records.Take(records.UInt64());
            if (kind == 0 || records.IsShort)
                return false;
            Take(kind, record);
        }

        return true;
    }

    private void Take(byte kind, ReadOnlySpan<byte> record)
    {
        var fields = new ByteReader(record);
        var id = fields.UInt16();
        if (kind == Message)
        {
            _messages++;
            fields.Take(4);
            var (logTime, _) = (fields.UInt64(), fields.UInt64());
            if (
                !fields.IsShort
                && (
                    _channels.TryGetValue(id, out var channel)
                    || (ReadSummary() && _channels.TryGetValue(id, out channel))
                )
            )
                channel.Receive((long)Math.Min(logTime, long.MaxValue), fields.Rest);
            else
                _orphans++;
        }
        else if (kind == Schema && fields.Name() is var type && !fields.IsShort)
        {
            _types.TryAdd(id, type);
        }
        else if (kind == ChannelRecord && !_channels.ContainsKey(id))
        {
            var (schema, topic, encoding) = (fields.UInt16(), fields.Name(), fields.Name());
            if (schema != 0 && !_types.ContainsKey(schema))
                ReadSummary();
            if (!fields.IsShort && !_channels.ContainsKey(id))
                _channels[id] = sink.Open(new(topic, _types.GetValueOrDefault(schema, ""), encoding));
        }
    }

    /// <summary>A skipped chunk takes its channels with it, but the summary has them again. Tries once.</summary>
    private bool ReadSummary()
    {
        if (_hasSummary)
            return false;
        _hasSummary = true;
        var start = 0L;
        _input.Visit(
            length => length - FooterBytes - Magic.Length,
            footer => start = (long)new ByteReader(footer.Take(8)).UInt64()
        );
        _input.Visit(
            _ => start,
            summary =>
            {
                while (
                    Next(summary) is var (kind, length)
                    && kind is not (0 or Footer)
                    && length <= IMessageSink.MaxMessageBytes
                )
                    _ = kind is Schema or ChannelRecord
                        ? ReadDefinition(summary, kind, (int)length)
                        : summary.Skip(length);
            }
        );
        return true;
    }
}
