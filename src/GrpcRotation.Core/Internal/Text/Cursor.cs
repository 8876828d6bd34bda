namespace GrpcRotation.Internal.Text;

/// <summary>A place among tokens, and what those around it show of the one that is there.</summary>
internal sealed class Cursor(List<Token> tokens)
{
    public List<Token> Tokens => tokens;

    public int Index { get; private set; } = -1;

    /// <summary>For a number: whether another follows, after any unit and comma.</summary>
    public bool IsBeforeNumber
    {
        get
        {
            var next = this[1].Kind == TokenKind.Word && Units.Find(this[1].Text) is not null ? 2 : 1;
            return this[this[next].Kind == TokenKind.Comma ? next + 1 : next].Kind == TokenKind.Number;
        }
    }

    /// <summary>
    /// For a number: whether its sign adds or subtracts, as in <c>[0, 0, 1 -2]</c>, where commas part values.
    /// </summary>
    public bool IsSecondTerm
    {
        get
        {
            if (this[0].Text is not ['-' or '+', ..] || this[-1].Kind != TokenKind.Number || !this[1].EndsItem)
                return false;
            var startsList = this[-2].Kind is TokenKind.Open or TokenKind.NewLine or TokenKind.Assign;
            return this[-2].Kind == TokenKind.Comma || (startsList && this[1].Kind == TokenKind.Comma);
        }
    }

    /// <summary>For an operator: whether it only parts two named values, as in <c>roll: 1 - pitch: 2</c>.</summary>
    public bool PartsNames =>
        !this[0].IsTight && this[1] is { Kind: TokenKind.Word, IsTight: false } && this[2].Kind == TokenKind.Assign;

    /// <summary>For an opening bracket: the function that it calls, if any.</summary>
    public string? Function =>
        this[0] is { Text: "(", IsTight: true } && this[-1].Kind == TokenKind.Word ? this[-1].Text : null;

    /// <summary>For a new line: whether it has one number, which no other follows.</summary>
    public bool StartsLoneNumber =>
        this[1].Kind == TokenKind.Number
        && (this[2].EndsLine || this[2].Kind == TokenKind.Word)
        && this[3].Kind != TokenKind.Number;

    /// <summary>For a new line: whether it has values and no key.</summary>
    public bool StartsRow
    {
        get
        {
            var end = 1;
            while (!this[end].EndsLine && this[end].Kind != TokenKind.Assign)
                end++;
            return this[1].Kind is TokenKind.Number or TokenKind.Open && this[end].EndsLine;
        }
    }

    /// <summary>The token so many places on.</summary>
    public Token this[int ahead] => tokens.At(Index + ahead);

    public bool MoveNext() => ++Index < tokens.Count;

    public void Skip(int count) => Index += count;

    /// <summary>
    /// For a word after a value: the unit that it is, unless it is a function, or "in" before a clause.
    /// </summary>
    public string? Unit()
    {
        var isBeforeName = Vocabulary.IsBareName(this[1].Text) || this[2].Kind == TokenKind.Assign;
        var startsClause = this[0].Is("in") && this[1].Kind == TokenKind.Word && !isBeforeName;
        return startsClause || this[1] is { Text: "(", IsTight: true } ? null : Units.Find(this[0].Text);
    }

    /// <summary>For an opening bracket: the words in it, if it holds nothing else, as <c>(deg)</c> does.</summary>
    /// <param name="length">The tokens up to its closing bracket.</param>
    public List<string>? Aside(out int length)
    {
        var words = new List<string>();
        for (length = 1; this[length].Kind is TokenKind.Word or TokenKind.Comma; length++)
        {
            if (this[length].Kind == TokenKind.Word)
                words.Add(this[length].Text);
        }

        return this[length].Closes(this[0]) ? words : null;
    }
}
