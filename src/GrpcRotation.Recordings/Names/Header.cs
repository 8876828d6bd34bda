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
        (Names, _names) = (names, PositionNames.Parse(MotionColumns.AsPoses(names)));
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

    /// <summary>The lists that may be poses, beside those rotations.</summary>
    public NamedRotation[] PoseLists
    {
        get
        {
            var named = Rotations.SelectMany(rotation => rotation.Columns).ToHashSet();
            return [.. PoseListNames.In(Names, _names).Where(list => !named.Overlaps(list.Columns))];
        }
    }

    /// <summary>None beside a rotation.</summary>
    public PlanarPose[] PlanarPoses => field ??= Rotations is [] ? new PlanarNames(Names, _names).All() : [];

    /// <summary>Whether it names a rotation, a planar pose, or a list whose name gives a pose's parts.</summary>
    public bool NamesSample =>
        Rotations is not [] || PlanarPoses.Any(pose => !pose.MayTilt) || PoseLists.Any(list => !list.IsWeak);

    private PositionPicker Picker => field ??= new(Names, _names, Rotations);

    public static Header? Of(Table table) => table.Header is null ? null : new(table.Header, table.Groups);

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
        Picker.WordsOf(rotation.Columns).Distinct().ToArray() is [_, ..] words
            ? string.Join('_', words is [_, .., "data"] ? words[..^1] : words)
            : Names[rotation.Columns[0]];

    /// <summary>The columns of the position that goes with a rotation's, if any. See <see cref="Complete"/>.</summary>
    public int[]? PositionOf(int[] rotation, bool isFreeForm, bool isOneOfSeveral) =>
        Picker.Of(rotation, takesAnyKin: isFreeForm || IsLoose, isOneOfSeveral);

    /// <summary>Adds the time, position and name, where the plan has none and the header names them.</summary>
    /// <param name="plan">For the rotation.</param>
    /// <param name="isFreeForm">Whether any position that is named like the rotation may be taken.</param>
    /// <param name="isOneOfSeveral">Whether other positions may belong to other rotations.</param>
    public Plan Complete(Plan plan, bool isFreeForm = false, bool isOneOfSeveral = false)
    {
        var position = plan.Position ?? PositionOf(plan.Values, isFreeForm, isOneOfSeveral);
        plan = plan with
        {
            Position = position,
            LengthUnit = plan.LengthUnit
                ?? PositionNames.UnitOf((position ?? []).Where(i => i != Plan.Zero).Select(i => Names[i])),
            HasAngleUnit = plan.HasAngleUnit || _names[plan.Values.Last(i => i != Plan.Zero)].Unit is "deg" or "rad",
            Name = Array.FindIndex(Names, own => own == OwnColumns.Name || (isFreeForm && own == "name"))
                is >= 0
                    and var name
                ? name
                : null,
        };
        var time = plan.Time
            ?? Times.Best().Except(plan.Columns).Select(column => new TimeField(column)).FirstOrDefault();
        return plan with { Time = time is null ? null : Times.Describe(time) };
    }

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
}
