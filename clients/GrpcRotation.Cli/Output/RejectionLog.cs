using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Output;

/// <summary>Tells of each rejected row. A run of them with one cause, such as a gap, takes two lines in all.</summary>
/// <param name="reporter">Where to tell.</param>
/// <param name="place">What a sample's line counts.</param>
internal sealed class RejectionLog(Reporter reporter, string place)
{
    private RejectionReason _runReason;
    private long _untold;
    private Sample _lastUntold;

    /// <summary>Counts the row if it has the cause of the one before, so that it need not be told.</summary>
    public bool JoinsRun(in OutputRow row)
    {
        if (row.Result.Rejection!.Reason != _runReason)
            return false;
        (_untold, _lastUntold) = (_untold + 1, row.Input);
        return true;
    }

    public void Tell(in OutputRow row)
    {
        EndRun();
        var reason = row.Result.Rejection!.Reason;
        if (reason == RejectionReason.NoPreviousSample)
            reporter.Note(row.Complaint(place));
        else
            reporter.Say(row.Complaint(place) + (reason == RejectionReason.GapTooLong ? " (--max-gap)" : ""));

        var comesInRuns = reason is RejectionReason.PoseUnknown or RejectionReason.OutsideRecording;
        if (comesInRuns || (reason == RejectionReason.GapTooLong && row.Input.IsDerived))
            _runReason = reason;
    }

    public void EndRun()
    {
        if (_untold > 0)
            reporter.Say($"and {_untold:N0} more for that reason, up to {OutputRow.Where(_lastUntold, place)}");
        (_runReason, _untold) = (RejectionReason.None, 0);
    }
}
