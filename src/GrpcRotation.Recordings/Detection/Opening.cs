using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Prints;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Detection;

/// <summary>The top of an input, which tells its syntax.</summary>
/// <param name="Source">The input.</param>
/// <param name="Lines">Up to the first that holds values; none if the input is binary.</param>
/// <param name="IsNpy">Whether it is a NumPy array.</param>
/// <param name="IsNpz">Whether it is an archive of them.</param>
internal sealed record Opening(Source Source, List<Line> Lines, bool IsNpy = false, bool IsNpz = false)
{
    private const int MaxLines = 1000;

    /// <summary>Enough of a line for any mark.</summary>
    private const int MaxCharacters = 4096;

    public static Opening Read(Source source)
    {
        if (NpzArchive.StartsIn(source.Bytes()))
            return new(source, [], IsNpz: true);
        Span<byte> start = stackalloc byte[4];
        if (NpyArray.StartsIn(start[..source.Bytes().ReadAtLeast(start, start.Length, throwOnEndOfStream: false)]))
            return new(source, [], IsNpy: true);

        var lines = new List<Line>();
        foreach (var line in source.Lines().Where(line => !string.IsNullOrWhiteSpace(line.Text)))
        {
            // The first and the last lines of a long comment are the ones that may name a layout.
            if (lines.Count == MaxLines && line.IsComment)
                lines.RemoveAt(MaxLines / 2);
            lines.Add(line with { Text = line.Text[..Math.Min(line.Text.Length, MaxCharacters)] });
            if (lines.Count > MaxLines + 100 || line.IsCut || (!line.IsComment && HoldsValues(lines[^1].Text.Trim())))
                break;
        }

        return new(source, lines);
    }

    /// <summary>Where a layout's mark may be: in these lines or, since the last may be cut, in the next few.</summary>
    public string[] Marked() =>
        [
            .. Lines
                .Concat(Lines is [] ? [] : Source.First(From(Lines[^1].Number + 1).Take(3), _ => true))
                .Select(line => line.Text[..Math.Min(line.Text.Length, MaxCharacters)]),
        ];

    public IEnumerable<Line> From(long number) => Source.Lines().SkipWhile(line => line.Number < number);

    private static bool HoldsValues(string text) =>
        (BracketRows.StartsIn(text) && !text.EndsWith(": []") && !text.EndsWith(": {}"))
        || Numbers.CountIn(text) > 2
        || (text.AsSpan().ContainsAny("=:+") && PrintedLine.NamesPose(text))
        || text.Split(['=', ':'], StringSplitOptions.TrimEntries) is [.., var last]
            && Numbers.IsNumber(last.TrimStart('-', ' ').Trim('"', '\''));
}
