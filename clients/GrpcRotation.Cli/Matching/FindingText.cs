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
        var details = verdict switch
        {
            MatchVerdict.Match => OfMatch(candidates[0]),
            MatchVerdict.None => OfNone(message),
            _ => candidates.SelectMany(OfDoubt),
        };
        foreach (var line in details)
            yield return line;
        if (verdict == MatchVerdict.Match && candidates is [var best, var next])
        {
            var less = best.Description.StartsWith($"{next.Description},") ? " alone" : "";
            yield return $"Runner-up: {next.Description}{less}, which leaves {Errors(next)}.";
        }

        yield return Pairs();
    }

    private IEnumerable<string> OfNone(string message)
    {
        if (message.Contains("rotations alone"))
            yield return "For that, use --rotations-only.";
        if (finding.Job.Hints.From is not null)
            yield return "To search every format, leave --from out.";
        if (finding.Layout.ColumnNumbers() is { } columns)
            yield return $"The first view was read from the columns {columns}. To pick others, use --columns LIST.";
        if (finding.IsByTime)
            yield return $"The clocks must agree to half a second. {MatchJob.RowAdvice}";
    }

    private IEnumerable<string> OfMatch(MatchCandidate best)
    {
        yield return "";
        yield return finding.Command(best);
        yield return "";
        if (finding.LeavesTimesApart)
            yield return "That command leaves the first view at its own times, and adds no offset.";
        if (!finding.ComparesPositions && finding.First.Reading.HasPositions)
            yield return "That command also writes the first view's positions, which are not the second's.";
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
        if (worst[true].Any())
            yield return SetAside([.. worst[true]]);
    }

    private IEnumerable<string> OfDoubt(MatchCandidate candidate)
    {
        yield return "";
        yield return $"It may be {candidate.Description}, which leaves {Errors(candidate)}:";
        yield return $"  {finding.Command(candidate)}";
        if (candidate.Errors.Index().Where(pair => pair.Item.IsWild).ToArray() is [_, ..] wild)
            yield return $"  {SetAside(wild)}";
    }

    private string SetAside((int Index, PairError Error)[] wild) =>
        $"Set aside as wild, {wild.Length:N0} in all: {Some(wild.Take(WildShown))}.";

    private string Pairs()
    {
        var how = finding.IsByTime ? "by time" : "by row";
        var offset =
            finding.Attempt.Offset == 0 ? "" : $", with {finding.OffsetSeconds} s added to the first view's times";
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
