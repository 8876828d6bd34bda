using GrpcRotation.Internal.Codecs;

namespace GrpcRotation.Internal;

/// <summary>Signs that values are in another format than the one named, though they are a rotation in both.</summary>
internal static class Doubts
{
    /// <summary>A little over a whole turn in radians.</summary>
    private const double WholeTurn = 6.3;

    /// <summary>A number from here up is no angle in either unit.</summary>
    private const double NoAngle = 1e6;

    /// <summary>The first angle in radians that is more than a whole turn, if there is one.</summary>
    public static double? LooksLikeDegrees(RotationFormat format, ReadOnlySpan<double> values)
    {
        if (format.AngleUnit != "rad")
            return null;
        foreach (var angle in values[(format.Kind == FormatKind.AxisAngle ? ^1 : ^3)..])
        {
            if (Math.Abs(angle) is > WholeTurn and < NoAngle)
                return angle;
        }

        return null;
    }

    /// <summary>The 6D layout in which values are orthonormal, if they are far from that in their own.</summary>
    /// <remarks>Rows and columns cannot be told apart in this way, so the first of the two stands for both.</remarks>
    public static RotationFormat? OtherSixD(RotationFormat format, double[] values)
    {
        const double Orthonormal = ConversionOptions.DefaultTolerance;
        return format.Codec is SixDCodec own && own.DefectOf(values) > 5 * Orthonormal
            ? RotationFormat.All.FirstOrDefault(other =>
                other.Codec is SixDCodec codec && codec.DefectOf(values) <= Orthonormal
            )
            : null;
    }
}
