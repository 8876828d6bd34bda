using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Net;
using System.Text.Json;

namespace GrpcRotation.Server.Telemetry;

/// <summary>The service's instruments. Every label's values come from a fixed, short list.</summary>
internal sealed class ServerMetrics
{
    public const string MeterName = "GrpcRotation.Server";
    public const string EvictedCallCause = "buffered_bytes";

    private static readonly Dictionary<RejectionReason, string> ReasonLabels = Enum.GetValues<RejectionReason>()
        .ToDictionary(reason => reason, reason => JsonNamingPolicy.SnakeCaseLower.ConvertName(reason.ToString()));

    private readonly EventLog _log;
    private readonly Meter _meter;
    private readonly Counter<long> _converted;
    private readonly Counter<long> _rejected;
    private readonly Counter<long> _refused;
    private readonly Histogram<double> _defect;
    private readonly Histogram<double> _duration;

    public ServerMetrics(IMeterFactory meters, EventLog log)
    {
        _log = log;
        _meter = meters.Create(MeterName);
        _converted = _meter.CreateCounter<long>(
            "grpcrotation.samples.converted",
            "{sample}",
            "Samples that got an answer."
        );
        _rejected = _meter.CreateCounter<long>(
            "grpcrotation.samples.rejected",
            "{sample}",
            "Samples that got a reason."
        );
        _refused = _meter.CreateCounter<long>(
            "grpcrotation.calls.refused",
            "{call}",
            "Calls ended by a check or a limit."
        );
        _defect = _meter.CreateHistogram<double>(
            "grpcrotation.batch.defect",
            "{defect}",
            "The worst defect repaired in each batch of matrices or quaternions.",
            advice: new() { HistogramBucketBoundaries = [1e-14, 1e-12, 1e-9, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1] }
        );
        _duration = _meter.CreateHistogram<double>(
            "grpcrotation.batch.duration",
            "s",
            "The time to convert each batch, without the network.",
            advice: new() { HistogramBucketBoundaries = [1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1] }
        );
    }

    public void Observe(string name, string unit, string description, Func<long> read) =>
        _meter.CreateObservableUpDownCounter(name, read, unit, description);

    public void Batch(ConversionSummary summary, bool hasDefect, long startedAt)
    {
        _duration.Record(Stopwatch.GetElapsedTime(startedAt).TotalSeconds);
        _converted.Add(summary.Samples - summary.Rejected);

        // An infinite tolerance admits defects that would ruin the histogram's sum for good.
        if (hasDefect && summary.Rejected < summary.Samples)
            _defect.Record(Math.Min(summary.WorstDefect, 1));
    }

    public void Rejected(RejectionReason reason)
    {
        _rejected.Add(1, new KeyValuePair<string, object?>("reason", ReasonLabels[reason]));
        _log.Rejected(ReasonLabels[reason]);
    }

    public void EvictedCall(IPAddress? caller) => Refused(EvictedCallCause, caller);

    public void EvictedConnection(IPAddress? caller) => Refused("memory", caller);

    public void Refused(string cause, IPAddress? caller)
    {
        _refused.Add(1, new KeyValuePair<string, object?>("cause", cause));
        _log.Refused(cause, caller);
    }
}
