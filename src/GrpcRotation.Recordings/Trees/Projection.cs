using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Trees;

/// <summary>
/// Puts each item's values in the order of a header, and accounts for those that it has no place for.
/// </summary>
/// <param name="header">The paths of the fields.</param>
/// <param name="hints">Which names are a sample's.</param>
/// <param name="areAlike">Whether every item should have every field. Members by key need not.</param>
internal sealed class Projection(string[] header, HeaderHints hints, bool areAlike)
{
    private readonly Dictionary<string, int> _places = header
        .Index()
        .DistinctBy(name => name.Item)
        .ToDictionary(name => name.Item, name => name.Index);
    private readonly Dictionary<string, bool> _verdicts = [];

    public Record Of(Item item)
    {
        var (names, cells) = item.Flatten();
        if (names.AsSpan().SequenceEqual(header))
            return new(item.Line, cells);

        // Members may come in any order. One that comes twice has no value.
        var (ordered, extra, numeric) = (new string?[header.Length], new List<string>(), new List<string>());
        foreach (var (name, cell) in names.Zip(cells))
        {
            if (_places.TryGetValue(name, out var place))
            {
                ordered[place] = ordered[place] is null ? cell : "";
                continue;
            }

            extra.Add(name);
            if (Numbers.IsNumber(cell))
                numeric.Add(name);
        }

        var mayLack = !areAlike && item.Kind == NodeKind.Map && !HoldSample(extra);
        return new(item.Line, Array.ConvertAll(ordered, cell => cell ?? ""))
        {
            Lacks = mayLack ? [.. header.Select(name => item.Member(name.Split('.')[0]) is null)] : null,
            ExtraFields = numeric is [] ? null : numeric,
        };
    }

    /// <summary>Judging names is slow, so the first verdicts are kept.</summary>
    private bool HoldSample(List<string> names)
    {
        var key = string.Join('\n', names);
        if (_verdicts.TryGetValue(key, out var verdict))
            return verdict;
        verdict = names.Count > 2 && hints.AreKnown([.. names]);
        if (_verdicts.Count < Table.RecordsToJudgeBy && key.Length < 10_000)
            _verdicts[key] = verdict;
        return verdict;
    }
}
