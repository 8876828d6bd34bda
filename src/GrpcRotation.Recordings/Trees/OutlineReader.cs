using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Trees;

/// <summary>Reads the start of each list and map of JSON or YAML, in bounded memory, to find its collections.</summary>
/// <param name="source">The input.</param>
/// <param name="options">The user's words.</param>
/// <param name="samplesNeeded">How many a pipe must bring: two, if the first may be the end of a larger one.</param>
internal sealed class OutlineReader(Source source, ReadingOptions options, int samplesNeeded = 1)
{
    private const int MaxNodes = 300_000;
    private const int MaxMembers = 1000;
    private const int MaxValuesInList = 64;

    /// <summary>Once it has a series, it looks no further than this for others, unless one is asked for.</summary>
    private const int NodesToSearch = 4_000_000;

    private readonly List<Node> _kept = [];

    /// <summary>
    /// Takes the best evidence. Failing that, one collection that holds numbers: as asked, or the largest.
    /// </summary>
    public Outline Read(IEnumerable<Node> nodes)
    {
        var seen = source.First(Thinned(nodes), _ => HasSample()).Count;
        _kept.RemoveRange(seen, _kept.Count - seen);
        return ColumnLists.Named(Best(Documents()), options.Hints);
    }

    private Outline Best(List<Item> documents)
    {
        if (Find(documents, Evidence.Values) is [_, ..] proven)
            return new(documents, proven, IsSure: true);
        if (Find(documents, Evidence.Names) is [_, ..] named)
            return new(documents, [.. named, .. OtherLists(documents, named)], IsSure: false);
        var any = Find(documents, Evidence.Numbers)
            .OrderByDescending(one => (one.Name == options.Given.Series, HasPoseList(one), one.Found.Count));
        return new(documents, [.. any.Take(1).Select(WithInnerListsNoted)], IsSure: false);
    }

    /// <summary>Where they are not offered as series, nothing else would tell of them.</summary>
    private static Collection WithInnerListsNoted(Collection only) =>
        only.Inner is [] ? only : only with { Notes = [new($"left out, as lists: {FieldList.Of([.. only.Inner])}")] };

    private Collection[] Find(List<Item> documents, Evidence evidence) =>
        new CollectionFinder(new(options, evidence), options).In(documents);

    /// <summary>Beside one sample that its values disprove, any list of rows may be what the user is after.</summary>
    private IEnumerable<Collection> OtherLists(List<Item> documents, Collection[] named) =>
        from one in named is [{ Path: [_], Found: [_] }] ? Find(documents, Evidence.Numbers) : []
        where one is { IsBare: true, IsKeyed: false, Name: not "" }
        select one with
        {
            IsSecondary = true,
        };

    private bool HasPoseList(Collection collection) =>
        !collection.IsBare
        && new Header(collection.Found[0].Flatten().Names).PoseLists.Any(list =>
            options.From is null || list.PlanFor(options.From) is not null
        );

    private bool HasSample() =>
        Find(Documents(), options.From is null && options.Columns is [] ? Evidence.Values : Evidence.Numbers)
            .Concat(Find(Documents(), Evidence.Values))
            .Any(one => one.Found.Count(item => item is { IsWhole: true, Fault: null }) >= samplesNeeded);

    private List<Item> Documents()
    {
        var documents = new List<Item>();
        using var nodes = _kept.AsReadOnly().GetEnumerator();
        while (nodes.MoveNext())
        {
            if (nodes.Current.Kind != NodeKind.Fault)
                documents.Add(Item.Read(nodes.Current, nodes, int.MaxValue, []));
        }

        return documents;
    }

    private IEnumerable<Node> Thinned(IEnumerable<Node> nodes)
    {
        var levels = new List<(int Start, int Values, int Others, int Faults)> { default };
        var (skipped, count) = (0, 0L);
        foreach (var node in nodes)
        {
            var isLate = source.IsHalfFull || (count > NodesToSearch && options.Given.Series is null);
            if ((++count % (1 << 17) == 0 && isLate && HasSample()) || _kept.Count == MaxNodes)
                yield break;
            if (skipped > 0)
            {
                skipped += node.Step;
                continue;
            }

            if (node.Kind != NodeKind.End)
            {
                var (start, values, others, faults) = levels[^1];
                faults += node.Kind == NodeKind.Fault ? 1 : 0;
                levels[^1] = node.Step == 0 ? (start, values + 1, others, faults) : (start, values, others + 1, faults);

                // Numbered members are alike, so a few will do. Any other key may be the one that holds the poses.
                var isAlike = node.Key is null || (node.Key.Any(char.IsAsciiDigit) && node.Key != options.Given.Series);
                var few =
                    _kept.Count > MaxNodes / 3 ? 3
                    : _kept.Count - start > 10 * MaxMembers ? Table.RecordsToJudgeBy
                    : MaxMembers;
                var isFull = others >= (isAlike ? few : MaxMembers);

                // No other collection can follow the documents, or the items of the outermost list.
                if (levels.Count < 3 && node.Key is null && (isFull || (levels is [_] && values >= MaxMembers)))
                    yield break;
                if (levels.Count < 3 && others == MaxMembers && node.Step > 0 && HasSample())
                    yield break;
                if (node.Step == 0 ? values >= (node.Key is null ? MaxValuesInList : MaxMembers) : isFull)
                {
                    skipped = node.Step;
                    continue;
                }
            }

            if (node.Step > 0)
                levels.Add((_kept.Count, 0, 0, 0));
            _kept.Add(
                node is { Kind: NodeKind.End, Count: 0 }
                    ? node with
                    {
                        Count = levels[^1].Values + levels[^1].Others - levels[^1].Faults,
                    }
                    : node
            );
            if (node.Step < 0)
                levels.RemoveAt(levels.Count - 1);
            yield return node;
        }
    }
}
