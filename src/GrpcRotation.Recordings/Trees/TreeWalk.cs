using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Trees;

/// <summary>Goes through JSON or YAML to the items of one collection, holding one at a time.</summary>
internal static class TreeWalk
{
    /// <summary>Each item with the keys that it stands under, and a record for whatever is passed on the way.</summary>
    /// <param name="nodes">The syntax.</param>
    /// <param name="collection">Where the items are.</param>
    /// <param name="inheritsHeader">Whether items get their message's header, as those of a ROS PoseArray need.</param>
    public static IEnumerable<(Item? Item, string? Label, Record? Other)> Entries(
        IEnumerable<Node> nodes,
        Collection collection,
        bool inheritsHeader
    )
    {
        var (path, keys, header) = (collection.Path, new List<string?>(), (Item?)null);
        using var rest = nodes.GetEnumerator();
        while (rest.MoveNext())
        {
            var (node, step) = (rest.Current, path[keys.Count]);
            var isOnPath = step.Key is null ? !collection.Beside.Contains(node.Key) : step.Key == node.Key;
            var key = step == Step.AnyKey ? node.Key : null;
            header = keys is [] ? null : header;
            if (node.Kind == NodeKind.End)
            {
                keys.RemoveAt(keys.Count - 1);
            }
            else if (node.Kind == NodeKind.Fault)
            {
                yield return Other(
                    node.Text == Node.Aside ? Record.Skip(node.Line, node.Text) : Record.Broken(node.Line, node.Text)
                );
            }
            else if (inheritsHeader && !isOnPath && node is { Key: "header", Kind: NodeKind.Map })
            {
                header = Item.Read(node, rest, Record.MaxCells, []);
            }
            else if (isOnPath && keys.Count == path.Length - 1 && !IsOfOtherKind(node, collection))
            {
                var item = Item.Read(node, rest, 2 * Record.MaxCells, collection.Inner);
                if (
                    header is not null
                    && item is { Kind: NodeKind.Map, Members: not [] }
                    && item.Member("header") is null
                )
                    item.Members.Add(header);
                yield return (item, string.Join('/', keys.Append(key).OfType<string>()), null);
            }
            else if (
                isOnPath
                && keys.Count < path.Length - 1
                && node.Kind == (path[keys.Count + 1].IsInList ? NodeKind.List : NodeKind.Map)
            )
            {
                keys.Add(key);
            }
            else if (Item.Skip(node, rest) is { } fault)
            {
                yield return Other(Record.Broken(fault.Line, fault.Text));
            }
            else
            {
                yield return Other(
                    isOnPath && (step.IsInList || Numbers.IsMissing(node.Text))
                        ? Record.Broken(
                            node.Line,
                            $"{(node.Step == 0 ? Printable.Excerpt(node.Text) : "something else")} stands where poses should"
                        )
                        : Record.Skip(node.Line, Printable.Excerpt(node.Key ?? ""))
                );
            }
        }
    }

    private static (Item?, string?, Record?) Other(Record record) => (null, null, record);

    /// <summary>A list among poses by name is none of them, and may be too long to hold.</summary>
    private static bool IsOfOtherKind(Node node, Collection collection) =>
        collection.IsKeyed && node.Kind == NodeKind.List && collection.Found[0].Unwrapped().Kind == NodeKind.Map;
}
