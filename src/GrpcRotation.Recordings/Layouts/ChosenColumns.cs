using GrpcRotation.Internal;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>The columns that the user has listed, which come before any layout.</summary>
internal static class ChosenColumns
{
    public static Series Of(Table table, ReadingOptions options) =>
        new(
            "columns",
            () =>
            {
                var header = Header.Of(table);
                var plan = PlanFor(table, options, header);
                return RowPlanner.Decide(
                    table,
                    plan.LastColumn < header?.Names.Length ? header.Complete(plan) : plan,
                    options
                );
            }
        );

    private static Plan PlanFor(Table table, ReadingOptions options, Header? header)
    {
        int[] columns = [.. options.Columns.SelectMany(item => ColumnList.Resolve(item, header))];
        if (columns.Distinct().Count() < columns.Length)
            throw new RecordingException("The list of columns names one twice.");

        // The chosen columns' names may say enough by themselves. Numbers with a format overrule them.
        var overrules = options.From is not null && options.Columns.Any(ColumnList.IsNumbers);
        var chosen =
            overrules || header is null
                ? null
                : new Header([.. header.Names.Select((name, i) => columns.Contains(i) ? name : "")]);
        if (chosen is { Rotations: not [] })
        {
            var named = chosen.Complete(NamedFields.OnlyPlan(table, chosen, options));
            var rest = columns.Except(named.Columns).ToArray();
            var others =
                Plan.InOrder(named.Format, [.. rest, .. named.Values])
                ?? throw Miscounted(named.Format, columns.Length);
            return named with { Time = others.Time ?? named.Time, Position = others.Position ?? named.Position };
        }

        var format =
            options.From
            ?? FormatCatalog.MatrixOf(columns.Length)
            ?? FormatCatalog.MatrixOf(columns.Length - 1)
            ?? throw new RecordingException($"The {columns.Length} columns can be read in more than one way.")
            {
                Choices = Conventions.OfCount(columns.Length == 8 ? 7 : columns.Length),
                Otherwise = "another format",
            };
        var plan = Plan.InOrder(format, columns) ?? throw Miscounted(format, columns.Length);
        return overrules && plan.Position is not null ? plan with { LengthUnit = options.LengthUnit } : plan;
    }

    private static RecordingException Miscounted(RotationFormat format, int count) =>
        new(
            $"{count} columns are listed, but {format} has {format.ValueCount} values. "
                + "A time, or x, y, z, or both may come before them."
        );
}
