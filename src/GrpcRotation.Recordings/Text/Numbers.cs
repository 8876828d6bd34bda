using System.Globalization;
using GrpcRotation.Internal.Text;

namespace GrpcRotation.Recordings.Text;

/// <summary>
/// Reads numbers as programs of any language and locale print them. Digit grouping is never accepted.
/// </summary>
internal static class Numbers
{
    /// <summary>All that a row of numbers and nothing else may hold.</summary>
    public const string PlainCharacters = "0123456789+-.eE ,;\t";

    private static readonly char[] Punctuation = " \t,;|=\"'()[]{}<>".ToCharArray();
    private static readonly NumberFormatInfo DecimalComma = new()
    {
        NumberDecimalSeparator = ",",
        NumberGroupSeparator = " ",
    };

    public static bool IsNumber(string text) => TryParse(text, out _);

    /// <summary>The number, or NaN.</summary>
    public static double OrNaN(string text) => TryParse(text, out var value) ? value : double.NaN;

    /// <summary>Such a text counts as a number, so whoever takes its value checks the unit.</summary>
    public static bool HasDegreeSign(string text) => text is [_, .., '°' or 'º' or '˚'];

    /// <summary>As that, for a multiple of pi.</summary>
    public static bool HasPi(string text) => text.AsSpan().ContainsAny('p', 'P', 'π');

    /// <summary>How many of a line's words are numbers, whatever stands between them.</summary>
    public static int CountIn(string line) =>
        line.Split(Punctuation, StringSplitOptions.RemoveEmptyEntries).Count(IsNumber);

    public static bool TryParse(string text, out double value)
    {
        // The parser would skip zeros at the end, which are what is left of a number cut short by a crash.
        value = double.NaN;
        text = HasDegreeSign(text) ? text[..^1] : text;
        if (text is "" or [.., '\0' or ','] or [',', ..] && text is not [',', >= '0' and <= '9', ..])
            return false;
        if (
            double.TryParse(
                text,
                NumberStyles.Float,
                text.Contains(',') ? DecimalComma : NumberFormatInfo.InvariantInfo,
                out value
            )
        )
            return true;

        if (HasPi(text) && NumberLiteral.Read(text, 0, out var end) is { HasPi: true } angle && end == text.Length)
        {
            value = angle.Value;
            return true;
        }

        // C's, and Microsoft C's old and new spellings.
        var word = text.TrimStart('+', '-').ToLowerInvariant();
        var isInfinite = word is "inf" or "∞" || word.StartsWith("1.#inf");
        value =
            !isInfinite ? double.NaN
            : text[0] == '-' ? double.NegativeInfinity
            : double.PositiveInfinity;
        return isInfinite || word.StartsWith("nan(") || word.StartsWith("1.#qnan") || word.StartsWith("1.#ind");
    }

    /// <summary>Whether a cell says that its value is missing.</summary>
    public static bool IsMissing(string text) =>
        text.ToLowerInvariant()
            is "null"
                or "none"
                or "na"
                or "n/a"
                or "#n/a"
                or "#div/0!"
                or "#value!"
                or "#num!"
                or "#ref!"
                or "#name?";
}
