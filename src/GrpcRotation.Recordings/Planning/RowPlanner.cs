using GrpcRotation.Internal;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Readers;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Planning;

/// <summary>
/// Decides the rest about a table of one sample a record, once a layout has said where its values are.
/// </summary>
internal static class RowPlanner
{
    /// <param name="table">The records.</param>
    /// <param name="cells">Where their values are.</param>
    /// <param name="options">The user's words.</param>
    /// <param name="first">The records that the layout has judged by, if any.</param>
    public static Reading Decide(Table table, Plan cells, ReadingOptions options, List<Record>? first = null)
    {
        first ??= First(table, _ => cells);
        if (first is [])
            throw new RecordingException("The input holds no samples.");
        var plan = RowsOf(table, cells, options, first);
        RefuseDegreeSigns(plan.Cells, first[0]);

        var syntax = table.Syntax is null ? "" : $", {table.Syntax}";
        var description = $"{table.Kind}{syntax}: {plan.Cells.Describe(table.Header)}";
        var reading = Reading.Of(description, plan.Cells, options, parser =>
            new RowReader(plan, parser).Samples(table.Records)
        );
        var isVendors = table.Vendor is not null && RotationFormat.Parse(table.Vendor) == cells.Format;
        return reading with
        {
            Notes = [.. UnusedFields.Of(table, plan, first), .. table.Notes],
            HasNames = plan.Cells.Name is not null || plan.CarriesLabels,
            Vendor = reading.Vendor ?? (isVendors ? FormatNames.VendorOf(table.Vendor) : null),
            HasHeaderRow = table is { IsDelimited: true, Header: not null },
            IsPrinted = table.IsPrinted,
            Place = table.Place,
            Steps = MotionColumns.StepsIn([.. cells.Values.Select(i => table.Header?.ElementAtOrDefault(i) ?? "")]),
            Fields = table.Fields(first),
            Cells = plan.Cells,
        };
    }

    /// <summary>For a layout that fixes the format: its one series.</summary>
    public static Series Fixed(string name, Table table, Plan plan, ReadingOptions options) =>
        new(name, () =>
            options.From is { } given && given != plan.Format
                ? throw new RecordingException(
                    $"The input is {table.Kind}, which holds {plan.Format}, not {given}: leave the format out."
                )
                : Decide(table, plan with { HasAngleUnit = true }, options)
        );

    /// <summary>
    /// The first records. From a pipe, one is enough if it makes sense under the plan for its width; or two alike.
    /// </summary>
    public static List<Record> First(Table table, Func<int, Plan?> planFor) =>
        table.First(seen =>
            seen.Exists(row =>
                table.Header is not null
                || (
                    planFor(row.Count) is { } plan
                    && plan.LastColumn < row.Count
                    && (plan.RotationIn(row) is not null || (plan.Values.Length == row.Count && plan.MayFit(row)))
                )
            ) || seen.CountBy(row => row.Count).Any(width => width is { Key: > 2, Value: > 1 })
        );

    /// <summary>The plan for so many bare values, before any look at them.</summary>
    public static Plan? Usual(int width, RotationFormat? given) =>
        (given ?? FormatCatalog.MatrixOf(width) ?? FormatCatalog.MatrixOf(width - 1)) is { } format
            ? Plan.InOrder(format, width)
            : null;

    /// <summary>The commonest number of cells, since the first row may be the short one.</summary>
    /// <remarks>Rows of one width skip the count, which .NET would have to compile at start-up.</remarks>
    public static int UsualWidth(List<Record> rows, RotationFormat? given) =>
        rows is [var first, ..] && rows.TrueForAll(row => row.Count == first.Count)
            ? first.Count
            : rows.CountBy(row => row.Count)
                .DefaultIfEmpty()
                .MaxBy(count => (count.Key > 2, count.Value, Usual(count.Key, given) is not null, count.Key))
                .Key;

    private static RowPlan RowsOf(Table table, Plan cells, ReadingOptions options, List<Record> first)
    {
        var width = table.Header?.Length ?? UsualWidth(first, options.From);
        var carriesLabels = (table.Labels, options.Given.Name) is (Labels.Carried, null) or (not Labels.None, "key");
        var picker = new FieldPicker(table, cells, options, first[0]);
        cells = cells with { Time = picker.Time(), Name = carriesLabels ? cells.Name : picker.Name() };
        if (cells.LastColumn >= width)
            throw new RecordingException(
                $"The rows have {width} values, but the reading needs {cells.LastColumn + 1}."
            );

        var lastNumber =
            table.Header is null || first[0].Count > width
                ? width - 1
                : Math.Max(cells.LastColumn, Array.FindLastIndex(first[0].Cells, Numbers.IsNumber));
        return new(cells, width, lastNumber)
        {
            Lists = table.Header is null ? [] : ListsOf(cells, table.Header),
            CarriesLabels = carriesLabels,
            LoneLine = first is [var lone] && table.Header is null ? lone.Line : null,
        };
    }

    private static string[] ListsOf(Plan plan, string[] header) =>
        Array.FindAll(Array.ConvertAll(plan.Columns, i => FieldList.ListOf(header[i])), list => list != "");

    private static void RefuseDegreeSigns(Plan plan, Record row)
    {
        if (
            plan.Format.IsInDegrees()
            || !plan.Values.Any(i => i != Plan.Zero && i < row.Count && Numbers.HasDegreeSign(row.Text(i)))
        )
            return;
        throw new RecordingException($"The values have degree signs, which contradict the format {plan.Format}.")
        {
            Choices = Conventions.Beside(plan.Format),
            Otherwise = "another format",
        };
    }
}
