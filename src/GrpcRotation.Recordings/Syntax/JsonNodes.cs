using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>
/// Reads JSON, JSON Lines, Python's prints, and the brackets of YAML that its parser does not take. Where the syntax
/// breaks, indentation shows where the next value starts.
/// </summary>
internal sealed class JsonNodes(Lookahead<Token> tokens, bool isYaml)
{
    private const string Malformed = "it is not well-formed";

    private const int MaxTextLength = 1000;

    private readonly List<Level> _open = [];
    private readonly List<Node> _ready = [];
    private string? _key;
    private string? _anchor;
    private char _previous;

    /// <summary>
    /// Whether the first document took one line, so that a brace at the start of a line begins a new one.
    /// </summary>
    private bool? _isOneALine;

    /// <summary>
    /// Whether each line that starts with a closing bracket has been indented like the opening one's.
    /// </summary>
    private bool? _isTidy;

    /// <summary>The words of this line so far, if it has no bracket and stands between documents.</summary>
    private string? _stray = "";

    public static IEnumerable<Node> Of(IEnumerable<Line> lines, bool isYaml = false)
    {
        var tokens = new Lookahead<Token>(isYaml ? BracketTokens.Read(lines, "#") : BracketTokens.Read(lines));
        var reader = new JsonNodes(tokens, isYaml);
        for (var more = true; more;)
        {
            if (more = tokens.TryTake(out var token))
                reader.Take(token);
            else
                reader.Abandon(0);
            foreach (var node in reader._ready)
                yield return node;

            // In YAML, the lines after the brackets are not ours to read.
            more &= !(isYaml && reader._open.Count == 0 && reader._ready.Count > 0);
            reader._ready.Clear();
        }
    }

    private void Take(Token token)
    {
        if (token.IsFirst && token.Kind is Token.Word or '{' or '[' && _open.Count > 0 && !isYaml)
            Resynchronise(token);
        switch (token.Kind)
        {
            case Token.EndOfLine:
                if (_open.Count == 0 && _stray is [_, ..])
                    _ready.Add(new(NodeKind.Value, token.Line, Text: _stray));
                _stray = "";
                return;
            case Token.Word when _open.Count == 0:
                _stray = _stray is "" ? token.Text : _stray;
                break;
            case ':' when _open.Count == 0:
                _stray = _stray is null ? null : "";
                break;
            case Token.Word:
                TakeWord(token);
                break;
            case '{' or '[':
                // Where a key is due, a brace starts the next item of the list.
                if (token is { Kind: '{', IsAfterComma: true } && _key is null && _open is [.., { IsMap: true }])
                    Abandon(_open.FindLastIndex(open => !open.IsMap) is >= 0 and var list ? list + 1 : _open.Count);
                if (_open.Count == Node.MaxDepth)
                    throw Node.TooDeep(token.Line);
                Add(token.Kind == '{' ? NodeKind.Map : NodeKind.List, token);
                _open.Add(new(token));
                break;
            case '}' or ']' when _open.Count > 0:
                Close(token);
                break;
        }

        _stray = token.Kind is '{' or '[' or '}' or ']' && (_open.Count > 0 || _ready.Count > 0) ? null : _stray;
        _previous = token.Kind;
    }

    private void TakeWord(Token word)
    {
        if (isYaml && word.Text is ['&' or '!', ..])
        {
            _anchor = word.Text[0] == '&' ? word.Text[1..] : _anchor;
            return;
        }

        while (_open[^1].IsMap && _key is null && tokens.Has(0) && tokens[0].Kind == Token.EndOfLine)
            tokens.Take();
        var isKey =
            _open[^1].IsMap
            && tokens.Has(0)
            && tokens[0].Kind == ':'
            && (_key is null || _previous == ':' && word.IsAfterComma);
        if (isKey)
        {
            if (_key is not null)
                Add(NodeKind.Value, word with { Text = "" });
            _key = word.Text;
        }
        else
        {
            // YAML's text needs no quotes around its spaces, or its colons.
            while (
                isYaml
                && word.Text.Length < MaxTextLength
                && !Numbers.IsNumber(word.Text)
                && tokens.Has(0)
                && tokens[0] is { Kind: Token.Word or ':', IsAfterComma: false }
                && _open[^1].IsMap
            )
                word = word with { Text = $"{word.Text} {tokens.Take().Text}".TrimEnd() };
            var isAlias = isYaml && word.Text is ['*', _, ..];
            Add(isAlias ? NodeKind.Alias : NodeKind.Value, isAlias ? word with { Text = word.Text[1..] } : word);
        }
    }

    private void Add(NodeKind kind, Token token)
    {
        if (_open is [.., var level])
        {
            level.HasNumbers |= !level.IsMap && kind == NodeKind.Value && Numbers.IsNumber(token.Text);
            level.HasMaps |= kind == NodeKind.Map;
            if (level.IsMap && _key is null)
            {
                _ready.Add(new(NodeKind.Fault, token.Line, Text: Malformed));
                if (kind is NodeKind.Value or NodeKind.Alias)
                    return;
            }
        }

        _ready.Add(new(kind, token.Line, _key ?? (_open is [.., { IsMap: true }] ? "" : null), token.Text, _anchor));
        (_key, _anchor) = (null, null);
    }

    private void Close(Token token)
    {
        if (_key is not null)
            Add(NodeKind.Value, token);
        var level = _open.FindLastIndex(open => open.IsMap == (token.Kind == '}'));

        if (level < 0 || IsSurplus(token, level))
        {
            _ready.Add(new(NodeKind.Fault, token.Line, Text: Malformed));
            return;
        }

        Abandon(level + 1);
        if (token.IsFirst && _isTidy != false)
            _isTidy = token.Indent == _open[level].Opener.Indent;
        _isOneALine ??= level == 0 ? token.Line == _open[0].Opener.Line : null;
        _open.RemoveAt(level);
        _ready.Add(new(NodeKind.End, token.Line));
    }

    /// <summary>
    /// Whether a bracket lost the one that it closes. It must not close what holds all samples instead.
    /// </summary>
    private bool IsSurplus(Token closer, int level)
    {
        var opener = _open[level].Opener;
        if (level < _open.Count - 1)
            return !(closer.IsFirst && closer.Indent <= opener.Indent)
                && (closer.Kind == ']' || _open[level + 1].HasMaps);
        if (_isTidy != true || !closer.IsFirst || closer.Indent <= opener.Indent || isYaml)
            return false;
        var next = tokens.Peek(4).FirstOrDefault(token => token.Kind != Token.EndOfLine);
        return next.IsFirst
            && (next.Indent > opener.Indent || (next.Indent == opener.Indent && next.Kind == closer.Kind));
    }

    /// <summary>Closes what was left open above a line that cannot belong to it.</summary>
    private void Resynchronise(Token first)
    {
        var top = _open[^1];
        if (first is { Kind: '{', Indent: 0 } && _isOneALine == true)
        {
            Abandon(0);
        }
        else if (first.Kind == '{' && (top.IsMap ? _key is null : top.HasNumbers))
        {
            var sibling = _open.FindLastIndex(open =>
                open is { IsMap: true, Opener.IsFirst: true } && open.Opener.Indent == first.Indent
            );
            Abandon(sibling < 0 ? _open.Count : sibling);
        }
        else if (
            !first.IsAfterComma && _previous is Token.Word or ']' or '}'
            || (first.Kind == Token.Word && !top.IsMap && tokens.Has(0) && tokens[0].Kind == ':')
        )
        {
            // A comma is missing, or a list has a key. The outermost bracket may be as little indented as its members.
            var outer = _open.FindLastIndex(open => open.Opener.Indent < first.Indent);
            Abandon(first.Indent == 0 ? _open.Count : Math.Max(outer + 1, 1));
        }
    }

    /// <summary>Ends every level from this one in, as broken.</summary>
    private void Abandon(int level)
    {
        if (level < _open.Count)
        {
            var opener = _open[level].Opener;
            var text = $"its {(opener.Kind == '{' ? "brace" : "bracket")} is never closed";
            _ready.Add(new(NodeKind.Fault, opener.Line, Text: text));
            _key = null;
        }

        for (; _open.Count > level; _open.RemoveAt(_open.Count - 1))
            _ready.Add(new(NodeKind.End, _open[^1].Opener.Line));
    }

    private sealed record Level(Token Opener)
    {
        public bool IsMap => Opener.Kind == '{';

        public bool HasNumbers { get; set; }

        public bool HasMaps { get; set; }
    }
}
