namespace GrpcRotation.Internal.Text;

/// <summary>
/// Gives every token its place: as a value, a unit, a name, part of a heading, or punctuation. A token that has none
/// becomes a problem of the values beside it, and scanning goes on, since those may be no part of the pose.
/// </summary>
internal sealed class Scanner
{
    /// <summary>A log's line may start with so many numbers, such as a time and a thread, that are no values.</summary>
    private const int MaxStamps = 2;

    private readonly List<Token> _tokens;
    private readonly List<TextField> _fields = [];
    private readonly Scopes _scopes = new();
    private Phrase _phrase = new();
    private Meaning _loose = Meaning.None;
    private Problem? _problem;
    private Problem? _stray;
    private int _at;
    private int _row;
    private int _firstOfLine;

    /// <summary>The first field of the number or bracket that has just ended, or null after any other token.</summary>
    private int? _justEnded;

    private Scanner(List<Token> tokens) => _tokens = tokens;

    /// <summary>Whether this line has more than a log's stamps so far.</summary>
    private bool LineHasValues => _fields.Count > _firstOfLine && _fields[^1] is { IsNumber: true, IsStamp: false } && !MayBeStamps;

    private bool MayBeStamps =>
        _fields.Count - _firstOfLine is > 0 and <= MaxStamps
        && _scopes.Bracket is null
        && _fields[_firstOfLine..].TrueForAll(value => value.Name is null)
        && !ContinuesListFromAbove;

    private bool ContinuesListFromAbove =>
        _firstOfLine > 0
        && _fields[_firstOfLine - 1] is { Name: null, Bracket: 0, IsStamp: false } above
        && above.List == _fields[^1].List;

    /// <summary>Whether the last value is one of a list that has not ended.</summary>
    private bool IsInList =>
        _fields is [.., { Name: null, IsStamp: false } last]
        && (_scopes.Bracket is { } bracket ? _fields.Count > bracket.FirstField : last.Bracket == 0 && LineHasValues);

    /// <exception cref="TextRefusal">It is too deep, or its commas may be decimal or not.</exception>
    public static Print Scan(string text)
    {
        var tokens = Rewrites.Apply(Lexer.Read(text));
        var scanner = new Scanner(StaticTransform.Rewrite(tokens) ?? tokens);
        for (; scanner._at < scanner._tokens.Count; scanner._at++)
            scanner.Take(scanner._tokens[scanner._at]);
        return scanner.End();
    }

    private Token Peek(int ahead) => _tokens.At(_at + ahead);

    private Print End()
    {
        EndPhrase();
        var open = _scopes.Bracket;
        _scopes.End();
        return new(_fields, _scopes.Unused.Within(_loose), _problem, _stray)
        {
            IsCut = open is not null,
            EndsInList = _fields is [.., var last] && last.Bracket == open?.Id,
        };
    }

    private void Take(Token token)
    {
        var justEnded = _justEnded;
        _justEnded = null;
        switch (token.Kind)
        {
            case TokenKind.Number:
                TakeNumber(token);
                break;
            case TokenKind.Word when justEnded is { } first && UnitAfterValue(token) is { } unit:
                SetUnit(first, unit);
                break;
            case TokenKind.Word:
                AddToPhrase(token, justEnded);
                break;
            case TokenKind.Operator:
                TakeOperator(token, justEnded);
                break;
            case TokenKind.Assign:
                TakeAssign(token, justEnded);
                break;
            case TokenKind.Open when AsideAt(_at, out var end) is { } words:
                TakeAside(words, justEnded);
                _at = end;
                break;
            case TokenKind.Open:
                TakeOpen(token);
                break;
            case TokenKind.Close:
                TakeClose(token);
                break;
            case TokenKind.Comma when !_phrase.IsEmpty:
                _phrase.Add(token);
                break;
            case TokenKind.Comma when Peek(1).Kind == TokenKind.Comma && _fields is [.., { Name: null } last]:
                last.Problem ??= new("a value is missing between two commas");
                break;
            case TokenKind.Semicolon:
                _row++;
                break;
            case TokenKind.NewLine:
                TakeNewLine(token);
                break;
            case TokenKind.Clock:
                _problem ??= LineHasValues ? Problem.NotANumber(token.Text) : null;
                _fields.Add(new(token, []) { IsStamp = true });
                break;
            case TokenKind.Comment:
                _loose = Settings.OfComment(token.Text).Within(_loose);
                break;
        }
    }

    private void TakeNumber(Token number)
    {
        var next = Peek(1).Kind == TokenKind.Word && Units.Find(Peek(1).Text) is not null ? 2 : 1;
        var continues = Peek(Peek(next).Kind == TokenKind.Comma ? next + 1 : next).Kind == TokenKind.Number;
        var isNamed = _phrase.LastWord is { } word && (_phrase.EndsInKey || Vocabulary.IsBareName(word.Text));
        if (isNamed && !continues)
        {
            AddNamed(number);
            return;
        }

        BeginList();
        var field = Add(number);
        field.Problem ??= _scopes.Bracket?.Function is { } function ? Problem.Call(function) : null;

        // In "[0, 0, 1 -2]", commas part the values, so the sign is a subtraction.
        var isBetweenCommas = (Peek(-2).Kind, Peek(1).Kind) is (TokenKind.Comma, _) or (TokenKind.Open or TokenKind.NewLine or TokenKind.Assign, TokenKind.Comma);
        if (number.Text is ['-' or '+', ..] && Peek(-1).Kind == TokenKind.Number && isBetweenCommas && Peek(1).EndsItem)
            field.Problem ??= Problem.Arithmetic($"{Peek(-1).Text} {number.Text}");
    }

    private void AddNamed(Token value)
    {
        var name = _phrase.LastWord!.Text;
        var component = Words.OfName(name);
        var meaning = _phrase.TakeName(out var problem).Within(component.Meaning);
        if (!_phrase.IsEmpty)
            Begin(Meaning.None, isOnItsOwnLine: false);
        _phrase = new();
        var field = Add(value, name, component with { Meaning = meaning });
        (field.Unit, field.Problem) = (meaning.UnitList.FirstOrDefault(), field.Problem ?? problem);
    }

    private TextField Add(Token value, string? name = null, Component? component = null)
    {
        _scopes.AddValue(isNamed: name is not null);
        var headings = _scopes.Headings;
        var field = new TextField(value, headings)
        {
            Index = _fields.Count,
            Name = name,
            Component = component,
            Context = _scopes.Meaning,
            Bracket = _scopes.Bracket?.Id ?? 0,
            IsInParentheses = _scopes.Bracket?.Open!.Text == "(",
            Row = _row,
            Problem = Array.Find(headings, heading => heading.Problem is not null)?.Problem,
        };
        _justEnded = value.Kind == TokenKind.Number ? _fields.Count : null;
        _fields.Add(field);
        return field;
    }

    /// <summary>Makes a heading of the words before a value or a bracket that has no name of its own.</summary>
    private void BeginList(Meaning? more = null)
    {
        if (_phrase.IsEmpty && more is null)
            return;
        var isLabel = _phrase.IsEmpty || _phrase.HasAssign || _phrase.Meaning != Meaning.None;
        var word = isLabel ? null : _phrase.Variable ?? (IsInList ? _phrase.First : null);
        Begin(more ?? Meaning.None, isOnItsOwnLine: false, word is null ? null : Problem.NotANumber(word));
    }

    private void Begin(Meaning more, bool isOnItsOwnLine, Problem? problem = null)
    {
        JudgePhrase(isLabel: _phrase.HasAssign && !IsAfterLoneValue());
        _scopes.Begin(_phrase.ToHeading(more, problem), isOnItsOwnLine);
        _phrase = new();
    }

    /// <summary>Whether the phrase has several words and starts right after a number, as in "z=1 furlong rot:".</summary>
    private bool IsAfterLoneValue() => _phrase is { FollowsValue: true, EndsInKey: true } && _phrase.First != _phrase.LastWord!.Text && _fields[^1].Bracket == (_scopes.Bracket?.Id ?? 0);

    private void JudgePhrase(bool isLabel)
    {
        if (_phrase.Arithmetic is { } word)
            _problem ??= Problem.Arithmetic(word);
        if (!isLabel && _phrase is { FollowsValue: true, IsEmpty: false } && Words.OfHeading([_phrase.First]) == Meaning.None && Vocabulary.OfCall(_phrase.First) is null)
            _stray ??= Problem.Stray(_phrase.First);
    }

    /// <summary>For words that no value follows, before a closing bracket or the end of a line with values.</summary>
    private void EndPhrase()
    {
        if (_phrase.IsEmpty)
            return;
        JudgePhrase(isLabel: true);
        var meaning = _phrase.Meaning;
        var isExplained = _phrase.HasAssign || (meaning.SaysOrderOrUnit && _phrase.Prose is null);
        if (meaning is { SaysOrderOrUnit: true, Role: not Role.Other })
            _loose = meaning.Within(_loose);
        if (_fields is [.., var last] && (LineHasValues || IsInList))
        {
            last.Problem ??= _phrase.Problem;
            if (!_phrase.HasAssign && IsInList && (!_phrase.FollowsValue || (_scopes.Bracket is not null && !isExplained)))
                last.Problem ??= Problem.NotANumber(_phrase.First);
            _stray ??= isExplained ? null : Problem.Stray(_phrase.Prose ?? _phrase.First);
        }

        _phrase = new();
    }

    private void AddToPhrase(Token token, int? justEnded)
    {
        StartPhrase(justEnded);
        _phrase.Add(token);
    }

    private void StartPhrase(int? justEnded)
    {
        if (!_phrase.IsEmpty)
            return;
        _phrase = new() { FollowsValue = justEnded is not null && LineHasValues };
        if (MayBeStamps)
            MarkStamps();
    }

    private void MarkStamps() => _fields[_firstOfLine..].ForEach(field => field.IsStamp = true);

    private string? UnitAfterValue(Token word)
    {
        var next = Peek(1);
        var startsClause = word.Is("in") && next.Kind == TokenKind.Word && !(Vocabulary.IsBareName(next.Text) || Peek(2).Kind == TokenKind.Assign);
        var isCall = next is { Text: "(", IsTight: true };
        return next.Kind == TokenKind.Assign && !MayBeStamps || startsClause || isCall ? null : Units.Find(word.Text);
    }

    private void SetUnit(int first, string unit)
    {
        for (var i = first; i < _fields.Count; i++)
        {
            if (i == _fields.Count - 1 && _fields[i].Unit is { } own && own != unit)
                _fields[i].Problem ??= new($"a value has two units, {TextRefusal.Quote(own)} and {TextRefusal.Quote(unit)}");
            if (!Units.IsAngle(unit) && !Units.IsLength(unit) && !Units.IsTime(unit))
                _fields[i].Problem ??= Problem.OtherUnit(unit);
            _fields[i].Unit ??= unit;
        }

        _justEnded = _fields.Count - 1;
    }

    private void TakeOperator(Token mark, int? justEnded)
    {
        var partsNames = !mark.IsTight && Peek(1) is { Kind: TokenKind.Word, IsTight: false } && Peek(2).Kind == TokenKind.Assign;
        if (partsNames && _phrase.IsEmpty)
            return;
        for (var i = justEnded ?? _fields.Count; i < _fields.Count; i++)
            _fields[i].Problem ??= Problem.Arithmetic(mark.Text);

        // In load=3/4, the 4 belongs to that name too.
        if (justEnded == _fields.Count - 1 && _fields[^1].Name is not null && Peek(1).Kind == TokenKind.Number)
            _at++;
        else
            AddToPhrase(mark, null);
    }

    private void TakeAssign(Token assign, int? justEnded)
    {
        if (_phrase.IsEmpty)
        {
            if (MayBeStamps && Peek(1) is not { Kind: TokenKind.Number, IsTight: true })
                MarkStamps();
            else if (justEnded is not null && _fields is [.., var last])
                last.Problem ??= Problem.Arithmetic(assign.Text);
            return;
        }

        _phrase.Add(assign);
        if (_phrase.LastWord is not { } key || !Settings.IsValue(key.Text, Peek(1), Peek(2)))
            return;
        var value = _tokens[++_at];
        _loose = Settings.Of(key.Text, value.Text, out var problem).Within(_loose);
        _problem ??= problem;
        AddNamed(value);
        _fields[^1].Problem ??= Problem.NotANumber(value.Text);
    }

    /// <summary>The words in a bracket that holds nothing else, such as <c>(deg)</c>; and where it closes.</summary>
    private List<string>? AsideAt(int open, out int end)
    {
        var words = new List<string>();
        for (end = open + 1; _tokens.At(end) is { Kind: TokenKind.Word or TokenKind.Comma } token; end++)
            words.AddRange(token.Kind == TokenKind.Word ? [token.Text] : []);
        var isItem = _tokens.At(open - 1).Kind == TokenKind.Comma && _phrase.IsEmpty && _fields is [.., { Name: null }];
        return Rewrites.Closes(_tokens.At(end).Text, _tokens[open]) && !isItem ? words : null;
    }

    private void TakeAside(List<string> words, int? justEnded)
    {
        if (justEnded is { } first && words is [var word] && Units.Find(word) is { } unit)
        {
            SetUnit(first, unit);
        }
        else if (justEnded is not null && LineHasValues && Phrase.OfAside(words) is { SaysOrderOrUnit: true } said)
        {
            _loose = said.Within(_loose);
        }
        else
        {
            StartPhrase(justEnded);
            _phrase.AddAside(words);
        }
    }

    private void TakeOpen(Token open)
    {
        if (open.IsTight && Peek(-1).Kind == TokenKind.Number)
            _problem ??= Problem.Arithmetic(Peek(-1).Text + open.Text);
        var idiom = Idioms.At(_tokens, _at, _phrase);
        var function = open is { Text: "(", IsTight: true } && Peek(-1) is { Kind: TokenKind.Word } name ? name.Text : null;
        var call = function is null ? null : CallHeading(function, idiom, out function);
        if (call is null)
            BeginList(idiom);

        // An unknown call may be a type whose values have names. Around a list or another call, it may change them.
        if (_scopes.Bracket?.Function is { } outer && !(call?.IsKey == true || _scopes.Headings[^1].IsKey && _scopes.Headings[^1] != _scopes.Bracket.Heading))
            _problem ??= Problem.Call(outer);
        _scopes.OpenBracket(open, call, _fields.Count, function);
        _row++;
    }

    private Heading CallHeading(string function, Meaning? idiom, out string? unknown)
    {
        var known = idiom ?? Vocabulary.OfCall(function) ?? _phrase.DeclaredType;
        unknown = known is null ? function : null;
        var changesValues = known is null && Words.ChangesValues(function);

        // Eigen's constructor takes w first, but a vector of coefficients has it last.
        var isInType = _scopes.Bracket?.Heading is { Meaning.Order: "w x y z" } && !_phrase.HasAssign;
        _problem ??= changesValues || isInType ? Problem.Call(function) : null;
        JudgePhrase(isLabel: true);
        var isContainer = known == Meaning.None && !_phrase.HasAssign && _phrase.Meaning == Meaning.None;
        if (!isContainer)
            _scopes.EndHeadings();
        var heading = isContainer ? _phrase.ToContainer() : _phrase.ToHeading(known ?? Meaning.None, known is null && !Words.MayBeType(function) ? Problem.Call(function) : null);
        _phrase = new();
        return heading;
    }

    private void TakeClose(Token close)
    {
        EndPhrase();
        _row++;
        if (_scopes.Bracket is not { } bracket)
        {
            // Some logs end their prefix with one.
            _stray ??= LineHasValues ? new($"{TextRefusal.Quote(close.Text)} closes no bracket", TextFault.Stray) : null;
            return;
        }

        if (!Rewrites.Closes(close.Text, bracket.Open!))
            _problem ??= new($"{TextRefusal.Quote(close.Text)} does not close {TextRefusal.Quote(bracket.Open!.Text)}");
        _scopes.CloseBracket();
        _justEnded = bracket.FirstField < _fields.Count ? bracket.FirstField : null;
    }

    private void TakeNewLine(Token line)
    {
        if (Peek(1).EndsLine && Peek(1).Kind != TokenKind.End)
        {
            // An empty line changes nothing, so the next one ends this.
            return;
        }

        // Copied from a form, a name stands on the line above its value.
        var isNameAbove = _phrase.LastWord is { } word && Vocabulary.IsBareName(word.Text) && _phrase.Meaning.Order is null;
        if (isNameAbove && Peek(1).Kind == TokenKind.Number && (Peek(2).EndsLine || Peek(2).Kind == TokenKind.Word) && Peek(3).Kind != TokenKind.Number)
            return;
        if (LineHasValues && !_phrase.EndsInKey || IsInList && !_phrase.HasAssign)
            EndPhrase();
        else if (!_phrase.IsEmpty)
            Begin(Meaning.None, isOnItsOwnLine: true);
        var continuesList = HasOnlyValues(_at + 1);
        if (MayBeStamps && !continuesList && Peek(1).Kind != TokenKind.End)
            MarkStamps();
        _scopes.StartLine(line.Indent, continuesList);
        (_firstOfLine, _row) = (_fields.Count, _row + 1);
    }

    private bool HasOnlyValues(int start)
    {
        var end = start;
        while (!_tokens.At(end).EndsLine && _tokens[end].Kind != TokenKind.Assign)
            end++;
        return _tokens.At(start).Kind is TokenKind.Number or TokenKind.Open && _tokens.At(end).EndsLine;
    }
}
