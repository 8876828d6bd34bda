using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Readers;

/// <summary>Makes a sample of each record, by a plan.</summary>
internal sealed class RowReader(RowPlan plan, SampleParser parser)
{
    /// <summary>So many rows that agree with each other show that the first, which decided alone, was cut.</summary>
    private const int RowsAgainstFirst = 3;

    private readonly List<int> _firstWidths = [];

    public IEnumerable<Sample> Samples(IEnumerable<Record> records)
    {
        foreach (var row in records)
        {
            if (row.ExtraFields is { } extra)
                parser.Remarks.LeaveOut(row.Line, extra);

            if ((row.Skipped ?? (LacksPose(row) ? "members without this pose" : null)) is { } kind)
            {
                parser.Remarks.Skip(kind);
                continue;
            }

            if (plan.LoneLine is not null && _firstWidths.Count <= RowsAgainstFirst)
                RefuseCutStart(row);
            yield return Named(ProblemOf(row) is { } problem ? Unreadable(row, problem) : parser.Parse(row), row);
        }

        parser.Remarks.End();
    }

    private bool LacksPose(Record row) =>
        row.Lacks is not null
        && plan.Cells.Values.Concat(plan.Cells.Position ?? []).All(i => i == Plan.Zero || row.Lacks[i]);

    private string? ProblemOf(Record row)
    {
        if (row.Problem is not null || !IsWhole(row))
            return row.Problem ?? $"the row has {row.Count} values, not {plan.Width}";
        return row.ExtraFields?.Select(FieldList.ListOf).FirstOrDefault(plan.Lists.Contains) is { } list
            ? $"{Printable.Excerpt(list)} has more values than in the first sample"
            : null;
    }

    private bool IsWhole(Record row)
    {
        if (row.Count >= plan.Width)
            return row.Count == plan.Width || row.Cells.AsSpan(plan.Width).TrimEnd("").IsEmpty;
        return row.Count > plan.LastNumber && Numbers.IsNumber(row.Cells[plan.LastNumber]);
    }

    private Sample Unreadable(Record row, string problem) =>
        parser.Unreadable(row.Line, plan.Cells.Time is { Column: 0 } && row.Count > 0 ? row.Text(0) : "", problem);

    private Sample Named(Sample sample, Record row)
    {
        if (plan.CarriesLabels)
            return sample with { Name = row.Label ?? "" };
        return plan.Cells.Name is { } cell && cell < row.Count ? sample with { Name = row.Text(cell) } : sample;
    }

    private void RefuseCutStart(Record row)
    {
        _firstWidths.Add(row.Count);
        if (
            _firstWidths.Count > RowsAgainstFirst
            && row.Count > plan.Width
            && _firstWidths[1..].TrueForAll(row.Count.Equals)
        )
        {
            throw new RecordingException(
                $"Line {plan.LoneLine} has {plan.Width} values and the next have {row.Count}, so it was cut short and "
                    + "its result is wrong. Start the input at a whole line."
            );
        }
    }
}
