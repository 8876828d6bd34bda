using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Readers;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Planning;

/// <summary>How the first rows of a table would make up matrices over several rows.</summary>
/// <param name="Width">The cells of a matrix's row.</param>
/// <param name="Height">Its rows.</param>
/// <param name="Lead">The cells of the row before each matrix, or 0 if there is none.</param>
/// <param name="HoldsMatrices">Whether the values or the user say that they are matrices.</param>
/// <param name="IsCertain">Whether more rows would change nothing.</param>
internal sealed record BlockShape(int Width, int Height, int Lead, bool HoldsMatrices, bool IsCertain)
{
    /// <param name="first">The rows.</param>
    /// <param name="titles">The text above them.</param>
    /// <param name="given">The format that the user gave.</param>
    /// <param name="askedLead">The lead of the layout that the user named, if any: 3 for Redwood's, else 0.</param>
    public static BlockShape Of(List<Record> first, string[] titles, RotationFormat? given, int? askedLead)
    {
        // A wide row among the first few makes it a table, and one is enough to tell.
        int[] widths = [.. first.Where(row => row.Cells.Count(Numbers.IsNumber) > 1).Select(row => row.Count).Take(12)];
        var width = widths is [> 5, ..] ? 0 : widths.CountBy(w => w).DefaultIfEmpty().MaxBy(c => (c.Value, c.Key)).Key;
        if (width is not (3 or 4))
            return new(width, 0, 0, HoldsMatrices: false, IsCertain: widths is [> 5, ..] or [_, _, _, ..]);

        Record[] rows = [.. BlockLabels.Remove(first, titles, width)];

        // A first row of three integers is a short one, not Redwood's, if a pose ends three rows later.
        var lead =
            askedLead == 3
            || (
                width == 4
                && rows is [var top, ..]
                && BlockAssembler.IsLead(top, 3)
                && !(rows.Length > 3 && BlockAssembler.IsLastRowOfPose(rows[3]))
            )
                ? 3
            : rows is [var lone, ..] && BlockAssembler.IsLead(lone, 1) ? 1
            : 0;
        Record[] lines =
        [
            .. rows.Where(row =>
                (lead == 0 || !BlockAssembler.IsLead(row, lead)) && !BlockAssembler.IsStray(row, width)
            ),
        ];
        var (height, isSure) =
            given is not null ? (given.ValueCount / width, true)
            : width == 3 ? (3, true)
            : HeightOfPoses(lines);
        var shown =
            given is not null || askedLead is not null || lead == 3 ? true : ShowsMatrices(lines, height, width);
        return new(width, height, lead, shown != false && rows is not [], isSure && shown == true && lines.Length >= 3);
    }

    /// <summary>
    /// Every fourth row of 4×4 poses is 0 0 0 1, and every row of 3×4 poses starts with a unit vector.
    /// </summary>
    private static (int Height, bool IsSure) HeightOfPoses(Record[] rows)
    {
        var (unitRun, zeroRun) = (0, 0);
        foreach (var row in rows)
        {
            // A transposed pose has its 0 0 0 1 at the rows' ends.
            var values = row.Values();
            if (BlockAssembler.IsLastRowOfPose(row) || (zeroRun == 3 && values is [_, _, _, 1]))
                return (4, true);
            zeroRun = values is [_, _, _, 0] ? zeroRun + 1 : 0;
            unitRun =
                values is [var x, var y, var z, _] && Math.Abs((x * x) + (y * y) + (z * z) - 1) < 0.1 ? unitRun + 1 : 0;
            if (unitRun == 9)
                break;
        }

        return (unitRun >= 4 || (rows.Length % 4 != 0 && rows.Length % 3 == 0) ? 3 : 4, unitRun >= 4);
    }

    /// <summary>
    /// Rows of three may as well be rotation vectors, and rows of four quaternions: the values must show matrices, at
    /// least as often as not. Null if they show nothing but lost tracking.
    /// </summary>
    private static bool? ShowsMatrices(Record[] rows, int height, int width)
    {
        var (block, against, lost) = (new List<double[]>(), 0, 0);
        foreach (var row in rows)
        {
            // A block with a row missing must not put the later ones out of step.
            if (row.IsSetOff && block.Count == height - 1 && against + lost == 0)
                (block, lost) = (rows[1].IsSetOff ? block : [], lost + 1);
            block.Add(row.Values());
            if (block.Count < height && !(height == 4 && BlockAssembler.IsLastRowOfPose(row)))
                continue;

            double[] values = [.. block.Take(3).SelectMany(line => line)];
            block.Clear();
            if (values.Length != 3 * width || !values.All(double.IsFinite))
                lost += values.Length == 3 * width || height == 3 ? 1 : 0;
            else if ((against += FormatNames.MayBeMatrix(values) ? -1 : 1) <= 0)
                return true;
        }

        return against == 0 && lost > 0 && block.Count == 0 ? null : false;
    }
}
