namespace GrpcRotation.Internal.Text;

/// <summary>The arguments of ROS's static_transform_publisher, on a command line or in a launch file.</summary>
internal static class StaticTransform
{
    public const string Name = "static_transform_publisher";

    private static readonly string[] WithAngles = ["x", "y", "z", "yaw", "pitch", "roll"];
    private static readonly string[] WithQuaternion = ["x", "y", "z", "qx", "qy", "qz", "qw"];

    /// <summary>
    /// The transform as named values in braces after its name, or null if the text is no such command.
    /// </summary>
    /// <exception cref="TextRefusal">It is one, with other arguments than it takes.</exception>
    public static List<Token>? Rewrite(List<Token> tokens)
    {
        // In square brackets, it is the prefix of that node's log.
        var start = tokens.FindIndex(token => token.Text == Name);
        if (start < 0 || tokens.At(start - 1).Text == "[")
            return null;
        RefuseFunctions(tokens);
        var arguments = tokens[(start + 1)..]
            .FindAll(token =>
                token.Text != "\\" && token.Kind is not (TokenKind.Comma or TokenKind.NewLine or TokenKind.Comment)
            );
        if (arguments.Find(token => token.Kind == TokenKind.Operator) is { } mark)
            throw Problem.Arithmetic(mark.Text).ToRefusal();
        arguments.RemoveAll(token => token.Kind is TokenKind.Open or TokenKind.Close or TokenKind.Semicolon);
        var hasFlags = arguments
            .Where((token, i) => FlagOf(token) is not null && ValueAfter(arguments, i) is not null)
            .Any();
        var values = hasFlags ? ByFlags(arguments) : ByPlace(arguments);
        return
        [
            new(TokenKind.Word, Name),
            new(TokenKind.Open, "{"),
            .. values.SelectMany(value =>
                (Token[])[new(TokenKind.Word, value.Key), new(TokenKind.Assign, "="), value.Value]
            ),
            new(TokenKind.Close, "}"),
        ];
    }

    /// <summary>The command takes either of ROS's formats, so its own arguments decide.</summary>
    public static Meaning MeaningOf(List<Token> named) =>
        new() { Format = RotationFormat.Parse(named.Exists(token => token.Is("qw")) ? "ros-pose" : "ros-rpy@m") };

    /// <summary>A launch file's Node(…) is the only call that may stand around the arguments.</summary>
    private static void RefuseFunctions(List<Token> tokens)
    {
        for (var i = 0; i < tokens.Count; i++)
        {
            var word = tokens[i].Text;
            if (Vocabulary.Arithmetic.Has(word) || word.EndsWith(".T", StringComparison.Ordinal))
                throw Problem.Arithmetic(word).ToRefusal();
            var isCall =
                tokens[i].Kind is TokenKind.Word or TokenKind.Number
                && tokens.At(i + 1) is { Text: "(", IsTight: true };
            if (isCall && word.Split('.')[^1] != "Node")
                throw Problem.Call(word).ToRefusal();
        }
    }

    private static string? FlagOf(Token token) =>
        token.Text.TrimStart('-') is var flag && (WithAngles.Contains(flag) || WithQuaternion.Contains(flag))
            ? flag
            : null;

    private static int? ValueAfter(List<Token> arguments, int flag)
    {
        var at = arguments.At(flag + 1).Kind == TokenKind.Assign ? flag + 2 : flag + 1;
        return arguments.At(at).Kind == TokenKind.Number ? at : null;
    }

    /// <summary>As ROS 2 takes them. What is left out is that of the identity.</summary>
    private static Dictionary<string, Token> ByFlags(List<Token> arguments)
    {
        var given = new Dictionary<string, Token>();
        for (var i = 0; i < arguments.Count; i++)
        {
            if (arguments[i].Kind == TokenKind.Number)
                throw Refusal($"{TextRefusal.Quote(arguments[i].Text)} follows no flag such as --x or --yaw");
            if (FlagOf(arguments[i]) is not { } flag)
                continue;
            i = ValueAfter(arguments, i) ?? throw Refusal($"--{flag} needs a number");
            if (!given.TryAdd(flag, arguments[i]))
                throw Refusal($"--{flag} is given twice");
            var next = arguments.At(i + 1);
            if (next.Kind == TokenKind.Word && !next.IsQuoted && arguments.At(i + 2).Kind != TokenKind.Assign)
                throw Problem.Stray(next.Text).ToRefusal();
        }

        var names = given.Keys.Any(flag => flag[0] == 'q') ? WithQuaternion : WithAngles;
        if (given.Keys.Except(names).Any())
            throw Refusal("it has both a quaternion and angles: give one of them");
        Token Default(string name) =>
            name == "qw" ? new(TokenKind.Number, "1") { Value = 1 } : new(TokenKind.Number, "0");
        return names.ToDictionary(name => name, name => given.GetValueOrDefault(name) ?? Default(name));
    }

    /// <summary>As ROS 1 takes them: the values, two frames, and perhaps a period.</summary>
    private static Dictionary<string, Token> ByPlace(List<Token> arguments)
    {
        var rest = arguments.SkipWhile(token => token.Kind != TokenKind.Number).ToList();
        var values = rest.TakeWhile(token => token.Kind == TokenKind.Number).ToList();
        rest.RemoveRange(0, values.Count);
        if (rest is [var first, ..] && Units.Find(first.Text) is not null)
            throw Refusal($"it takes no unit such as {TextRefusal.Quote(first.Text)}, only metres and radians");
        var hasFrames = rest is [] || (rest.At(0).Kind, rest.At(1).Kind) is (TokenKind.Word, TokenKind.Word);
        if (values.Count is not (6 or 7) || !hasFrames || rest.Skip(3).Any(token => token.Kind == TokenKind.Number))
            throw Refusal("give x y z, then yaw pitch roll or qx qy qz qw, then two frames");
        return (values.Count == 6 ? WithAngles : WithQuaternion).Zip(values).ToDictionary();
    }

    private static TextRefusal Refusal(string problem) => new(TextFault.Token, $"In {Name}, {problem}.");
}
