using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Trees;

/// <summary>Finds a table that is stored as one list for each column, as t, x, y and yaw may be.</summary>
internal static class ColumnLists
{
    /// <summary>A list with more values than a 4×4 matrix is no part of one sample.</summary>
    private const int MaxValuesOfPart = 16;

    /// <summary>The outline with the columns of its first document as one collection, if it has such.</summary>
    public static Outline In(Outline outline, HeaderHints hints)
    {
        var tables = outline
            .Documents[0]
            .Members.Where(list => list is { Kind: NodeKind.List, Members: not [], IsFlat: true })
            .GroupBy(list => list.Count, (_, lists) => lists.ToArray())
            .Where(lists => lists.Length > 2)
            .ToList();
        var named = tables.Find(lists => hints.AreHeader(KeysOf(lists)));

        // Under unknown names, they are still what the user has to choose from.
        var columns = named ?? tables.Find(lists => !outline.IsSure && lists[0].Count > MaxValuesOfPart);
        if (columns is null)
            return outline;
        var others = outline.Collections.Where(one => outline.IsSure && one.Name != "");
        var table = ParallelLists.Of([Step.AnyItem], columns, KeysOf(columns));
        return outline with { Collections = [table, .. others], IsSure = named is not null };
    }

    private static string[] KeysOf(Item[] lists) => Array.ConvertAll(lists, list => list.Key!);
}
