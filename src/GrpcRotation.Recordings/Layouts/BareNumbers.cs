using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>Any table at all, by the number of its columns, where that leaves one reading.</summary>
/// <param name="rivals">The layouts whose files may be bare rows too.</param>
internal sealed class BareNumbers(Layout[] rivals)
    : TableLayout("numbers", "a time, a position and a rotation, as far as there are any")
{
    public override IEnumerable<Series> Find(Table table, ReadingOptions options) =>
        Header.Of(table) is { Rotations: not [] } ? [] : [new("poses", () => Open(table, options))];

    private Reading Open(Table named, ReadingOptions options)
    {
        // Names that mean nothing here do not say where a row ends, but they can still speak against a reading.
        var header = Header.Of(named);
        var table = named with
        {
            Records = header is null ? named.Records : named.Records.Select(row => row.Trimmed()),
            Header = null,
            Caption = named.Header is null ? named.Caption : Separator.Trim(named.Header),
        };
        var first = RowPlanner.First(table, width => RowPlanner.Usual(width, options.From));
        var width = first is []
            ? throw new RecordingException("The input holds no samples.")
            : RowPlanner.UsualWidth(first, options.From);
        var plan = RowPlanner.Usual(width, options.From);
        bool Fits(List<Record> rows) => rows.Exists(row => row.Count == width && plan.RotationIn(row) is not null);
        var isProven =
            plan is { Format.HasDefect: true }
            && (Fits(first) || (options.From is not null && width - plan.Values.Length > 1 && Fits(table.First(Fits))));
        if (!isProven && Doubt(table, plan, width, options, first) is { } refusal)
            throw refusal;
        plan = header is null ? plan! : WithNames(plan!, new(table.Caption!), options);
        return RowPlanner.Decide(table, plan, options, first) with { IsByOrder = true };
    }

    private static bool IsPosition(string name) =>
        ColumnName.Words(name).Any(word => word.ToLowerInvariant() is "position" or "translation" or "location");

    /// <summary>The name of an x or y beside a heading, if the plan takes it for a value of the rotation.</summary>
    private static string? CoordinateIn(Plan? plan, string[]? names)
    {
        if (plan is null || names is null)
            return null;
        var pose = Array.Find(new Header(names).PlanarPoses, pose => pose.Contradicts(plan.Values));
        return pose is null ? null : names[pose.Position.First(plan.Values.Contains)];
    }

    /// <summary>Why a plan that its values have not proven will not do, or null if it will.</summary>
    private RecordingException? Doubt(Table table, Plan? plan, int width, ReadingOptions options, List<Record> first)
    {
        var (names, fields) = (table.Caption, table.Fields(first));
        if (options.From is { } given)
        {
            // Three more columns are a position only if the rotation proves itself beside them, or its name says so.
            // Six bare values with a format of three leave no other reading.
            var whole = options.LengthUnit is { } unit ? given.WithLengthUnit(unit) : given;
            var other = plan?.Values.Select(i => names?.ElementAtOrDefault(i) ?? "")
                .FirstOrDefault(name => ColumnName.IsNoPose(name) || IsPosition(name))
                ?? CoordinateIn(plan, names);
            var mayBePose = options.MayStartWithPosition || (width == 6 && given.ValueCount == 3 && names is null);
            return plan is null || (width - given.ValueCount > 1 && !mayBePose)
                    ? new($"The rows have {width} values, and {whole} has {whole.ValueCount}.") { Fields = fields }
                : other is not null
                    ? new(
                        $"By their order, the rotation would be in {Printable.Excerpt(other)}, "
                            + "whose name contradicts that."
                    )
                    {
                        Fields = fields,
                    }
                : null;
        }

        // Lost tracking and mirror images are matrices too, and get their reasons one by one.
        var mayFit =
            plan is not null
            && first.Exists(row =>
                row.Count == width
                && plan.MayFit(row)
                && plan.Values.All(i =>
                    Numbers.IsNumber(row.Text(i)) || row.Text(i) == "" || Numbers.IsMissing(row.Text(i))
                )
            );
        if (
            (mayFit && (names is not null || plan!.Time is null))
            || (plan is not null && first.TrueForAll(row => row.Count != width || row.Problem is not null))
        )
            return null;
        if (names is not null)
            return new("The header names no rotation that is known here.") { Fields = fields };

        Choice[] layouts =
        [
            .. from layout in options.Given.Layout is null && width > 4 ? rivals : []
            let choice = new Choice { Layout = layout.Name, Meaning = layout.Summary }
            where Trial.Works(table.Source, () => layout.Find(table, options.With(choice)).FirstOrDefault()?.Open())
            select choice,
        ];

        // EuRoC's further columns would hide the same rows with w last.
        Choice[] twins =
            layouts.Any(choice => choice.Layout == "euroc") && width > 8
                ?
                [
                    new()
                    {
                        Format = "quaternion-xyzw",
                        Columns = "1-8",
                        Meaning = "the same with qw last",
                    },
                ]
                : [];
        return plan is not null && layouts is []
            ? null
            : new($"Rows of {width} values without names can be read in more than one way.")
            {
                Choices = [.. layouts, .. twins, .. Conventions.OfCount(width), .. width == 3 ? Planar.Choices : []],
                Otherwise = width < 8 ? "another format" : null,
                Fields = fields,
            };
    }

    /// <summary>Adds what a header that names no rotation says of positions and times.</summary>
    private static Plan WithNames(Plan plan, Header header, ReadingOptions options)
    {
        if (plan.LastColumn >= header.Names.Length)
            return plan;
        if (plan.Time is { } time)
            plan = plan.With(header.Times.Describe(time).Clock with { ShowsUnit = false });
        if (
            plan.Format.HasAngles
            && ColumnName.Parse(header.Names[plan.Values[^1]]).Unit is ("deg" or "rad") and var angles
        )
        {
            plan =
                (angles == "deg") == plan.Format.IsInDegrees()
                    ? plan with
                    {
                        HasAngleUnit = true,
                    }
                    : throw new RecordingException(
                        $"The format {plan.Format} contradicts the unit of {Plan.NameOf(plan.Values, header.Names)}."
                    )
                    {
                        Choices = Conventions.Beside(plan.Format),
                        Otherwise = "another format",
                    };
        }

        if (plan.Position is null)
            return plan;
        string? UnitOf(int[] columns) => PositionNames.UnitOf(columns.Select(i => header.Names[i]));
        bool IsMisread(int[] position) =>
            (options.LengthUnit ?? UnitOf(position)) is not null
            || (position.Intersect(plan.Values).Any() && !plan.Format.HasDefect)
            || position[0] == plan.Time?.Column;
        return
            header.Positions.ToArray() is [var other, ..] named
            && !named.Any(plan.Position.SequenceEqual)
            && IsMisread(other)
            ? throw new RecordingException(
                $"The header has a position in {Plan.NameOf(other, header.Names)}, but by their order it would be in "
                    + $"{Plan.NameOf(plan.Position, header.Names)}. List the columns of x, y, z and then the rotation."
            )
            : plan with
            {
                LengthUnit = UnitOf(plan.Position),
            };
    }
}
