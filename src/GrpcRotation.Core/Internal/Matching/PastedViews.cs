using GrpcRotation.Internal.Text;

namespace GrpcRotation.Internal.Matching;

/// <summary>
/// Two views as a person pasted them: one sample each, one on each line, or empty lines between samples.
/// </summary>
internal sealed record PastedViews(double[] First, double[] Second, RotationFormat Format)
{
    /// <param name="first">Its numbers are taken in the order in which they are written.</param>
    /// <param name="second">Its samples are read as any pasted text is.</param>
    /// <param name="format">The second's, unless its text names other units.</param>
    /// <exception cref="FormatException">A text is unclear, or the two do not pair.</exception>
    public static PastedViews Read(string first, string second, string format)
    {
        if (Math.Max(first.Length, second.Length) > SampleText.MaxLength)
            throw new FormatException("A text is longer than the limit of 4,096 characters.");
        var (unit, named) = (RotationFormat.Parse(format).LengthUnit, TextFormat.Named(format.Split('@')[0]));
        var isOne = Samples(second) is [var start, ..] parts && (parts is [_] || !IsSample(start)) && IsSample(second);
        var known = (isOne ? [second] : Samples(second))
            .Select((text, i) => Guard("second", i, () => SampleText.Read(text, named).Whole(unit)))
            .ToArray();
        var unknown = (isOne ? [first] : Samples(first))
            .Select((text, i) => Guard("first", i, () => NumbersIn(text)))
            .ToArray();
        if (known is [] || unknown.Length != known.Length)
            throw new FormatException(
                $"The first view has {unknown.Length} samples and the second has "
                    + $"{known.Length}: give the same poses in both."
            );
        if (
            known.DistinctBy(sample => sample.Format).Count() > 1
            || unknown.DistinctBy(values => values.Length).Count() > 1
        )
            throw new FormatException(
                "The samples of one view differ in their count of values, or in their units: write all alike."
            );
        return new(
            [.. unknown.SelectMany(values => values)],
            [.. known.SelectMany(sample => sample.Values)],
            known[0].Format
        );

        bool IsSample(string text) => SampleText.TryRead(text, named, out _) is not null;
    }

    private static string[] Samples(string text)
    {
        var lines = string.Join('\n', text.Trim().ReplaceLineEndings("\n").Split('\n').Select(line => line.TrimEnd()));
        return lines.Split(lines.Contains("\n\n") ? "\n\n" : "\n", StringSplitOptions.RemoveEmptyEntries);
    }

    private static double[] NumbersIn(string text)
    {
        var print = Scanner.Scan(text);
        return (print.PoseProblem ?? print.Stray) is { } problem
            ? throw problem.ToRefusal()
            :
            [
                .. print
                    .Fields.Where(field => field is { IsNumber: true, MayBeOfPose: true })
                    .Select(field => field.Token.Value),
            ];
    }

    private static T Guard<T>(string view, int index, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (TextRefusal refusal)
        {
            throw new FormatException($"Sample {index + 1} of the {view} view: {refusal.Message}");
        }
    }
}
