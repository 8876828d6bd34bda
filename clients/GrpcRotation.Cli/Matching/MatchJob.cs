using GrpcRotation.Cli.Output;
using GrpcRotation.Internal.Matching;
using GrpcRotation.Recordings;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;

namespace GrpcRotation.Cli.Matching;

/// <summary>One run of <c>match</c>: from two files to a finding.</summary>
internal sealed record MatchJob(InputFile First, ReadingOptions Hints, SecondFile Second)
{
    public bool ByRow { get; init; }

    public bool RotationsOnly { get; init; }

    public Finding Run(Terminal terminal, Reporter reporter, CancellationToken cancellationToken)
    {
        var (firstStream, firstSource) = First.OpenRepeatable(terminal);
        using var closingFirst = firstStream;
        var (secondStream, secondSource) =
            Second.File == First ? (Stream.Null, firstSource) : Second.File.OpenRepeatable(terminal);
        using var closingSecond = secondStream;

        var layouts = FirstLayout.All(new Recording(firstSource), Hints);
        var second = new LoadedSeries(Second.Open(new(secondSource)), Hints.TimeUnit);
        reporter.Note($"Reading {Second.File.Name} as {second.Reading.Description}");
        var comparesPositions =
            !RotationsOnly && second.Reading.HasPositions && layouts.Any(layout => layout.Reading.HasPositions);
        var poseFormat = comparesPositions ? SecondFile.PoseFormat(second, reporter) : null;

        var (tries, refusal) = (new List<(FirstLayout Layout, LoadedSeries Series, Problem Problem)>(), (string?)null);
        var loaded = Array.ConvertAll(layouts, layout =>
            (layout, first: new LoadedSeries(layout.Reading, Hints.TimeUnit))
        );

        // Several rows are one sample only where they prove to be a matrix.
        var rows = loaded.Max(one => one.first.Count);
        foreach (
            var (layout, first) in loaded.Where(one => one.first.Count == rows || one.first.Reading.Format.HasDefect)
        )
        {
            if (WhyUnpaired(first, second) is { } why)
                refusal ??= why;
            else
                tries.Add((layout, first, ProblemOf(layout, first, second, poseFormat)));
        }

        if (tries is [])
            throw new UsageException(refusal!);
        var solution = Solver.Best(tries.Select(one => one.Problem), cancellationToken);
        if (
            solution.Result.Verdict == MatchVerdict.None
            && refusal is not null
            && tries.TrueForAll(one => one.Problem.First.Times is null)
        )
            throw new UsageException(refusal);
        if (solution.Pairing.Count == 0)
            throw new UsageException(
                $"No sample of {Second.File.Name} is near one of {First.Name} in time. {RowAdvice}"
            );
        var best = tries.Find(one => ReferenceEquals(one.Problem, solution.Problem));
        foreach (var loss in best.Series.Losses.Union(second.Losses))
            reporter.Say(Advice.Of(loss));
        return new(this, best.Layout, best.Series, second, solution);
    }

    private static string RowAdvice => "If their rows belong together, use --by-row.";

    private static string Span(long[] times) =>
        $"{TimeUnit.Seconds.FromNanoseconds(times[0])} to {TimeUnit.Seconds.FromNanoseconds(times[^1])} s";

    private bool PairsByTime(LoadedSeries first, LoadedSeries second) =>
        !ByRow && first.Times is not null && second.Times is not null;

    private string? WhyUnpaired(LoadedSeries first, LoadedSeries second)
    {
        if (!PairsByTime(first, second))
        {
            return first.Count == second.Count
                ? null
                : $"{First.Name} has {first.Count:N0} samples and {Second.File.Name} has "
                    + $"{second.Count:N0}, so they do not pair by row. "
                    + "Give both the same rows, or give both a column of times.";
        }

        var (own, other) = (first.Times!, second.Times!);
        var apart = Int128.Max((Int128)own[0] - other[^1], (Int128)other[0] - own[^1]);
        return apart <= Pairing.MaxOffset
            ? null
            : $"The views have no common span of time: {First.Name} runs from "
                + $"{Span(own)}, and {Second.File.Name} from {Span(other)}. "
                + $"Bring them onto one clock, to within half a second, and check --time-unit. {RowAdvice}";
    }

    private Problem ProblemOf(FirstLayout layout, LoadedSeries first, LoadedSeries second, RotationFormat? poseFormat)
    {
        var (hasPositions, byTime) = (poseFormat is not null && first.Reading.HasPositions, PairsByTime(first, second));
        return new(
            first.View(hasPositions, byTime),
            layout.Formats(hasPositions, Hints.From),
            second.View(hasPositions, byTime),
            hasPositions ? poseFormat! : second.Reading.Format,
            hasPositions
        );
    }
}
