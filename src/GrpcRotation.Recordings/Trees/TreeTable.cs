using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Trees;

/// <summary>Makes a table of a collection: each item is a record, whose fields are named by their paths.</summary>
internal sealed class TreeTable(Tree tree, Collection collection, HeaderHints hints)
{
    /// <summary>How many items may come before the first that holds a rotation.</summary>
    private const int MaxItemsWithout = 1000;

    public Table Open()
    {
        var header = collection.IsBare ? null : ReadHeader();

        // The key of short lists may say what they are, as rvecs or wxyz does.
        var width = collection.Found[0].Flatten().Cells.Length;
        var keyed = SampleJudge.NamesUnder(collection.Path.LastOrDefault(step => step.Key is not null)?.Key, width);
        var isNamed = width < 8 && hints.AreHeader(keyed);
        var syntax = $"as {tree.Syntax} {(header is null || collection.Parallel is not null ? "lists" : "objects")}";
        var isUnderKeys = collection.Path.Contains(Step.AnyKey);
        return new(tree.Source, Records(header), header ?? (isNamed ? keyed : null), syntax)
        {
            IsFreeForm =
                !tree.IsOfVersion1 || collection.Path.Length > 3 || isUnderKeys || collection.Parallel is not null,
            Labels =
                collection.IsKeyed ? Labels.Carried
                : isUnderKeys ? Labels.OnRequest
                : Labels.None,
            Place = tree.Place,
            Notes = [.. collection.Notes, .. tree.Notes],
        };
    }

    private static Record Bare(Item item)
    {
        var list = item.Unwrapped();
        if (list.Kind == NodeKind.Map)
            return Record.Broken(item.Line, "it is an object among lists");
        return list.IsFlat || list.IsMatrix || list.IsColumn
            ? new(item.Line, item.Flatten().Cells)
            : Record.Broken(item.Line, "its rows make up no matrix");
    }

    /// <summary>
    /// The fields of the first item that is like most, since the very first may be cut. Members by key need not be
    /// alike, so there the others' fields are added.
    /// </summary>
    private string[] ReadHeader()
    {
        var verdicts = new Dictionary<string, bool>();
        bool IsKnown(string[] names) =>
            verdicts.TryGetValue(string.Join('\n', names), out var known)
                ? known
                : verdicts[string.Join('\n', names)] = hints.AreKnown(names);
        var found = 0;
        var first = tree.Source.First(
            Entries()
                .Take(MaxItemsWithout)
                .Where(entry => entry.Item is { Fault: null } and ({ Kind: NodeKind.Map } or { IsObject: true }))
                .Select(entry => entry.Item!.Flatten().Names)
                .TakeWhile(names => (found += IsKnown(names) ? 1 : 0) <= Table.RecordsToJudgeBy),
            seen =>
                seen.Exists(IsKnown)
                || (seen is not [] && !collection.Found.Exists(item => IsKnown(item.Flatten().Names)))
        );
        var known =
            first.FindAll(IsKnown) is [_, ..] some ? some
            : first is [] ? [collection.Found[0].Flatten().Names]
            : first;
        string[] common =
        [
            .. known
                .SelectMany(names => names)
                .CountBy(name => name)
                .Where(name => 2 * name.Value >= known.Count)
                .Select(name => name.Key),
        ];
        var usual = known.Find(names => !common.Except(names).Any()) ?? known.MaxBy(names => names.Length)!;
        return collection.IsKeyed ? [.. usual.Union(known.SelectMany(names => names)).Take(Record.MaxCells)] : usual;
    }

    private IEnumerable<Record> Records(string[]? header)
    {
        var projection = header is null ? null : new Projection(header, hints, areAlike: !collection.IsKeyed);
        foreach (var (item, label, other) in Entries())
        {
            if (item is null)
            {
                yield return other!;
            }
            else if (collection.IsKeyed && IsForeign(item))
            {
                yield return Record.Skip(item.Line, Printable.Excerpt(item.Key ?? ""));
            }
            else
            {
                var record = projection?.Of(item) ?? Bare(item);
                yield return item.Fault is { } fault
                    ? new(Math.Max(fault.Line, item.Line), record.Cells) { Problem = fault.Text, Label = label }
                    : record with
                    {
                        Label = label,
                    };
            }
        }
    }

    /// <summary>Whether a member that stands among samples by key is plainly something else.</summary>
    private bool IsForeign(Item item)
    {
        if (item.Kind == NodeKind.Value)
            return !Numbers.IsMissing(item.Text);
        return collection.IsBare && item.Fault is null && (SampleJudge.IsNoPose(item, item.Key) || IsUnlike(item));
    }

    /// <summary>Whether a member is of another size than the samples, and is not named like them either.</summary>
    private bool IsUnlike(Item item) =>
        item.Flatten().Cells.Length != collection.Found[0].Flatten().Cells.Length
        && !collection.Found.Exists(sample =>
            sample.Key?.Trim("0123456789".ToCharArray()) == item.Key?.Trim("0123456789".ToCharArray())
        );

    private IEnumerable<(Item? Item, string? Label, Record? Other)> Entries() =>
        TreeWalk.Entries(
            collection.Parallel?.Join(tree.Nodes) ?? tree.Nodes,
            collection,
            inheritsHeader: tree.HasMessages
        );
}
