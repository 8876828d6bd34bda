namespace GrpcRotation.Internal.Kinematics;

/// <summary>
/// A number as a double and what that lacks of it, about 32 digits in all. Long sums do not drift in it.
/// </summary>
internal readonly record struct Twofold(double High, double Low = 0)
{
    /// <summary>Whether the low part is no more than the high part's rounding.</summary>
    public bool IsNormal => Math.Abs(Low) <= Math.Abs(High) * 1.2e-16;

    public static Twofold operator +(Twofold a, Twofold b)
    {
        var sum = Sum(a.High, b.High);
        return Sum(sum.High, sum.Low + (a.Low + b.Low));
    }

    public static Twofold operator -(Twofold a, Twofold b) => a + new Twofold(-b.High, -b.Low);

    /// <summary>The product, which becomes normal in the next sum.</summary>
    public static Twofold operator *(Twofold a, double b)
    {
        var high = a.High * b;
        return new(high, Math.FusedMultiplyAdd(a.Low, b, Math.FusedMultiplyAdd(a.High, b, -high)));
    }

    /// <summary>Knuth's two-sum.</summary>
    private static Twofold Sum(double a, double b)
    {
        var sum = a + b;
        var fromB = sum - a;
        return new(sum, a - (sum - fromB) + (b - fromB));
    }
}
