namespace GrpcRotation.Internal.Text;

/// <summary>Programs' own ways to write a pose, whose syntax gives the format, the units or the order.</summary>
internal static class Idioms
{
    /// <summary>No idiom is told by more tokens than these.</summary>
    private const int MaxTokens = 80;

    /// <summary>What the syntax around an opening bracket says of the values in it, if it is an idiom.</summary>
    /// <param name="tokens">An idiom's defaults are added to these, and its options are taken out.</param>
    /// <param name="open">The bracket's place among them.</param>
    /// <param name="before">The words before it.</param>
    public static Meaning? At(List<Token> tokens, int open, Phrase before)
    {
        var word = tokens.At(open - 1) is { Kind: TokenKind.Word } name ? name.Text : "";
        var (function, isDoubled) = (word.Split('.')[^1], tokens.At(open + 1) is { Text: "(", IsTight: true });
        return tokens[open].Text switch
        {
            "[" when word is "p" or "P" && Inside(tokens, open).Count(IsNumber) == 6 => Of("ur-pose"),
            "[" when before.EndsWith("rotation", "in", "quaternion") => Of("ros-pose") with { Order = "x y z w" },
            "[" when before.EndsWith("in", "rpy") => Of("ros-rpy@m"),
            "{" when word.StartsWith("P[", StringComparison.OrdinalIgnoreCase) => Of("fanuc-pose"),
            "{" when word == StaticTransform.Name => StaticTransform.MeaningOf(Inside(tokens, open)),
            "{" when before.OwnWords.Select(Calls.OfType).OfType<Meaning>().FirstOrDefault() is { } type => type,
            "{" when IsKrl(Inside(tokens, open)) => Of("kuka-pose"),
            "<" when tokens.At(open + 1).Is("origin") && tokens.At(open + 3).Kind == TokenKind.Assign => Urdf(
                tokens,
                open
            ),
            "<" when tokens.At(open + 1).Is("axis") => new() { Role = Role.Other },
            "\"" when tokens.At(open - 2).Is("quat") && IsMuJoCo(tokens, open) => Vocabulary.Of("wxyz"),
            "(" when function == "movej" && tokens.At(open + 1).Text == "[" => new() { Role = Role.Other },
            "(" when function == "from_quat" && Inside(tokens, open).Exists(token => token.Is("scalar_first")) =>
                Vocabulary.Of("quat"),

            // Eigen's constructor takes w first, but a vector of coefficients has it last.
            "(" when Calls.OfType(word) is not null && tokens.At(open + 1).Text.Contains("Vector4") => Vocabulary.Of(
                "xyzw"
            ),
            "("
                when before.OwnWords is [['b', 'p', 'y', '.', ..] path]
                    && path.EndsWith("quaternion", StringComparison.Ordinal) => Vocabulary.Of("wxyz"),
            "(" when function == "Quaternion" && isDoubled => Vocabulary.Of("wxyz"),
            "(" when function == "Euler" && (isDoubled || tokens.At(open - 2).Text == "<") => BlenderEuler(
                tokens,
                open
            ),
            "(" when function == "from_euler" => SciPyEuler(tokens, open),
            _ => null,
        };
    }

    private static Meaning Of(string format) => new() { Format = RotationFormat.Parse(format) };

    private static bool IsNumber(Token token) => token.Kind == TokenKind.Number;

    /// <summary>The tokens up to the first closing bracket of the same kind.</summary>
    private static List<Token> Inside(List<Token> tokens, int open)
    {
        var inside = tokens.GetRange(open + 1, Math.Min(MaxTokens, tokens.Count - open - 1));
        var close = inside.FindIndex(token => token.Closes(tokens[open]));
        return close < 0 ? inside : inside[..close];
    }

    private static bool IsMuJoCo(List<Token> tokens, int at)
    {
        var tag = tokens.FindLastIndex(at, Math.Min(at, MaxTokens), token => token.Text == "<");
        return tag >= 0 && tokens.At(tag + 1).Text is "body" or "geom" or "site" or "inertial" or "camera";
    }

    /// <summary>KUKA's language has no colon between a component and its value.</summary>
    private static bool IsKrl(List<Token> inside)
    {
        bool Has(string name) => inside.Where((token, i) => token.Is(name) && IsNumber(inside.At(i + 1))).Any();
        return Has("a") && Has("b") && Has("c");
    }

    /// <summary>An attribute that is left out is zeros.</summary>
    private static Meaning Urdf(List<Token> tokens, int open)
    {
        var inside = Inside(tokens, open);
        var missing = Array.FindAll(["xyz", "rpy"], name => !inside.Exists(token => token.Is(name)));
        if (missing is [var only] && inside.Count(token => token.Kind == TokenKind.Assign) == 1)
            tokens.InsertRange(open + 2, Lexer.Read($"{only}=[0 0 0]")[1..]);
        return Of("ros-rpy@m");
    }

    /// <summary>Radians about the fixed x, y and z, in the order that it names.</summary>
    private static Meaning BlenderEuler(List<Token> tokens, int open)
    {
        var near = tokens.GetRange(open, Math.Min(MaxTokens / 4, tokens.Count - open));
        var (at, axes) = (near.FindIndex(IsSequence), "xyz");
        if (at >= 0)
        {
            axes = near[at].Text;
            var length = near[at - 1].Kind == TokenKind.Assign ? 3 : 1;
            tokens.RemoveRange(open + at + 1 - length, length);
        }

        return Of($"euler-extrinsic-{axes}") with
        {
            Role = Role.Rotation,
            Order = "x y z",
        };
    }

    /// <summary>Capitals are intrinsic.</summary>
    private static Meaning? SciPyEuler(List<Token> tokens, int open)
    {
        if (tokens.At(open + 1) is not { } axes || !IsSequence(axes) || tokens.At(open + 2).Kind != TokenKind.Comma)
            return null;
        tokens.RemoveRange(open + 1, 2);
        return Of($"euler-{(char.IsUpper(axes.Text[0]) ? "in" : "ex")}trinsic-{axes.Text}") with
        {
            Role = Role.Rotation,
        };
    }

    private static bool IsSequence(Token token) =>
        token is { IsQuoted: true, Text.Length: 3 } && Vocabulary.Of(token.Text.ToLowerInvariant()).Axes is not null;
}
