using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Trees;

/// <summary>Finds where the samples are in the first documents of JSON or YAML.</summary>
internal sealed partial class CollectionFinder(ReadingOptions options, Evidence evidence)
{
    private const int MaxNames = 2000;

    /// <summary>More members than these, all alike, are a collection whatever else their map has.</summary>
    private const int FewMembers = 4;

    private readonly Dictionary<string, Header> _headers = [];

    public Collection[] In(List<Item> documents) => [.. Find(documents, [Step.AnyItem], documents.Count > 1)];

    /// <summary>
    /// Whether a list's key says that it is another quantity, and its values do not prove that wrong.
    /// </summary>
    public static bool IsNoPose(Item list, string? key)
    {
        var values =
            key is not null && (ColumnName.IsNoPose(key) || CameraMatrix().IsMatch(key)) ? list.Flatten().Cells : null;
        return values is not null
            && (
                values.Length < 9
                    ? ColumnName.IsNoPose(key!)
                    : !FormatNames.MayBeMatrix([.. values.Select(Numbers.OrNaN)])
            );
    }

    /// <summary>Whether a list of lists is 3×3, 3×4 or 4×4.</summary>
    public static bool IsSquare(Item list) =>
        list.Members.TrueForAll(row =>
            row.Kind == NodeKind.List
            && row.Members.Count == list.Members[0].Members.Count
            && row.Members.TrueForAll(cell => cell.Kind == NodeKind.Value)
        ) && (list.Members.Count, list.Members.FirstOrDefault()?.Members.Count) is (3, 3 or 4) or (4, 4);

    /// <summary>Whether a list of lists has one value in each, as OpenCV's vectors do.</summary>
    public static bool IsColumn(Item list) => list.Members.TrueForAll(row => row.Members is [{ Kind: NodeKind.Value }]);

    /// <summary>A name for each value of a short list, from the key above it: rvec.0 under rvecs.</summary>
    public static string[] NamesUnder(string? key, int count) =>
        [.. Enumerable.Range(0, count).Select(i => $"{key?.TrimEnd('s')}.{i}")];

    private static string WithoutDigits(string? key) => string.Concat((key ?? "").Where(c => !char.IsAsciiDigit(c)));

    private static bool AreNumbered(IEnumerable<Item> members) =>
        members.Select(member => member.Key).Distinct().ToArray() is [_, _, ..] keys
        && keys.All(key => WithoutDigits(key) == WithoutDigits(keys[0]));

    [GeneratedRegex(@"^(?:[KDEFHQ]|[KDM][12]|(?i:camera_?matrix.*))$")]
    private static partial Regex CameraMatrix();

    [GeneratedRegex("pose|traj|waypoint|path|target", RegexOptions.IgnoreCase)]
    private static partial Regex PoseWord();

    /// <summary>A path through an item of a list, to a named field or a matrix's entry.</summary>
    [GeneratedRegex(@"\.\d+\.(\D|\d+\.\d)")]
    private static partial Regex InList();

    private IEnumerable<Collection> Find(List<Item> items, Step[] path, bool areRepeated)
    {
        var lists = items.FindAll(item => item.Unwrapped().Kind == NodeKind.List);
        var maps = items.FindAll(item => item.Unwrapped().Kind == NodeKind.Map);
        if (lists.Count > maps.Count)
        {
            var key = path.LastOrDefault(step => step.Key is not null)?.Key;
            return lists.FindAll(list => IsSample(list, key)) is [_, ..] samples
                ? [new(path, samples)]
                : InLists(lists, path);
        }

        var isInList = path is [_, .., { IsInList: true }];
        if (Keyed(maps, path, areRepeated) is { } members)
            return ByKey(maps, members, path, areRepeated, isInList);
        Collection[] inner = [.. InMembers(maps.SelectMany(map => map.Members), path, areRepeated, isInList)];
        string[] paths =
        [
            .. inner.Select(one =>
                string.Join(
                    '.',
                    one.Path[path.Length..].TakeWhile(step => step.Key is not null).Select(step => step.Key)
                )
            ),
        ];
        return maps.FindAll(map => Signature(map, paths) is not null) is [_, ..] own
            ? [new(path, own) { Inner = paths, IsSecondary = !areRepeated && inner is not [] }, .. inner]
            : inner;
    }

    private IEnumerable<Collection> InLists(List<Item> lists, Step[] path) =>
        Find(
            [
                .. lists
                    .Where(list =>
                        !IsSquare(list)
                        || (
                            options.From?.ValueCount < 9
                            && !FormatNames.MayBeMatrix([.. list.Flatten().Cells.Select(Numbers.OrNaN)])
                        )
                    )
                    .SelectMany(list => list.Members),
            ],
            [.. path, Step.AnyItem],
            areRepeated: true
        );

    /// <summary>The collection of some members of maps, and any among the others.</summary>
    private IEnumerable<Collection> ByKey(
        List<Item> maps,
        List<Item> members,
        Step[] path,
        bool areRepeated,
        bool isInList
    )
    {
        var stems = members.Select(member => WithoutDigits(member.Key)).ToHashSet();
        var others = maps.SelectMany(map => map.Members)
            .Where(other => other.Fault is null && !stems.Contains(WithoutDigits(other.Key)));
        Collection[] beside = [.. InMembers(others, path, areRepeated, isInList)];
        return Find(members, [.. path, Step.AnyKey], areRepeated: true)
            .Select(keyed =>
                keyed with
                {
                    Beside = [.. beside.Select(one => one.Path[path.Length].Key!)],
                    IsSecondary = beside is not [] && members.Count <= FewMembers,
                }
            )
            .Concat(beside);
    }

    /// <summary>The collections among the members of maps, at any depth.</summary>
    private IEnumerable<Collection> InMembers(IEnumerable<Item> members, Step[] path, bool areRepeated, bool isInList)
    {
        foreach (
            var group in members
                .Where(member => member.Kind != NodeKind.Value && member.Unwrapped() == member)
                .GroupBy(member => member.Key)
        )
        {
            Step[] deeper = [.. path, new(group.Key ?? "")];
            List<Item> lists = [.. group.Where(item => item.Kind == NodeKind.List)];
            List<Item> inner = [.. group.Where(item => item.Kind == NodeKind.Map)];

            // A list that never has more than one item is part of the sample that holds it, with that one's time.
            var found =
                ColumnName.IsNoPose(group.Key ?? "") && evidence != Evidence.Values ? []
                : lists.Count > inner.Count
                    ? (isInList && lists.TrueForAll(list => list.Members.Count < 2) ? [] : InLists(lists, deeper))
                : Keyed(inner, deeper, areRepeated) is { } keyed ? ByKey(inner, keyed, deeper, areRepeated, isInList)
                : InMembers(inner.SelectMany(map => map.Members), deeper, areRepeated, isInList);
            foreach (var collection in found)
                yield return collection;
        }
    }

    /// <summary>
    /// The members of maps that are collections by key: of poses by name, by number, or of lists of them.
    /// </summary>
    private List<Item>? Keyed(List<Item> maps, Step[] path, bool areRepeated)
    {
        List<Item> all = [.. maps.SelectMany(map => map.Members)];
        var candidates = all.FindAll(member =>
            member.Kind != NodeKind.Value && (!areRepeated || WithoutDigits(member.Key) == "")
        );
        var key = path[^1].Key;
        var alike =
            candidates.Count < 2
                ? null
                : candidates
                    .GroupBy(member => Shape(member, key))
                    .Where(group => group.Key is not null)
                    .MaxBy(group => group.Count());
        if (alike?.DistinctBy(member => member.Key).Count() is not (> 1 and var count))
            return null;

        return
            alike.All(member => WithoutDigits(member.Key) == "")
            || AreSamples([.. alike], alike.Key!, count, maps[0], path)
            ? [.. alike]
            : null;
    }

    /// <summary>
    /// Whether members that are alike, under words, are samples; or else series, or parts of one sample.
    /// </summary>
    private bool AreSamples(List<Item> alike, string shape, int count, Item map, Step[] path)
    {
        // Lists under a few names are tracks. Under many numbered ones, they are what each image shows.
        if (shape[0] == '[')
            return count > 2 * FewMembers
                && (AreNumbered(alike) || alike.TrueForAll(member => member.Members.Count < 2));

        // A few with one time are one sample, and columns by number count through all of it.
        string[] others = [.. map.Flatten([.. alike.Select(member => member.Key!)]).Names.Take(MaxNames)];
        var countsThrough = path is [_] && evidence != Evidence.Numbers && options.Columns.Any(ColumnList.IsNumbers);
        if (count <= FewMembers && (countsThrough || new TimeNames(others).Lookalikes().Any()))
            return false;

        // Short lists may be the rows of a matrix, or a position and a rotation. So may R, R1 and T of a calibration.
        var isShort = shape is ['#', < '9'] || evidence == Evidence.Numbers;
        var hasPosition = map.Members.Exists(member => PositionNames.IsRole(member.Key!));
        NamedRotation[] Own() => HeaderOf(map.Flatten().Names).Rotations;
        if (shape[0] == '#' && hasPosition && count <= 2 * FewMembers)
            return false;
        if (AreNumbered(alike))
            return !(isShort && count <= FewMembers && Own().Any(one => one.Columns.Length >= 9));
        return !(isShort && (hasPosition || Own() is not []))
            && !alike.TrueForAll(member => AreNumbered(member.Members.Where(inner => inner.Kind != NodeKind.Value)));
    }

    /// <summary>
    /// Text that is the same for members that hold samples in the same way, or null if one holds none. It starts with
    /// a dot for named fields, # for bare numbers, and [ for a list of either.
    /// </summary>
    private string? Shape(Item item, string? key)
    {
        if (item.Unwrapped().Kind == NodeKind.Map)
            return Signature(item, []) is { } name ? (InList().IsMatch(name) ? "[" : "") + WithoutDigits(name) : null;
        if (IsSample(item, key))
            return $"#{item.Flatten().Cells.Length}";
        var first = IsSquare(item) ? null : item.Members.Find(member => member.Kind != NodeKind.Value);
        return first is not null && Shape(first, item.Key ?? key) is { } inner ? $"[{inner}" : null;
    }

    /// <summary>The name of the first field that makes a map a sample, or null.</summary>
    private string? Signature(Item map, string[] leaveOut)
    {
        var (names, cells) = map.Flatten(leaveOut);
        if (evidence == Evidence.Numbers)
            return cells.Count(Numbers.IsNumber) >= 3 ? $".{names[0]}" : null;
        var header = HeaderOf(names);
        if (options.Columns.Any(column => !ColumnList.IsNumbers(column)))
            return header.HasAll(options.Columns) ? "." : null;
        var found = Array.Find(header.Rotations, one =>
            one.Columns.Length < 9 || IsMatrix([.. one.Columns.Select(i => cells[i])])
        );
        return found is null ? null : $".{names[found.Columns[0]]}";
    }

    /// <summary>Whether a list, which stands under this key, is one sample.</summary>
    private bool IsSample(Item list, string? key)
    {
        var values = list.Unwrapped();
        var isFlat = values.Members.TrueForAll(member => member.Kind == NodeKind.Value);
        if ((!isFlat && !IsSquare(values) && !IsColumn(values)) || IsNoPose(list, key) || IsNoPose(list, list.Key))
            return false;
        var cells = list.Flatten().Cells;
        return 2 * cells.Count(Numbers.IsNumber) > cells.Length
            && cells.Length switch
            {
                < 3 => false,
                _ when evidence == Evidence.Numbers => true,
                9 or 12 or 16 => (isFlat || !(options.From?.ValueCount < 9)) && IsMatrix(cells),
                10 or 13 or 17 => IsMatrix(cells[1..]),
                >= 6 and <= 8 => options.From is not null
                    || options.Given.Layout is not null
                    || PoseWord().IsMatch(key ?? ""),
                < 6 => HeaderOf(NamesUnder(key, cells.Length)).Rotations is not [],
                _ => false,
            };
    }

    private bool IsMatrix(string[] cells) =>
        evidence != Evidence.Values
        || (cells.Any(Numbers.IsNumber) && FormatNames.MayBeMatrix([.. cells.Select(Numbers.OrNaN)]));

    private Header HeaderOf(string[] names)
    {
        names = names.Length > MaxNames ? names[..MaxNames] : names;
        var key = string.Join('\n', names);
        return _headers.TryGetValue(key, out var header) ? header : _headers[key] = new(names);
    }
}

/// <summary>What it takes for an item to count as a sample, from the most to the least.</summary>
internal enum Evidence
{
    /// <summary>A rotation's names and, for a matrix, values that are no intrinsics or covariance.</summary>
    Values,
    Names,

    /// <summary>Any few numbers: the user will have to say what they are.</summary>
    Numbers,
}
