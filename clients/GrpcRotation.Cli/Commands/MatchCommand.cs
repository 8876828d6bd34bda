using System.CommandLine;
using GrpcRotation.Cli.Matching;
using GrpcRotation.Cli.Output;
using GrpcRotation.Recordings.Diagnostics;

namespace GrpcRotation.Cli.Commands;

internal sealed class MatchCommand : Command
{
    private readonly ReadingFlags _first = new("FIRST");
    private readonly Argument<string> _second = new("SECOND")
    {
        Description = "The same poses in a known format. It may be the same file.",
    };
    private readonly Option<string> _to = Flag.Text(
        "--to",
        "FORMAT",
        "SECOND's format, where it does not say; with a length unit for poses. Or tum or kitti."
    );
    private readonly Option<string> _select = Flag.Text("--select-second", "NAME", "One of SECOND's several series.");
    private readonly Option<string> _columns = Flag.Text(
        "--columns-second",
        "LIST",
        "SECOND's columns, as for --columns."
    );
    private readonly Option<bool> _byRow = new("--by-row")
    {
        Description = "Pair the samples by row, even if both have times.",
    };
    private readonly Option<bool> _rotationsOnly = new("--rotations-only") { Description = "Leave the positions out." };
    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print the verdict and the candidates as JSON.",
    };
    private readonly Option<string> _plot = Flag.Text("--plot", "FILE", "Draw each pair's error, as .png or .svg.");

    public MatchCommand(Terminal terminal)
        : base(
            "match",
            "Finds FIRST's format, units, frames, base and tool from a second view of the same poses, and prints the "
                + "convert command. With --from, it is a hand-eye calibration. Exits with 0 only for a match."
        )
    {
        _first.AddTo(this);
        Add(_second);
        Array.ForEach<Option>([_to, _select, _columns, _byRow, _rotationsOnly, _json, _plot], Add);
        SetAction(
            (parsed, cancellationToken) =>
                Task.Run(() => Run(parsed, terminal, cancellationToken), cancellationToken).WaitAsync(cancellationToken)
        );
    }

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken cancellationToken)
    {
        var path = parsed.GetValue(_second) is { Length: > 0 } given
            ? given
            : throw new UsageException("SECOND is empty.");
        var second = new SecondFile(
            new(path),
            parsed.GetValue(_to),
            parsed.GetValue(_select),
            parsed.GetValue(_columns)
        );
        var job = new MatchJob(_first.File(parsed), _first.Options(parsed), second)
        {
            ByRow = parsed.GetValue(_byRow),
            RotationsOnly = parsed.GetValue(_rotationsOnly),
        };
        var plot = parsed.GetValue(_plot);
        if (plot is not null)
        {
            PlotFile.CheckName(plot);
            OutputFile.RefuseToOverwrite(plot, job.First, second.File);
        }

        var reporter = new Reporter(terminal, isQuiet: false);
        var finding = Find(job, terminal, reporter, cancellationToken);
        terminal.Print(parsed.GetValue(_json) ? FindingJson.Of(finding) : new FindingText(finding).ToString());
        if (plot is not null && finding.Result.Candidates is [])
            reporter.Say($"Nothing fits, so {plot} was not drawn.");
        else if (plot is not null)
            FindingPlot.Save(finding, plot);
        return finding.Result.Verdict == MatchVerdict.Match ? ExitCode.Converted : ExitCode.NoMatch;
    }

    /// <summary>The reader's usual advice would point to this very command.</summary>
    private static Finding Find(MatchJob job, Terminal terminal, Reporter reporter, CancellationToken cancellationToken)
    {
        try
        {
            return job.Run(terminal, reporter, cancellationToken);
        }
        catch (RecordingException refusal)
        {
            throw new UsageException($"The first view, {job.First.Name}, cannot be read. {Advice.WaysOut(refusal)}");
        }
    }
}
