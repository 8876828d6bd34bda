using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Trees;

/// <summary>Finds the lists of positions and times that run beside a list of rotations.</summary>
internal static class ParallelListFinder
{
    /// <summary>The collection joined with its positions, if a list beside it has as many; or else as it is.</summary>
    public static Collection Joined(Collection rotations, Outline outline)
    {
        var depth = Array.FindLastIndex(rotations.Path, step => step != Step.AnyItem);
        if (!rotations.IsBare || depth < 0 || rotations.Path[depth].Key is not { } key)
            return rotations;
        var parent = rotations.Path[..depth];
        var map = parent[1..]
            .Aggregate(outline.Documents.AsEnumerable(), Step.Follow)
            .FirstOrDefault(one => one.Member(key) is { Members: not [] });
        var own = map?.Member(key);
        if (own?.Members[0].Flatten().Cells.Length is not (3 or 4 or 9))
            return rotations;

        var others = map!.Members.FindAll(list =>
            list != own && list is { Kind: NodeKind.List, Members: not [] } && list.Count == own.Count
        );
        var isOneOfSeveral =
            outline.Collections.Count(one => one.Path.Length > depth + 1 && one.Path.AsSpan().StartsWith(parent)) > 1;
        return PartnersOf(own, others, isOneOfSeveral) is [_, ..] partners
            ? new([.. parent, new(key), Step.AnyItem], [FirstSampleOf([own, .. partners])])
            {
                Parallel = new(parent, [key, .. partners.Select(list => list.Key!)]),
            }
            : rotations;
    }

    /// <summary>The lists that a sample's position and time would be taken from, if it has a position.</summary>
    private static Item[] PartnersOf(Item own, List<Item> others, bool isOneOfSeveral)
    {
        Item[] lists = [own, .. others.Where(list => list.Members[0].Flatten().Cells.Length is 1 or 3)];
        Item[] owners = [.. lists.SelectMany(list => list.Members[0].Flatten().Cells.Select(_ => list))];
        var header = new Header(FirstSampleOf(lists).Flatten().Names);
        var rotation = Array.Find(header.Rotations, one => owners[one.Columns[0]] == own);
        if (
            rotation is null
            || header.PositionOf(rotation.Columns, isFreeForm: true, isOneOfSeveral) is not [var x, ..]
        )
            return [];
        return [owners[x], .. header.Times.Best().Take(1).Select(time => owners[time])];
    }

    private static Item FirstSampleOf(Item[] lists) =>
        Item.MapOf(lists.Select(list => (ColumnName.Singular(list.Key!), list.Members[0])));
}
