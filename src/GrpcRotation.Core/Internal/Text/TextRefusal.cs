using System.Globalization;

namespace GrpcRotation.Internal.Text;

internal enum TextFault
{
    /// <summary>It has an operator, a function or a transpose, which would change the values.</summary>
    Operation,

    /// <summary>Another token is not explained, and may change what the values mean.</summary>
    Token,

    /// <summary>A word after the values is not explained. It is not known to matter, and a log may have such.</summary>
    Stray,

    /// <summary>The text's names are not those that are known here for the format's values.</summary>
    Names,

    /// <summary>What it says of its convention or units is not so in the format.</summary>
    Contradiction,

    /// <summary>It has too many or too few values.</summary>
    Count,

    /// <summary>No format was given, and the text does not say which it is in.</summary>
    NoFormat,

    /// <summary>It is too long or too deep.</summary>
    Limit,
}

/// <summary>Why a text is not one clear sample, and what to write instead.</summary>
internal sealed class TextRefusal(TextFault fault, string message) : Exception(message)
{
    private const int MaxExcerpt = 40;

    public TextFault Fault => fault;

    /// <summary>The message as a clause, as a sample's rejection is.</summary>
    public string Clause => char.ToLowerInvariant(Message[0]) + Message[1..].TrimEnd('.');

    /// <summary>For <see cref="TextFault.NoFormat"/>: how many values the text has.</summary>
    public int ValueCount { get; init; }

    /// <summary>A piece of the text in quotes, cut short and with nothing that a terminal would act on.</summary>
    public static string Quote(string text)
    {
        var shown = text[..Math.Min(text.Length, MaxExcerpt)].ToCharArray();
        for (var i = 0; i < shown.Length; i++)
        {
            if (char.GetUnicodeCategory(shown[i]) is >= UnicodeCategory.LineSeparator and <= UnicodeCategory.PrivateUse)
                shown[i] = '?';
        }

        return $"'{new string(shown)}{(text.Length > MaxExcerpt ? "..." : "")}'";
    }
}
