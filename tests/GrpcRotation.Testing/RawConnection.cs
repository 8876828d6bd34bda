using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace GrpcRotation.Testing;

public sealed record RawFrame(byte Type, byte Flags, int StreamId, byte[] Payload)
{
    public const byte Data = 0;
    public const byte Headers = 1;
    public const byte Reset = 3;
    public const byte Settings = 4;
    public const byte Ping = 6;
    public const byte GoAway = 7;
    public const byte WindowUpdate = 8;

    public static byte[] Number(int value) => BitConverter.GetBytes(IPAddress.HostToNetworkOrder(value));

    /// <summary>The start of a call to the rotation service, in header fields that need no table.</summary>
    public static RawFrame Call(int streamId, string method = "ConvertStream", int extraHeaderBytes = 0)
    {
        (string Name, string Value)[] fields =
        [
            (":method", "POST"),
            (":scheme", "http"),
            (":path", $"/grpcrotation.v1.RotationService/{method}"),
            (":authority", "localhost"),
            ("content-type", "application/grpc"),
            ("x-extra", new('x', extraHeaderBytes)),
        ];
        return new(
            Headers,
            4,
            streamId,
            [.. fields.SelectMany(f => (byte[])[0, .. Literal(f.Name), .. Literal(f.Value)])]
        );
    }

    public byte[] ToBytes() => [.. Number((Payload.Length << 8) | Type), Flags, .. Number(StreamId), .. Payload];

    private static byte[] Literal(string text)
    {
        List<byte> bytes = [(byte)Math.Min(text.Length, 127)];
        for (var rest = text.Length - 127; rest >= 0; rest = rest < 128 ? -1 : rest >> 7)
            bytes.Add((byte)(rest < 128 ? rest : (rest & 127) | 128));
        return [.. bytes, .. Encoding.ASCII.GetBytes(text)];
    }
}

/// <summary>
/// HTTP/2 frame by frame, to a loopback port: for what no library would send, and for next to no work.
/// </summary>
public sealed class RawConnection : IDisposable
{
    private readonly Queue<RawFrame> _frames = new();
    private byte[] _buffer = new byte[1024];
    private int _length;

    /// <summary>Connects, and allows the server so many bytes of answers on each stream.</summary>
    public RawConnection(int port, int window = int.MaxValue)
    {
        Socket.Connect(IPAddress.Loopback, port);
        Socket.Send("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n"u8);
        Send(
            new(RawFrame.Settings, 0, 0, [0, 4, .. RawFrame.Number(window)]),
            new(RawFrame.WindowUpdate, 0, 0, RawFrame.Number(int.MaxValue - 65_535))
        );
    }

    public Socket Socket { get; } =
        new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp)
        {
            NoDelay = true,
            ReceiveTimeout = (int)Wait.Patience.TotalMilliseconds,
            SendTimeout = (int)Wait.Patience.TotalMilliseconds,
        };

    /// <summary>What the server allows a new stream to send. Known once its settings have been received.</summary>
    public int InitialWindow { get; private set; } = 65_535;

    public void Send(params RawFrame[] frames) =>
        Socket.Send(frames is [var one] ? one.ToBytes() : [.. frames.SelectMany(frame => frame.ToBytes())]);

    public RawFrame Next()
    {
        while (_frames.Count == 0)
            Receive();
        return _frames.Dequeue();
    }

    /// <summary>Waits for a frame of this type, and drops others.</summary>
    public RawFrame Expect(byte type)
    {
        RawFrame frame;
        do frame = Next();
        while (frame.Type != type);
        return frame;
    }

    public bool TryTake(out RawFrame frame) => _frames.TryDequeue(out frame!);

    /// <summary>Reads from the socket once, and answers settings and pings.</summary>
    public void Receive()
    {
        if (_length == _buffer.Length)
            Array.Resize(ref _buffer, 2 * _length);
        _length += Socket.Receive(_buffer.AsSpan(_length)) is > 0 and var count
            ? count
            : throw new EndOfStreamException();
        var rest = _buffer.AsSpan(0, _length);
        while (
            rest.Length >= 9 && 9 + (BinaryPrimitives.ReadInt32BigEndian(rest) >> 8) is var end && end <= rest.Length
        )
        {
            Accept(new(rest[3], rest[4], BinaryPrimitives.ReadInt32BigEndian(rest[5..]), rest[9..end].ToArray()));
            rest = rest[end..];
        }

        rest.CopyTo(_buffer);
        _length = rest.Length;
    }

    public void Dispose() => Socket.Dispose();

    private void Accept(RawFrame frame)
    {
        _frames.Enqueue(frame);
        if (frame is { Type: RawFrame.Ping, Flags: 0 })
            Send(frame with { Flags = 1 });
        if (frame is not { Type: RawFrame.Settings, Flags: 0 })
            return;
        foreach (var setting in frame.Payload.Chunk(6).Where(setting => setting is [0, 4, ..]))
            InitialWindow = BinaryPrimitives.ReadInt32BigEndian(setting.AsSpan(2));
        Send(frame with { Flags = 1, Payload = [] });
    }
}
