using System.Buffers;
using GrpcRotation.Internal.Text;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Prints;

/// <summary>Has Core's scanner judge what stands around lists in brackets, such as a function or a transpose.</summary>
internal sealed class BracketSurroundings
{
    private static readonly SearchValues<char> Plain = SearchValues.Create(Numbers.PlainCharacters);

    /// <summary>Most lines have the same words around their lists, so the last verdict is kept.</summary>
    private (string Outline, string? Problem) _last = ("", null);
    private (long Line, string Text)? _problem;

    /// <summary>What the words around the first list say of order and unit. The plan was made for that.</summary>
    private Meaning? _firstSaid;
    private bool _continues;

    /// <summary>The rows of lists in brackets, each with the problem of what stands around it.</summary>
    public static IEnumerable<Record> Rows(IEnumerable<Line> lines)
    {
        var around = new BracketSurroundings();
        foreach (var row in BracketRows.Of(lines.Select(around.Look)))
            yield return around.Judge(row);
    }

    /// <summary>Looks at the next line, before its rows are made.</summary>
    private Line Look(Line line)
    {
        if (!line.IsCut && !_continues && line.HasContent && OutlineOf(line.Text) is { } outline)
        {
            _last = outline == _last.Outline ? _last : (outline, ProblemOf(outline));
            _problem = _last.Problem is { } problem ? (line.Number, problem) : _problem;
        }

        _firstSaid ??= line.Text.Contains(']') ? Meaning.None : null;

        _continues = line.IsCut;
        return line;
    }

    /// <summary>The row, with the problem of any line that it reaches to.</summary>
    private Record Judge(Record row) =>
        row.Problem is null && _problem is var (line, text) && line >= row.Line ? row with { Problem = text } : row;

    private string? ProblemOf(string outline)
    {
        try
        {
            var print = Scanner.Scan(outline);
            var last = print.Fields.FindLast(field => field.Name is null);
            var said = new Meaning { Units = last?.Unit ?? "" }
                .Within(last?.Context ?? Meaning.None)
                .Within(print.Loose);
            said = said with { Role = Role.None, Kind = null, Format = null };
            _firstSaid ??= said;
            return print.PoseProblem?.Clause
                ?? (
                    said.SaysOrderOrUnit && said != _firstSaid
                        ? "its words give another order or unit than the first sample's"
                        : null
                );
        }
        catch (TextRefusal refusal)
        {
            return refusal.Clause;
        }
    }

    /// <summary>
    /// The line with the same few values in each outermost list; or null, if that leaves nothing to judge.
    /// </summary>
    private static string? OutlineOf(string line)
    {
        const string List = "[0, 0, 0]";
        var (start, end) = (line.IndexOf('['), line.LastIndexOf(']'));
        var before =
            start < 0 || line.AsSpan(0, start).Contains(']') || line.AsSpan().TrimStart()[0] == ','
                ? ""
                : line[..start];
        var after = end < 0 || line.AsSpan(end).Contains('[') ? "" : line[(end + 1)..];
        var between = OperatorBetweenLists(line);
        var isPlain =
            !before.AsSpan().ContainsAnyExcept(Plain)
            && before.TrimEnd() is not [.., '-']
            && after.AsSpan().Trim(" ,;\t").IsEmpty;
        return isPlain && between is null ? null : before + List + between + after;
    }

    private static string? OperatorBetweenLists(string line)
    {
        for (var close = line.IndexOf(']'); close >= 0; close = line.IndexOf(']', close + 1))
        {
            if (
                line.AsSpan(close + 1).TrimStart()
                    is [var mark and ('*' or '@' or '+' or '-' or '/' or '\''), .. var rest]
                && rest.TrimStart() is ['[', ..]
            )
                return $" {mark} [0]";
        }

        return null;
    }
}
