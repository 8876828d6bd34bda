using System.Globalization;
using GrpcRotation.Server.Configuration;
using OpenTelemetry.Exporter;

namespace GrpcRotation.Server.Telemetry;

/// <summary>
/// The standard variables of the OTLP export. OpenTelemetry's metric exporter reads only the general ones, and skips
/// bad values in silence.
/// </summary>
internal static class OtlpSettings
{
    private const string ExporterKey = "OTEL_METRICS_EXPORTER";
    private const string General = "OTEL_EXPORTER_OTLP_";
    private const string Own = General + "METRICS_";

    /// <summary>
    /// Checks the variables, puts those for metrics in the general ones' place, and says whether to export.
    /// </summary>
    public static bool Resolve(ConfigurationManager configuration)
    {
        var exporters = (configuration[ExporterKey] ?? "")
            .ToLowerInvariant()
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (exporters.Except(["otlp", "prometheus", "none"]).Any())
            throw new SettingException(ExporterKey, "must be otlp, prometheus or none.");
        if (exporters.Length > 0 && !exporters.Contains("otlp"))
            return false;

        var endpoint = Read("ENDPOINT", "an http or https URL", text =>
            Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
        );
        if (endpoint is null && exporters.Length == 0)
            return false;

        var resolved = new Dictionary<string, string?>
        {
            [General + "PROTOCOL"] = Read("PROTOCOL", "grpc or http/protobuf", text =>
                text is "grpc" or "http/protobuf"
            ),
            [General + "COMPRESSION"] = Read("COMPRESSION", "gzip or none", text =>
                text.ToLowerInvariant() is "gzip" or "none"
            ),
            [General + "HEADERS"] = Read("HEADERS", "like name=value,name=value", text =>
                text.Split(',', StringSplitOptions.RemoveEmptyEntries).All(pair => pair.Contains('='))
            ),

            // By default, an unreachable collector must not hold up a shutdown.
            [General + "TIMEOUT"] = Read("TIMEOUT", "a number of milliseconds", text =>
                int.TryParse(text, CultureInfo.InvariantCulture, out var time) && time > 0
            ) ?? "1000",
        };
        foreach (var file in (string[])["CERTIFICATE", "CLIENT_CERTIFICATE", "CLIENT_KEY"])
            resolved[General + file] = Read(file, "the name of a file that exists", File.Exists);
        configuration.AddInMemoryCollection(resolved);
        return true;

        string? Read(string name, string expected, Func<string, bool> isValid)
        {
            var key = string.IsNullOrWhiteSpace(configuration[Own + name]) ? General + name : Own + name;
            return configuration[key]?.Trim() is not { Length: > 0 } text ? null
                : isValid(text) ? text
                : throw new SettingException(key, $"must be {expected}.");
        }
    }

    /// <summary>Unlike the general endpoint, the one for metrics gets no path appended.</summary>
    public static void UseOwnEndpoint(IConfiguration configuration, OtlpExporterOptions otlp)
    {
        if (Uri.TryCreate(configuration[Own + "ENDPOINT"], UriKind.Absolute, out var endpoint))
            otlp.Endpoint = endpoint;
    }
}
