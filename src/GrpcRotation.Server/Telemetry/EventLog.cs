using System.Collections.Concurrent;
using System.Net;
using GrpcRotation.Server.Memory;

namespace GrpcRotation.Server.Telemetry;

/// <summary>
/// All that the service logs. No line holds text from a caller, and each kind of trouble gets one line a minute.
/// </summary>
internal sealed partial class EventLog(ILogger<EventLog> logger, TimeProvider clock)
{
    private static readonly TimeSpan Quiet = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<string, Tally> _tallies = new();

    public void Rejected(string reason)
    {
        if (CountToReport(reason) is { } count)
            LogRejected(count, reason);
    }

    public void Refused(string cause, IPAddress? caller)
    {
        if (CountToReport(cause) is { } count)
            LogRefused(count, cause, caller);
    }

    public void Fault(Exception error)
    {
        if (CountToReport("fault") is { } count)
            LogFault(count, error);
    }

    public void ExportFailed(string cause)
    {
        if (CountToReport("export") is { } count)
            LogExportFailed(count, cause);
    }

    public void TooLittleMemory(MemoryPlan plan) =>
        LogTooLittleMemory(
            (plan.NeededBytes >> 20) + 1,
            (plan.MemoryBytes + (1 << 19)) >> 20,
            plan.Connections,
            plan.Streams,
            plan.BufferedBytes(0, 0)
        );

    [LoggerMessage(1, LogLevel.Information, "Listening: gRPC on {GrpcAddress}, health and metrics on {HttpAddress}")]
    public partial void Listening(string grpcAddress, string httpAddress);

    [LoggerMessage(8, LogLevel.Information, "The page and JSON are on {HttpAddress}")]
    public partial void ServingWeb(string httpAddress);

    [LoggerMessage(2, LogLevel.Information, "Stopping: open streams end with UNAVAILABLE")]
    public partial void Stopping();

    [LoggerMessage(3, LogLevel.Information, "Rejected {Count} samples as {Reason} since the last such line")]
    private partial void LogRejected(long count, string reason);

    [LoggerMessage(
        4,
        LogLevel.Warning,
        "Refused {Count} calls for {Cause} since the last such line, the latest from {Caller}"
    )]
    private partial void LogRefused(long count, string cause, IPAddress? caller);

    [LoggerMessage(5, LogLevel.Error, "Failed {Count} calls by a fault of the server's since the last such line")]
    private partial void LogFault(long count, Exception error);

    [LoggerMessage(
        6,
        LogLevel.Warning,
        "The limits need {NeededMegabytes} MB of memory, and there are {Megabytes}: serving at most {Connections} "
            + "connections and {Streams} streams, with {BufferedBytes} bytes for messages. Add memory, or lower "
            + "Rotation:Limits"
    )]
    private partial void LogTooLittleMemory(
        long neededMegabytes,
        long megabytes,
        int connections,
        int streams,
        long bufferedBytes
    );

    [LoggerMessage(7, LogLevel.Warning, "The OTLP export met {Count} errors since the last such line: {Cause}")]
    private partial void LogExportFailed(long count, string cause);

    private long? CountToReport(string kind)
    {
        var tally = _tallies.GetOrAdd(kind, _ => new());
        lock (tally)
        {
            tally.Count++;
            if (tally.ReportedAt is { } last && clock.GetElapsedTime(last) < Quiet)
                return null;
            var count = tally.Count;
            (tally.Count, tally.ReportedAt) = (0, clock.GetTimestamp());
            return count;
        }
    }

    private sealed class Tally
    {
        public long Count { get; set; }

        public long? ReportedAt { get; set; }
    }
}
