using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Readers;

/// <summary>Groups rows into matrices, and gets back in step after one that has too few or too many.</summary>
/// <param name="rows">The rows, without labels.</param>
/// <param name="plan">For a matrix's cells, after the first of its lead row.</param>
/// <param name="parser">Works by that plan.</param>
/// <param name="height">The rows of a matrix.</param>
/// <param name="width">The cells of each.</param>
/// <param name="lead">The cells of the row before each matrix, or 0 if there is none.</param>
internal sealed class BlockAssembler(
    Lookahead<Record> rows,
    Plan plan,
    SampleParser parser,
    int height,
    int width,
    int lead
)
{
    private readonly int _leadRows = Math.Min(lead, 1);
    private double[]? _lastGood;

    /// <summary>Whether the file has shown that it sets its matrices off from each other.</summary>
    private bool _isSeparated = lead > 0;

    public static bool IsLead(Record row, int cells) =>
        row.Cells.Length == cells
        && row.Cells.All(cell => cells == 1 ? double.IsFinite(Numbers.OrNaN(cell)) : long.TryParse(cell, out _));

    public static bool IsLastRowOfPose(Record row) =>
        row.Cells.Length == 4
        && Numbers.OrNaN(row.Cells[0]) is > -1e-6 and < 1e-6
        && row.Values() is [_, var b, var c, var d]
        && Math.Abs(b) + Math.Abs(c) < 1e-6
        && d > 1e-6;

    /// <summary>
    /// A line such as "ERROR" or "nan", which may stand for one row or for a whole matrix, or be an intruder.
    /// </summary>
    public static bool IsStray(Record row, int width) =>
        row.Problem is null && row.Cells.Length != width && !row.Values().Any(double.IsFinite);

    public IEnumerable<Sample> Samples()
    {
        while (rows.Has(0))
        {
            var time = lead > 0 && IsLead(rows[0], lead) ? rows.Take() : null;
            var block = new Record[rows.Has(0) ? Length() : 0];
            for (var i = 0; i < block.Length; i++)
                block[i] = rows.Take();
            var sample = Parse(time, block);
            if (sample.Values.All(double.IsFinite))
            {
                _isSeparated |= _lastGood is not null && block[0].IsSetOff && !block[1].IsSetOff && !block[^1].IsSetOff;
                _lastGood = sample.Values;
            }

            yield return sample;
        }
    }

    /// <summary>
    /// How many of the next rows belong to this matrix. Only a damaged one makes it look past its end.
    /// </summary>
    private int Length()
    {
        for (var length = 1; length < height; length++)
        {
            if (!rows.Has(length) || EndsPose(length - 1))
                return length;
            if (length == 1 && IsStray(rows[0], width) && (StartsBlock(1) || IsStray(rows[1], width)))
                return 1;

            // A gap inside a matrix is a stray empty line if the matrix ends where it should, or nothing says
            // otherwise.
            var next = length + _leadRows + height;
            if (
                StartsBlock(length)
                && !(StartsBlock(height) && rows.Has(height - 1))
                && (_isSeparated || (StartsBlock(next) && rows.Has(next - 1)))
            )
            {
                return length;
            }
        }

        var hasStray = rows.Peek(height).Any(row => IsStray(row, width));
        if (height == 4 ? EndsPose(3) : !hasStray)
            return height;

        // The rows of a rotation, taken one out of step, form another rotation. The true one is near the last.
        int[] lengths =
            IsStray(rows[0], width) ? [height, 1]
            : hasStray ? [height, height + 1]
            : [height, height - 1];
        return lengths.Where(length => rows.Has(length - 1)).MinBy(Misfit);
    }

    /// <summary>How badly the rows from here on would do as the next matrix.</summary>
    private double Misfit(int start)
    {
        if (
            !rows.Has(start)
            || (_isSeparated && StartsBlock(start))
            || (height == 4 && EndsPose(start + _leadRows + 3))
        )
            return 0;
        double[] values = [.. rows.Peek(start + height).Skip(start).SelectMany(row => row.Values())];
        return values.Length != plan.Format.ValueCount
            || !Rotation.FromValues(plan.Format, values).TryGetValue(out var next)
                ? double.PositiveInfinity
            : _lastGood is not null && Rotation.FromValues(plan.Format, _lastGood).TryGetValue(out var last)
                ? last.AngleTo(next).Radians
            : Math.PI;
    }

    private bool EndsPose(int index) => height == 4 && rows.Has(index) && IsLastRowOfPose(rows[index]);

    private bool StartsBlock(int index) =>
        !rows.Has(index) || (lead > 0 ? IsLead(rows[index], lead) : rows[index].IsSetOff);

    private Sample Parse(Record? leadRow, Record[] block)
    {
        var (line, time) = ((leadRow ?? block[0]).Line, leadRow?.Cells[0] ?? "");
        if (Array.Find(block, row => row.Problem is not null || row.Cells.Length != width) is { } bad)
        {
            var problem = !IsStray(bad, width)
                ? $"the row has {bad.Cells.Length} values, not {width}"
                : $"{Printable.Excerpt(string.Join(' ', bad.Cells))} is no {(block.Length == 1 ? "matrix" : "row of a matrix")}";
            return parser.Unreadable(bad.Line, time, bad.Problem ?? problem);
        }

        if (block.Length != height)
        {
            var warning =
                height == 3 && !_isSeparated && block is [{ IsSetOff: false }, ..]
                    ? "; if a line is missing further up, all matrices below it are wrong"
                    : "";
            return parser.Unreadable(line, time, $"the matrix has {block.Length} rows, not {height}{warning}");
        }

        string[] cells = [.. Enumerable.Repeat(time, _leadRows), .. block.SelectMany(row => row.Cells)];
        return parser.Parse(
            new(block[0].Line, cells) { Factor = block[0].Factor },
            cell => block[(cell - _leadRows) / width].Line
        );
    }
}
