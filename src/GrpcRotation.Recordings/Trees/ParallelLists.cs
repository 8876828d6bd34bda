using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Trees;

/// <summary>
/// Lists that run side by side in one map, as rvecs and tvecs do. Joined, they are one list of maps under the first
/// key.
/// </summary>
/// <param name="Parent">The path of that map.</param>
/// <param name="Keys">Of the rotations, the positions and perhaps the times.</param>
/// <param name="Names">What an item of each is called in a sample.</param>
internal sealed record ParallelLists(Step[] Parent, string[] Keys, string[] Names)
{
    /// <summary>The collection of some lists of one map.</summary>
    public static Collection Of(Step[] parent, Item[] lists, string[] names) =>
        new([.. parent, new(lists[0].Key), Step.AnyItem], [FirstSampleOf(lists, names)])
        {
            Parallel = new(parent, Array.ConvertAll(lists, list => list.Key!), names),
        };

    public static Item FirstSampleOf(Item[] lists, string[] names) =>
        Item.MapOf(names.Zip(lists, (name, list) => (name, list.Members[0])));

    /// <summary>The nodes, with the lists of each such map joined at its end.</summary>
    public IEnumerable<Node> Join(IEnumerable<Node> nodes)
    {
        var (open, held) = (new List<string?>(), new Dictionary<string, HeldList>());
        using var rest = nodes.GetEnumerator();
        while (rest.MoveNext())
        {
            var node = rest.Current;
            var isInParent = open.Count == Parent.Length && Parent.Zip(open).All(step => step.First.Leads(step.Second));
            if (
                isInParent
                && node is { Kind: NodeKind.List, Key: { } key }
                && Keys.Contains(key)
                && !held.ContainsKey(key)
            )
            {
                held[key] = HeldList.Read(rest);
                continue;
            }

            if (isInParent && node.Kind == NodeKind.End)
            {
                foreach (var joined in held.ContainsKey(Keys[0]) ? Zip(held, node.Line) : [])
                    yield return joined;
                foreach (var list in held.Values)
                    list.Dispose();
                held.Clear();
            }

            if (node.Step > 0)
                open.Add(node.Key);
            else if (node.Step < 0)
                open.RemoveAt(open.Count - 1);
            yield return node;
        }
    }

    private IEnumerable<Node> Zip(Dictionary<string, HeldList> held, long line)
    {
        var count = held[Keys[0]].Count;
        var unequal = Array.Find(Keys, key => (held.GetValueOrDefault(key)?.Count ?? 0) != count);
        yield return new(NodeKind.List, line, Keys[0]);
        for (var i = 0; i < count; i++)
        {
            var rotation = held[Keys[0]].Next(Names[0]);
            yield return new(NodeKind.Map, rotation[0].Line);
            foreach (var node in rotation.Concat(unequal is null ? Partners() : [Unpaired(rotation[0].Line)]))
                yield return node;
            yield return new(NodeKind.End, line);
        }

        // More positions than rotations may mean that all of those are lost.
        if (count == 0 && unequal is not null)
            yield return Unpaired(line);
        foreach (var fault in held.Values.SelectMany(list => list.Faults))
            yield return fault;
        yield return new(NodeKind.End, line);

        IEnumerable<Node> Partners() => Keys.Zip(Names).Skip(1).SelectMany(list => held[list.First].Next(list.Second));

        Node Unpaired(long at) =>
            new(
                NodeKind.Fault,
                at,
                Text: $"{Printable.Excerpt(Keys[0])} and {Printable.Excerpt(unequal!)} differ in length, so none can be paired"
            );
    }
}
