using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>Text of a program up to a literal in brackets, and what is inside them.</summary>
/// <param name="Line">Where the literal starts.</param>
/// <param name="Before">The line's text since the literal before.</param>
/// <param name="Body">Null for the rest of a line that has no more literals.</param>
/// <param name="IsClosed">Whether the literal ends as it should.</param>
/// <param name="IsWholeLine">Whether this is a line without any literal.</param>
internal sealed record Literal(long Line, string Before, string? Body, bool IsClosed = true, bool IsWholeLine = false)
{
    /// <summary>The end of the text before it, which is where its name is.</summary>
    public string Lead => Before.TrimEnd() is { Length: > 200 } text ? text[^200..] : Before.TrimEnd();

    /// <summary>The record of a pose with these cells, which are rejected unless they are all numbers.</summary>
    public Record AsPose(string? label, string[] cells, string? problem = null) =>
        new(Line, cells)
        {
            Label = label,
            Problem =
                !IsClosed ? "its bracket is never closed"
                : problem is null && Array.Find(cells, cell => cell != "" && !Numbers.IsNumber(cell)) is { } word
                    ? $"{Printable.Excerpt(word)} is not a number, and programs are not evaluated"
                : problem,
        };
}

/// <summary>Finds the literals of a programming language, which may take several lines.</summary>
/// <param name="Noise">Comments, and whatever else is to be taken out of a line.</param>
/// <param name="Start">Ends with the bracket that opens a literal.</param>
/// <param name="Interruption">A line that cannot go on with a literal, which therefore lost its end.</param>
internal sealed record Literals(Regex Noise, Regex Start, Regex Interruption)
{
    private const int MaxLines = 50;

    /// <summary>Splits at the commas that are in no inner brackets.</summary>
    public static string[] Split(string body)
    {
        var (parts, start, depth) = (new List<string>(), 0, 0);
        foreach (var (at, c) in (body + ',').Index())
        {
            depth +=
                c is '[' or '{' or '(' ? 1
                : c is ']' or '}' or ')' ? -1
                : 0;
            if (c != ',' || (depth > 0 && at < body.Length))
                continue;
            parts.Add(body[start..at].Trim());
            start = at + 1;
        }

        return [.. parts];
    }

    public IEnumerable<Literal> In(IEnumerable<Line> text)
    {
        var lines = new Lookahead<Line>(text.Select(line => line with { Text = Noise.Replace(line.Whole, "") }));
        while (lines.TryTake(out var line))
        {
            var (rest, at) = (line.Text, 0);
            for (var start = Start.Match(rest); start.Success; start = Start.Match(rest, at))
            {
                var (first, open) = (line.Number, start.Index + start.Length);
                var end = End(rest, open);
                for (var taken = 0; end < 0 && taken < MaxLines && GoesOn(rest); taken++)
                    end = End(rest += " " + (line = lines.Take()).Text, open);
                yield return new(first, rest[at..(open - 1)], rest[open..(end < 0 ? rest.Length : end)], end >= 0);
                at = end < 0 ? rest.Length : end + 1;
            }

            if (!rest.AsSpan(at).IsWhiteSpace())
                yield return new(line.Number, rest[at..], null, IsWholeLine: at == 0);
        }

        bool GoesOn(string sofar) =>
            sofar.Length < LineReader.MaxLineLength && lines.Has(0) && !Interruption.IsMatch(lines[0].Text);
    }

    /// <summary>The place of the bracket that closes the one before this place, or −1.</summary>
    private static int End(string text, int start)
    {
        var (open, close) = (text[start - 1], text[start - 1] == '[' ? ']' : '}');
        for (var (at, depth) = (start, 1); at < text.Length; at++)
        {
            if (
                (
                    depth +=
                        text[at] == open ? 1
                        : text[at] == close ? -1
                        : 0
                ) == 0
            )
                return at;
        }

        return -1;
    }
}
