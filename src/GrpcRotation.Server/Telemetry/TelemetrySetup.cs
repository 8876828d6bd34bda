using GrpcRotation.Contracts.Service;
using GrpcRotation.Server.Configuration;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace GrpcRotation.Server.Telemetry;

/// <summary>Sends logs to the console, and metrics to Prometheus and, when it is configured, OTLP.</summary>
internal static class TelemetrySetup
{
    /// <summary>Whether there are metrics at all.</summary>
    public static bool HasMetrics(IConfiguration configuration) =>
        !"true".Equals(configuration["OTEL_SDK_DISABLED"]?.Trim(), StringComparison.OrdinalIgnoreCase);

    public static void AddTo(WebApplicationBuilder builder)
    {
        var configuration = builder.Configuration;
        CheckLogLevels(configuration);
        builder
            .Logging.AddConfiguration(configuration.GetSection("Logging"))
            .AddJsonConsole(json => (json.TimestampFormat, json.UseUtcTimestamp) = ("O", true));
        if (!HasMetrics(configuration))
            return;

        var usesOtlp = OtlpSettings.Resolve(configuration);
        if (usesOtlp)
            builder.Services.AddHostedService<ExportLog>();
        builder
            .Services.AddOpenTelemetry()
            // Later sources win, so the standard variables come after the defaults.
            .ConfigureResource(resource =>
                resource
                    .AddService("grpcrotation", serviceVersion: ServiceVersion.Current)
                    .AddEnvironmentVariableDetector()
            )
            .WithMetrics(metrics =>
            {
                metrics
                    .AddMeter(ServerMetrics.MeterName, "System.Runtime")
                    .AddPrometheusExporter(prometheus => prometheus.ScrapeResponseCacheDurationMilliseconds = 0);
                if (usesOtlp)
                    metrics.AddOtlpExporter(otlp => OtlpSettings.UseOwnEndpoint(configuration, otlp));
            });
    }

    private static void CheckLogLevels(ConfigurationManager configuration)
    {
        foreach (var (key, value) in configuration.GetSection("Logging:LogLevel").AsEnumerable())
        {
            if (value is not null && !Enum.TryParse<LogLevel>(value, ignoreCase: true, out _))
                throw new SettingException(
                    key,
                    $"must be one of {string.Join(", ", Enum.GetNames<LogLevel>())}, not '{value}'."
                );
        }
    }
}
