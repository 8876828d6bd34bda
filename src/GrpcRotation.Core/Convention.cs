using GrpcRotation.Internal;
using GrpcRotation.Internal.Matching;

namespace GrpcRotation;

/// <summary>Finds which convention some numbers are in, from a second view of the same poses.</summary>
public static class Convention
{
    /// <summary>
    /// Finds the format, units, inversion, frames, base and tool that turn the first view into the second. The simplest
    /// explanation that fits wins. A base and a tool together are a hand-eye calibration.
    /// </summary>
    /// <param name="first">
    /// One sample for each of the second's, back to back. Their count gives the values of each.
    /// </param>
    /// <param name="second">
    /// Whole samples of <paramref name="target"/>. A pair with a rejected sample is dropped.
    /// </param>
    /// <param name="target">
    /// The second view's format. Positions are compared if it is a pose, and the first has them.
    /// </param>
    /// <param name="source">The first view's, if it is known. A length unit that it lacks is still sought.</param>
    /// <param name="cancellationToken">Ends the search.</param>
    /// <exception cref="ArgumentException">The counts do not fit each other, or any format.</exception>
    public static MatchResult Match(
        ReadOnlyMemory<double> first,
        ReadOnlyMemory<double> second,
        RotationFormat target,
        RotationFormat? source = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(target);
        var count = SpanChecks.CountSamples(second.Span, target);
        if (count == 0)
            throw new ArgumentException("There are no pairs: give at least one sample of each view.");
        var (width, rest) = Math.DivRem(first.Length, count);
        var formats = rest == 0 ? Candidates.Of(width, source) : [];
        if (formats is [])
        {
            throw new ArgumentException(
                $"The second view has {count} samples, but the first's {first.Length} values are not as many samples "
                    + $"of {source?.Name ?? "any format"}. Give one for each of the second's, with no times or other columns."
            );
        }

        var problems = Problem.Of(new(first, width), formats, new(second, target.ValueCount), target);
        return Solver.Best(problems, cancellationToken).Result;
    }
}
