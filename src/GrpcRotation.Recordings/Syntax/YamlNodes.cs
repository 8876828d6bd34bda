using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>
/// Reads YAML a line at a time. A YAML parser would stop for good at the first broken line, at OpenCV's directive, and
/// would look past the end of a message that is all a pipe has brought so far.
/// </summary>
internal sealed partial class YamlNodes(Lookahead<Line> lines)
{
    public const string NotYaml = "it is not YAML";

    private readonly List<Level> _open = [];

    /// <summary>
    /// What the last line at the margin closed. If that line was a stray one, the next goes on in these.
    /// </summary>
    private Level[] _interrupted = [];

    /// <summary>The first key of this document. Where it comes again, the next one starts, separator or not.</summary>
    private string? _firstKey;

    /// <summary>A key or dash whose value is on the lines below, if it has one.</summary>
    private Slot? _awaited;

    /// <summary>Lines that are indented by more than this go on with a text.</summary>
    private int? _textIndent;

    /// <summary>Whether that text is quoted or a block, so that its lines may look like members.</summary>
    private bool _isVerbatim;

    /// <summary>
    /// Whether a line is a member of a map or a list. Its value is what follows the dashes and the key.
    /// </summary>
    public static bool IsMember(string line, out string value)
    {
        var text = value = line.Trim();

        // This spares a table of numbers the start of the regex engine.
        var hasDash = text is ['-', .. var after] && (after is "" || char.IsWhiteSpace(after[0]));
        if (!hasDash && !text.Contains(':'))
            return false;
        var rest = Dashes().Replace(text, "");
        var key = Key().Match(rest);
        value = rest[key.Length..].Trim();
        return key.Success || rest.Length < text.Length;
    }

    public static IEnumerable<Node> Of(IEnumerable<Line> text) =>
        YamlAliases.Expand(Enumerable.Repeat(text, 1).SelectMany(all => new YamlNodes(new(all)).Read()));

    private static int IndentOf(string line) => line.Length - line.AsSpan().TrimStart().Length;

    private static string Unquoted(string text) =>
        text is [var quote and ('"' or '\''), .. var inner, var last] && last == quote ? inner : text;

    [GeneratedRegex(@"^(?:-(?:\s+|$))+")]
    private static partial Regex Dashes();

    [GeneratedRegex(
        """^(?<key>"[^"]{0,200}"|'[^']{0,200}'|[^\s\[\]{}"'#&*!|>,][^:#\[{]{0,200}(?::[^\s:#\[{]{1,200}){0,4}?)\s*:(?:\s+|$|(?=\[))"""
    )]
    private static partial Regex Key();

    [GeneratedRegex(@"^(?:(?:&(?<anchor>\S+)|!\S*)(?:\s+|$))*")]
    private static partial Regex Properties();

    [GeneratedRegex(@"^(?:(?<text>""[^""]*""|'[^']*')\s*(?:#.*)?$|(?<text>.*?)(?:(?:^|\s)#|$))")]
    private static partial Regex Scalar();

    /// <summary>The figures under the notice that ros2 topic echo prints between messages.</summary>
    [GeneratedRegex(@"^\s+total count( change)?: ?\d+(---)?\s*$")]
    private static partial Regex LossNotice();

    private IEnumerable<Node> Read()
    {
        while (lines.TryTake(out var line))
        {
            var indent = IndentOf(line.Text);
            var text = line.IsCut ? line.Text[indent..] : line.Text.Trim();
            var separates = indent == 0 && text is "..." or "---" or ['-', '-', '-', ' ', ..];
            if (!separates && (text is "" or ['#', ..] || (indent == 0 && line.IsComment)))
                continue;
            if (indent > _textIndent && !separates && (_isVerbatim || !IsMember(text, out _)))
                continue;
            if (LossNotice().IsMatch(line.Text))
                continue;
            _textIndent = null;
            foreach (var node in separates ? CloseTo(-1, isItem: false, line.Number) : ReadLine(line, indent, text))
                yield return node;
        }

        foreach (var node in CloseTo(-1, isItem: false, 0))
            yield return node;
    }

    private IEnumerable<Node> ReadLine(Line line, int indent, string text)
    {
        while (true)
        {
            var isItem = text is "-" or ['-', ' ' or '\t', ..];
            var key = isItem ? Match.Empty : Key().Match(text);
            if (!isItem && !key.Success)
                break;
            var name = isItem ? null : Unquoted(key.Groups["key"].Value.TrimEnd());
            foreach (var node in Enter(indent, name, line.Number))
                yield return node;
            _awaited = new(indent, new(NodeKind.Value, line.Number, name));
            var rest = text[(isItem ? 1 : key.Length)..].TrimStart();
            var properties = Properties().Match(rest);
            if (properties.Groups["anchor"] is { Success: true } anchor)
                _awaited = _awaited with { Node = _awaited.Node with { Anchor = anchor.Value } };
            rest = rest[properties.Length..];
            if (rest is "" or ['#', ..])
                yield break;
            (indent, text) = (indent + text.Length - rest.Length, rest);
            if (!isItem)
                break;
        }

        var slot = _awaited is { } awaited && indent > awaited.Indent ? awaited : null;
        if (slot is null)
        {
            // Words at the margin are another program's, such as a warning. Any other such line spoils what holds it.
            var (numbers, margin) = (Numbers.CountIn(line.Whole), _open.FirstOrDefault()?.Indent ?? 0);
            var isAside = numbers == 0 && indent <= margin && !BracketRows.StartsIn(text);
            foreach (var node in indent > margin ? CloseTo(indent, isItem: true, line.Number) : [])
                yield return node;
            var fault =
                isAside ? Node.Aside
                : numbers > 2 ? NotYaml
                : "it is not well-formed";
            yield return new(NodeKind.Fault, line.Number, Text: fault);
            yield break;
        }

        _awaited = null;
        foreach (
            var node in text is ['[' or '{', ..]
                ? InBrackets(slot, line with { Text = text })
                : [Value(slot, line, text)]
        )
            yield return node;
    }

    private Node Value(Slot slot, Line line, string text)
    {
        _ = line.Whole;
        var value = Scalar().Match(text).Groups["text"].Value.Trim();
        value = value.ToLowerInvariant() is ".nan" or ".inf" or "-.inf" or "+.inf" ? value.Replace(".", "") : value;
        _textIndent = Numbers.IsNumber(value) ? null : slot.Indent;
        _isVerbatim = value is ['|' or '>', ..] || (value is ['"' or '\'', ..] && Unquoted(value) == value);
        return slot.Node with { Text = value == "~" ? "null" : Unquoted(value) };
    }

    /// <summary>Brackets end, closed or not, at a line that is indented no more than their key.</summary>
    private IEnumerable<Node> InBrackets(Slot slot, Line first)
    {
        IEnumerable<Line> Lines()
        {
            var last = first;
            yield return last;
            while (
                lines.Has(0)
                && (
                    last.IsCut
                    || IndentOf(lines[0].Text) > slot.Indent
                    || !(lines[0].Text.StartsWith("---") || IsMember(lines[0].Text, out _))
                )
            )
            {
                yield return last = lines.Take();
            }
        }

        var depth = _open.Count;
        foreach (var (index, node) in JsonNodes.Of(Lines(), isYaml: true).Index())
        {
            if ((depth += node.Step) > Node.MaxDepth)
                throw Node.TooDeep(node.Line);
            yield return index == 0 ? slot.Node with { Kind = node.Kind } : node;
        }
    }

    /// <summary>Gets to the map that a key belongs to, or to the list for a dash, opening it if need be.</summary>
    private IEnumerable<Node> Enter(int indent, string? key, long line)
    {
        var isItem = key is null;

        // A list may be indented as little as its own key.
        var opens =
            _awaited is { } slot
            && (indent > slot.Indent || (indent == slot.Indent && isItem && slot.Node.Key is not null));
        if (!opens)
        {
            // An input that starts in the middle of a message works its way out to the margin.
            if (_open is [{ IsList: false } inner, ..] && indent < inner.Indent && !isItem)
            {
                foreach (var node in CloseTo(inner.Indent, isItem, line))
                    yield return node;
                yield return new(NodeKind.Fault, line, Text: "its start is missing");
                (_open[0], _firstKey) = (new(indent, IsList: false), null);
            }

            foreach (var node in Resume(indent, isItem, line))
                yield return node;

            var restarts =
                _open is [var root, ..]
                && (
                    indent < root.Indent
                    || (
                        indent == root.Indent
                        && (
                            isItem ? !_open.Exists(open => open.Takes(indent, isItem)) : root.IsList || key == _firstKey
                        )
                    )
                );
            foreach (var node in CloseTo(restarts ? -1 : indent, isItem, line))
                yield return node;
            _firstKey ??= _open is [_] ? key : null;
            if (_open is [.., var level] && level.Takes(indent, isItem))
                yield break;
            if (_open.Count > 0)
                yield return new(NodeKind.Fault, line, Text: "its indentation fits nothing above it");
        }

        if (_open.Count == Node.MaxDepth)
            throw Node.TooDeep(line);
        var opener = _awaited?.Node ?? new(NodeKind.Value, line, _open is [.., { IsList: false }] ? "" : null);
        yield return opener with
        {
            Kind = isItem ? NodeKind.List : NodeKind.Map,
        };
        _firstKey = _open.Count == 0 ? key : _firstKey;
        _open.Add(new(indent, isItem, opener.Key));
        _awaited = null;
    }

    /// <summary>Opens again what a stray line closed, if this line fits nowhere else.</summary>
    private IEnumerable<Node> Resume(int indent, bool isItem, long line)
    {
        var levels = _interrupted[..(Array.FindIndex(_interrupted, level => level.Takes(indent, isItem)) + 1)];
        if (levels is [] || _open.Exists(level => level.Takes(indent, isItem)))
            yield break;
        foreach (var node in CloseTo(_open[0].Indent, isItem: false, line))
            yield return node;
        _open.AddRange(levels);
        foreach (var level in levels)
            yield return new(level.IsList ? NodeKind.List : NodeKind.Map, line, level.Key);
    }

    private IEnumerable<Node> CloseTo(int indent, bool isItem, long line)
    {
        if (_open is [{ IsList: false } root, _, ..] && indent == root.Indent && !isItem)
            _interrupted = [.. _open.Skip(1)];
        _interrupted = indent < 0 ? [] : _interrupted;
        if (_awaited is { } empty)
            yield return empty.Node with
            {
                Text = "null",
            };
        _awaited = null;
        while (
            _open is [.., var level] && (level.Indent > indent || (level.Indent == indent && level.IsList && !isItem))
        )
        {
            _open.RemoveAt(_open.Count - 1);
            yield return new(NodeKind.End, line);
        }
    }

    private sealed record Level(int Indent, bool IsList, string? Key = null)
    {
        public bool Takes(int indent, bool isItem) => indent == Indent && isItem == IsList;
    }

    private sealed record Slot(int Indent, Node Node);
}
