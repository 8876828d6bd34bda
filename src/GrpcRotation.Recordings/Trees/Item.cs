using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Trees;

/// <summary>A value, map or list of JSON or YAML, with its members, in memory.</summary>
internal sealed class Item(Node node)
{
    public string? Key => node.Key;

    public NodeKind Kind => node.Kind;

    public string Text => node.Text;

    public long Line => node.Line;

    public List<Item> Members { get; } = [];

    /// <summary>Whether its end has been read.</summary>
    public bool IsWhole { get; private set; }

    /// <summary>The first fault inside it.</summary>
    public Node? Fault { get; private set; }

    /// <summary>Whether it is a list of values, or of such lists.</summary>
    public bool IsArray =>
        Kind == NodeKind.List && Members.TrueForAll(item => item.Kind == NodeKind.Value || item.IsArray);

    /// <summary>OpenCV wraps a matrix's values in a map with its size and type.</summary>
    private bool IsOpenCvMatrix =>
        Kind == NodeKind.Map && Member("dt") is not null && Member("data") is { Kind: NodeKind.List };

    /// <summary>Reads the item that starts with this node, as far as the nodes go.</summary>
    /// <param name="first">Its first node.</param>
    /// <param name="rest">The nodes after that.</param>
    /// <param name="maxNodes">More than these are refused.</param>
    /// <param name="leaveOut">The paths of members that are to be passed over.</param>
    public static Item Read(Node first, IEnumerator<Node> rest, int maxNodes, string[] leaveOut)
    {
        var count = 0;
        return Read(first, "");

        Item Read(Node start, string path)
        {
            var item = ++count > maxNodes ? throw Record.TooWide(start.Line) : new Item(start);
            item.IsWhole = start.Step == 0;
            while (!item.IsWhole && rest.MoveNext() && rest.Current is var next)
            {
                var inner = leaveOut is [] ? "" : Join(path, next.Key);
                if (next.Kind is NodeKind.End or NodeKind.Fault || leaveOut.Contains(inner))
                {
                    item.IsWhole = next.Kind == NodeKind.End;
                    item.Fault ??= next is { Kind: NodeKind.Fault, Text: not Node.Aside } ? next : null;
                    item.Fault = Skip(next, rest) ?? item.Fault;
                    continue;
                }

                item.Members.Add(Read(next, inner));
                item.Fault ??= item.Members[^1].Fault;
            }

            // YAML's merge key brings the members that the map does not have itself.
            if (item.Member("<<") is { } merged && item.Members.Remove(merged))
            {
                var inherited = (merged.Kind == NodeKind.List ? merged.Members : [merged]).SelectMany(map =>
                    map.Members
                );
                item.Members.AddRange([.. inherited.ExceptBy(item.Members.Select(own => own.Key), other => other.Key)]);
            }

            return item;
        }
    }

    /// <summary>Passes over an item. Returns the fault of a bracket left open, which may have swallowed more.</summary>
    public static Node? Skip(Node first, IEnumerator<Node> rest)
    {
        Node? fault = null;
        for (var depth = first.Step; depth > 0 && rest.MoveNext(); depth += rest.Current.Step)
            fault ??= rest.Current is { Kind: NodeKind.Fault } node && node.Text.EndsWith("closed") ? node : null;
        return fault;
    }

    public static string Join(string path, string? key) => path == "" ? key ?? "" : $"{path}.{key}";

    public Item? Member(string key) => Kind == NodeKind.Map ? Members.Find(member => member.Key == key) : null;

    /// <summary>The list inside OpenCV's wrapper, or else the item itself.</summary>
    public Item Unwrapped() => IsOpenCvMatrix ? Member("data")! : this;

    /// <summary>Each value with its path, such as pose.orientation.w or matrix.0.2.</summary>
    /// <param name="leaveOut">The paths of members that are not wanted.</param>
    public (string[] Names, string[] Cells) Flatten(IReadOnlyCollection<string>? leaveOut = null)
    {
        var (names, cells) = (new List<string>(), new List<string>());
        Add(this, "");
        return ([.. names], [.. cells]);

        void Add(Item item, string path)
        {
            if (leaveOut?.Contains(path) == true)
                return;

            // A column or a row, as OpenCV's vectors are, is a plain list.
            if (
                item
                    is { Kind: NodeKind.List, Key: null, Members: [{ Kind: NodeKind.Value }] }
                        or
                    {
                        Kind: NodeKind.List,
                        Members: [{ Kind: NodeKind.List, Members: [{ Kind: NodeKind.Value }, ..] }]
                    }
                && item != this
            )
                item = item.Members[0];
            if (item.Kind == NodeKind.Value)
            {
                names.Add(path);
                cells.Add(item.Text);
            }

            // R1.0 would read as R10, the second row of R.
            if (
                item.Key is [.., >= '0' and <= '9']
                && path != ""
                && item.Unwrapped() is { IsArray: true, Members.Count: 9 or 12 or 16 }
            )
                path += ".data";
            foreach (var (index, member) in item.Unwrapped().Members.Index())
                Add(member, Join(path, member.Key ?? $"{index}"));
        }
    }
}
