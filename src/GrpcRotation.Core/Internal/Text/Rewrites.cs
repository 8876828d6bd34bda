using System.Globalization;

namespace GrpcRotation.Internal.Text;

/// <summary>Brings other spellings of a value to the usual one, before the tokens are scanned.</summary>
internal static class Rewrites
{
    public static List<Token> Apply(List<Token> tokens) => NameImaginaryParts(Unwrap(JoinDecimalCommas(tokens)));

    /// <summary>
    /// A comma between digits is decimal after a name, as in <c>A=9,5</c>, or where something else parts all the
    /// values, as in <c>0,5 0,5 0,5 0,5</c>.
    /// </summary>
    /// <exception cref="TextRefusal">Either reading is likely.</exception>
    private static List<Token> JoinDecimalCommas(List<Token> tokens)
    {
        var (pairs, hasChain, hasPoint, hasOtherComma) = (0, false, false, false);
        for (var i = 0; i < tokens.Count; i++)
        {
            hasPoint |= tokens[i].Kind == TokenKind.Number && tokens[i].Text.Contains('.');
            hasOtherComma |= tokens[i].Kind == TokenKind.Comma && !StartsPair(tokens, i - 1);
            hasChain |= StartsPair(tokens, i) && IsInChain(tokens, i);
            pairs += StartsPair(tokens, i) && !IsNamedPair(tokens, i) ? 1 : 0;
        }

        var areDecimal = !hasChain && !hasPoint && !hasOtherComma;

        // Three commas make the difference between a rotation and a pose.
        var areDoubtful = !hasChain && hasPoint != hasOtherComma && pairs >= 3;
        var joined = new List<Token>(tokens.Count);
        for (var i = 0; i < tokens.Count; i++)
        {
            if (!StartsPair(tokens, i) || !(areDecimal || areDoubtful || IsNamedPair(tokens, i)))
            {
                joined.Add(tokens[i]);
                continue;
            }

            var text = $"{tokens[i].Text},{tokens[i + 2].Text}";
            if (areDoubtful && !IsNamedPair(tokens, i))
                throw new TextRefusal(
                    TextFault.Token,
                    $"{TextRefusal.Quote(text)} may be one number or two. "
                        + "Use a decimal point, or a space after the comma."
                );
            var value = double.Parse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture);
            joined.Add(tokens[i] with { Text = text, Value = value });
            i += 2;
        }

        return joined;
    }

    private static bool StartsPair(List<Token> tokens, int i) =>
        tokens.At(i) is { Kind: TokenKind.Number } whole
        && !whole.Text.AsSpan().TrimStart("+-").ContainsAnyExceptInRange('0', '9')
        && tokens.At(i + 1) is { Kind: TokenKind.Comma, IsTight: true }
        && tokens.At(i + 2)
            is { Kind: TokenKind.Number, IsTight: true, HasPi: false, Text: [>= '0' and <= '9', ..] } rest
        && !rest.Text.Contains('.');

    /// <summary>Whether a further comma joins a pair to another number, as in 1,2,3.</summary>
    private static bool IsInChain(List<Token> tokens, int i) =>
        JoinsNumbers(tokens, i - 1) || JoinsNumbers(tokens, i + 3);

    private static bool JoinsNumbers(List<Token> tokens, int comma) =>
        tokens.At(comma).Kind == TokenKind.Comma
        && tokens.At(comma - 1).Kind == TokenKind.Number
        && tokens.At(comma + 1) is { Kind: TokenKind.Number, IsTight: true };

    private static bool IsNamedPair(List<Token> tokens, int i)
    {
        var next = tokens.At(i + 3).Kind == TokenKind.Comma ? tokens.At(i + 4) : tokens.At(i + 3);
        return tokens.At(i - 1).Kind == TokenKind.Assign && next.Kind != TokenKind.Number;
    }

    /// <summary>A lone number in brackets or quotes is that number, and so is <c>np.float64(0.5)</c>.</summary>
    private static List<Token> Unwrap(List<Token> tokens)
    {
        var plain = new List<Token>(tokens.Count);
        foreach (var token in tokens)
        {
            var (before, open, number) = (
                plain.At(plain.Count - 3),
                plain.At(plain.Count - 2),
                plain.At(plain.Count - 1)
            );
            var isLone = number.Kind == TokenKind.Number && token.Kind == TokenKind.Close && token.Closes(open);
            var isCast = open is { Text: "(", IsTight: true } && Calls.IsNumberType(before.Text);
            var touches = open.IsTight && (before.Kind is TokenKind.Word or TokenKind.Number || before.Text == ")");
            if (!isLone || (touches && !isCast))
            {
                plain.Add(token);
                continue;
            }

            var count = isCast ? 3 : 2;
            plain.RemoveRange(plain.Count - count, count);
            plain.Add(number with { IsTight = false });
        }

        return plain;
    }

    /// <summary>Rewrites <c>0.8 + 0i - 0.6j + 0k</c>, in any order, as <c>w=0.8 x=0 y=-0.6 z=0</c>.</summary>
    private static List<Token> NameImaginaryParts(List<Token> tokens)
    {
        var named = new List<Token>(tokens.Count);
        for (var i = 0; i < tokens.Count; i++)
        {
            if (tokens[i].Kind == TokenKind.Number && QuaternionAt(tokens, i, out var end) is { } parts)
            {
                named.AddRange(parts);
                i = end - 1;
            }
            else if (
                tokens[i].Kind == TokenKind.Number
                && tokens.At(i + 1) is { Text: "i" or "j" or "k", IsTight: true }
            )
            {
                named.Add(new(TokenKind.Word, tokens[i].Text + tokens[++i].Text));
            }
            else
            {
                named.Add(tokens[i]);
            }
        }

        return named;
    }

    private static List<Token>? QuaternionAt(List<Token> tokens, int start, out int end)
    {
        var (parts, names) = (new List<Token>(), "");
        end = start;
        while (names.Length < 4)
        {
            var mark = names != "" && tokens.At(end).Text is "+" or "-" ? tokens[end++].Text : null;
            var number = tokens.At(end++);
            var name = tokens.At(end) is { Kind: TokenKind.Word, Text: "i" or "j" or "k" }
                ? (char)(tokens[end++].Text[0] - 'i' + 'x')
                : 'w';
            var isAdded = names == "" || mark is not null || number.Text is ['+' or '-', ..];
            if (number.Kind != TokenKind.Number || !isAdded || names.Contains(name))
                return null;
            if (mark == "-")
                number = number with
                {
                    Value = -number.Value,
                    Text = (-number.Value).ToString(CultureInfo.InvariantCulture),
                };
            names += name;
            parts.AddRange(new(TokenKind.Word, $"{name}", IsTight: true), new(TokenKind.Assign, "="), number);
        }

        return parts;
    }
}
