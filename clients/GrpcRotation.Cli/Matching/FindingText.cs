using GrpcRotation.Internal.Matching;
using GrpcRotation.Recordings.Diagnostics;

namespace GrpcRotation.Cli.Matching;

/// <summary>A finding in plain words.</summary>
internal sealed class FindingText(Finding finding)
{
    private const int WorstShown = 3;
    private const int WildShown = 10;

    public override string ToString() => string.Concat(Lines().Select(line => $"{Printable.Line(line)}\n"));

    private IEnumerable<string> Lines()
    {
        var (verdict, message, candidates) = finding.Result;
        yield return $"{verdict}. {message}";
        if (verdict == MatchVerdict.None && message.Contains("rotations alone"))
            yield return "For that, use --rotations-only.";
        foreach (var line in verdict == MatchVerdict.Match ? OfMatch(candidates[0]) : candidates.SelectMany(OfDoubt))
            yield return line;
        if (verdict == MatchVerdict.Match && candidates is [_, var next])
            yield return $"Runner-up: {next.Description}, which leaves {Errors(next)}.";
        yield return Pairs();
    }

    private IEnumerable<string> OfMatch(MatchCandidate best)
    {
        yield return "";
        yield return finding.Command(best);
        yield return "";
        if (finding.LeavesTimesApart)
            yield return "That command leaves the first view at its own times, and adds no offset.";
        if (Finding.Sample(best.Options.Base) is { } @base)
            yield return $"Base, in the first view's format: {@base}";
        if (Finding.Sample(best.Options.Tool) is { } tool)
            yield return $"Tool, in the first view's format: {tool}";
        yield return $"Error left: {Errors(best)} RMS.";

        // Each kind of error counts by its share of the usual one.
        var worst = best
            .Errors.Index()
            .Where(pair => !double.IsNaN(pair.Item.Meters))
            .OrderByDescending(pair =>
                Share(pair.Item.Angle.Radians, best.RmsAngle.Radians) + Share(pair.Item.Meters, best.RmsMeters)
            )
            .ToLookup(pair => pair.Item.IsWild);
        yield return $"Worst pairs: {Some(worst[false].Take(WorstShown))}.";
        if (worst[true].Count() is > 0 and var wild)
            yield return $"Set aside as wild, {wild:N0} in all: {Some(worst[true].Take(WildShown))}.";
    }

    private IEnumerable<string> OfDoubt(MatchCandidate candidate) =>
        [
            "",
            $"It may be {candidate.Description}, which leaves {Errors(candidate)}:",
            $"  {finding.Command(candidate)}",
        ];

    private string Pairs()
    {
        var how = finding.IsByTime ? "by time" : "by row";
        var offset =
            finding.Solution.Offset == 0 ? "" : $", with {finding.OffsetSeconds} s added to the first view's times";
        var dropped = finding.Dropped == 0 ? "" : $"; {finding.Dropped:N0} dropped, since a sample is rejected";
        var alone = finding.ComparesPositions ? "" : ". Only rotations are compared";
        return $"{finding.Pairs:N0} {(finding.Pairs == 1 ? "pair" : "pairs")}, {how}{offset}{dropped}{alone}.";
    }

    private static double Share(double error, double usual) => error / (usual + Evidence.Resolution);

    private string Some(IEnumerable<(int Index, PairError Error)> pairs) =>
        string.Join(
            "; ",
            pairs.Select(pair =>
                $"{Errors(pair.Error.Angle, pair.Error.Meters)} at "
                + $"{finding.Second.Reading.Place} {finding.LineOf(pair.Index)}"
            )
        ) + $" of {finding.Job.Second.File.Name}";

    private string Errors(MatchCandidate candidate) => Errors(candidate.RmsAngle, candidate.RmsMeters);

    private string Errors(Angle angle, double meters) =>
        Wording.Errors(angle.Radians, finding.ComparesPositions ? meters : null);
}
