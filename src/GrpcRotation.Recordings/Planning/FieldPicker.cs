using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Planning;

/// <summary>Settles a table's time and name, from the user's words, the layout's plan and the first row.</summary>
internal sealed class FieldPicker(Table table, Plan plan, ReadingOptions options, Record row)
{
    public TimeField? Time()
    {
        var time = Picked() ?? Planned() ?? UnnamedIndex();
        return time is not null && options.TimeUnit is null && IsDateInNanoseconds(time)
            ? time with
            {
                Clock = new(TimeUnit.Nanoseconds, ShowsUnit: true),
            }
            : time;
    }

    public int? Name() => options.Given.Name is { } field ? ColumnOf(field) : plan.Name;

    /// <summary>The user's, if it is another than the layout's.</summary>
    private TimeField? Picked()
    {
        if (options.Given.Time is not { } field || ColumnOf(field) is var column && column == Planned()?.Column)
            return null;
        return column < table.Header?.Length ? new TimeNames(table.Header).Describe(new(column)) : new(column);
    }

    /// <summary>The layout's, unless it holds words, as a member called frame or calibration_time may.</summary>
    private TimeField? Planned()
    {
        var text = FirstValueOf(plan.Time);
        var isWord =
            text is [var initial, ..] && char.IsLetter(initial) && !Numbers.IsNumber(text) && !Numbers.IsMissing(text);
        return table.IsFreeForm && isWord ? null : plan.Time;
    }

    /// <summary>pandas leaves its index unnamed.</summary>
    private TimeField? UnnamedIndex() =>
        table.Header is ["", ..] && row.Cells is [not "", ..] && !plan.Values.Contains(0) ? new(0) : null;

    /// <summary>No other unit gives today's date 19 digits. A known layout's ids are no dates.</summary>
    private bool IsDateInNanoseconds(TimeField time) =>
        FirstValueOf(time) is { Length: 19 } stamp
        && stamp.All(char.IsAsciiDigit)
        && !(time.Clock.IsCount && table.Kind != Table.Unknown);

    private string? FirstValueOf(TimeField? time) => time is null ? null : row.Cells.ElementAtOrDefault(time.Column);

    private int ColumnOf(string field) =>
        ColumnList.Resolve(field, Header.Of(table)) is [var only] && !plan.Values.Contains(only)
            ? only
            : throw new RecordingException($"{Printable.Excerpt(field)} is not one field beside the rotation.");
}
