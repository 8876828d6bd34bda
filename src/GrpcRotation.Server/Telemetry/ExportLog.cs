using System.Diagnostics.Tracing;
using System.Globalization;

namespace GrpcRotation.Server.Telemetry;

/// <summary>Logs the OTLP exporter's failures, which it tells only to its event source.</summary>
internal sealed class ExportLog(EventLog log) : EventListener, IHostedService
{
    private const int MaxCharacters = 300;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == "OpenTelemetry-Exporter-OpenTelemetryProtocol")
            EnableEvents(eventSource, EventLevel.Warning);
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        // The first line names the collector and the cause. The rest is a stack trace.
        var line = string.Format(CultureInfo.InvariantCulture, eventData.Message ?? "", [.. eventData.Payload ?? []])
            .Split('\n')[0];
        log.ExportFailed(line[..Math.Min(line.Length, MaxCharacters)]);
    }
}
