using System.Globalization;
using GrpcRotation.Cli.Output;
using GrpcRotation.Internal.Matching;
using GrpcRotation.Recordings.Plans;

namespace GrpcRotation.Cli.Matching;

/// <summary>A solution in the tool's terms: flags and lines.</summary>
internal sealed record Finding(
    MatchJob Job,
    FirstLayout Layout,
    LoadedSeries First,
    LoadedSeries Second,
    Solution Solution
)
{
    public MatchResult Result => Solution.Result;

    public Attempt Attempt => Solution.Attempt;

    public bool ComparesPositions => Attempt.Problem.ComparesPositions;

    public bool IsByTime => Attempt.Kind != PairingKind.ByRow;

    public string OffsetSeconds => TimeUnit.Seconds.FromNanoseconds(Attempt.Offset);

    /// <summary>The pairs that are not rejected under the best candidate.</summary>
    public int Pairs =>
        Result.Candidates is [var best, ..]
            ? best.Errors.Count(error => !double.IsNaN(error.Meters))
            : Attempt.Pairing.Count;

    /// <summary>The pairs, or the samples that would have made some, that are lost to a rejection.</summary>
    public int Dropped => Attempt.Pairing.Count - Pairs + First.LeftOut(IsByTime) + Second.LeftOut(IsByTime);

    /// <summary>Whether <c>--at</c> can read the second view's times.</summary>
    public bool CanResample { get; init; }

    /// <summary>
    /// Whether the rows of the two views differ from the pairs, and the command does not make up for that.
    /// </summary>
    public bool LeavesTimesApart => HasOtherTimes && !Resamples;

    private bool HasOtherTimes =>
        IsByTime && (Attempt.Offset != 0 || !First.Times.AsSpan().SequenceEqual(Second.Times));

    private bool Resamples => HasOtherTimes && CanResample && Attempt.Kind == PairingKind.AtSecondsTimes;

    /// <summary>Where a pair is in the second view.</summary>
    public long LineOf(int pair) => Second.LineOf(Attempt.Pairing.Second[pair], IsByTime);

    /// <summary>All that <c>convert FIRST</c> needs, to do as a candidate does.</summary>
    public string[] Arguments(MatchCandidate candidate)
    {
        var options = candidate.Options;
        var reading = Layout.FlagsFor(options.From);
        if (Resamples && First.Reading.Clock!.Unit is null && First.TimeUnit != TimeUnit.Seconds)
            reading = reading with { TimeUnit = First.TimeUnit!.Symbol };
        (string Flag, string? Value)[] flags =
        [
            ("--base", Sample(options.Base)),
            ("--tool", Sample(options.Tool)),
            ("--world", options.World?.ToString()),
            ("--body", options.Body?.ToString()),
            ("--at", Resamples ? Job.Second.File.Path : null),
            ("--at-select", Resamples ? Job.Second.Series : null),
            ("--time-offset", Resamples && Attempt.Offset != 0 ? OffsetSeconds : null),
            ("--to", Job.Second.Layout ?? options.To.Name),
        ];
        return
        [
            .. Advice.Arguments(reading),
            .. options.Invert ? ["--invert"] : (string[])[],
            .. flags.Where(flag => flag.Value is not null).SelectMany(flag => (string[])[flag.Flag, flag.Value!]),
        ];
    }

    public string Command(MatchCandidate candidate) =>
        $"grpc-rotation convert {string.Join(' ', Arguments(candidate).Prepend(Job.First.Path).Select(Advice.Quoted))}";

    public static string? Sample(ReadOnlyMemory<double> values) =>
        values.IsEmpty
            ? null
            : string.Join(
                ',',
                values.ToArray().Select(value => value.ToString("0.#########", CultureInfo.InvariantCulture))
            );
}
