using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Trees;

/// <summary>
/// OpenCV may store vectors as the rows of one matrix, whose data is flat. This makes a list of them again.
/// </summary>
internal static partial class OpenCvVectors
{
    public static IEnumerable<Node> Unpack(IEnumerable<Node> all)
    {
        var nodes = new Lookahead<Node>(all);
        while (nodes.TryTake(out var node))
        {
            var width = node is { Kind: NodeKind.Map, Key: { } key } ? WidthUnder(key) : 0;
            if (width == 0 || DataAt(nodes, width) is not { } data)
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
                foreach (var part in width == 3 ? Vector(nodes, key: null) : Pose(nodes))
                    yield return part;
            }

            // The matrix's end closes the list.
            if (nodes[0].Kind == NodeKind.End)
                nodes.Take();
            else
                nodes.PutBack(new(NodeKind.List, nodes[0].Line));
        }
    }

    /// <summary>How many values a row has under a key, or 0. OpenCV's samples put an rvec and a tvec in each.</summary>
    private static int WidthUnder(string key)
    {
        if (key.Equals("extrinsic_parameters", StringComparison.OrdinalIgnoreCase))
            return 6;
        return key.Contains("vec", StringComparison.OrdinalIgnoreCase) && Vectors().IsMatch(key) ? 3 : 0;
    }

    private static List<Node> Pose(Lookahead<Node> nodes)
    {
        var line = nodes[0].Line;
        return [new(NodeKind.Map, line), .. Vector(nodes, "rvec"), .. Vector(nodes, "tvec"), new(NodeKind.End, line)];
    }

    private static List<Node> Vector(Lookahead<Node> nodes, string? key)
    {
        List<Node> list = [new(NodeKind.List, nodes[0].Line, key)];
        while (list.Count <= 3 && nodes[0].Kind == NodeKind.Value)
            list.Add(nodes.Take());
        list.Add(new(NodeKind.End, list[0].Line));
        return list;
    }

    /// <summary>How far ahead the data starts, if this is a matrix with so many values in each row.</summary>
    private static int? DataAt(Lookahead<Node> nodes, int width)
    {
        Node[] sizes = [.. nodes.Peek(4).TakeWhile(node => node.Kind == NodeKind.Value)];
        string? Of(string key) => Array.Find(sizes, node => node.Key == key).Text;
        var perRow = (Of("cols"), Of("dt")) switch
        {
            (var columns, [_]) => columns,
            (var columns, [var channels, _]) when columns == "1" || Of("rows") == "1" => $"{channels}",
            _ => null,
        };
        return perRow == $"{width}" && nodes[sizes.Length] is { Kind: NodeKind.List, Key: "data" }
            ? sizes.Length
            : null;
    }

    [GeneratedRegex("vecs$|([rt]|rot|rotation|trans|translation)_?vec(tor)?s", RegexOptions.IgnoreCase)]
    private static partial Regex Vectors();
}
