using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Names;

namespace GrpcRotation.Recordings.Planning;

/// <summary>Columns as the user lists them: by name, by number from 1, or as a range of numbers.</summary>
internal static partial class ColumnList
{
    public static bool IsNumbers(string item) => NumberOrRange().IsMatch(item);

    public static int[] Resolve(string item, Header? header)
    {
        if (NumberOrRange().Match(item) is { Success: true } match)
        {
            var first = int.Parse(match.Groups[1].Value);
            var last = match.Groups[2].Success ? int.Parse(match.Groups[2].Value) : first;
            return first >= 1 && last >= first
                ? [.. Enumerable.Range(first - 1, last - first + 1)]
                : throw new RecordingException($"Columns count from 1 and upward, so {item} is no column.");
        }

        return (header?.Find(item) ?? []) switch
        {
            [var only] => [only],
            [] => throw new RecordingException(
                $"No column is named {Printable.Excerpt(item)}. "
                    + (
                        header is null
                            ? "No header was found: use numbers."
                            : $"The header has {string.Join(", ", header.Names.Take(40).Select(Printable.Excerpt))}."
                    )
            ),
            _ => throw new RecordingException($"Several columns are named {Printable.Excerpt(item)}: use numbers."),
        };
    }

    [GeneratedRegex("^([0-9]{1,5})(?:-([0-9]{1,5}))?$")]
    private static partial Regex NumberOrRange();
}
