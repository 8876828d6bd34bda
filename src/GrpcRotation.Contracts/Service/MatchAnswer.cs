using GrpcRotation.V1;

namespace GrpcRotation.Contracts.Service;

/// <summary>Answers Match, for the server and for the in-process client.</summary>
internal static class MatchAnswer
{
    public const int MaxPairs = 1000;

    /// <summary>A 4×4 matrix has the most.</summary>
    private const int MaxWidth = 16;

    public static MatchResponse To(MatchRequest request, IServiceHost host, CancellationToken cancellationToken)
    {
        if (request.TargetFormat == "")
            throw host.Malformed("Name the second view's format, in target_format.");
        var to = host.Guard(() => RotationFormat.Parse(request.TargetFormat));
        var from = request.SourceFormat == "" ? null : host.Guard(() => RotationFormat.Parse(request.SourceFormat));
        if (request.SecondValues.Count > MaxPairs * to.ValueCount || request.FirstValues.Count > MaxPairs * MaxWidth)
            throw host.Malformed(
                $"A match takes up to {MaxPairs} pairs: send some that are well spread. A few dozen are enough."
            );

        var (first, second) = (request.FirstValues.ToArray(), request.SecondValues.ToArray());
        return ToMessage(
            request.Sequence,
            host.Guard(() => Convention.Match(first, second, to, from, cancellationToken))
        );
    }

    /// <exception cref="FormatException">A candidate names a format or frame that is unknown here.</exception>
    public static MatchResult ToResult(MatchResponse response) =>
        new((MatchVerdict)response.Verdict, response.Message, [.. response.Candidates.Select(ToCandidate)]);

    private static MatchResponse ToMessage(ulong sequence, MatchResult result) =>
        new()
        {
            Sequence = sequence,
            Verdict = (V1.MatchVerdict)result.Verdict,
            Message = result.Message,
            Candidates = { result.Candidates.Select(ToMessage) },
        };

    private static V1.MatchCandidate ToMessage(MatchCandidate candidate) =>
        new()
        {
            Settings = candidate.Options.ToMessage(),
            Description = candidate.Description,
            RmsRadians = candidate.RmsAngle.Radians,
            RmsMeters = candidate.RmsMeters,
            ErrorRadians = { candidate.Errors.Select(error => error.Angle.Radians) },
            ErrorMeters = { candidate.Errors.Select(error => error.Meters) },
            WildPairs = { candidate.Errors.Index().Where(pair => pair.Item.IsWild).Select(pair => (uint)pair.Index) },
        };

    private static MatchCandidate ToCandidate(V1.MatchCandidate message)
    {
        var wild = message.WildPairs.ToHashSet();
        var errors = message
            .ErrorRadians.Zip(message.ErrorMeters)
            .Select((error, i) => new PairError(Angle.FromRadians(error.First), error.Second, wild.Contains((uint)i)));
        var options = (message.Settings ?? new()).ToOptions();
        return new(options, message.Description, Angle.FromRadians(message.RmsRadians), message.RmsMeters, [.. errors]);
    }
}
