using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>Any table whose header names a rotation. Each rotation that it names is a series.</summary>
internal sealed class NamedFields() : TableLayout("named", "any fields whose names say what they hold")
{
    /// <summary>Two sets of columns that are closer than this, in radians, are one rotation written twice.</summary>
    private const double SameRotation = 1e-2;

    /// <summary>The series of a table with a known header, each under the name of its columns.</summary>
    public static Series[] Of(Table table, ReadingOptions options)
    {
        if (Header.Of(table) is not { } header)
            return [];
        var (rotations, lists) = (header.Rotations, header.PoseLists);
        bool MayBeMeant(NamedRotation list) =>
            !list.IsWeak || options.From is null || list.PlanFor(options.From) is not null;
        if (rotations is [] && !Array.Exists(lists, MayBeMeant))
            return [];

        // A list of six numbers may be anything, so it yields to a rotation that is named.
        var primary = Primary(table, rotations is [] ? lists : rotations, options).ToHashSet();
        var first = new Lazy<List<Record>>(table.First);
        return
        [
            .. from rotation in rotations.Concat(lists)
            where primary.Contains(rotation) || options.Given.Series is not null || !IsDisproven(rotation)
            select new Series(header.NameOf(rotation), () =>
                RowPlanner.Decide(table with { Header = header.Names }, Complete(rotation), options)
            )
            {
                IsSecondary = !primary.Contains(rotation),
                Groups = FieldList.ListOf(header.Names[rotation.Columns[0]]) is [_, ..] list ? [list] : [],
            },
        ];

        bool IsDisproven(NamedRotation rotation) =>
            (rotation.IsWeak || rotation.Columns.Length >= 9)
            && rotation.PlanFor(null) is { } plan
            && !first.Value.Exists(plan.MayFit);

        Plan Complete(NamedRotation rotation)
        {
            var plan = header.Complete(
                PlanOf(rotation, table, header, options),
                table.IsFreeForm,
                primary.Count > 1 || !primary.Contains(rotation)
            );

            // Where the count of columns alone would find the rotation, it finds the time and position too.
            var counted = header.IsLoose || rotations is [] ? Plan.InOrder(plan.Format, header.Names.Length) : null;
            if (counted is null || !counted.Values.Order().SequenceEqual(plan.Values.Order()))
                return plan;
            var mayBePosition =
                options.From is not null
                && counted.Position is { } columns
                && !columns.Any(i => ColumnName.IsNoPose(header.Names[i]) || i == plan.Time?.Column);
            plan = plan with { Position = plan.Position ?? (mayBePosition ? counted.Position : null) };
            return header.Complete(plan with { Time = plan.Time ?? (plan.Columns.Contains(0) ? null : counted.Time) });
        }
    }

    /// <summary>The series of one object's columns, under its name if it has one.</summary>
    public static SeriesGroup GroupOf(string name, Func<Table> table, ReadingOptions options) =>
        new(name, () =>
            Array.ConvertAll(Of(table(), options), series => name == "" ? series : series with { Name = name })
        );

    /// <summary>The plan for the one rotation that the names and the given format point to.</summary>
    public static Plan OnlyPlan(Table table, Header header, ReadingOptions options) =>
        Primary(table, header.Rotations, options) is [var only]
            ? PlanOf(only, table, header, options)
            : throw new RecordingException("The columns may hold different rotations: list those of one.");

    public override IEnumerable<Series> Find(Table table, ReadingOptions options) => Of(table, options);

    /// <summary>The rotations that are meant when the user picks none.</summary>
    private static NamedRotation[] Primary(Table table, NamedRotation[] all, ReadingOptions options)
    {
        var wanted = Array.FindAll(all, one => !one.IsSecondary);
        if (wanted is [])
            return [];
        var usable = (
            from one in wanted
            let plan = one.PlanFor(options.From)
            where plan is not null
            select (Rotation: one, Plan: plan)
        ).ToArray();
        if (usable is [])
            return
                options.From is null
                && Array.FindAll(wanted, one => !one.IsWeak || one.Position is not null) is [_, ..] open
                ? open
                : [wanted[0]];
        usable = Prefer(usable, one => !one.Rotation.IsWeak);
        if (usable is [var only])
            return [only.Rotation];

        // A camera's matrices stand beside its pose.
        var first = table.First(seen => seen.Exists(row => usable.Any(one => one.Plan.RotationIn(row) is not null)));
        usable = Prefer(usable, one =>
            one.Plan.Values.Length < 9
            || first.Exists(row => one.Plan.MayFit(row) && row.Text(one.Plan.Values[0]) != "")
        );

        // Two of one kind, such as an estimate and its truth, may start alike. Two kinds may be one rotation twice.
        static int Kind(Plan plan) =>
            plan.Format.ValueCount >= 9 ? 9
            : plan.Format.HasAngles ? 0
            : plan.Format.ValueCount;
        var best = usable[0].Plan;
        return
        [
            .. usable
                .Where(one => one.Plan == best || Kind(one.Plan) == Kind(best) || !Agree(best, one.Plan, first))
                .Select(one => one.Rotation),
        ];
    }

    private static T[] Prefer<T>(T[] all, Predicate<T> test) => Array.FindAll(all, test) is [_, ..] some ? some : all;

    private static bool Agree(Plan a, Plan b, List<Record> rows) =>
        (
            from row in rows
            let first = a.RotationIn(row)
            let second = b.RotationIn(row)
            where first is not null && second is not null
            select first.Value.AngleTo(second.Value).Radians
        )
            .DefaultIfEmpty(double.PositiveInfinity)
            .Max() <= SameRotation;

    private static Plan PlanOf(NamedRotation rotation, Table table, Header header, ReadingOptions options)
    {
        if (rotation.PlanFor(options.From) is { } plan)
            return plan;
        var name = Plan.NameOf(rotation.Columns, header.Names);
        var isOpen = rotation.Format is null;

        // A field such as three.js's _order. It does not say whether the axes move.
        var order = table
            .First()
            .SelectMany(row =>
                row.Cells.Where(
                    (cell, i) =>
                        header.Names.ElementAtOrDefault(i)?.EndsWith("order", StringComparison.OrdinalIgnoreCase)
                        == true
                )
            )
            .FirstOrDefault();
        var choices = RotationFormat.TryParse($"euler-intrinsic-{order}", out var moving)
            ?
            [
                .. Conventions.Of(moving.Name, "about moving axes"),
                .. Conventions.Of(moving.Name.Replace("intrinsic", "extrinsic"), "about fixed axes"),
            ]
            : rotation.Choices;
        throw new RecordingException(
            options.From is null
                ? $"The {name} can be read in more than one way."
                : $"The format {options.From} contradicts the header's {name}."
                    + (isOpen ? "" : " Leave the format out, or overrule the header by giving the columns as numbers.")
        )
        {
            Choices = isOpen ? choices : [],
            Otherwise = Conventions.Others(rotation.Choices),
            Fields = isOpen ? (table with { Header = header.Names }).Fields(table.First()) : [],
        };
    }
}
