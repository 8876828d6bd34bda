namespace GrpcRotation.Internal.Text;

/// <summary>
/// Gives every token its place: as a value, a unit, a name, part of a heading, or punctuation. A token that has none
/// becomes a problem of the values beside it, and scanning goes on, since those may be no part of the pose.
/// </summary>
internal sealed class Scanner
{
    private readonly Cursor _at;
    private readonly Scopes _scopes = new();
    private readonly FieldList _fields;
    private Phrase _phrase = new();
    private Meaning _loose = Meaning.None;
    private Meaning _hints = Meaning.None;
    private Problem? _problem;
    private Problem? _stray;

    /// <summary>The first field of the number or bracket that has just ended, or null after any other token.</summary>
    private int? _justEnded;

    private Scanner(List<Token> tokens) => (_at, _fields) = (new(tokens), new(_scopes));

    /// <summary>Whether the bracket here is a list's next item, so that words in it are variables.</summary>
    private bool IsAtItem => _at[-1].Kind == TokenKind.Comma && _phrase.IsEmpty && _fields.Last is { Name: null };

    /// <exception cref="TextRefusal">It is too deep, or its commas may be decimal or not.</exception>
    public static Print Scan(string text)
    {
        var tokens = Rewrites.Apply(Lexer.Read(text));
        var scanner = new Scanner(StaticTransform.Rewrite(tokens) ?? tokens);
        while (scanner._at.MoveNext())
            scanner.Take(scanner._at[0]);
        return scanner.End();
    }

    private Print End()
    {
        EndPhrase();
        var open = _scopes.Bracket;
        _scopes.End();
        return new(_fields.All, _scopes.Unused.Within(_loose), _problem, _stray)
        {
            Hints = _hints,
            IsCut = open is not null,
            EndsInList = open is not null && _fields.Last?.Bracket == open.Id,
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
            case TokenKind.Word:
                TakeWord(token, justEnded);
                break;
            case TokenKind.Operator:
                TakeOperator(token, justEnded);
                break;
            case TokenKind.Assign:
                TakeAssign(token, justEnded);
                break;
            case TokenKind.Open when !IsAtItem && _at.Aside(out var length) is { } words:
                TakeAside(words, justEnded);
                _at.Skip(length);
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
            case TokenKind.Comma when _at[1].Kind == TokenKind.Comma && _fields.Last is { Name: null } last:
                last.Problem ??= new("a value is missing between two commas");
                break;
            case TokenKind.Semicolon:
                _fields.EndRow();
                break;
            case TokenKind.NewLine:
                TakeNewLine(token);
                break;
            case TokenKind.Clock:
                _problem ??= _fields.LineHasValues ? Problem.NotANumber(token.Text) : null;
                _fields.AddClock(token);
                break;
            case TokenKind.Comment:
                TakeComment(token.Text);
                break;
        }
    }

    private void TakeNumber(Token number)
    {
        _justEnded = _fields.All.Count;
        if (_phrase.EndsInName && !_at.IsBeforeNumber)
        {
            AddNamed(number);
            return;
        }

        BeginList(idiom: null);
        var field = _fields.Add(number);
        if (_scopes.Bracket?.Function is { } function)
            field.Problem ??= Problem.Call(function);
        if (_at.IsSecondTerm)
            field.Problem ??= Problem.Arithmetic($"{_at[-1].Text} {number.Text}");
    }

    private void TakeWord(Token word, int? justEnded)
    {
        var isKey = _at[1].Kind == TokenKind.Assign && !_fields.MayBeStamps;
        if (justEnded is { } first && !isKey && _at.Unit() is { } unit)
        {
            SetUnit(first, unit);
            return;
        }

        StartPhrase(justEnded);
        _phrase.Add(word);
    }

    private void TakeOperator(Token mark, int? justEnded)
    {
        if (_phrase.IsEmpty && _at.PartsNames)
            return;
        if (justEnded is { } first)
            _fields.Blame(first, Problem.Arithmetic(mark.Text));

        // In load=3/4, the 4 belongs to that name too.
        if (_fields.Last is { Name: not null } last && justEnded == last.Index && _at[1].Kind == TokenKind.Number)
        {
            _at.Skip(1);
            return;
        }

        StartPhrase(justEnded: null);
        _phrase.Add(mark);
    }

    private void TakeAssign(Token assign, int? justEnded)
    {
        if (!_phrase.IsEmpty)
        {
            _phrase.Add(assign);
            if (_phrase.LastWord is { } key && Settings.IsValue(key.Text, _at[1], _at[2]))
                TakeWordAsValue(key.Text, _at[1]);
        }
        else if (_fields.MayBeStamps && _at[1] is not { Kind: TokenKind.Number, IsTight: true })
        {
            _fields.MarkStamps();
        }
        else if (justEnded is not null)
        {
            _fields.Last!.Problem ??= Problem.Arithmetic(assign.Text);
        }
    }

    private void TakeWordAsValue(string key, Token value)
    {
        _loose = Settings.Of(key, value.Text, out var problem).Within(_loose);
        _problem ??= problem;
        AddNamed(value).Problem ??= Problem.NotANumber(value.Text);
        _at.Skip(1);
    }

    private void TakeAside(List<string> words, int? justEnded)
    {
        if (justEnded is { } first && words is [var word] && Units.Find(word) is { } unit)
        {
            SetUnit(first, unit);
        }
        else if (
            justEnded is not null
            && _fields.LineHasValues
            && Phrase.OfAside(words) is { SaysOrderOrUnit: true } said
        )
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
        if (open.IsTight && _at[-1].Kind == TokenKind.Number)
            _problem ??= Problem.Arithmetic(_at[-1].Text + open.Text);

        // An unknown call may be a type whose values have names. Around a list or another call, it may change them.
        if (_scopes.Bracket?.Function is { } outer && !_phrase.HasAssign && !_scopes.IsUnderHeading)
            _problem ??= Problem.Call(outer);
        var idiom = Idioms.At(_at.Tokens, _at.Index, _phrase);
        if (_at.Function is { } function)
        {
            var known = idiom ?? Calls.Of(function) ?? _phrase.DeclaredType;
            _scopes.OpenBracket(open, CallHeading(function, known), _fields.All.Count, known is null ? function : null);
        }
        else
        {
            BeginList(idiom);
            _scopes.OpenBracket(open, call: null, _fields.All.Count, function: null);
        }

        _fields.EndRow();
    }

    private void TakeClose(Token close)
    {
        EndPhrase();
        _fields.EndRow();
        var mark = TextRefusal.Quote(close.Text);
        if (_scopes.Bracket is not { } bracket)
        {
            // Before the values, it ends a log's prefix.
            _stray ??= _fields.LineHasValues ? new($"{mark} closes no bracket", TextFault.Stray) : null;
            return;
        }

        if (!close.Closes(bracket.Open!))
            _problem ??= new($"{mark} does not close {TextRefusal.Quote(bracket.Open!.Text)}");
        _scopes.CloseBracket();
        _justEnded = bracket.FirstField < _fields.All.Count ? bracket.FirstField : null;
    }

    private void TakeNewLine(Token line)
    {
        // Copied from a form, a name stands on the line above its value.
        var isNameAbove = _at.StartsLoneNumber && _phrase.EndsInComponent;
        if (isNameAbove || _at[1].Kind is TokenKind.NewLine or TokenKind.Comment)
            return;
        var trailsValues = (_fields.LineHasValues && !_phrase.EndsInKey) || (_fields.IsInList && !_phrase.HasAssign);
        if (trailsValues)
            EndPhrase();
        else if (!_phrase.IsEmpty)
            Begin(Meaning.None, isOnItsOwnLine: true);
        var startsRow = _at.StartsRow;
        if (!startsRow && _at[1].Kind != TokenKind.End)
            _fields.MarkStamps();
        _scopes.StartLine(line.Indent, continuesList: startsRow);
        _fields.EndLine();
    }

    private void TakeComment(string comment)
    {
        var said = Settings.OfComment(comment, out var isProse);
        if (isProse)
            _hints = said.Within(_hints);
        else
            _loose = said.Within(_loose);
    }

    private TextField AddNamed(Token value)
    {
        var name = _phrase.LastWord!.Text;
        var component = Words.OfName(name);
        var meaning = _phrase.TakeName(out var problem).Within(component.Meaning);
        if (!_phrase.IsEmpty)
            Begin(Meaning.None, isOnItsOwnLine: false);
        _phrase = new();
        var field = _fields.Add(value, name, component with { Meaning = meaning });
        field.Problem ??= problem;
        return field;
    }

    private void SetUnit(int first, string unit)
    {
        _fields.SetUnit(first, unit, isShared: _at[-1].Kind == TokenKind.Close);
        _justEnded = _fields.Last!.Index;
    }

    private void StartPhrase(int? justEnded)
    {
        if (!_phrase.IsEmpty)
            return;
        var followsValue = justEnded is not null && _fields.LineHasValues;
        _phrase = new()
        {
            FollowsValue = followsValue,
            FollowsNumber = followsValue && _at[-1].Kind != TokenKind.Close,
        };
        _fields.MarkStamps();
    }

    /// <summary>Makes a heading of the words before a value or a bracket that has no name of its own.</summary>
    private void BeginList(Meaning? idiom)
    {
        if (_phrase.IsEmpty && idiom is null)
            return;
        var isLabel = _phrase.IsEmpty || _phrase.HasAssign || _phrase.Meaning != Meaning.None;
        var word = isLabel ? null : _phrase.Variable ?? (_fields.IsInList ? _phrase.First : null);
        Begin(idiom ?? Meaning.None, isOnItsOwnLine: false, word is null ? null : Problem.NotANumber(word));
    }

    private void Begin(Meaning more, bool isOnItsOwnLine, Problem? problem = null)
    {
        _problem ??= _phrase.Arithmetic;
        _stray ??= _phrase.StrayStart;
        _scopes.Begin(_phrase.ToHeading(more, problem), isOnItsOwnLine);
        _phrase = new();
    }

    /// <param name="function">The phrase's last word.</param>
    /// <param name="known">What it says, or null if it is not known.</param>
    private Heading CallHeading(string function, Meaning? known)
    {
        // A constructor that is given another type may take that in another order.
        var isInConstructor = _scopes.Bracket?.Heading is { Meaning.Order: "w x y z" } && !_phrase.HasAssign;
        if (isInConstructor || (known is null && Calls.ChangesValues(function)))
            _problem ??= Problem.Call(function);
        _problem ??= _phrase.Arithmetic;
        var phrase = _phrase;
        _phrase = new();
        if (known == Meaning.None && !phrase.HasAssign && phrase.Meaning == Meaning.None)
            return phrase.ToContainer(phrase.Variable is { } variable ? Problem.NotANumber(variable) : null);
        _scopes.EndHeadings();
        var mayChangeValues = known is null && !Calls.MayBeType(function);
        return phrase.ToHeading(known ?? Meaning.None, mayChangeValues ? Problem.Call(function) : null);
    }

    /// <summary>For words that no value follows, before a closing bracket or the end of a line with values.</summary>
    private void EndPhrase()
    {
        if (_phrase.IsEmpty)
            return;
        var (phrase, meaning) = (_phrase, _phrase.Meaning);
        _phrase = new();
        _problem ??= phrase.Arithmetic;
        if (meaning is { SaysOrderOrUnit: true, Role: not Role.Other })
            _loose = meaning.Within(_loose);
        if (!_fields.LineHasValues && !_fields.IsInList)
            return;
        var last = _fields.Last!;
        last.Problem ??= phrase.Problem;
        if (phrase.HasAssign)
            return;
        var isExplained = meaning.SaysOrderOrUnit && phrase.Prose is null;
        var standsForValue = !phrase.FollowsValue || (_scopes.Bracket is not null && !isExplained);
        if (_fields.IsInList && standsForValue)
            last.Problem ??= Problem.NotANumber(phrase.First);
        if (!isExplained)
            _stray ??= Problem.Stray(phrase.Prose ?? phrase.First);
    }
}
