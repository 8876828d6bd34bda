using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Trees;

/// <summary>Finds the members of maps that are samples by key: poses by name, by number, or lists of them.</summary>
internal sealed class KeyedSamples(SampleJudge judge, ReadingOptions options)
{
    /// <summary>More members than these, all alike, are a collection whatever else their map has.</summary>
    public const int FewMembers = 4;

    /// <summary>Null if the members are series, or parts of one sample.</summary>
    public List<Item>? In(List<Item> maps, Site site)
    {
        // In maps that are samples themselves, only numbers can be keys.
        List<Item> candidates =
        [
            .. maps.SelectMany(map => map.Members)
                .Where(member => member.Kind != NodeKind.Value && (!site.IsRepeated || IsUnderNumber(member))),
        ];
        var alike =
            candidates.Count < 2
                ? null
                : candidates
                    .GroupBy(member => judge.ShapeOf(member, site.Path[^1].Key))
                    .Where(group => group.Key is not null)
                    .MaxBy(group => group.Count());
        if (alike is null || KeyCount(alike) < 2)
            return null;
        List<Item> members = [.. alike];
        var areSamples =
            members.TrueForAll(IsUnderNumber)
            || (alike.Key!.Lists > 0 ? AreFrames(members) : AreSamples(members, alike.Key, maps[0], site));
        return areSamples ? members : null;
    }

    private static bool IsUnderNumber(Item member) => Item.WithoutDigits(member.Key) == "";

    private static int KeyCount(IEnumerable<Item> members) => members.DistinctBy(member => member.Key).Count();

    private static bool AreNumbered(IEnumerable<Item> members) =>
        KeyCount(members) > 1 && members.DistinctBy(member => Item.WithoutDigits(member.Key)).Count() == 1;

    /// <summary>Lists under a few names are tracks. Under many numbered ones, they are what each image shows.</summary>
    private static bool AreFrames(List<Item> lists) =>
        KeyCount(lists) > 2 * FewMembers && (AreNumbered(lists) || lists.TrueForAll(list => list.Members.Count < 2));

    private bool AreSamples(List<Item> members, Shape shape, Item map, Site site)
    {
        var count = KeyCount(members);
        if (count <= FewMembers && (ColumnsCountThrough(site) || ShareOneTime(members, map)))
            return false;

        // So are R, R1 and T of a calibration one sample.
        var hasPosition = map.Members.Exists(member => PositionNames.IsRole(member.Key!));
        if (shape.IsBare && hasPosition && count <= 2 * FewMembers)
            return false;

        // R_left with t_left and R_right with t_right are two series, since no one key holds a pose.
        if (shape.IsBare && (count <= 2 * FewMembers || !AreNumbered(members)) && HaveOwnPositions(members, map))
            return false;

        // Short lists may be the rows of a matrix, or a position and a rotation.
        var isShort = shape is { IsBare: true, Values: < 9 } || judge.Evidence == Evidence.Numbers;
        NamedRotation[] RotationsOfMap() => judge.HeaderOf(map.Flatten().Names).Rotations;
        if (AreNumbered(members))
            return !(isShort && count <= FewMembers && RotationsOfMap().Any(one => one.Columns.Length >= 9));
        if (isShort && (hasPosition || RotationsOfMap() is not []))
            return false;

        // Members that have numbered members of their own are series of those.
        return !members.TrueForAll(member => AreNumbered(member.Members.Where(inner => inner.Kind != NodeKind.Value)));
    }

    private static bool HaveOwnPositions(List<Item> rotations, Item map)
    {
        Owner[] owners =
        [
            .. from member in map.Members.Except(rotations)
            where member.Flatten().Cells.Length == 3 && ColumnName.Words(member.Key!).Any(PositionNames.IsRole)
            select Owner.OfEither(member.Key!),
        ];
        return rotations.Exists(rotation =>
            rotation.Flatten().Cells.Length == 9 && Array.Exists(owners, Owner.OfEither(rotation.Key!).IsSameAs)
        );
    }

    /// <summary>Columns by number count through all of a document.</summary>
    private bool ColumnsCountThrough(Site site) =>
        site.Path is [_] && judge.Evidence != Evidence.Numbers && options.Columns.Any(ColumnList.IsNumbers);

    private bool ShareOneTime(List<Item> members, Item map) =>
        judge.HeaderOf(map.Flatten([.. members.Select(member => member.Key!)]).Names).Times.Lookalikes().Any();
}
