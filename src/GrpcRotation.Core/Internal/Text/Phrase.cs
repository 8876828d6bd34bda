namespace GrpcRotation.Internal.Text;

/// <summary>The words, colons and operators since the last value, until it is known what they stand before.</summary>
internal sealed class Phrase
{
    private readonly List<Token> _tokens = [];

    /// <summary>
    /// Words in brackets of their own, such as <c>(deg)</c> and <c>[INFO]</c>, by the token that they follow.
    /// </summary>
    private readonly List<Aside> _asides = [];

    public bool IsEmpty => _tokens.Count == 0 && _asides.Count == 0;

    /// <summary>Whether it starts right after a value, where a word is likely to be that value's unit.</summary>
    public bool FollowsValue { get; init; }

    /// <summary>Whether that value is a number, and no closing bracket.</summary>
    public bool FollowsNumber { get; init; }

    public bool HasAssign => _tokens.Exists(token => token.Kind == TokenKind.Assign);

    /// <summary>Its last word, if only a colon follows that.</summary>
    public Token? LastWord => _tokens.At(IndexOfLastWord) is { Kind: TokenKind.Word } word ? word : null;

    /// <summary>Whether a colon follows its last word.</summary>
    public bool EndsInKey => LastWord is not null && _tokens[^1].Kind == TokenKind.Assign;

    /// <summary>Whether its last word may name one number after it.</summary>
    public bool EndsInName => EndsInKey || (LastWord is { } word && Vocabulary.IsBareName(word.Text));

    /// <summary>Whether its last word is one value's name, and not the last of several.</summary>
    public bool EndsInComponent => LastWord is { } word && Vocabulary.IsBareName(word.Text) && Meaning.Order is null;

    /// <summary>Its first word or mark.</summary>
    public string First => _tokens is [var first, ..] ? first.Text : _asides[0].Words.FirstOrDefault() ?? "()";

    /// <summary>A word that a comma follows, as a variable in a list has, unless a colon makes a label of it.</summary>
    public string? Variable =>
        !HasAssign && _tokens.FindIndex(token => token.Kind == TokenKind.Comma) is > 0 and var comma
            ? _tokens[comma - 1].Text
            : null;

    /// <summary>What it says of the values after it.</summary>
    public Meaning Meaning
    {
        get
        {
            var meaning = Words.OfHeading(OwnWords);
            foreach (var aside in _asides)
                meaning = OfAside(aside.Words).Within(meaning);
            return Words.Parts(Label).Exists(Vocabulary.OtherQuantities.Has)
                ? meaning with
                {
                    Role = Role.Other,
                }
                : meaning;
        }
    }

    /// <summary>Its first word that is more than a unit or a name.</summary>
    public string? Prose => AllWords.FirstOrDefault(word => !Settings.IsAboutValues(word));

    /// <summary>A word in it that asks for arithmetic, or NumPy's transpose where it is no label.</summary>
    public Problem? Arithmetic =>
        AllWords.FirstOrDefault(word =>
            Vocabulary.Arithmetic.Has(word.Split('.', ':')[^1]) || (!HasAssign && word is [.., '.', 'T'])
        )
            is { } found
            ? Problem.Arithmetic(found)
            : null;

    /// <summary>
    /// An unknown first word that may be the unit of the value before it, as in <c>z=1 furlong rot:</c>.
    /// </summary>
    public Problem? StrayStart
    {
        get
        {
            var isLabel = HasAssign && !(FollowsNumber && EndsInKey && First != LastWord!.Text);
            if (!FollowsValue || isLabel)
                return null;
            return Words.OfHeading([First]) == Meaning.None && Calls.Of(First) is null ? Problem.Stray(First) : null;
        }
    }

    /// <summary>
    /// What the word before its last says, if that is a type being declared: <c>Quaterniond q(…)</c>.
    /// </summary>
    public Meaning? DeclaredType
    {
        get
        {
            if (_tokens is not [.., { Kind: TokenKind.Word, Text: var type }, { Kind: TokenKind.Word }])
                return null;
            return type.Split(':')[^1] is [>= 'A' and <= 'Z', ..] ? Calls.Of(type) : Calls.OfType(type);
        }
    }

    /// <summary>
    /// Why the values after it cannot be trusted. Before a colon, marks and misspelt numbers are a log's prefix.
    /// </summary>
    public Problem? Problem
    {
        get
        {
            if (
                _tokens is [.., { Text: "'" }, { Kind: TokenKind.Assign }]
                || _tokens.Exists(token => token.Text == "^")
            )
                return Problem.Arithmetic(_tokens.Exists(token => token.Text == "^") ? "^" : "'");
            var near = _tokens[(_tokens.FindLastIndex(token => token.Kind == TokenKind.Assign) + 1)..];
            if (near.Find(token => token.Kind == TokenKind.Operator) is { } mark)
                return Problem.Arithmetic(mark.Text);
            return near.Find(IsMisspeltNumber) is { } word ? Problem.NotANumber(word.Text) : null;
        }
    }

    /// <summary>Its words outside brackets.</summary>
    public List<string> OwnWords =>
        _tokens.FindAll(token => token.Kind == TokenKind.Word).ConvertAll(token => token.Text);

    private IEnumerable<string> AllWords =>
        _tokens.Select(token => token.Text).Concat(_asides.SelectMany(aside => aside.Words));

    private int IndexOfLastWord => _tokens.Count - (_tokens is [.., { Kind: TokenKind.Assign }] ? 2 : 1);

    private string Label
    {
        get
        {
            var colon = _tokens.FindLastIndex(token => token.Kind == TokenKind.Assign);
            var label = _tokens[..(colon < 0 ? _tokens.Count : colon)].FindLast(token => token.Kind == TokenKind.Word);
            return colon < 0 ? label?.Text.Split('.')[^1] ?? "" : label?.Text ?? "";
        }
    }

    /// <summary>What words in brackets say. A log's <c>[position_node]</c> says nothing of the values.</summary>
    public static Meaning OfAside(List<string> words)
    {
        if (words.TrueForAll(word => Units.Find(word) is not null) && words is not ["in", _, ..])
            return new() { Units = string.Join(' ', words.Select(Units.Find)) };
        return Words.OfHeading(words) is { SaysOrderOrUnit: true } meaning ? meaning : Meaning.None;
    }

    public void Add(Token token) => _tokens.Add(token);

    public void AddAside(List<string> words) => _asides.Add(new(_tokens.Count - 1, words));

    /// <summary>Takes its last word off as one value's name, and gives what the brackets after that say.</summary>
    public Meaning TakeName(out Problem? problem)
    {
        var at = IndexOfLastWord;
        var isOperated = _tokens[at].IsTight && _tokens.At(at - 1) is { Kind: TokenKind.Operator, Text: not "->" };
        problem = isOperated ? Problem.Arithmetic(_tokens[at - 1].Text) : null;
        var meaning = Meaning.None;
        foreach (var aside in _asides.FindAll(aside => aside.After >= at))
            meaning = OfAside(aside.Words).Within(meaning);
        _asides.RemoveAll(aside => aside.After >= at);
        _tokens.RemoveRange(at, _tokens.Count - at);

        // What is left of "roll: 1 - pitch: 2" only parted the two.
        _tokens.RemoveAll(token => token.Kind == TokenKind.Operator || IsMisspeltNumber(token));
        return meaning;
    }

    public Heading ToHeading(Meaning more, Problem? problem)
    {
        var meaning = more.Within(Meaning);
        if (Words.PutRotationFirst(OwnWords))
            meaning = meaning with { Role = Role.None, Axes = null, IsRotationFirst = true };
        return new(Label, meaning) { IsKey = HasAssign, Problem = Problem ?? problem };
    }

    public Heading ToContainer(Problem? problem) =>
        new(Label, Meaning.None) { IsContainer = true, Problem = Problem ?? problem };

    /// <summary>Whether these are its last words.</summary>
    public bool EndsWith(params string[] words) =>
        OwnWords.TakeLast(words.Length).SequenceEqual(words, StringComparer.OrdinalIgnoreCase);

    /// <summary>Such as 1O or 0x1F. The size of a matrix, as in 3x3, is none.</summary>
    private static bool IsMisspeltNumber(Token token) =>
        token.Kind == TokenKind.Word
        && token.Text is [var first, ..] and not [_, 'x' or 'X', _]
        && "0123456789+-./$".Contains(first);

    private sealed record Aside(int After, List<string> Words);
}
