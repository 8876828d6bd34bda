using GrpcRotation.Recordings.Names;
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

    /// <summary>In an outline: how many members it has, with those that are left out.</summary>
    public int Count { get; private set; }

    /// <summary>Whether its end has been read.</summary>
    public bool IsWhole { get; private set; }

    /// <summary>The first fault inside it.</summary>
    public Node? Fault { get; private set; }

    /// <summary>Whether it is a list of values, or of such lists.</summary>
    public bool IsArray =>
        Kind == NodeKind.List && Members.TrueForAll(item => item.Kind == NodeKind.Value || item.IsArray);

    public bool IsFlat => Members.TrueForAll(member => member.Kind == NodeKind.Value);

    /// <summary>Whether it is a list of lists that is 3×3, 3×4 or 4×4.</summary>
    public bool IsMatrix =>
        Members.TrueForAll(row =>
            row.Kind == NodeKind.List && row.Members.Count == Members[0].Members.Count && row.IsFlat
        ) && (Members.Count, Members.FirstOrDefault()?.Members.Count) is (3, 3 or 4) or (4, 4);

    /// <summary>Whether it is a list of lists with one value in each, as OpenCV's vectors are.</summary>
    public bool IsColumn => Members.TrueForAll(row => row.Members is [{ Kind: NodeKind.Value }]);

    /// <summary>Whether its values go by names, as those of a map or of a pose in two halves do.</summary>
    public bool IsObject => Unwrapped().Kind == NodeKind.Map || HalfNames is not [];

    /// <summary>For a list of a position and a rotation: what to call the two, so that no names clash.</summary>
    private string[] HalfNames => field ??= NameHalves();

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
                    (item.IsWhole, item.Count) = (next.Kind == NodeKind.End, next.Count);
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

    /// <summary>A map of items under new keys.</summary>
    public static Item MapOf(IEnumerable<(string Key, Item Value)> members)
    {
        var map = new Item(new(NodeKind.Map, 0));
        foreach (var (key, value) in members)
        {
            map.Members.Add(new(new(value.Kind, value.Line, key, value.Text)));
            map.Members[^1].Members.AddRange(value.Members);
        }

        return map;
    }

    public static string WithoutDigits(string? key) => string.Concat((key ?? "").Where(c => !char.IsAsciiDigit(c)));

    public static string Join(string path, string? key) => path == "" || key == "" ? path + key : $"{path}.{key}";

    public Item? Member(string key) => Kind == NodeKind.Map ? Members.Find(member => member.Key == key) : null;

    /// <summary>The list inside OpenCV's wrapper, or else the item itself.</summary>
    public Item Unwrapped() => IsOpenCvMatrix ? Member("data")! : this;

    /// <summary>Each value with its path, such as pose.orientation.w or matrix.0.2.</summary>
    /// <param name="leaveOut">The paths of members that are not wanted.</param>
    public (string[] Names, string[] Cells) Flatten(IReadOnlyCollection<string>? leaveOut = null)
    {
        var (names, cells, unwanted) = (new List<string>(), new List<string>(), leaveOut?.ToHashSet());
        Add(this, "");
        return ([.. names], [.. cells]);

        void Add(Item item, string path)
        {
            if (unwanted?.Contains(path) == true)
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
                Add(member, Join(path, member.Key ?? (item.HalfNames is [] ? $"{index}" : item.HalfNames[index])));
        }
    }

    private string[] NameHalves()
    {
        if (Kind != NodeKind.List || Members is not [var first, var second] || first.Kind != second.Kind)
            return [];
        if (first.Kind != NodeKind.Map)
        {
            var fit = first.IsFlat && second.IsFlat && (first.Members.Count, second.Members.Count) is (3, 4);
            return fit && !ColumnName.IsPlural(Key) ? ["position", "orientation"] : [];
        }

        static string Keys(Item map) =>
            string.Concat(map.Members.Select(member => member.Key?.ToLowerInvariant()).Order());
        if ((Keys(first), Keys(second)) is ("xyz", "wxyz"))
            return ["position", "orientation"];

        // The position may have a time beside it.
        int[] sizes = [first.Flatten().Cells.Length, second.Flatten().Cells.Length];
        var sharesKeys = first.Members.Exists(member => second.Member(member.Key!) is not null);
        return !sharesKeys && sizes.Min() is 3 or 4 && sizes.Max() <= 10 ? ["", ""] : [];
    }
}
