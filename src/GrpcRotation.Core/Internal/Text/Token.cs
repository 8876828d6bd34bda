namespace GrpcRotation.Internal.Text;

internal enum TokenKind
{
    Number,
    Word,
    Open,
    Close,

    /// <summary>A colon or an equals sign.</summary>
    Assign,
    Comma,

    /// <summary>A semicolon or a bar.</summary>
    Semicolon,
    NewLine,

    /// <summary>A date or a time of day.</summary>
    Clock,
    Comment,

    /// <summary>Any other character, which may stand for arithmetic.</summary>
    Operator,

    /// <summary>Stands before the first token and after the last.</summary>
    End,
}

/// <param name="Kind">What it is.</param>
/// <param name="Text">As written, without any quotes.</param>
/// <param name="IsTight">Whether no white space stands before it.</param>
internal sealed record Token(TokenKind Kind, string Text, bool IsTight = false)
{
    public static Token End { get; } = new(TokenKind.End, "");

    /// <summary>A number's value.</summary>
    public double Value { get; init; }

    /// <summary>Whether a number is written as a multiple of pi.</summary>
    public bool HasPi { get; init; }

    public bool IsQuoted { get; init; }

    /// <summary>For a new line: the column at which its text starts.</summary>
    public int Indent { get; init; }

    public bool EndsLine => Kind is TokenKind.NewLine or TokenKind.Comment or TokenKind.End;

    public bool EndsItem => EndsLine || Kind is TokenKind.Comma or TokenKind.Semicolon or TokenKind.Close;

    public bool Closes(Token open) =>
        (Kind, open.Kind) is (TokenKind.Close, TokenKind.Open)
        && open.Text + Text is "()" or "[]" or "{}" or "<>" or "\"\"";

    /// <summary>Whether it is this word or mark, in any case.</summary>
    public bool Is(string text) => Text.Equals(text, StringComparison.OrdinalIgnoreCase);
}

internal static class TokenLists
{
    public static Token At(this List<Token> tokens, int index) =>
        index >= 0 && index < tokens.Count ? tokens[index] : Token.End;
}
