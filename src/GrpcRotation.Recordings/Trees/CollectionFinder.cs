using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Trees;

/// <summary>Goes down the first documents of a tree, to every path at which there are samples.</summary>
internal sealed class CollectionFinder(SampleJudge judge, ReadingOptions options)
{
    private readonly KeyedSamples _keyed = new(judge, options);

    public Collection[] In(List<Item> documents) =>
        [.. At(documents, new([Step.AnyItem], IsRepeated: documents.Count > 1))];

    /// <summary>The keys that lead from a map to a collection inside it.</summary>
    private static string PathTo(Collection inner, Site map) =>
        string.Join(
            '.',
            inner.Path[map.Path.Length..].TakeWhile(step => step.Key is not null).Select(step => step.Key)
        );

    /// <summary>The collection of the items at one path, if they are samples, and any inside them.</summary>
    private IEnumerable<Collection> At(List<Item> items, Site site)
    {
        var lists = items.FindAll(item => item.Unwrapped().Kind == NodeKind.List);
        var maps = items.FindAll(item => item.Unwrapped().Kind == NodeKind.Map);
        if (lists.Count <= maps.Count)
            return AtMaps(maps, site with { IsInList = site.Path is [_, .., { IsInList: true }] });
        var key = site.Path.LastOrDefault(step => step.Key is not null)?.Key;
        var samples = lists.FindAll(list =>
            list.IsObject ? judge.FirstFieldOf(list) is not null : judge.IsSample(list, key)
        );
        return samples is [] ? InLists(lists, site) : [new(site.Path, samples)];
    }

    private IEnumerable<Collection> AtMaps(List<Item> maps, Site site)
    {
        if (_keyed.In(maps, site) is { } members)
            return ByKey(maps, members, site);
        Collection[] inner = [.. InMembers(maps.SelectMany(map => map.Members), site)];
        var paths = Array.ConvertAll(inner, one => PathTo(one, site));
        return maps.FindAll(map => judge.FirstFieldOf(map, paths) is not null) is [_, ..] own
            ? [new(site.Path, own) { Inner = paths, IsSecondary = !site.IsRepeated && inner is not [] }, .. inner]
            : inner;
    }

    private IEnumerable<Collection> InLists(List<Item> lists, Site site) =>
        At([.. lists.Where(judge.MayListSamples).SelectMany(list => list.Members)], site.Each(Step.AnyItem));

    /// <summary>The collection of some members of maps, and any among the others.</summary>
    private IEnumerable<Collection> ByKey(List<Item> maps, List<Item> members, Site site)
    {
        var stems = members.Select(member => Item.WithoutDigits(member.Key)).ToHashSet();
        var others = maps.SelectMany(map => map.Members)
            .Where(other => other.Fault is null && !stems.Contains(Item.WithoutDigits(other.Key)));
        Collection[] beside = [.. InMembers(others, site)];
        string[] keys = [.. beside.Select(one => one.Path[site.Path.Length].Key!)];
        var isSecondary = beside is not [] && members.Count <= KeyedSamples.FewMembers;
        return At(members, site.Each(Step.AnyKey))
            .Select(one => one with { Beside = keys, IsSecondary = isSecondary })
            .Concat(beside);
    }

    /// <summary>The collections among the members of maps, at any depth.</summary>
    private IEnumerable<Collection> InMembers(IEnumerable<Item> members, Site site) =>
        members
            .Where(member => member.Kind != NodeKind.Value && member.Unwrapped() == member)
            .GroupBy(member => member.Key ?? "")
            .Where(group => judge.Evidence == Evidence.Values || !ColumnName.IsNoPose(group.Key))
            .SelectMany(group => UnderKey([.. group], site.Under(group.Key)));

    private IEnumerable<Collection> UnderKey(List<Item> items, Site site)
    {
        var lists = items.FindAll(item => item.Kind == NodeKind.List);
        var maps = items.FindAll(item => item.Kind == NodeKind.Map);

        // A list that never has more than one item is part of the sample that holds it, with that one's time.
        if (lists.Count > maps.Count)
            return site.IsInList && lists.TrueForAll(list => list.Members.Count < 2) ? [] : InLists(lists, site);
        return _keyed.In(maps, site) is { } keyed
            ? ByKey(maps, keyed, site)
            : InMembers(maps.SelectMany(map => map.Members), site);
    }
}
