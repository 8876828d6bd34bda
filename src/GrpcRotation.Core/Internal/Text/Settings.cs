namespace GrpcRotation.Internal.Text;

/// <summary>What a text says of its values in passing: by a key with a word for its value, or in a comment.</summary>
internal static class Settings
{
    /// <summary>Keys whose word says how to read the values, as in <c>unit: deg</c>.</summary>
    public static readonly WordSet Keys = new("unit units order convention sequence axes layout");

    /// <summary>Keys whose word is somebody's name, which says nothing of the values.</summary>
    private static readonly WordSet NamingKeys = new("id name frame label link topic");

    private static readonly WordSet Fillers = new("and are is as all angles values scalar first last row column major");

    /// <summary>Whether the token after a key's colon is that key's value, and not the start of a heading.</summary>
    public static bool IsValue(string key, Token value, Token after)
    {
        if (value.Kind != TokenKind.Word)
            return value.Kind == TokenKind.Clock;
        if (after.Kind is TokenKind.Assign or TokenKind.Open)
            return false;
        var parts = Words.Parts(key);
        var isComponent = Words.OfName(key).IsKnown;
        if (Vocabulary.IsBareName(value.Text) && !value.IsQuoted && !after.EndsLine)
            return false;
        if (isComponent || parts.Exists(Keys.Has))
            return true;
        if (Words.OfHeading([key]).Role != Role.None && !parts.Exists(NamingKeys.Has))
            return false;
        var saysNothing =
            Words.OfHeading([value.Text]) == Meaning.None && !Vocabulary.Arithmetic.Has(value.Text) && !value.Is("in");
        return saysNothing || after.EndsItem || value.IsQuoted;
    }

    /// <summary>What a pair such as <c>unit: deg</c> or <c>degrees=True</c> says.</summary>
    public static Meaning Of(string key, string value, out Problem? problem)
    {
        var parts = Words.Parts(key);
        var isSetting = parts.Exists(Keys.Has);
        problem = null;
        if (parts.Exists(NamingKeys.Has) && !isSetting)
            return Meaning.None;
        if (value.ToLowerInvariant() is "false" or "no")
            return Words.OfHeading([key]).Units switch
            {
                "deg" => new() { Units = "rad" },
                "rad" => new() { Units = "deg" },
                _ => Meaning.None,
            };
        if (parts.Exists(Vocabulary.Arithmetic.Has) || Vocabulary.Arithmetic.Has(value))
            problem = Problem.Arithmetic($"{key}: {value}");
        if (value.ToLowerInvariant() is "true" or "yes")
            return Phrase.OfAside([key]);

        // Under any other key, a value of several words is prose or somebody's name.
        var isAboutValues = isSetting || parts is [.., "format" or "type"] || Words.Parts(value) is [_];
        var meaning = isAboutValues
            ? Phrase.OfAside([.. value.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries)])
            : Meaning.None;
        if (isSetting && meaning == Meaning.None)
            problem ??= new($"{TextRefusal.Quote($"{key}: {value}")} is not a unit or an order that is known here");
        return meaning;
    }

    /// <summary>What a comment says. One with a number says nothing: "# 90 degrees" may well follow radians.</summary>
    /// <param name="comment">With its mark.</param>
    /// <param name="isProse">Whether it is more than units and names, and so may mean something else.</param>
    public static Meaning OfComment(string comment, out bool isProse)
    {
        var words = comment.Split("#%/ \t,;:.()[]".ToCharArray(), StringSplitOptions.RemoveEmptyEntries);
        isProse = !Array.TrueForAll(words, IsAboutValues);
        return isProse && comment.AsSpan().ContainsAnyInRange('0', '9') ? Meaning.None : Phrase.OfAside([.. words]);
    }

    /// <summary>Whether a word is nothing but units, names and what joins them.</summary>
    public static bool IsAboutValues(string word) => Words.Parts(word).TrueForAll(IsPartAboutValues);

    private static bool IsPartAboutValues(string part) =>
        Fillers.Has(part)
        || Keys.Has(part)
        || Units.Find(part) is not null
        || Vocabulary.ComponentOf(part) is not null
        || Vocabulary.Of(part) != Meaning.None;
}
