using GrpcRotation.Recordings.Diagnostics;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>Puts what an anchor stands for in place of each alias.</summary>
internal static class YamlAliases
{
    /// <summary>How many values the anchors of one document may hold together.</summary>
    public const int MaxValues = 100_000;

    /// <summary>Beyond those, how many values aliases may add for each one that is written out.</summary>
    public const int MaxGrowth = 100;

    public static IEnumerable<Node> Expand(IEnumerable<Node> nodes)
    {
        var anchors = new Dictionary<string, List<Node>>();
        var recording = new List<(string Name, int Depth, List<Node> Nodes)>();
        var (depth, held, allowance) = (0, 0, (long)MaxValues);
        foreach (var written in nodes)
        {
            allowance += MaxGrowth;
            foreach (var node in written.Kind == NodeKind.Alias ? Aliased(written) : [written])
            {
                if (node.Anchor is { } name)
                    recording.Add((name, depth, []));
                if ((depth += node.Step) > Node.MaxDepth)
                    throw Node.TooDeep(written.Line);

                // Past the limit anchors are forgotten, which matters only if an alias asks for one.
                if ((held += recording.Count) > MaxValues)
                    recording.Clear();
                recording.ForEach(anchor => anchor.Nodes.Add(node with { Anchor = null }));
                for (; recording is [.., var last] && last.Depth == depth; recording.RemoveAt(recording.Count - 1))
                    anchors[last.Name] = last.Nodes;
                if (held > MaxValues || depth == 0)
                    anchors.Clear();
                held = depth == 0 ? 0 : Math.Min(held, MaxValues + 1);
                yield return node;
            }
        }

        IEnumerable<Node> Aliased(Node alias)
        {
            var known = anchors.GetValueOrDefault(alias.Text);
            return held > MaxValues || (allowance -= known?.Count ?? 0) < 0
                ? throw new RecordingException(
                    $"At line {alias.Line}, YAML's aliases stand for more than the limit of {MaxValues} values."
                )
                : known?.Select((node, i) => node with { Line = alias.Line, Key = i == 0 ? alias.Key : node.Key })
                    ?? [alias with { Kind = NodeKind.Value, Text = $"*{alias.Text}" }];
        }
    }
}
