namespace GrpcRotation.Internal.Matching;

/// <summary>Another order of the first view's values, which no format has, though programs write it.</summary>
/// <param name="Places">For each value, where it stands as the sample is written.</param>
/// <param name="Formats">What the reordered sample may be.</param>
internal sealed record Reordering(int[] Places, RotationFormat[] Formats)
{
    /// <summary>
    /// Angles are often stored as x, y, z and applied in another order. On small turns a wrong order nearly fits, so
    /// even a match must beat those, unless it is exact. A rotation before its position makes nothing fit.
    /// </summary>
    public static IEnumerable<Reordering> ToTry(Problem problem, Attempt best)
    {
        if (best.Fits is [{ Radians: < Evidence.Resolution }, ..])
            yield break;
        int[] places = [.. Enumerable.Range(0, problem.First.Width)];
        var angles = Array.FindAll(problem.Formats, format => format.Axes is [var one, _, var last] && one != last);
        if (angles is not [] && places is [.. var position, var a, var b, var c])
        {
            // Reversing the three gives a format of the catalog, so only the middle one matters.
            yield return new([.. position, b, a, c], angles);
            yield return new([.. position, a, c, b], angles);
        }

        var poses = Array.FindAll(problem.Formats, format => format is { IsPose: true, Bare.IsInputOnly: false });
        if (best.Fits is [] && poses is not [])
            yield return new([.. places[^3..], .. places[..^3]], poses);
    }

    public Problem Of(Problem problem)
    {
        var written = problem.First.Values.Span;
        var (values, width) = (new double[written.Length], Places.Length);
        for (var i = 0; i < values.Length; i++)
            values[i] = written[i - (i % width) + Places[i % width]];
        return problem with { First = problem.First with { Values = values }, Formats = Formats };
    }
}
