using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Trees;

/// <summary>Makes a table of a collection: each item is a record, whose fields are named by their paths.</summary>
internal sealed class TreeTable(IEnumerable<Node> nodes, Collection collection, string syntax)
{
    /// <summary>How many items may come before the first that holds a rotation.</summary>
    private const int MaxItemsWithout = 1000;

    /// <param name="source">The input.</param>
    /// <param name="nodes">Its syntax.</param>
    /// <param name="syntax">JSON or YAML.</param>
    /// <param name="collections">As an <see cref="Outline"/> found them.</param>
    /// <param name="hints">What the caller looks for.</param>
    public static Table[] Of(
        Source source,
        IEnumerable<Node> nodes,
        string syntax,
        Collection[] collections,
        HeaderHints hints
    ) => [.. collections.Select(collection => new TreeTable(nodes, collection, syntax).Open(source, hints))];

    private static Record Bare(Item item) =>
        item.Unwrapped() is { Kind: NodeKind.List } list
        && list.Members.Exists(row => row.Kind != NodeKind.Value)
        && !CollectionFinder.IsSquare(list)
        && !CollectionFinder.IsColumn(list)
            ? Record.Broken(item.Line, "its rows make up no matrix")
        : item.Unwrapped().Kind == NodeKind.Map ? Record.Broken(item.Line, "it is an object among lists")
        : new(item.Line, item.Flatten().Cells);

    private Table Open(Source source, HeaderHints hints)
    {
        var header = collection.IsBare ? null : ReadHeader(source, hints);

        // The key of short lists may say what they are, as rvecs or wxyz does.
        var width = collection.Found[0].Flatten().Cells.Length;
        var keyed = CollectionFinder.NamesUnder(
            collection.Path.LastOrDefault(step => step.Key is not null)?.Key,
            width
        );
        return new(
            source,
            Records(header, hints),
            header ?? (width < 5 && hints.AreKnown(keyed) ? keyed : null),
            header is null ? $"as {syntax} lists" : $"as {syntax} objects"
        )
        {
            Name = collection.Name,
            IsSecondary = collection.IsSecondary,
            IsFreeForm = syntax != "JSON" || collection.Path.Length > 3 || collection.Path.Contains(Step.AnyKey),
            Labels =
                collection.IsKeyed ? Labels.Carried
                : collection.Path.Contains(Step.AnyKey) ? Labels.OnRequest
                : Labels.None,
        };
    }

    /// <summary>
    /// The fields of the first item that is like most, since the very first may be cut. Members by key need not be
    /// alike, so there the others' fields are added.
    /// </summary>
    private string[] ReadHeader(Source source, HeaderHints hints)
    {
        var verdicts = new Dictionary<string, bool>();
        bool IsKnown(string[] names) =>
            verdicts.TryGetValue(string.Join('\n', names), out var known)
                ? known
                : verdicts[string.Join('\n', names)] = hints.AreKnown(names);
        var found = 0;
        var first = source.First(
            Entries()
                .Take(MaxItemsWithout)
                .Where(entry => entry.Item is { Kind: NodeKind.Map, Fault: null })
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

    private IEnumerable<Record> Records(string[]? header, HeaderHints hints)
    {
        var places = header?.Index().DistinctBy(name => name.Item).ToDictionary(name => name.Item, name => name.Index);
        var surprises = new Dictionary<string, bool>();
        foreach (var (item, label, other) in Entries())
        {
            if (item is null)
            {
                yield return other!;
                continue;
            }

            var record = header is null ? Bare(item) : Projected(item);
            var isForeign =
                item.Kind == NodeKind.Value
                    ? !Numbers.IsMissing(item.Text)
                    : header is null
                        && item.Fault is null
                        && (CollectionFinder.IsNoPose(item, item.Key) || IsUnlike(item));
            yield return collection.IsKeyed && isForeign ? Record.Skip(item.Line, Printable.Excerpt(item.Key ?? ""))
            : item.Fault is { } fault
                ? new(Math.Max(fault.Line, item.Line), record.Cells) { Problem = fault.Text, Label = label }
            : record with { Label = label };
        }

        Record Projected(Item item)
        {
            var (names, cells) = item.Flatten();
            if (names.AsSpan().SequenceEqual(header))
                return new(item.Line, cells);

            // Members may come in any order. One that comes twice has no value.
            var (ordered, extra) = (new string?[header!.Length], new List<string>());
            foreach (var (name, cell) in names.Zip(cells))
            {
                if (places!.TryGetValue(name, out var place))
                    ordered[place] = ordered[place] is null ? cell : "";
                else
                    extra.Add(name);
            }

            var key = string.Join('\n', extra);
            if (!surprises.TryGetValue(key, out var isSample))
                isSample = extra.Count > 2 && hints.AreKnown([.. extra]);
            if (surprises.Count < Table.RecordsToJudgeBy && key.Length < 10_000)
                surprises[key] = isSample;
            return new(item.Line, Array.ConvertAll(ordered, cell => cell ?? ""))
            {
                Lacks =
                    collection.IsKeyed && item.Kind == NodeKind.Map && !isSample
                        ? [.. header.Select(name => item.Member(name.Split('.')[0]) is null)]
                        : null,
                Surprise = (
                    isSample ? extra[0] : extra.Find(name => name.EndsWith("position.x") || name.Contains("stamp"))
                )
                    is { } unused
                    ? Printable.Excerpt(unused)
                    : null,
            };
        }
    }

    /// <summary>Whether a member is of another size than the samples, and is not named like them either.</summary>
    private bool IsUnlike(Item item) =>
        item.Flatten().Cells.Length != collection.Found[0].Flatten().Cells.Length
        && !collection.Found.Exists(sample =>
            sample.Key?.Trim("0123456789".ToCharArray()) == item.Key?.Trim("0123456789".ToCharArray())
        );

    private IEnumerable<(Item? Item, string? Label, Record? Other)> Entries() =>
        TreeWalk.Entries(nodes, collection, inheritsHeader: syntax == "YAML");
}
