using System.Text;
using GrpcRotation.Internal.Text;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>A bracket, a colon, a semicolon, the end of a line, or a word (<see cref="Word"/>) with its text.</summary>
/// <param name="Kind">Its character.</param>
/// <param name="Line">Its line.</param>
/// <param name="Indent">The white space before the first token of its line.</param>
/// <param name="IsFirst">Whether it is that token.</param>
/// <param name="IsAfterComma">Whether a comma stands between it and the last bracket or word.</param>
/// <param name="Text">A word without its quotes.</param>
internal readonly record struct Token(
    char Kind,
    long Line,
    int Indent,
    bool IsFirst,
    bool IsAfterComma,
    string Text = ""
)
{
    public const char Word = 'w';
    public const char EndOfLine = '\n';

    public bool StartsLine => IsFirst && Indent == 0;
}

/// <summary>
/// Cuts JSON, and matrices as NumPy, MATLAB and Eigen print them, into tokens. A JSON parser would stop for good at
/// the first NaN or broken line, where only that sample should be lost.
/// </summary>
internal static class BracketTokens
{
    private const int MaxWordLength = 1 << 16;

    public static IEnumerable<Token> Read(IEnumerable<Line> lines, string commentMarks = "#%/`")
    {
        var word = new StringBuilder();
        var (quote, isEscaped, inComment) = ('\0', false, false);
        var (indent, isFirst, isAfterComma, continues) = (0, true, false, false);
        foreach (var line in lines)
        {
            if (!continues)
                (indent, isFirst) = (line.Text.Length - line.Text.AsSpan().TrimStart().Length, true);
            foreach (var c in line.IsCut ? line.Text : line.Text + Token.EndOfLine)
            {
                if (word.Length > MaxWordLength)
                    throw new RecordingException(
                        $"Line {line.Number} has a word longer than the limit of {MaxWordLength} characters."
                    );
                if (quote != '\0' && c != Token.EndOfLine && (isEscaped || c != quote))
                {
                    isEscaped = !isEscaped && c == '\\';
                    word.Append(c, isEscaped ? 0 : 1);
                    continue;
                }

                inComment =
                    c != Token.EndOfLine
                    && (inComment || (word.Length == 0 && quote == '\0' && commentMarks.Contains(c)));
                if (inComment)
                    continue;
                var closesQuote = quote != '\0';
                if (!closesQuote && word.Length == 0 && c is '"' or '\'')
                {
                    quote = c;
                    continue;
                }

                if (!closesQuote && !char.IsWhiteSpace(c) && !"[]{}(),;:=".Contains(c))
                {
                    word.Append(c);
                    continue;
                }

                if (closesQuote || (word.Length > 0 && !(c == '(' && IsType(word.ToString()))))
                {
                    yield return new(Token.Word, line.Number, indent, isFirst, isAfterComma, word.ToString());
                    (isFirst, isAfterComma) = (false, false);
                }

                word.Clear();
                (quote, isEscaped) = ('\0', false);
                if (c is '[' or ']' or '{' or '}' or ';' or ':' or '=' or Token.EndOfLine)
                    yield return new(c == '=' ? ':' : c, line.Number, indent, isFirst, isAfterComma);
                isFirst &= char.IsWhiteSpace(c);
                isAfterComma = c == ',' || (isAfterComma && char.IsWhiteSpace(c));
            }

            continues = line.IsCut;
        }
    }

    /// <summary>
    /// Whether a word before a parenthesis leaves the values as they are, as in array([...]) and np.float64(0.5). Any
    /// other function stays a word, and so is no number. Python's types start with a capital.
    /// </summary>
    private static bool IsType(string word) =>
        Calls.IsNumberType(word)
        || Calls.Of(word) is not null
        || (word.Split('.')[^1] is [>= 'A' and <= 'Z', >= 'a' and <= 'z', ..] name && !Calls.ChangesValues(name));
}
