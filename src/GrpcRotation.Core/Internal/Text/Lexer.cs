using System.Buffers;

namespace GrpcRotation.Internal.Text;

/// <summary>Cuts text into tokens. Only white space, list markers and noise leave none.</summary>
internal sealed class Lexer
{
    /// <summary>Dates and times of day, with 9 for a digit. A fraction and a zone may follow.</summary>
    private static readonly string[] Clocks =
    [
        "9999-99-99T99:99:99",
        "9999-99-99 99:99:99",
        "9999/99/99 99:99:99",
        "9999-99-99T99:99",
        "9999-99-99 99:99",
        "9999-99-99",
        "99:99:99",
        "9:99:99",
    ];

    private static readonly SearchValues<char> InIndex = SearchValues.Create("0123456789, ");

    private readonly string _text;
    private readonly List<Token> _tokens = [];

    /// <summary>Where the quotes end that stand for brackets, the innermost last.</summary>
    private readonly List<int> _closingQuotes = [];
    private int _at;
    private int _openTags;
    private bool _isInList;

    private Lexer(string text) => _text = text;

    private Token Last => _tokens.At(_tokens.Count - 1);

    private bool IsTight => _at > 0 && !IsSpace(Peek(-1));

    private bool TouchesValue => IsTight && Last.Kind is TokenKind.Number or TokenKind.Close;

    public static List<Token> Read(string text)
    {
        var lexer = new Lexer(text.Replace('\u2212', '-').Replace("\r\n", "\n").Replace('\r', '\n'));
        lexer.StartLine();
        while (lexer._at < lexer._text.Length)
            lexer.ReadToken();
        return lexer._tokens;
    }

    private static bool IsSpace(char c) => char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B';

    private static bool IsInWord(char c) => char.IsLetterOrDigit(c) || c == '_';

    private static bool IsDegreeSign(char c) => c is '°' or 'º' or '˚';

    private char Peek(int ahead = 0) => NumberLiteral.CharAt(_text, _at + ahead);

    private bool Sees(string mark) => _text.AsSpan(_at).StartsWith(mark);

    private int EndOfLine() => _text.IndexOf('\n', _at) is >= 0 and var end ? end : _text.Length;

    private void Add(TokenKind kind, int length) => Add(new Token(kind, _text.Substring(_at, length)), _at + length);

    private void Add(Token token, int end)
    {
        _tokens.Add(token with { IsTight = IsTight });
        _at = end;
    }

    private void ReadToken()
    {
        var c = Peek();
        if (c == '\n')
        {
            _at++;
            StartLine();
        }
        else if (IsSpace(c))
        {
            _at++;
        }
        else if (LengthOfNoise() is > 0 and var length)
        {
            _at += length;
        }
        else if (_closingQuotes is [.., var closing] && _at >= closing)
        {
            _closingQuotes.RemoveAt(_closingQuotes.Count - 1);
            Add(new Token(TokenKind.Close, "\""), _at == closing ? _at + 1 : _at);
        }
        else if (!(ReadComment() || ReadClock() || ReadNumber() || ReadWord() || ReadQuoted() || ReadTag()))
        {
            ReadMark();
        }
    }

    /// <summary>Of what changes no value: a log's ornament, YAML's tag for a type, or an uncertainty.</summary>
    private int LengthOfNoise()
    {
        if (Sees("***") || Sees("==="))
            return _text.AsSpan(_at).IndexOfAnyExcept(Peek()) is >= 0 and var length ? length : _text.Length - _at;
        if (Sees("!!") && char.IsLetter(Peek(2)))
            return EndOfWord(_at + 2) - _at;
        if (!Sees("+/-") && !Sees("±"))
            return 0;
        var size = _at + (Peek() == '±' ? 1 : 3);
        size += NumberLiteral.CharAt(_text, size) == ' ' ? 1 : 0;
        var isUncertainty = Last.Kind == TokenKind.Number && NumberLiteral.Read(_text, size, out size) is not null;
        return
            isUncertainty
            && !IsInWord(NumberLiteral.CharAt(_text, size))
            && _tokens.At(_tokens.Count - 2).Kind == TokenKind.Assign
            ? size - _at
            : 0;
    }

    private void StartLine()
    {
        var start = _at;
        var line = _text.AsSpan(start, EndOfLine() - start);
        var content = line.TrimStart();
        if (content.TrimEnd() is "---")
            content = [];
        if (content.StartsWith(">>> "))
            content = content[4..];

        // A dash may mark an item of a YAML list, or be a minus.
        var nextLine = _text.AsSpan(Math.Min(start + line.Length + 1, _text.Length)).TrimStart(' ');
        var hasDash = content.StartsWith("- ");
        var isItem = hasDash && (_isInList || nextLine.StartsWith("- ") || StartsWithKey(content[2..]));
        while (isItem && content.StartsWith("- "))
            content = content[2..].TrimStart();
        _isInList = isItem;
        _at = start + line.Length - content.Length;
        _tokens.Add(new(TokenKind.NewLine, "\n") { Indent = _at - start });
    }

    private static bool StartsWithKey(ReadOnlySpan<char> item) =>
        item.IndexOf(':') is > 0 and var colon && !item[..colon].ContainsAny("([");

    private bool ReadComment()
    {
        // After a number, % is a unit and // is Python's division. #1 counts something.
        var hasMark =
            (Peek() == '#' && !char.IsAsciiDigit(Peek(1)))
            || (Sees("//") || Peek() == '%') && (Last.EndsLine || StartsProse());
        if (!hasMark || (IsTight && Last.Kind is TokenKind.Number or TokenKind.Word))
            return false;
        Add(TokenKind.Comment, EndOfLine() - _at);
        return true;

        bool StartsProse()
        {
            var word = _at + (Peek() == '%' ? 1 : 2);
            word += NumberLiteral.CharAt(_text, word) == ' ' ? 1 : 0;
            return char.IsLetter(NumberLiteral.CharAt(_text, word)) && NumberLiteral.Read(_text, word, out _) is null;
        }
    }

    private bool ReadClock()
    {
        // Android's log has a month and a day before its time.
        _at += Fits("99-99 99:99:99") ? "99-99 ".Length : 0;
        if (!char.IsAsciiDigit(Peek()) || Array.Find(Clocks, Fits) is not { } clock)
            return false;
        var length = clock.Length;
        if (Peek(length) is '.' or ',' && char.IsAsciiDigit(Peek(length + 1)))
            length = _text.AsSpan(_at + length + 1).IndexOfAnyExceptInRange('0', '9') is >= 0 and var digits
                ? length + 1 + digits
                : _text.Length - _at;
        if (Peek(length) is '+' or '-' && Peek(length + 3) == ':' && char.IsAsciiDigit(Peek(length + 5)))
            length += "+01:00".Length;
        Add(TokenKind.Clock, Peek(length) == 'Z' ? length + 1 : length);
        return true;

        bool Fits(string pattern)
        {
            for (var i = 0; i < pattern.Length; i++)
            {
                if (pattern[i] == '9' ? !char.IsAsciiDigit(Peek(i)) : Peek(i) != pattern[i])
                    return false;
            }

            return true;
        }
    }

    private bool ReadNumber()
    {
        if ((TouchesValue && Peek() is '-' or '+') || NumberLiteral.Read(_text, _at, out var end) is not { } number)
            return false;
        var suffix = IsDegreeSign(NumberLiteral.CharAt(_text, end)) ? "" : _text[end..EndOfWord(end)];
        if (suffix is "" or "i" or "j" or "k" || Units.Find(suffix) is not null)
            Add(number, end);
        else if (suffix is "f" or "F")
            Add(number, end + 1);
        else
            Add(TokenKind.Word, end + suffix.Length - _at);
        return true;
    }

    private int EndOfWord(int end)
    {
        while (true)
        {
            var (c, next) = (NumberLiteral.CharAt(_text, end), NumberLiteral.CharAt(_text, end + 1));
            if (IsInWord(c) || (c == '.' && IsInWord(next)) || (c is '/' or '-' && char.IsLetter(next)))
                end++;
            else if (c == ':' && next == ':' && char.IsLetter(NumberLiteral.CharAt(_text, end + 2)))
                end += 2;
            else
                return end;
        }
    }

    /// <summary>
    /// A number after a hyphen belongs to a name such as talker-1, but is the value of one such as X-5.
    /// </summary>
    private int EndOfName()
    {
        var end = EndOfWord(_at + 1);
        if (Vocabulary.IsBareName(_text[_at..end]))
            return end;
        while (NumberLiteral.CharAt(_text, end) == '-' && char.IsAsciiDigit(NumberLiteral.CharAt(_text, end + 1)))
            end = EndOfWord(end + 1);
        return end;
    }

    private bool ReadWord()
    {
        if (IsDegreeSign(Peek()))
        {
            Add(new Token(TokenKind.Word, Peek(1) == '/' ? "°/s" : "°"), Peek(1) == '/' ? EndOfWord(_at + 1) : _at + 1);
        }
        else if (Sees("--") && char.IsLetter(Peek(2)) && !IsTight)
        {
            // A flag names what follows it.
            Add(new Token(TokenKind.Word, _text[(_at + 2)..EndOfWord(_at + 2)]), EndOfWord(_at + 2));
            Add(new Token(TokenKind.Assign, "="), Peek() == '=' ? _at + 1 : _at);
        }
        else if (IsInWord(Peek()) || (Peek() is '$' or '/' && char.IsLetter(Peek(1)) && !TouchesValue))
        {
            Add(TokenKind.Word, EndOfIndex(EndOfName()) - _at);
        }
        else
        {
            return false;
        }

        return true;
    }

    /// <summary>
    /// An index belongs to its name, as in <c>q[0] =</c>, <c>R(1,2):</c> and Fanuc's <c>P[1:"home"]{</c>.
    /// </summary>
    private int EndOfIndex(int endOfName)
    {
        const int MaxLength = 48;
        var rest = _text.AsSpan(endOfName, Math.Min(MaxLength, _text.Length - endOfName));
        var length = 0;
        while (
            rest[length..] is ['[' or '(', >= '0' and <= '9', ..] index
            && index.IndexOfAny(']', ')') is > 0 and var close
        )
        {
            var inside = index[1..close];
            inside = inside.IndexOf(':') is > 0 and var colon ? inside[..colon] : inside;
            if (inside.ContainsAnyExcept(InIndex) || inside.Count(',') > 1)
                break;
            length += close + 1;
        }

        return rest[length..].TrimStart() is ['=' or ':' or '{', ..] ? endOfName + length : endOfName;
    }

    /// <summary>Quotes around values are brackets. Any other quoted text is one word.</summary>
    private bool ReadQuoted()
    {
        var closing = Peek() switch
        {
            '"' or '\'' or '`' => Peek(),
            '“' => '”',
            '‘' => '’',
            _ => '\0',
        };
        var isPrime = IsTight && Last.Kind is TokenKind.Number or TokenKind.Close or TokenKind.Word;
        if (
            closing == '\0'
            || isPrime
            || _text.IndexOf(closing, _at + 1, Math.Min(SampleText.MaxLength, _text.Length - _at - 1))
                is not (> 0 and var end)
        )
            return false;
        var content = _text[(_at + 1)..end].Trim();
        var isKey = _text.AsSpan(end + 1).TrimStart(' ').StartsWith(":");
        if (!isKey && HoldsValues(content))
        {
            _closingQuotes.Add(end);
            Add(new Token(TokenKind.Open, "\""), _at + 1);
            return true;
        }

        if (content.Contains('\n'))
            return false;
        Add(new Token(TokenKind.Word, content) { IsQuoted = true }, end + 1);
        return true;
    }

    private bool HoldsValues(string quoted)
    {
        if (NumberLiteral.Read(quoted, 0, out var end) is not null)
            return quoted[end..] is "" or [' ' or '\t' or '\n' or ',' or ';' or '°', ..];
        var marks = Last.Kind == TokenKind.Assign ? "[({" : "[({=:";
        return quoted.AsSpan().ContainsAny(marks) && quoted.AsSpan().ContainsAnyInRange('0', '9');
    }

    /// <summary>Angle brackets are those of XML, or of a print such as <c>&lt;Vector (1, 2, 3)&gt;</c>.</summary>
    private bool ReadTag()
    {
        if (Sees("</") && char.IsLetter(Peek(2)) && NumberLiteral.CharAt(_text, EndOfWord(_at + 2)) == '>')
        {
            _at = EndOfWord(_at + 2) + 1;
        }
        else if (
            Peek() == '<'
            && (char.IsLetter(Peek(1)) || (!TouchesValue && Last.Kind != TokenKind.Number && Peek(1) != '<'))
        )
        {
            _openTags++;
            Add(TokenKind.Open, 1);
        }
        else if ((_openTags > 0 || (IsTight && Last.Text == ")")) && (Peek() == '>' || Sees("/>")))
        {
            // The tag may have opened on an earlier line, which a file's reader scans by itself.
            _openTags = Math.Max(_openTags - 1, 0);
            Add(new Token(TokenKind.Close, ">"), _at + (Peek() == '>' ? 1 : 2));
        }
        else
        {
            return false;
        }

        return true;
    }

    private void ReadMark()
    {
        var (kind, length) = Peek() switch
        {
            _ when Sees(":=") || Sees("=>") || Sees("<<") => (TokenKind.Assign, 2),
            ':' or '=' => (TokenKind.Assign, 1),
            '(' or '[' or '{' => (TokenKind.Open, 1),
            ')' or ']' or '}' => (TokenKind.Close, 1),
            ',' => (TokenKind.Comma, 1),
            ';' or '|' => (TokenKind.Semicolon, 1),
            _ when Sees("...") => (TokenKind.Operator, 3),
            _ when Sees("->") => (TokenKind.Operator, 2),

            // A member, such as NumPy's .T.
            '.' when char.IsLetter(Peek(1)) => (TokenKind.Operator, EndOfWord(_at) - _at),
            _ => (TokenKind.Operator, 1),
        };
        Add(kind, length);
    }
}
