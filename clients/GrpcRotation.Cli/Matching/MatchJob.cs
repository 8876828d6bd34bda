using GrpcRotation.Cli.Conversion;
using GrpcRotation.Cli.Output;
using GrpcRotation.Internal.Matching;
using GrpcRotation.Recordings;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;

namespace GrpcRotation.Cli.Matching;

/// <summary>One run of <c>match</c>: from two files to a finding.</summary>
internal sealed record MatchJob(InputFile First, ReadingOptions Hints, SecondFile Second)
{
    public const string RowAdvice = "If their rows belong together, use --by-row.";

    public bool ByRow { get; init; }

    public bool RotationsOnly { get; init; }

    public Finding Run(Terminal terminal, Reporter reporter, CancellationToken cancellationToken)
    {
        var (firstStream, firstSource) = First.OpenRepeatable(terminal);
        using var closingFirst = firstStream;
        var (secondStream, secondSource) =
            Second.File == First ? (Stream.Null, firstSource) : Second.File.OpenRepeatable(terminal);
        using var closingSecond = secondStream;

        var first = new Recording(firstSource);
        var layouts = FirstLayout.All(first, Hints);
        var second = new LoadedSeries(Second.Open(new(secondSource)), Hints.TimeUnit);
        reporter.Note($"Reading {Second.File.Name} as {second.Reading.Description}");
        var comparesPositions =
            !RotationsOnly && second.HasPositions && layouts.Any(layout => layout.Reading.HasPositions);
        var poseFormat = comparesPositions ? Second.PoseFormat(second, new(secondSource), reporter) : null;
        var finding = Solve(Load(layouts), second, poseFormat, cancellationToken);
        if (Retry(finding) is { } retry)
        {
            var loaded = retry.Load(FirstLayout.All(first, retry.Hints));
            var other = retry.Solve(loaded, second, poseFormat, cancellationToken);
            finding = other.Result.Verdict == MatchVerdict.None ? finding : other;
        }

        foreach (var loss in finding.First.Losses.Union(second.Losses))
            reporter.Say(Advice.Of(loss));
        return finding with { CanResample = !Second.File.IsStandard && HasTimesForAt(secondSource) };
    }

    private static string Span(long[] times) =>
        $"{TimeUnit.Seconds.FromNanoseconds(times[0])} to {TimeUnit.Seconds.FromNanoseconds(times[^1])} s";

    /// <summary>What to try after no match: the columns in the order that fits, or rows for times.</summary>
    private MatchJob? Retry(Finding finding)
    {
        if (finding.Solution.BetterOrder is { } order && finding.Layout.ColumnNumbers(order) is { } columns)
            return this with { Hints = Hints.With(new() { Columns = columns }) };
        var mayBeCounters = !ByRow && finding.Second.Times is not null && finding.First.Count == finding.Second.Count;
        return finding.Result.Verdict == MatchVerdict.None && mayBeCounters ? this with { ByRow = true } : null;
    }

    private (FirstLayout Layout, LoadedSeries Series)[] Load(FirstLayout[] layouts)
    {
        var all = Array.ConvertAll(layouts, layout =>
            (layout, series: new LoadedSeries(layout.Reading, Hints.TimeUnit))
        );

        // Two rows of three are not one sample of six. Three may be a matrix, which proves itself.
        var hasSeveral = Array.Exists(all, one => one.series.Count > 1);
        return Array.FindAll(all, one => !hasSeveral || one.series.Count > 1 || one.series.Reading.Format.HasDefect);
    }

    private Finding Solve(
        (FirstLayout Layout, LoadedSeries Series)[] firsts,
        LoadedSeries second,
        RotationFormat? poseFormat,
        CancellationToken cancellationToken
    )
    {
        var refusal = firsts.Select(first => WhyUnpaired(first.Series, second)).FirstOrDefault(why => why is not null);
        var paired = Array.FindAll(firsts, first => WhyUnpaired(first.Series, second) is null);
        if (paired is [])
            throw new UsageException(refusal!);
        var problems = Array.ConvertAll(paired, first => ProblemOf(first.Layout, first.Series, second, poseFormat));
        var solution = Solver.Best(problems, cancellationToken);

        // The rows paired by chance, and the layout that was meant is the one that does not pair.
        var fitsNothing = solution is { Result.Verdict: MatchVerdict.None, BetterOrder: null };
        if (fitsNothing && solution.Attempt.Kind == PairingKind.ByRow && refusal is not null)
            throw new UsageException(refusal);
        if (solution.Attempt.Pairing.Count == 0)
            throw new UsageException(
                $"No sample of {Second.File.Name} is near one of {First.Name} in time. {RowAdvice}"
            );
        var (layout, series) = paired[Array.IndexOf(problems, solution.Attempt.Problem)];
        return new(this, layout, series, second, solution);
    }

    private bool HasTimesForAt(Source second)
    {
        try
        {
            TimeFinder.Find(second, Second.File.Name, Second.Series);
            return true;
        }
        catch (UsageException)
        {
            return false;
        }
    }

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
