using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace GrpcRotation.Cli.Output;

/// <summary>
/// Writes what the runtime writes for a double, the fewest digits that read back to it, several times as fast. Numbers
/// from 1e-4 to 1e15 are done here, exactly, after Giulietti's Schubfach method. The runtime does the others.
/// </summary>
internal static class ShortestNumber
{
    /// <summary>The room that <see cref="Write"/> needs, which is more than the number takes.</summary>
    public const int MaxBytes = 40;

    private const int MaxDecimals = 20;

    /// <summary>Eight times the character 0.</summary>
    private const ulong Zeros = 0x3030_3030_3030_3030;

    private static readonly ulong[] Fives = PowersOfFive();

    /// <summary>Returns the number of bytes.</summary>
    public static int Write(double value, Span<byte> text)
    {
        var size = Math.Abs(value);
        if (!TryDigits(size, out var digits, out var decimals))
            return ByRuntime(value, text);

        // The sign is overwritten if there is none, which spares a branch that cannot be predicted.
        text[0] = (byte)'-';
        var length = value < 0 ? 1 : 0;
        var whole = (ulong)(long)size;
        length += WriteWhole(whole, text[length..]);

        // What follows the point is 17 digits, after up to three zeros for a small number.
        var fraction = (digits - (whole * PowerOfTen(decimals))) * PowerOfTen(Math.Max(17 - decimals, 0));
        if (fraction == 0)
            return length;
        ".000"u8.CopyTo(text[length..]);
        length += 1 + Math.Max(decimals - 17, 0);
        return length + WriteFraction(fraction, text[length..]);
    }

    private static int ByRuntime(double value, Span<byte> text)
    {
        value.TryFormat(text, out var length);
        return length;
    }

    /// <summary>The nearest of the shortest numbers that read back to a value, as digits / 10^decimals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryDigits(double value, out ulong digits, out int decimals)
    {
        var bits = BitConverter.DoubleToUInt64Bits(value);
        var (fraction, exponent) = (bits & ((1UL << 52) - 1), (int)(bits >> 52) - 1075);
        (digits, decimals) = (0, 0);

        // Below a power of two, the neighbour is only half as far.
        if (!(value is >= 1e-4 and < 1e15) || fraction == 0)
            return false;

        // Times 10^decimals, the step between doubles is from 1 to 10. 1233 / 4096 stands for log10(2).
        decimals = -((exponent * 1233) >> 12);
        var (five, shift) = (Fives[decimals], 1 - exponent - decimals);
        var upper = Math.BigMul(2 * (fraction | (1UL << 52)), five, out var lower);
        var middle = (upper << (64 - shift)) | (lower >> shift);

        // All within half a step reads back to the value. In units of 2^-shift, half a step is the power of five.
        var (rest, half) = ((long)(lower & ((1UL << shift) - 1)), 1L << (shift - 1));
        var low = middle + (ulong)((rest - (long)five) >> shift);
        var high = middle + (ulong)((rest + (long)five) >> shift);

        // At most one multiple of ten lies there, and it is the shortest. A tie is left to the runtime.
        var tens = high - (high % 10);
        var nearest = middle + (rest > half ? 1UL : 0);
        digits = tens > low ? tens : nearest;
        return rest != half;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteWhole(ulong whole, Span<byte> text)
    {
        if (whole >= 100_000_000)
            return ByRuntime(whole, text);

        // The last digit stays, even if it is a zero.
        var digits = EightDigits(whole);
        var zeros = BitOperations.TrailingZeroCount(digits | (1UL << 56)) / 8;
        BinaryPrimitives.WriteUInt64LittleEndian(text, (digits | Zeros) >> (8 * zeros));
        return 8 - zeros;
    }

    /// <summary>Writes 17 digits, and returns how many come before the zeros at their end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteFraction(ulong fraction, Span<byte> text)
    {
        var (first, rest) = Math.DivRem(fraction, 10_000_000_000_000_000);
        var (upper, lower) = Math.DivRem(rest, 100_000_000);
        var (middle, last) = (EightDigits(upper), EightDigits(lower));
        text[0] = (byte)('0' + first);
        BinaryPrimitives.WriteUInt64LittleEndian(text[1..], middle | Zeros);
        BinaryPrimitives.WriteUInt64LittleEndian(text[9..], last | Zeros);
        var (length, end) = last == 0 ? (9, middle) : (17, last);
        return length - (BitOperations.LeadingZeroCount(end) / 8);
    }

    /// <summary>One digit in each byte, the first in the lowest. Each step halves all the groups at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EightDigits(ulong number)
    {
        var (upper, lower) = Math.DivRem(number, 10_000);
        var fours = upper | (lower << 32);

        // For numbers this small, these products and shifts divide by 100 and by 10.
        var hundreds = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
        var twos = hundreds | ((fours - (100 * hundreds)) << 16);
        var tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
        return tens | ((twos - (10 * tens)) << 8);
    }

    private static ulong PowerOfTen(int exponent) => Fives[exponent] << exponent;

    private static ulong[] PowersOfFive()
    {
        var powers = new ulong[MaxDecimals + 1];
        for (var i = 0; i < powers.Length; i++)
            powers[i] = i == 0 ? 1 : 5 * powers[i - 1];
        return powers;
    }
}
