using System.Text;

namespace GrpcRotation.Testing;

/// <summary>A frame's pose in its parent: x, y, z, and a quaternion with w last.</summary>
public sealed record Stamped(long Stamp, string Parent, string Child, params double[] Pose);

/// <summary>
/// Writes recordings that are too many or too large to keep as files: plain MCAP, with messages in CDR.
/// </summary>
public sealed class McapFile : IDisposable
{
    private static readonly byte[] Magic = Encoding.Latin1.GetBytes("\u0089MCAP0\r\n");

    private readonly BinaryWriter _file;
    private readonly BinaryWriter _fields = new(new MemoryStream());
    private readonly Dictionary<string, ushort> _channels = [];

    public McapFile(Stream file)
    {
        _file = new(file);
        _file.Write(Magic);
        Record(0x01, fields => fields.Write(0L));
    }

    public static byte[] Of(Action<McapFile> write)
    {
        var bytes = new MemoryStream();
        using (var file = new McapFile(bytes))
            write(file);
        return bytes.ToArray();
    }

    /// <summary>A message of any type, whose CDR <paramref name="body"/> writes.</summary>
    public void Add(string topic, string type, long logTime, Action<BinaryWriter> body)
    {
        if (!_channels.TryGetValue(topic, out var id))
        {
            id = _channels[topic] = (ushort)(_channels.Count + 1);
            Record(0x03, fields => Texts(fields, id, 1, type, "ros2msg", ""));
            Record(0x04, fields => Texts(fields, id, 2, topic, "cdr", ""));
        }

        Record(0x05, fields =>
        {
            fields.Write(id);
            fields.Write(0);
            fields.Write(logTime);
            fields.Write(logTime);
            fields.Write(0x0100);
            body(fields);
        });
    }

    public void AddPose(string topic, long logTime, long stamp, params double[] pose) =>
        Add(topic, "geometry_msgs/msg/PoseStamped", logTime, cdr => Write(cdr, new(stamp, "map", "", pose), false));

    public void AddTf(string topic, long logTime, params Stamped[] transforms) =>
        Add(topic, "tf2_msgs/msg/TFMessage", logTime, cdr =>
        {
            cdr.Write(transforms.Length);
            foreach (var transform in transforms)
                Write(cdr, transform, hasChild: true);
        });

    /// <summary>A transform on /tf, logged at its stamp.</summary>
    public void AddTf(long stamp, string parent, string child, params double[] pose) =>
        AddTf("/tf", stamp, new Stamped(stamp, parent, child, pose));

    public void Record(byte kind, Action<BinaryWriter> write)
    {
        var fields = (MemoryStream)_fields.BaseStream;
        fields.SetLength(0);
        write(_fields);
        _file.Write(kind);
        _file.Write(fields.Length);
        _file.Write(fields.GetBuffer().AsSpan(0, (int)fields.Length));
    }

    public void Dispose()
    {
        Record(0x0F, fields => fields.Write(0));
        Record(0x02, fields => fields.Write(new byte[20]));
        _file.Write(Magic);
        _file.Dispose();
        _fields.Dispose();
    }

    public static void Write(BinaryWriter cdr, Stamped value, bool hasChild)
    {
        // CDR counts from the end of its own four bytes, which follow a message's 22.
        void Align(int size) => cdr.Write(new byte[(26 - cdr.BaseStream.Position) & (size - 1)]);
        var (seconds, nanoseconds) = Math.DivRem(value.Stamp, 1_000_000_000);
        cdr.Write((int)seconds);
        cdr.Write((int)nanoseconds);
        foreach (var frame in hasChild ? new[] { value.Parent, value.Child } : [value.Parent])
        {
            Align(4);
            Texts(cdr, 0, 0, frame + '\0');
        }

        Align(8);
        foreach (var number in value.Pose)
            cdr.Write(number);
    }

    private static void Texts(BinaryWriter fields, ushort id, int ids, params string[] texts)
    {
        for (var i = 0; i < ids; i++)
            fields.Write(id);
        foreach (var bytes in texts.Select(Encoding.UTF8.GetBytes))
        {
            fields.Write(bytes.Length);
            fields.Write(bytes);
        }
    }
}
