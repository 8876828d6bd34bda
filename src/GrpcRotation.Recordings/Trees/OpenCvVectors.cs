using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Trees;

/// <summary>
/// OpenCV may store vectors as the rows of one matrix, whose data is flat. This makes a list of them again.
/// </summary>
internal static class OpenCvVectors
{
    public static IEnumerable<Node> Unpack(IEnumerable<Node> all)
    {
        var nodes = new Lookahead<Node>(all);
        while (nodes.TryTake(out var node))
        {
            if (
                node is not { Kind: NodeKind.Map, Key: [.., 's'] key }
                || !key.EndsWith("vecs")
                || DataAt(nodes) is not { } data
            )
            {
                yield return node;
                continue;
            }

            nodes.Skip(data + 1);
            yield return node with
            {
                Kind = NodeKind.List,
            };
            while (nodes[0].Kind == NodeKind.Value)
            {
                yield return new(NodeKind.List, nodes[0].Line);
                for (var i = 0; i < 3 && nodes[0].Kind == NodeKind.Value; i++)
                    yield return nodes.Take();
                yield return new(NodeKind.End, node.Line);
            }

            // The matrix's end closes the list.
            if (nodes[0].Kind == NodeKind.End)
                nodes.Take();
            else
                nodes.PutBack(new(NodeKind.List, nodes[0].Line));
        }
    }

    /// <summary>How far ahead the data starts, if this is a matrix with three values in each row.</summary>
    private static int? DataAt(Lookahead<Node> nodes)
    {
        Node[] sizes = [.. nodes.Peek(4).TakeWhile(node => node.Kind == NodeKind.Value)];
        string? Of(string key) => Array.Find(sizes, node => node.Key == key).Text;
        var hasRowsOfThree = (Of("cols"), Of("dt")) is ("3", [_]) or ("1", ['3', _]);
        return hasRowsOfThree && nodes[sizes.Length] is { Kind: NodeKind.List, Key: "data" } ? sizes.Length : null;
    }
}
