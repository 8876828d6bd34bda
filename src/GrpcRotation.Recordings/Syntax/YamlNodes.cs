using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>
/// Cuts YAML into members by their indentation, and has each parsed as a <see cref="YamlPiece"/>. One that is broken or
/// long is cut into its own members in turn, so that a fault spoils only what holds it, and memory stays bounded.
/// </summary>
internal sealed class YamlNodes(Lookahead<YamlLine> lines)
{
    /// <summary>The fault of a row of numbers, which shows that keys above it may have been a table's titles.</summary>
    public const string NotYaml = "it is not YAML";

    private const int MaxLinesInMember = 500;
    private const int MaxPieceLength = LineReader.MaxLineLength;

    /// <summary>The indentation of this document's own members.</summary>
    private int _margin;

    public static IEnumerable<Node> Of(IEnumerable<Line> text) =>
        YamlAliases.Expand(
            Enumerable.Repeat(text, 1).SelectMany(all => new YamlNodes(new(YamlLine.AllOf(all))).Read())
        );

    private IEnumerable<Node> Read()
    {
        while (lines.Has(0))
        {
            var line = lines[0];
            var root = new Node(NodeKind.Value, line.Number);
            _margin = line.Indent;
            if (line.IsBlank || line.IsSeparator)
            {
                lines.Take();
                continue;
            }

            var nodes =
                line.IsMember ? Block(root, isRoot: true)
                : OpensDocument(line.Value) ? Document(root, lines.Take())
                : [Stray(lines.Take())];
            foreach (var node in nodes)
                yield return node;
        }

        static bool OpensDocument(YamlLine line) =>
            line.OpensBracket && line.Text.TrimStart('[', ' ') is "" or ['{' or '!' or '&', ..];
    }

    /// <summary>A document in brackets.</summary>
    private IEnumerable<Node> Document(Node root, YamlLine first) =>
        (EndsInItsLine(first.Value) ? YamlPiece.TryParse([first.Value]) : null)
        ?? InBrackets(root, first.Value, first.Indent);

    /// <summary>The map or list whose first member is the next line.</summary>
    private IEnumerable<Node> Block(Node slot, bool isRoot = false)
    {
        var (indent, isList, firstKey) = (lines[0].Indent, lines[0].IsItem, (string?)null);
        yield return slot with
        {
            Kind = isList ? NodeKind.List : NodeKind.Map,
        };
        while (NextContent() is { } line)
        {
            if (!line.IsMember || IsIntruder(0))
            {
                if (line.Indent > _margin && line.Indent < indent)
                    break;
                yield return Stray(lines.Take());
                continue;
            }

            // An input that starts in the middle of a message works its way out to the margin.
            if (isRoot && line.Indent < indent && !isList && !line.IsItem)
            {
                (indent, _margin, firstKey) = (line.Indent, line.Indent, null);
                yield return new(NodeKind.Fault, line.Number, Text: "its start is missing");
            }

            // Where a document's first key comes again, the next one starts, separator or not.
            var isOtherBlock = line.IsItem != isList || (firstKey is not null && line.Key == firstKey);
            if (line.Indent < indent || (line.Indent == indent && isOtherBlock))
                break;
            firstKey ??= isRoot && line.Indent == indent ? line.Key : null;
            foreach (var node in line.Indent == indent ? Member() : Misplaced(line, isList))
                yield return node;
        }

        yield return new(NodeKind.End, slot.Line);
    }

    private IEnumerable<Node> Misplaced(YamlLine line, bool isInList) =>
        Block(new(NodeKind.Value, line.Number, isInList ? null : ""))
            .Prepend(new(NodeKind.Fault, line.Number, Text: "its indentation fits nothing above it"));

    private IEnumerable<Node> Member()
    {
        if (WholeMember() is not { } piece || YamlPiece.TryParse(piece) is not { } nodes)
            return InParts(lines.Take());
        lines.Skip(piece.Count);
        nodes[1] = nodes[1] with { Line = piece[0].Number };
        return nodes[1..^1];
    }

    /// <summary>The lines of the next member, or null if it is to be read in parts.</summary>
    private List<YamlLine>? WholeMember()
    {
        var first = lines[0];
        var (piece, length) = (new List<YamlLine> { first }, first.Text.Length);
        if (EndsInItsLine(first.Value))
            return piece;
        for (; length < MaxPieceLength && piece.Count <= MaxLinesInMember; length += piece[^1].Text.Length)
        {
            if (!lines.Has(piece.Count) || lines[piece.Count] is { IsSeparator: true })
                return piece;
            var line = lines[piece.Count];
            if (line.Indent <= first.Indent && !line.IsBlank && !IsOwnItem(line, first))
            {
                if (line.IsMember ? IsIntruder(piece.Count) : !first.IsExplicitKey && Numbers.CountIn(line.Text) > 2)
                    return null;
                if (line.IsMember)
                    return piece;
            }

            if (MayHoldSamples(piece, line))
                return null;
            piece.Add(line);
        }

        return null;
    }

    /// <summary>Whether a value is complete, so that a pipe's next line need not be waited for.</summary>
    private static bool EndsInItsLine(YamlLine value) =>
        value is { OpensBracket: true, IsBalanced: true, Line.IsCut: false };

    /// <summary>
    /// Whether a member's next line shows it to hold maps or lists, of which a pipe may bring more for hours. An item
    /// is mostly one sample, so it must hold a list of them.
    /// </summary>
    private static bool MayHoldSamples(List<YamlLine> member, YamlLine next)
    {
        if (!next.IsMember)
            return false;
        var isListed =
            next is { IsItem: true, Value: { IsMember: true } or { OpensBracket: true } or { IsBlank: true } };
        if (member[0].IsItem)
            return isListed && member[0].Value.IsMember;
        var isBlock =
            member[0].Value.IsBlank
            && member.Skip(1).FirstOrDefault(line => !line.IsBlank) is null or { IsMember: true };
        return isBlock && (isListed || next.Value is { IsBlank: true } or { OpensBracket: true });
    }

    /// <summary>A list may be indented as little as its own key.</summary>
    private static bool IsOwnItem(YamlLine line, YamlLine key) =>
        line.Indent == key.Indent && line.IsItem && !key.IsItem;

    /// <summary>A member whose first line has been taken: its value is on that line, or below.</summary>
    private IEnumerable<Node> InParts(YamlLine first)
    {
        var (slot, value) = (
            new Node(NodeKind.Value, first.Number, first.IsItem ? null : first.Key ?? "", Anchor: first.Anchor),
            first.Value
        );
        if (first.IsItem && value.IsMember)
            lines.PutBack(value);
        else if (!value.IsBlank)
            return ValueOf(slot, value, first.Indent);

        // Python prints an array below its label, without indenting it.
        if (!first.IsItem && NextContent() is { Text: ['[', '[', ..] } array && array.Indent == first.Indent)
            return ValueOf(slot, lines.Take(), first.Indent);

        var strays = new List<Node>();
        while (
            strays.Count < MaxLinesInMember
            && NextContent() is { } line
            && line.Indent <= _margin
            && (!line.IsMember || IsIntruder(0))
        )
            strays.Add(Stray(lines.Take()));
        var below = NextContent();
        if (below is null || (below.Indent <= first.Indent && !IsOwnItem(below, first)))
            return strays.Append(slot with { Text = "null" });
        return strays.Concat(below.IsMember ? Block(slot) : ValueOf(slot, lines.Take().Value, first.Indent));
    }

    /// <summary>
    /// A value in brackets; or one that is no valid YAML, or too long a text, and counts as it stands.
    /// </summary>
    private IEnumerable<Node> ValueOf(Node slot, YamlLine value, int parentIndent)
    {
        if (value.OpensBracket)
            return InBrackets(slot, value, parentIndent);
        _ = value.Line.Whole;
        var (text, isVerbatim) = (YamlPiece.Plain(value.Scalar), value.OpensText);
        while (
            !Numbers.IsNumber(text)
            && NextContent() is { } line
            && line.Indent > parentIndent
            && (isVerbatim || !line.IsMember)
        )
            lines.Take();
        return
        [
            value.Text is ['*', _, ..]
                ? slot with
                {
                    Kind = NodeKind.Alias,
                    Text = text[1..],
                }
                : slot with
                {
                    Text = text,
                },
        ];
    }

    /// <summary>
    /// Brackets end, closed or not, at a member that is indented no more than their key. Those that are broken, long or
    /// another language's go to the reader of JSON, which gets back in step after a fault.
    /// </summary>
    private IEnumerable<Node> InBrackets(Node slot, YamlLine first, int parentIndent)
    {
        bool GoesOn(int at) =>
            lines.Has(at) && !lines[at].IsSeparator && (lines[at].Indent > parentIndent || !lines[at].IsMember);
        bool IsNextValue(int at) => lines[at].Indent <= parentIndent && lines[at].OpensBracket;

        var (piece, length) = (new List<YamlLine> { first with { Indent = 0 } }, first.Text.Length);
        for (
            ;
            length < MaxPieceLength && GoesOn(piece.Count - 1) && !IsNextValue(piece.Count - 1);
            length += piece[^1].Text.Length + 1
        )
            piece.Add(lines[piece.Count - 1]);
        var parsed = length < MaxPieceLength ? YamlPiece.TryParse(piece) : null;
        lines.Skip(parsed is null ? 0 : piece.Count - 1);
        return (parsed ?? JsonNodes.Of(Rest(), isYaml: true)).Select(
            (node, i) => i == 0 ? slot with { Kind = node.Kind } : node
        );

        IEnumerable<Line> Rest()
        {
            var last = first.Line with { Text = first.Text };
            yield return last;
            while (last.IsCut ? lines.Has(0) : GoesOn(0))
                yield return last = lines.Take().Line;
        }
    }

    /// <summary>
    /// Words at the margin are another program's, such as a warning. Any other line spoils what holds it.
    /// </summary>
    private Node Stray(YamlLine line)
    {
        var numbers = Numbers.CountIn(line.Line.Whole);
        var isAside = line.IsMember || (numbers == 0 && line.Indent <= _margin && !BracketRows.StartsIn(line.Text));
        var fault = numbers > 2 ? NotYaml : "it is not well-formed";
        return new(NodeKind.Fault, line.Number, Text: isAside ? Node.Aside : fault);
    }

    /// <summary>
    /// Whether a line such as <c>WARNING: disk slow</c> only looks like a member, amid another's lines.
    /// </summary>
    private bool IsIntruder(int at)
    {
        var line = lines[at];
        if (
            line.Indent > _margin
            || line.IsItem
            || line.Value is not { IsBlank: false, OpensBracket: false, OpensText: false } words
            || Numbers.IsNumber(words.Scalar)
        )
            return false;
        var next = at + 1;
        while (next < at + MaxLinesInMember && lines.Has(next) && IsBetweenMembers(lines[next]))
            next++;
        return lines.Has(next)
            && lines[next].IsMember
            && (lines[next].Indent > line.Indent || IsOwnItem(lines[next], line));
    }

    private bool IsBetweenMembers(YamlLine line) =>
        line.IsBlank || (line.Indent <= _margin && line is { IsMember: false, IsSeparator: false, HasNumbers: false });

    /// <summary>Passes over blank lines. Null at the end of the document.</summary>
    private YamlLine? NextContent()
    {
        while (lines.Has(0) && lines[0].IsBlank)
            lines.Take();
        return lines.Has(0) && !lines[0].IsSeparator ? lines[0] : null;
    }
}
