namespace GrpcRotation.Recordings.Names;

/// <summary>Finds columns whose names differ only in their endings.</summary>
internal sealed class ColumnSets(ColumnName[] names)
{
    /// <summary>A name that two columns share points to neither.</summary>
    private readonly Dictionary<string, int> _places = PlacesOf(names);

    public bool Has(string key) => _places.GetValueOrDefault(key, -1) >= 0;

    public int? PlaceOf(string key) => Has(key) ? _places[key] : null;

    /// <summary>Each stem that, with each of these endings, names a column; and those columns.</summary>
    public IEnumerable<(string Stem, int[] Columns)> EndingIn(params string[] endings)
    {
        foreach (var name in names)
        {
            if (!name.Key.EndsWith(endings[0], StringComparison.Ordinal))
                continue;
            var stem = name.Key[..^endings[0].Length];
            if (Array.TrueForAll(endings, ending => Has(stem + ending)))
                yield return (stem, Array.ConvertAll(endings, ending => _places[stem + ending]));
        }
    }

    /// <summary>Columns numbered from 0 or 1 that are exactly so many.</summary>
    public IEnumerable<(string Stem, int[] Columns)> Runs(int count) =>
        from first in Enumerable.Range(0, 2)
        from set in EndingIn([.. Enumerable.Range(first, count).Select(i => $"{i}")])
        where
            !Has($"{set.Stem}{first - 1}")
            && !Has($"{set.Stem}{first + count}")
            && (set.Stem is not [.., >= '0' and <= '9'] || names[set.Columns[0]].IsOfNumberedList)
        select set;

    private static Dictionary<string, int> PlacesOf(ColumnName[] names)
    {
        var places = new Dictionary<string, int>();
        for (var i = 0; i < names.Length; i++)
            places[names[i].Key] = places.ContainsKey(names[i].Key) ? -1 : i;
        return places;
    }
}
