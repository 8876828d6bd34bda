using GrpcRotation.Cli.Output;
using GrpcRotation.Client;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Conversion;

/// <summary>Takes each row to the output, the plot and the summary, and tells the user of what is rejected.</summary>
internal sealed class RunOutput(OpenedInput input, SampleWriter writer, PlotFile? plot, Reporter reporter)
{
    private readonly RejectionLog _log = new(reporter, input.File.Place);
    private bool _hasLoss;
    private bool _hasWarned;

    /// <summary>Where the reader leaves what the user should know.</summary>
    public Remarks Remarks { get; } = new(input.File.Notes);

    public RunSummary Summary { get; } = new(input.Route.Options, input.File.Place);

    public void Write(in Sample sample, ConvertedSample result)
    {
        var row = input.Route.Row(sample, result);
        writer.Write(row);
        Summary.Add(sample, result);
        plot?.Add(row);
        if (!result.IsRejected)
        {
            _log.EndRun();
            return;
        }

        if (_log.JoinsRun(row))
            return;

        // The row first, so that the two appear in order on one screen.
        writer.Flush();
        _log.Tell(row);
        if (!_hasWarned && writer.RejectionWarning is { } warning)
            reporter.Say($"Warning: {warning}");
        _hasWarned = true;
    }

    /// <summary>For a rejected sample that has no row of its own.</summary>
    public void PassOver(in Sample sample, Rejection rejection)
    {
        Summary.PassOver(sample, rejection);
        reporter.Say($"{input.File.Place} {sample.Line}: {sample.Problem ?? rejection.Message}");
    }

    public void Flush()
    {
        writer.Flush();
        PassRemarksOn();
    }

    public void PassRemarksOn()
    {
        foreach (var remark in Remarks.Take())
        {
            _hasLoss |= remark.IsLoss;
            if (remark.IsLoss)
                reporter.Say(Advice.Of(remark));
            else
                reporter.Note(Advice.Of(remark));
        }
    }

    /// <summary>Reports what is left to report, and gives the exit code.</summary>
    public int End()
    {
        _log.EndRun();
        PassRemarksOn();
        reporter.Note(Summary.ToString());
        return Summary.HasRejections || _hasLoss ? ExitCode.SomeRejected : ExitCode.Converted;
    }
}
