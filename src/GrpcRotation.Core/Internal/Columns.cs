using System.Runtime.Intrinsics;
using static GrpcRotation.Internal.Lanes.LaneMath;

namespace GrpcRotation.Internal;

/// <summary>Moves values between samples of different widths, so that one codec can build on another.</summary>
internal static class Columns
{
    /// <summary>
    /// As <see cref="Copy"/>, for a run of two or more values of each sample. It moves them in pairs.
    /// </summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static void CopyRuns(
        ReadOnlySpan<double> source,
        nint sourceWidth,
        Span<double> destination,
        nint destinationWidth,
        int count,
        int length
    )
    {
        for (var pair = 0; pair < length; pair += 2)
        {
            // The last pair of an odd run overlaps the one before.
            var (read, written) = ((nint)Math.Min(pair, length - 2), (nint)Math.Min(pair, length - 2));
            for (var i = 0; i < count; i++, read += sourceWidth, written += destinationWidth)
                Vector128
                    .LoadUnsafe(ref At(source, 0), (nuint)read)
                    .StoreUnsafe(ref At(destination, 0), (nuint)written);
        }
    }

    /// <summary>Copies one value of each sample, unchecked: the pipeline has checked the length of the batch.</summary>
    /// <param name="source">Starts at the first sample's value.</param>
    /// <param name="sourceWidth">The distance to the next sample's.</param>
    /// <param name="destination">Starts at the first sample's place.</param>
    /// <param name="destinationWidth">The distance to the next sample's.</param>
    /// <param name="count">The number of samples.</param>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static void Copy(
        ReadOnlySpan<double> source,
        nint sourceWidth,
        Span<double> destination,
        nint destinationWidth,
        int count
    )
    {
        ref double from = ref At(source, 0),
            to = ref At(destination, 0);
        nint read = 0,
            written = 0;
        for (; count > 1; count -= 2, read += 2 * sourceWidth, written += 2 * destinationWidth)
        {
            Unsafe.Add(ref to, written) = Unsafe.Add(ref from, read);
            Unsafe.Add(ref to, written + destinationWidth) = Unsafe.Add(ref from, read + sourceWidth);
        }

        if (count > 0)
            Unsafe.Add(ref to, written) = Unsafe.Add(ref from, read);
    }
}
