using System.Globalization;

namespace GrpcRotation.Internal.Text;

/// <summary>Reads a number, or a multiple or fraction of pi. No other arithmetic is worked out.</summary>
internal static class NumberLiteral
{
    /// <summary>The number that starts at a place, and where it ends; or null if none starts there.</summary>
    public static Token? Read(string text, int start, out int end)
    {
        var sign = CharAt(text, start) == '-' ? -1 : 1;
        var at = CharAt(text, start) is '-' or '+' ? start + 1 : start;
        double? value;
        var hasPi = false;
        if (text.AsSpan(at).StartsWith("${"))
        {
            // Xacro's expression.
            var first = SkipSpaces(text, at + 2);
            var inner = text.AsSpan(first).TrimStart("+-").StartsWith("$") ? null : Read(text, first, out at);
            end = SkipSpaces(text, at) + 1;
            (value, hasPi) = (CharAt(text, end - 1) == '}' ? inner?.Value : null, inner?.HasPi ?? false);
        }
        else
        {
            value = MultipleOfPi(text, at, out end);
            hasPi = value is not null;
            value ??= Decimal(text, at, out end) ?? NotFinite(text, at, out end);
        }

        return value is null
            ? null
            : new(TokenKind.Number, text[start..end]) { Value = sign * value.Value, HasPi = hasPi };
    }

    public static char CharAt(string text, int index) => index >= 0 && index < text.Length ? text[index] : '\0';

    /// <summary>Numbers and one pi, between * and /. Pi may also follow the first number directly.</summary>
    private static double? MultipleOfPi(string text, int at, out int end)
    {
        const int MaxFactors = 4;
        var (above, below, hasPi, divides) = (1.0, 1.0, false, false);
        end = at;
        for (var factor = 0; factor < MaxFactors; factor++)
        {
            if (Decimal(text, at, out var next) is { } number)
                (above, below) = divides ? (above, below * number) : (above * number, below);
            else if (!hasPi && !divides && PartOfPi(text, at, out next) is { } parts)
                (below, hasPi) = (below * parts, true);
            else
                break;
            end = at = next;
            var mark = SkipSpaces(text, next);
            divides = CharAt(text, mark) == '/';
            if (CharAt(text, mark) is '*' or '/' or '×' or '·')
                at = SkipSpaces(text, mark + 1);
            else if (factor > 0 || hasPi || !char.IsLetter(CharAt(text, next)))
                break;
        }

        return hasPi ? above * Math.PI / below : null;
    }

    /// <summary>For a name of pi or of a part of it: how many of these make pi.</summary>
    private static int? PartOfPi(string text, int at, out int end)
    {
        const int MaxName = 24;
        end = at;
        while (end - at < MaxName && IsInName(text, end))
            end++;
        if (CharAt(text, SkipSpaces(text, end)) is '=' or ':')
            return null;
        return text[at..end].ToLowerInvariant() switch
        {
            "pi" or "π" or "m_pi" or "eigen_pi" or "std::numbers::pi" or "double.pi" => 1,
            "np.pi" or "numpy.pi" or "math.pi" or "mathf.pi" or "torch.pi" or "jnp.pi" => 1,
            "m_pi_2" => 2,
            "m_pi_4" => 4,
            _ => null,
        };
    }

    private static bool IsInName(string text, int at) =>
        char.IsLetterOrDigit(CharAt(text, at))
        || CharAt(text, at) is '_' or '.'
        || (CharAt(text, at) == ':' && (CharAt(text, at + 1) == ':' || CharAt(text, at - 1) == ':'));

    private static double? Decimal(string text, int start, out int end)
    {
        end = SkipDigits(text, start);
        var digits = end - start;
        if (CharAt(text, end) == '.')
        {
            var point = end;
            end = SkipDigits(text, point + 1);
            digits += end - point - 1;
        }

        if (digits == 0)
            return null;
        var exponent = CharAt(text, end + 1) is '-' or '+' ? end + 2 : end + 1;
        if (CharAt(text, end) is 'e' or 'E' && char.IsAsciiDigit(CharAt(text, exponent)))
            end = SkipDigits(text, exponent);
        return double.Parse(text.AsSpan(start, end - start), NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    private static double? NotFinite(string text, int start, out int end)
    {
        end = start;
        while (
            end - start <= "infinity".Length
            && (char.IsLetterOrDigit(CharAt(text, end)) || CharAt(text, end) is '_' or '∞')
        )
            end++;
        return text[start..end].ToLowerInvariant() switch
        {
            "nan" => double.NaN,
            "inf" or "infinity" or "∞" => double.PositiveInfinity,
            _ => null,
        };
    }

    private static int SkipDigits(string text, int at)
    {
        while (char.IsAsciiDigit(CharAt(text, at)))
            at++;
        return at;
    }

    private static int SkipSpaces(string text, int at)
    {
        while (CharAt(text, at) is ' ' or '\t')
            at++;
        return at;
    }
}
