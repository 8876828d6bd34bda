using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Names;

/// <summary>What the names of a table's fields say.</summary>
internal sealed class Header
{
    private readonly ColumnName[] _names;

    /// <summary>Tries the names as they are, then loosely, then each of these with the groups above them.</summary>
    public Header(string[] names, string[]? groups = null)
    {
        (Names, _names) = (names, PositionNames.Parse(names));
        Rotations = [.. new RotationNames(_names, isLoose: false).All()];
        foreach (var (text, isLoose) in Rotations is [] ? OtherReadings(names, groups) : [])
        {
            var parsed = isLoose ? [.. text.Select(ColumnName.ParseLoosely)] : PositionNames.Parse(text);
            Rotations =
            [
                .. new RotationNames(parsed, isLoose).All().Where(one => !ColumnName.IsNoPose(text[one.Columns[0]])),
            ];
            if (Rotations is [])
                continue;
            (Names, _names, IsLoose) = (text, parsed, true);
            break;
        }
    }

    public string[] Names { get; }

    public NamedRotation[] Rotations { get; }

    /// <summary>Whether it took more than the names' endings to find them.</summary>
    public bool IsLoose { get; }

    public TimeNames Times => field ??= new(Names);

    /// <summary>Each set of columns that is named like a position.</summary>
    public IEnumerable<int[]> Positions => PositionNames.In(_names).Select(set => set.Columns);

    public static Header? Of(Table table) => table.Header is null ? null : new(table.Header, table.Groups);

    /// <summary>For a syntax: names are known if they include a rotation's, or all that the user has listed.</summary>
    public static HeaderHints HintsFor(string[] listed) =>
        new()
        {
            AreKnown = names =>
                new Header(names) is var header && (header.HasAll(listed) || header.Rotations is not []),
            MayBelong = name => listed.Contains(name) || ColumnName.MayBePose(name),
            KeepsEmptyRows = OwnColumns.AreOwnWithoutTime,
            KeepsLabel = label => label is "t" or "translation" or "position",
            CountsColumns = listed is not [],
        };

    /// <summary>Whether the user has listed columns by name, and all of those are here.</summary>
    public bool HasAll(string[] listed) =>
        Array.FindAll(listed, column => !ColumnList.IsNumbers(column)) is [_, ..] asked
        && asked.All(name => Find(name) is not []);

    /// <summary>The columns with exactly this name or, failing that, with its letters and digits.</summary>
    public int[] Find(string name)
    {
        var (all, key) = (Enumerable.Range(0, Names.Length), ColumnName.Parse(name).Key);
        return all.Where(i => Names[i] == name).ToArray() is [_, ..] exact
            ? exact
            : [.. all.Where(i => (IsLoose ? ColumnName.Parse(Names[i]) : _names[i]).Key == key)];
    }

    /// <summary>What a rotation's columns are called together, such as RIst.</summary>
    public string NameOf(NamedRotation rotation) =>
        SharedWords(rotation.Columns) is [_, ..] words
            ? string.Join('_', words is [_, .., "data"] ? words[..^1] : words)
            : Names[rotation.Columns[0]];

    /// <summary>Adds the time, position and name, where the plan has none and the header names them.</summary>
    /// <param name="plan">For the rotation.</param>
    /// <param name="isFreeForm">Whether any position that is named like the rotation may be taken.</param>
    /// <param name="isOneOfSeveral">Whether other positions may belong to other rotations.</param>
    public Plan Complete(Plan plan, bool isFreeForm = false, bool isOneOfSeveral = false)
    {
        int[] taken = [.. plan.Values, .. Rotations.SelectMany(other => other.Columns)];
        var words = SharedWords(plan.Values);
        var kindred = PositionNames
            .KindredTo(_names, words)
            .Where(set => !set.Columns.Intersect(taken).Any())
            .ToArray();
        var usual = PositionNames
            .In(_names)
            .Where(set => !set.Columns.Intersect(taken).Any())
            .OrderByDescending(set => set.Stem.AsSpan().CommonPrefixLength(_names[plan.Values[0]].Key))
            .FirstOrDefault()
            .Columns;

        // Format version 1 has no columns for a position of any other name, unless it is the t that goes with an R.
        var position =
            plan.Position
            ?? (
                isFreeForm || isOneOfSeveral || IsLoose
                    ? kindred.FirstOrDefault(set => set.Columns[0] == usual?[0]).Columns
                        ?? kindred.FirstOrDefault().Columns
                    : null
            )
            ?? (
                isOneOfSeveral
                && Rotations.Any(other =>
                    PositionNames.KindredTo(_names, SharedWords(other.Columns)).Any(set => set.Columns[0] == usual?[0])
                )
                    ? null
                    : usual
            )
            ?? kindred.FirstOrDefault(set => set.Role == "t").Columns;
        plan = plan with
        {
            Position = position,
            LengthUnit = plan.LengthUnit ?? PositionNames.UnitOf((position ?? []).Select(i => Names[i])),
            HasAngleUnit = plan.HasAngleUnit || _names[plan.Values[^1]].Unit is "deg" or "rad",
            Name = Array.FindIndex(Names, own => own == OwnColumns.Name || (isFreeForm && own == "name"))
                is >= 0
                    and var name
                ? name
                : null,
        };
        var time =
            plan.Time ?? Times.Best().Except(plan.Columns).Select(column => new TimeField(column)).FirstOrDefault();
        return plan with { Time = time is null ? null : Times.Describe(time) };
    }

    /// <summary>The sets of columns that may be a position, and that the plan does not use.</summary>
    public IEnumerable<int[]> UnusedPositions(Plan plan) =>
        PositionNames
            .Lookalikes(_names)
            .Concat(PositionNames.KindredTo(_names, SharedWords(plan.Values)))
            .Select(set => set.Columns)
            .Where(set => !set.Intersect(plan.Columns.Concat(Rotations.SelectMany(other => other.Columns))).Any())
            .Where(set =>
                !Rotations.Any(other =>
                    !other.Columns.Intersect(plan.Values).Any()
                    && (
                        other.Position?[0] == set[0]
                        || (
                            SharedWords(other.Columns) is [_, ..] words
                            && plan.Position is not null
                            && PositionNames.KindredTo(_names, words).Any(own => own.Columns[0] == set[0])
                        )
                    )
                )
            )
            .DistinctBy(set => set[0]);

    private static IEnumerable<(string[] Names, bool IsLoose)> OtherReadings(string[] names, string[]? groups)
    {
        yield return (names, true);
        if (groups is not [_, _, ..])
            yield break;

        // A spreadsheet's merged cell has its text in the first column alone.
        var group = "";
        string[] stacked =
        [
            .. names.Select(
                (name, i) => $"{(group = groups.ElementAtOrDefault(i) is [_, ..] own ? own : group)} {name}".Trim()
            ),
        ];
        yield return (stacked, false);
        yield return (stacked, true);
    }

    private string[] SharedWords(int[] columns) => ColumnName.SharedWords(columns.Select(i => Names[i]));
}
