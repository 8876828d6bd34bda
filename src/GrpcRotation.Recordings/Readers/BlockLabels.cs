using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Readers;

/// <summary>
/// Takes the labels out from between matrices. Any other words stay, since they may stand for a lost sample.
/// </summary>
internal static class BlockLabels
{
    /// <summary>
    /// The factor in a line such as "1.0e+03 *", which MATLAB prints above a matrix of large numbers.
    /// </summary>
    public static double? FactorIn(string[] cells) =>
        cells is [var number, "*"] && Numbers.TryParse(number, out var factor) ? factor : null;

    public static IEnumerable<Record> Remove(
        IEnumerable<Record> rows,
        string[] titles,
        int width,
        Remarks? remarks = null
    )
    {
        var (isSetOff, factor, scaledRows) = (false, 1.0, 0);
        foreach (var row in rows)
        {
            if (row.Skipped is { } kind)
            {
                remarks?.Skip(kind);
            }
            else if (FactorIn(row.Cells) is { } common)
            {
                (isSetOff, factor, scaledRows) = (true, common, width);
            }
            else if (IsLabel(row.Cells, titles))
            {
                (isSetOff, scaledRows) = (true, 0);
                if (row.Cells.Count(Numbers.IsNumber) > 2)
                    remarks?.Skip("labelled lines of numbers, which may be positions");
            }
            else
            {
                yield return row with
                {
                    IsSetOff = row.IsSetOff || isSetOff,
                    Factor = scaledRows > 0 ? factor : 1,
                };
                (isSetOff, scaledRows) = (false, Math.Max(scaledRows - 1, 0));
            }
        }
    }

    /// <summary>
    /// "R =", "t = 1 2 3", "Pose 3:", a rule of dashes, or a line that starts like one above the first matrix.
    /// </summary>
    private static bool IsLabel(string[] cells, string[] titles) =>
        cells is [var first, ..]
        && !Numbers.IsNumber(first)
        && !Numbers.IsMissing(first)
        && (
            cells[^1].EndsWith(':')
            || cells.Any(cell => cell.EndsWith('='))
            || first is "t:" or "translation:" or "position:"
            || (cells.Length == 1 && first.Length > 2 && !first.Any(char.IsLetterOrDigit))
            || (FirstWord(first) is not "" and var word && titles.Any(title => FirstWord(title) == word))
        );

    private static string FirstWord(string text) =>
        string.Concat(text.SkipWhile(c => !char.IsLetter(c)).TakeWhile(char.IsLetter));
}
