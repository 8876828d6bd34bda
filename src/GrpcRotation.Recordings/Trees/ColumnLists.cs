using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Trees;

/// <summary>Finds a table that is stored as one list for each column, as t, x, y and yaw may be.</summary>
internal static class ColumnLists
{
    /// <summary>A list with more values than a 4×4 matrix is no part of one sample.</summary>
    private const int MaxValuesOfPart = 16;

    /// <summary>The outline with a collection for each table of its first document whose names are known.</summary>
    public static Outline Named(Outline outline, HeaderHints hints)
    {
        Collection[] tables = [.. outline.Documents.Take(1).SelectMany(map => NamedIn(map, [Step.AnyItem], hints))];
        bool HoldsTable(Collection one) =>
            Array.Exists(tables, table => table.Name == one.Name || table.Path.AsSpan().StartsWith(one.Path));
        var others = outline.Collections.Where(one => outline.IsSure && one.Name != "" && !HoldsTable(one));
        return tables is [] ? outline : outline with { Collections = [.. tables, .. others], IsSure = true };
    }

    /// <summary>Failing any samples, long lists under unknown names are what the user has to choose from.</summary>
    public static Outline OrUnnamed(Outline outline)
    {
        var columns = TablesIn(outline.Documents[0]).FirstOrDefault(lists => lists[0].Count > MaxValuesOfPart);
        return outline.IsSure || columns is null
            ? outline
            : outline with { Collections = [ParallelLists.Of([Step.AnyItem], columns, KeysOf(columns))] };
    }

    private static IEnumerable<Collection> NamedIn(Item map, Step[] path, HeaderHints hints)
    {
        if (map.Kind != NodeKind.Map)
            return [];
        return TablesIn(map).FirstOrDefault(lists => hints.AreHeader(KeysOf(lists))) is { } columns
            ? [ParallelLists.Of(path, columns, KeysOf(columns))]
            : map.Members.SelectMany(member => NamedIn(member, [.. path, new(member.Key)], hints));
    }

    private static IEnumerable<Item[]> TablesIn(Item map) =>
        map.Members.Where(list => list is { Kind: NodeKind.List, Members: not [], IsFlat: true })
            .GroupBy(list => list.Count, (_, lists) => lists.ToArray())
            .Where(lists => lists.Length > 2);

    private static string[] KeysOf(Item[] lists) => Array.ConvertAll(lists, list => list.Key!);
}
