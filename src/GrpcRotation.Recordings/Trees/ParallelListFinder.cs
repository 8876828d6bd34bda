using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Trees;

/// <summary>Finds the lists of positions and times that run beside a list of rotations or poses.</summary>
/// <param name="outline">The tree.</param>
/// <param name="askedTime">The field that the user has named as the time, which may be such a list.</param>
internal sealed class ParallelListFinder(Outline outline, string? askedTime)
{
    /// <summary>The collection joined with the lists beside it that go with it; or else as it is.</summary>
    public Collection Joined(Collection rotations)
    {
        var depth = Array.FindLastIndex(rotations.Path, step => step != Step.AnyItem);
        if (!rotations.IsBare || depth < 0 || rotations.Path[depth].Key is not { } key)
            return rotations;
        var parent = rotations.Path[..depth];
        var map = parent[1..]
            .Aggregate(outline.Documents.AsEnumerable(), Step.Follow)
            .FirstOrDefault(one => one.Member(key) is { Members: not [] });
        if (map?.Member(key) is not { } own)
            return rotations;

        var others = map.Members.FindAll(list => list != own && list is { Kind: NodeKind.List, Members: not [] });
        var asLong = others.FindAll(list => list.Count == own.Count);
        var isOneOfSeveral =
            outline.Collections.Count(one => one.Path.Length > depth + 1 && one.Path.AsSpan().StartsWith(parent)) > 1;
        var partners = PartnersOf(own, asLong, isOneOfSeveral);
        if (partners is [] && PartnersOf(own, others, isOneOfSeveral) is [var unequal, ..])
            rotations = rotations with { Notes = [UnequalLengths(own, unequal)] };

        Item[] lists = [own, .. partners.Union(asLong.Where(list => list.Key == askedTime && WidthOf(list) == 1))];
        return lists is [_]
            ? rotations
            : ParallelLists.Of(parent, lists, NamesOf(lists)) with
            {
                Notes = rotations.Notes,
            };
    }

    private static int WidthOf(Item list) => list.Members[0].Flatten().Cells.Length;

    private static Remark UnequalLengths(Item rotations, Item positions) =>
        new(
            $"the positions are left out, since {Printable.Excerpt(positions.Key!)} has {positions.Count:N0} "
                + $"and {Printable.Excerpt(rotations.Key!)} has {rotations.Count:N0}, so that they cannot be paired"
        );

    /// <summary>The lists that a sample's position and time would be taken from, if it has a position.</summary>
    private Item[] PartnersOf(Item own, List<Item> others, bool isOneOfSeveral)
    {
        if (WidthOf(own) is not (3 or 4 or 9))
            return [];

        // Lists have only their names in common, and target_positions are not those of rvecs.
        bool IsAnothers(Item list) => OwnerOf(list).IsOtherThan(OwnerOf(own));
        Item[] lists = [own, .. others.Where(list => WidthOf(list) == 1 || (WidthOf(list) == 3 && !IsAnothers(list)))];
        Item[] sources = [.. lists.SelectMany(list => Enumerable.Repeat(list, WidthOf(list)))];
        var header = new Header(ParallelLists.FirstSampleOf(lists, NamesOf(lists)).Flatten().Names);
        var rotation = Array.Find(header.Rotations, one => sources[one.Columns[0]] == own);
        if (
            rotation is null
            || header.PositionOf(rotation.Columns, isFreeForm: true, isOneOfSeveral) is not [var x, ..]
        )
            return [];
        return [sources[x], .. header.Times.Best().Take(1).Select(time => sources[time])];

        static Owner OwnerOf(Item list) => Owner.OfEither(ColumnName.Singular(list.Key!));
    }

    private string[] NamesOf(Item[] lists) =>
        Array.ConvertAll(lists, list => list.Key == askedTime ? list.Key! : ColumnName.Singular(list.Key!));
}
