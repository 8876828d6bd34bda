using System.Buffers;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Cli.Output;

/// <summary>
/// One header line; then time, name, position, details and the format's values, as far as there are any.
/// </summary>
internal sealed class CsvWriter : SampleWriter
{
    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789.");
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"#%/[{");

    public CsvWriter(Stream output, OutputPlan plan)
        : base(output, plan, ',', missing: "")
    {
        var input = plan.Input;
        if (input.Clock is not null)
            Cell(plan.TimeName);
        if (input.HasNames)
            Cell(OwnColumns.Name);
        foreach (var name in plan.PositionNames.Concat(OwnColumns.Of(plan.Details)).Concat(plan.ValueNames))
            Cell(name);
        EndLine();
    }

    public override IEnumerable<string> Notes =>
        Plan is { ShownTimeUnit: null, Input.Clock.Unit: { Places: > 0 } unit }
            ?
            [
                $"the times are {unit.Plural}, and pass through as they are. "
                    + $"To say so in the header, use --time-unit {unit.Symbol}",
            ]
            : [];

    public override void Write(in OutputRow row)
    {
        var (result, details) = (row.Result, Plan.Details);
        if (Plan.Input.Clock is not null)
            Cell(Harmless(row.Input.Time));
        if (Plan.Input.HasNames)
            Cell(Harmless(row.Input.Name));
        if (Plan.HasPositions)
            Cells(row.Position);
        if (details.HasFlag(SampleDetails.Defect))
            Cell(result.Report.Defect);
        if (details.HasFlag(SampleDetails.GimbalLock))
            Cell(
                result.IsRejected ? ""
                : result.Report.AtGimbalLock ? "true"
                : "false"
            );
        if (details.HasFlag(SampleDetails.NearestOrientation))
        {
            Cell(result.Report.Nearest?.Name ?? "");
            Cell(result.Report.AngleToNearest.Degrees);
        }

        Cells(row, 0, Plan.Format.ValueCount);
        EndLine();
    }

    /// <summary>
    /// Text from the input as one cell that no spreadsheet takes for a formula, nor this tool for a comment.
    /// </summary>
    private static string Harmless(string text)
    {
        if (!text.AsSpan().ContainsAnyExcept(Digits) || double.IsFinite(Numbers.OrNaN(text)))
            return text;

        // Where cells are separated by semicolons, a spreadsheet would start a new one there, quotes or not.
        text = string.Join(
            ';',
            Printable
                .Line(text)
                .Split(';')
                .Select(part => part.TrimStart(' ', '"') is ['=' or '+' or '-' or '@', ..] ? "'" + part : part)
        );
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
