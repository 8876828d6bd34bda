using csFastFloat;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>
/// A row of nothing but numbers with decimal points, as nearly all of a long file are. It is read in one pass, with no
/// text made for its cells.
/// </summary>
/// <param name="Numbers">The value of each cell.</param>
/// <param name="Line">Its text, or null if it was binary.</param>
/// <param name="Separator">What stands between the cells of the text.</param>
internal readonly record struct PlainRow(double[] Numbers, string? Line = null, Separator? Separator = null)
{
    /// <param name="line">The text.</param>
    /// <param name="separator">What stands between its cells.</param>
    /// <param name="scratch">Room for as many values as a row may have.</param>
    public static PlainRow? TryRead(string line, Separator separator, Span<double> scratch)
    {
        var rest = line.AsSpan().TrimStart(' ');
        for (var count = 0; count < scratch.Length;)
        {
            if (
                !StartsNumber(rest)
                || !FastDoubleParser.TryParseDouble(rest, out var length, out scratch[count])
                || !char.IsAsciiDigit(rest[length - 1])
            )
            {
                return null;
            }

            count++;
            var next = rest[length..].TrimStart(' ');
            if (next.IsEmpty)
                return new(scratch[..count].ToArray(), line, separator);
            if (!StartsNumber(next) && separator.Marks.Contains(next[0]))
                next = next[1..].TrimStart(' ');
            else if (!separator.Merges || rest[length] != ' ')
                return null;
            rest = next;
        }

        return null;
    }

    public string[] Cells() => Line is null ? [.. Numbers.Select(value => $"{value}")] : Separator!.Split(Line);

    public string Cell(int index)
    {
        if (Line is null)
            return $"{Numbers[index]}";
        foreach (var range in Line.AsSpan().SplitAny(Separator!.Marks))
        {
            if (Line.AsSpan(range).Trim() is [_, ..] cell && index-- == 0)
                return cell.ToString();
        }

        throw new ArgumentOutOfRangeException(nameof(index));
    }

    private static bool StartsNumber(ReadOnlySpan<char> text) => text is [(>= '0' and <= '9') or '-', ..];
}
