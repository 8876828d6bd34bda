using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Trees;

/// <summary>The items of a list, of any length, kept until those that go with them have come.</summary>
internal sealed class HeldList : IDisposable
{
    private const int MaxFaults = 1000;

    private readonly SpooledFile _file = new();
    private Stream? _written;
    private BinaryWriter? _writer;
    private BinaryReader? _reader;

    public int Count { get; private set; }

    /// <summary>Those between its items.</summary>
    public List<Node> Faults { get; } = [];

    /// <summary>Reads to the end of the list that has just begun.</summary>
    public static HeldList Read(IEnumerator<Node> rest)
    {
        var list = new HeldList();
        for (var depth = 0; rest.MoveNext() && depth + rest.Current.Step >= 0; depth += rest.Current.Step)
        {
            if (depth == 0 && rest.Current.Kind == NodeKind.Fault)
            {
                list.Faults.AddRange(list.Faults.Count < MaxFaults ? [rest.Current] : []);
                continue;
            }

            list.Count += depth == 0 ? 1 : 0;
            list.Write(rest.Current);
        }

        return list;
    }

    /// <summary>The nodes of the next item, under a key.</summary>
    public List<Node> Next(string key)
    {
        List<Node> nodes = [ReadNode() with { Key = key }];
        for (var depth = nodes[0].Step; depth > 0; depth += nodes[^1].Step)
            nodes.Add(nodes.Count < 2 * Record.MaxCells ? ReadNode() : throw Record.TooWide(nodes[0].Line));
        return nodes;
    }

    public void Dispose()
    {
        _writer?.Dispose();
        _reader?.Dispose();
        _file.Dispose();
    }

    private void Write(Node node)
    {
        var stream = _file.ForWriting();
        if (stream != _written)
            (_written, _writer) = (stream, new(stream));
        var writer = _writer!;
        writer.Write((byte)node.Kind);
        writer.Write7BitEncodedInt64(node.Line);
        writer.Write(node.Text);
        writer.Write(node.Key is not null);
        writer.Write(node.Key ?? "");
    }

    private Node ReadNode()
    {
        _reader ??= new(_file.ForReading());
        var (kind, line, text) = ((NodeKind)_reader.ReadByte(), _reader.Read7BitEncodedInt64(), _reader.ReadString());
        var (hasKey, key) = (_reader.ReadBoolean(), _reader.ReadString());
        return new(kind, line, hasKey ? key : null, text);
    }
}
