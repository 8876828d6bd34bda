using GrpcRotation.Internal;

namespace GrpcRotation.Recordings.Plans;

/// <summary>Reads a table that has one sample in each record, once a layout has said where its values are.</summary>
internal sealed class RowReading
{
    /// <summary>So many rows that agree with each other show that the first, which decided alone, was cut.</summary>
    private const int RowsAgainstFirst = 3;

    private readonly Table _table;
    private readonly List<Record> _first;
    private readonly int _width;
    private readonly Plan _plan;
    private readonly bool _carriesLabels;

    private RowReading(Table table, Plan plan, ReadingOptions options, List<Record> first)
    {
        (_table, _first) = (table, first);
        _width = table.Header?.Length ?? UsualWidth(first, options.From);
        _carriesLabels = (table.Labels, options.Given.Name) is (Labels.Carried, null) or (not Labels.None, "key");
        _plan = WithFields(plan, options);
        if (_plan.LastColumn >= _width)
            throw new RecordingException(
                $"The rows have {_width} values, but the reading needs {_plan.LastColumn + 1}."
            );
    }

    /// <param name="table">The records.</param>
    /// <param name="plan">Where their values are.</param>
    /// <param name="options">The user's words.</param>
    /// <param name="first">The records that the plan was judged by, if any were.</param>
    public static Reading Of(Table table, Plan plan, ReadingOptions options, List<Record>? first = null)
    {
        first ??= First(table, _ => plan);
        var self = first is []
            ? throw new RecordingException("The input holds no samples.")
            : new RowReading(table, plan, options, first);
        plan = self._plan;
        self.RefuseDegreeSigns();
        var description =
            $"{table.Kind}{(table.Syntax is null ? "" : ", " + table.Syntax)}: {plan.Describe(table.Header)}";
        var reading = plan.Reading(description, options, self.Samples);
        foreach (var remark in UnusedFields.Of(table, plan, first, self._carriesLabels))
            reading.Remarks.Add(remark);
        return reading with
        {
            HasNames = plan.Name is not null || self._carriesLabels,
            Vendor = reading.Vendor
                ?? FormatNames.VendorOf(
                    table.Vendor is { } vendor && RotationFormat.Parse(vendor) == plan.Format ? vendor : null
                ),
            HasHeaderRow = table is { IsDelimited: true, Header: not null },
            IsPrinted = table.IsPrinted,
            Place = table.Place,
            Fields = table.Fields(first),
        };
    }

    /// <summary>For a layout that fixes the format: its one series.</summary>
    public static Series Fixed(string name, Table table, Plan plan, ReadingOptions options) =>
        new(name, () =>
            options.From is { } given && given != plan.Format
                ? throw new RecordingException(
                    $"The input is {table.Kind}, which holds {plan.Format}, not {given}: leave the format out."
                )
                : Of(table, plan with { HasAngleUnit = true }, options)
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

    /// <summary>Adds the time and name that the user picked, and what the first row shows of its time.</summary>
    private Plan WithFields(Plan plan, ReadingOptions options)
    {
        int Pick(string field) =>
            ColumnList.Resolve(field, Header.Of(_table)) is [var only] && !plan.Values.Contains(only)
                ? only
                : throw new RecordingException($"{Printable.Excerpt(field)} is not one field beside the rotation.");
        var cells = _first[0].Cells;

        // A member called frame or calibration_time may hold words.
        if (
            _table.IsFreeForm
            && cells.ElementAtOrDefault(plan.Time ?? -1) is [var initial, ..] text
            && char.IsLetter(initial)
            && !Numbers.IsNumber(text)
            && !Numbers.IsMissing(text)
        )
            plan = plan with { Time = null, TimeFraction = null };
        if (options.Given.Time is { } field && Pick(field) is var picked && picked != plan.Time)
        {
            plan = plan with { Time = picked, TimeFraction = null, Clock = new(Unit: null) };
            plan = picked < _table.Header?.Length ? new TimeNames(_table.Header).Apply(plan, picked) : plan;
        }

        if (options.Given.Name is { } name && !_carriesLabels)
            plan = plan with { Name = Pick(name) };

        // pandas leaves its index unnamed.
        if (plan.Time is null && _table.Header is ["", ..] && cells is [not "", ..] && !plan.Values.Contains(0))
            plan = plan with { Time = 0 };

        // No unit but nanoseconds gives today's date 19 digits.
        return
            plan.Time is { } time
            && options.TimeUnit is null
            && !(plan.Clock.IsCount && _table.Kind != Table.Unknown)
            && cells.ElementAtOrDefault(time) is { Length: 19 } stamp
            && stamp.All(char.IsAsciiDigit)
            ? plan with
            {
                Clock = new(TimeUnit.Nanoseconds, ShowsUnit: true),
            }
            : plan;
    }

    private void RefuseDegreeSigns()
    {
        if (
            _plan.Format.IsInDegrees()
            || !_plan.Values.Any(i => i < _first[0].Count && Numbers.HasDegreeSign(_first[0].Text(i)))
        )
            return;
        throw new RecordingException($"The values have degree signs, which contradict the format {_plan.Format}.")
        {
            Choices = Conventions.Beside(_plan.Format),
            Otherwise = "another format",
        };
    }

    private IEnumerable<Sample> Samples(SampleParser parser)
    {
        // Some writers leave out empty cells at the end of a row. No number may be missing, or others would have moved.
        var lastNumber =
            _table.Header is null || _first[0].Count > _width
                ? _width - 1
                : Math.Max(_plan.LastColumn, Array.FindLastIndex(_first[0].Cells, Numbers.IsNumber));
        var (against, wasSurprised) = (_first is [_] && _table.Header is null ? new List<int>() : null, false);
        foreach (var row in _table.Records)
        {
            if (row.Surprise is not null && !wasSurprised)
                parser.Remarks.Add(
                    new(
                        $"line {row.Line} has {row.Surprise}, which the first records lack, so it is left out",
                        IsWarning: true
                    )
                );
            wasSurprised |= row.Surprise is not null;
            if (
                (
                    row.Skipped
                    ?? (
                        row.Lacks is { } lacks && _plan.Values.Concat(_plan.Position ?? []).All(i => lacks[i])
                            ? "members without this pose"
                            : null
                    )
                ) is
                { } kind
            )
            {
                parser.Remarks.Skip(kind);
                continue;
            }

            if (against is { Count: <= RowsAgainstFirst })
                RefuseCutStart(against, row);

            var isWhole =
                row.Count == _width
                || (
                    row.Count > _width
                        ? row.Cells.AsSpan(_width).TrimEnd("").IsEmpty
                        : row.Count > lastNumber && Numbers.IsNumber(row.Cells[lastNumber])
                );
            var sample =
                isWhole && row.Problem is null
                    ? parser.Parse(row)
                    : parser.Unreadable(
                        row.Line,
                        _plan is { Time: 0 } && row.Count > 0 ? row.Text(0) : "",
                        row.Problem ?? $"the row has {row.Count} values, not {_width}"
                    );
            yield return _carriesLabels ? sample with { Name = row.Label ?? "" }
            : _plan.Name < row.Count ? sample with { Name = row.Text(_plan.Name.Value) }
            : sample;
        }

        parser.Remarks.End();
    }

    private void RefuseCutStart(List<int> widths, Record row)
    {
        widths.Add(row.Count);
        if (widths.Count > RowsAgainstFirst && row.Count > _width && widths.Skip(1).All(width => width == row.Count))
        {
            throw new RecordingException(
                $"Line {_first[0].Line} has {_width} values and the next have {row.Count}, so it was cut short and its "
                    + "result is wrong. Start the input at a whole line."
            );
        }
    }
}
