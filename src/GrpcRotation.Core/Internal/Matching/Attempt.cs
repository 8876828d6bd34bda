namespace GrpcRotation.Internal.Matching;

/// <summary>A problem with its views paired, and the verdict on a search of a few of those pairs.</summary>
/// <param name="Problem">The views.</param>
/// <param name="Pairing">All their pairs.</param>
/// <param name="Kind">How those were made.</param>
/// <param name="Offset">The nanoseconds that were added to the first view's times.</param>
internal sealed record Attempt(Problem Problem, Pairing Pairing, PairingKind Kind, long Offset)
{
    /// <summary>Null if no pair is usable.</summary>
    public Search? Search { get; private init; }

    public MatchVerdict Verdict { get; private init; } = MatchVerdict.None;

    /// <summary>The verdict's words, or those to add to a match.</summary>
    public string Message { get; private init; } = "";

    /// <summary>Those to show, best first.</summary>
    public Fit[] Fits { get; private init; } = [];

    /// <summary>How much the best explanation tells of the second view, in nats.</summary>
    public double Gain => Search?.Gain ?? double.NegativeInfinity;

    public static Attempt At(Problem problem, CancellationToken cancellationToken)
    {
        var paired = Paired(problem, cancellationToken);
        if (Search.In(problem, paired.Pairing, cancellationToken) is not { } search)
            return paired with { Message = Wording.NoPairs(problem) };
        var (verdict, message, fits) = ClockOffset.IsBeyondLimit(paired.Offset)
            ? (MatchVerdict.None, Wording.ClocksApart, [])
            : new Judge(problem, search).Decide();
        return paired with { Search = search, Verdict = verdict, Message = message, Fits = fits };
    }

    /// <summary>
    /// A quick test of whether another problem with the same pairs is worth a search. Ambiguous pairs rule few formats
    /// out, which makes a search slow. So for them, the other problem must look clearly better.
    /// </summary>
    public bool MayBeOutdoneIn(Problem other) =>
        Fits is [] || (Verdict == MatchVerdict.Match ? Search!.HasRivalIn(other) : Search!.HasBetterIn(other));

    /// <summary>Whether it overturns the other's verdict. To disprove a match, it need not be one itself.</summary>
    public bool Outdoes(Attempt other)
    {
        var (isMatch, leads) = (Verdict == MatchVerdict.Match, Gain > other.Gain + Evidence.Lead);
        return other.Verdict switch
        {
            MatchVerdict.None => isMatch,
            MatchVerdict.Ambiguous => isMatch && leads,
            _ => Fits is not [] && leads,
        };
    }

    private static Attempt Paired(Problem problem, CancellationToken cancellationToken)
    {
        var (first, second) = (problem.First.Times, problem.Second.Times);
        var kind = Pairing.KindFor(first, second);
        if (kind == PairingKind.ByRow)
            return new(problem, Pairing.ByRow(problem.First.Count), kind, Offset: 0);
        var offset = kind == PairingKind.Nearest ? 0 : ClockOffset.Find(problem, kind, cancellationToken);
        return new(problem, Pairing.ByTime(first!, second!, kind, offset), kind, offset);
    }
}
