using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Prints;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;
using GrpcRotation.Recordings.Trees;

namespace GrpcRotation.Recordings.Detection;

/// <summary>The tables of text in brackets: rows of numbers, or the collections of JSON.</summary>
/// <param name="source">The input.</param>
/// <param name="lines">From the first bracket on.</param>
/// <param name="options">The user's words.</param>
internal sealed class BracketTables(Source source, IEnumerable<Line> lines, ReadingOptions options)
{
    /// <param name="titles">The lines of text above.</param>
    public PendingTable[] Find(string[] titles)
    {
        // Objects or lists: whichever is complete first, after any line that lost its start.
        var whole = lines.SkipWhile((line, index) => index == 0 && BracketRows.IsTail(line.Text.Trim()));
        if ((HoldsObjects(whole) ?? HoldsObjects(lines)) != true && !HoldsNestedPoses())
            return PendingTable.Of(
                new(source, BracketSurroundings.Rows(lines), null, "in brackets") { IsPrinted = true, Titles = titles }
            );
        var tree = new Tree(source, OpenCvVectors.Unpack(JsonNodes.Of(lines)), "JSON") { IsOfVersion1 = true };
        return new OutlineReader(source, options).Read(tree.Nodes) is { Collections: not [] } outline
            ? PendingTable.Of(outline, options, _ => tree)
            : throw new RecordingException("The input holds no samples: it is JSON with no three numbers together.");
    }

    private static bool? HoldsObjects(IEnumerable<Line> lines)
    {
        var words = 0;
        foreach (var token in BracketTokens.Read(lines).Take(4 * Record.MaxCells))
        {
            if (token.Kind == '{' || (token.Kind is ']' or ';' && words > 1))
                return token.Kind == '{';
            words = token.Kind == '[' ? 0 : words + (token.Kind == Token.Word ? 1 : 0);
        }

        return null;
    }

    /// <summary>
    /// Whether innermost lists are parts of a pose, and no rows: its two halves, or a column's values.
    /// </summary>
    private bool HoldsNestedPoses()
    {
        var kinds = BracketTokens.Read(lines).Select(token => token.Kind).Where(kind => kind != Token.EndOfLine);
        var start = string.Concat(source.First(kinds.Take(32), _ => true));
        string[] columns =
        [
            .. Enumerable.Range(6, 2).Select(count => $"[{string.Concat(Enumerable.Repeat("[w]", count))}]"),
        ];
        return start.StartsWith("[[[www][wwww]]")
            || columns.Any(column => start.StartsWith(column) || start.StartsWith($"[{column}"));
    }
}
