using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>Makes a record of each innermost list, and of each part of one between semicolons.</summary>
internal sealed partial class BracketRows(Lookahead<Token> tokens)
{
    private readonly List<string> _cells = [];
    private readonly List<long> _lines = [];
    private int _depth;
    private bool _isSetOff = true;

    /// <summary>
    /// Whether the first value took one line, so that a bracket at the start of a line begins a new one.
    /// </summary>
    private bool? _isOneALine;

    /// <summary>The depth of the last list with a row in it. Words further out each stand for a whole list.</summary>
    private int _rowDepth;

    /// <summary>Whether a line opens brackets on data, or is the tail of a JSON line that lost its start.</summary>
    public static bool StartsIn(string line) =>
        (
            line.AsSpan().ContainsAny('[', '{')
            && Start().Match(line) is { Success: true } match
            && match.Groups["first"].Value is var first
            && (first is "" || Numbers.IsNumber(first) || Numbers.IsMissing(first))
        ) || IsTail(line);

    public static bool IsTail(string line) =>
        line is [not ('#' or '%' or '/'), .., ']' or '}']
        && line.Count(c => c is ']' or '}') > line.Count(c => c is '[' or '{');

    public static IEnumerable<Record> Of(IEnumerable<Line> lines) =>
        Enumerable.Repeat(lines, 1).SelectMany(all => new BracketRows(new(BracketTokens.Read(all))).Read());

    /// <summary>An optional label, time or type, and then brackets that open on a number or a member's name.</summary>
    [GeneratedRegex(
        """^(?:[\w.(), ]{0,60}[=:]\s*|[\d.]{1,40}[,\s]\s*)?(?:[\w.]{1,20}\(?)?(?:\[[\[\s]*(?:\{|\]|$|(?:np\.\w{1,9}\(|")?(?<first>[^\s,;\[\])"]{1,400}))|\{\s*(?:["'}]|$))"""
    )]
    private static partial Regex Start();

    private IEnumerable<Record> Read()
    {
        var (previous, openedOn, hadBracket) = ('\0', 0L, false);
        while (tokens.Has(0))
        {
            var token = tokens.Take();
            var opens = token.Kind is '[' or '{';
            if (
                opens
                && token.StartsLine
                && _depth > 0
                && (_isOneALine == true || (_cells is [_, .., var cut] && Numbers.IsNumber(cut)))
            )
            {
                yield return Flush(token.Line - 1) with
                {
                    Problem = "its bracket is never closed",
                };
                _depth = 0;
            }

            switch (token.Kind)
            {
                case Token.Word when token.Text == "...":
                    throw new RecordingException(
                        $"Line {token.Line} has '...' where NumPy left values out: save the array with numpy.savetxt."
                    );
                case Token.Word when _depth > 0 || !hadBracket:
                    Add(token);
                    break;
                case ':' when _depth == 0:
                    _cells.Clear();
                    break;
                case '{':
                    foreach (var word in _depth > 0 ? FlushEach() : [])
                        yield return word;
                    _cells.Clear();
                    (hadBracket, _rowDepth) = (true, _depth + 1);
                    while (tokens.Has(0) && tokens[0].Kind != Token.EndOfLine && tokens.Take().Kind != '}') { }
                    yield return Record.Broken(token.Line, "it is an object among lists");
                    break;
                case '[':
                    // A lone number before a list is its time, and a word outside all brackets is a label.
                    var isTime = _cells is [var cell] && Numbers.IsNumber(cell) && double.IsFinite(Numbers.OrNaN(cell));
                    if (_depth == 0 && !isTime)
                        _cells.Clear();
                    foreach (var word in !isTime || previous == '[' ? FlushEach() : [])
                        yield return word;
                    _isSetOff |= _depth == 0 || previous == '[';
                    openedOn = _depth == 0 ? token.Line : openedOn;
                    hadBracket = true;
                    if (++_depth > Node.MaxDepth)
                        throw Node.TooDeep(token.Line);
                    break;
                case ']' or ';' when _depth > 0:
                    foreach (var closed in Close(token, isEmpty: previous == '['))
                        yield return closed;
                    hadBracket = true;
                    if (_depth == 0)
                        _isOneALine ??= token.Line == openedOn;
                    break;
                case Token.EndOfLine:
                    if (_depth == 0 && _cells.Count > 0)
                        yield return Flush(token.Line);
                    hadBracket = false;
                    continue;
            }

            previous = token.Kind;
        }

        if (_cells.Count > 0)
            yield return Flush(openedOn) with
            {
                Problem = "its bracket is never closed",
            };
        else if (_depth > 0 && _isOneALine != true)
            throw new RecordingException(
                $"The input ends before the bracket of line {openedOn} is closed: it may be cut short."
            );
    }

    private void Add(Token word)
    {
        if (_cells.Count == 0)
            _lines.Clear();
        if (_cells.Count == Record.MaxCells)
            throw Record.TooWide(word.Line);
        _cells.Add(word.Text);
        _lines.Add(word.Line);
    }

    private Record[] Close(Token token, bool isEmpty)
    {
        var standForLists = _depth < _rowDepth && !_cells.Any(cell => double.IsFinite(Numbers.OrNaN(cell)));
        _rowDepth = _cells.Count > 0 && !standForLists ? _depth : _rowDepth;
        Record[] rows =
            isEmpty && _depth > 1 ? [Flush(token.Line)]
            : standForLists ? FlushEach()
            : _cells.Count > 0 ? [Flush(token.Line)]
            : [];
        _depth -= token.Kind == ']' ? 1 : 0;
        return rows;
    }

    /// <summary>A row for each word that stands beside lists, such as the nulls of lost tracking.</summary>
    private Record[] FlushEach()
    {
        Record[] rows = [.. _cells.Select((cell, i) => new Record(_lines[i], [cell]) { IsSetOff = _isSetOff })];
        _isSetOff &= rows.Length == 0;
        _cells.Clear();
        return rows;
    }

    private Record Flush(long lineIfEmpty)
    {
        var row = new Record(_cells.Count > 0 ? _lines[0] : lineIfEmpty, [.. _cells]) { IsSetOff = _isSetOff };
        _cells.Clear();
        _isSetOff = false;
        return row;
    }
}
