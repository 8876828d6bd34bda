using System.Net;
using System.Net.Sockets;

namespace GrpcRotation.Server.Tests;

/// <summary>The standard OTEL_ variables, as OpenTelemetry's specification gives them.</summary>
public sealed class OtlpTests : IDisposable
{
    private readonly TcpListener _collector = new(IPAddress.Loopback, 0);

    public OtlpTests() => _collector.Start();

    public void Dispose() => _collector.Dispose();

    [Theory]
    [InlineData("EXPORTER_OTLP_ENDPOINT=URL", "POST /v1/metrics ", "grpcrotation.streams.open")]
    [InlineData(
        "EXPORTER_OTLP_ENDPOINT=URL/base METRICS_EXPORTER=otlp",
        "POST /base/v1/metrics ",
        "service.name\u0012\u000e\n\fgrpcrotation"
    )]
    [InlineData("EXPORTER_OTLP_METRICS_ENDPOINT=URL/own", "POST /own ", "grpcrotation.streams.open")]
    [InlineData(
        "EXPORTER_OTLP_ENDPOINT=http://127.0.0.1:1 EXPORTER_OTLP_METRICS_ENDPOINT=URL/own EXPORTER_OTLP_PROTOCOL=grpc "
            + "EXPORTER_OTLP_METRICS_PROTOCOL=http/protobuf EXPORTER_OTLP_HEADERS=team=all "
            + "EXPORTER_OTLP_METRICS_HEADERS=team=arms",
        "POST /own ",
        "team: arms"
    )]
    [InlineData("EXPORTER_OTLP_ENDPOINT=URL EXPORTER_OTLP_METRICS_COMPRESSION=gzip", "POST", "Content-Encoding: gzip")]
    [InlineData(
        "EXPORTER_OTLP_ENDPOINT=URL RESOURCE_ATTRIBUTES=service.name=cell-7",
        "POST",
        "service.name\u0012\b\n\u0006cell-7"
    )]
    [InlineData(
        "EXPORTER_OTLP_ENDPOINT=URL RESOURCE_ATTRIBUTES=service.name=cell-7 SERVICE_NAME=cell-8",
        "POST",
        "service.name\u0012\b\n\u0006cell-8"
    )]
    public async Task An_export_follows_the_variables(string variables, string start, string content)
    {
        await using var server = await StartAsync(variables);

        // On a busy machine, the first export may time out before all of it is sent.
        var text = "";
        await Wait.UntilAsync(async () =>
        {
            using var export = await _collector.AcceptTcpClientAsync().WaitAsync(Wait.Patience);
            text = await new StreamReader(export.GetStream()).ReadToEndAsync().WaitAsync(Wait.Patience);
            return text.Contains(content, StringComparison.Ordinal);
        });

        Assert.StartsWith(start, text);
    }

    [Theory]
    [InlineData("METRICS_EXPORTER=none", HttpStatusCode.OK)]
    [InlineData("SDK_DISABLED=true", HttpStatusCode.NotFound)]
    public async Task An_export_that_is_turned_off_sends_nothing_even_at_shutdown(
        string variable,
        HttpStatusCode scrape
    )
    {
        await using var server = await StartAsync($"EXPORTER_OTLP_ENDPOINT=URL {variable}");
        using var http = new HttpClient();
        Assert.Equal(scrape, (await http.GetAsync($"{server.HttpAddress}/metrics")).StatusCode);

        await server.TerminateAsync();
        await server.Process.WaitForExitAsync().WaitAsync(Wait.Patience);

        Assert.False(_collector.Pending());
    }

    [Theory]
    [InlineData("grpc")]
    [InlineData("http/protobuf")]
    public async Task A_failing_export_is_logged_once_with_its_collector(string protocol)
    {
        await using var server = await StartAsync(
            $"EXPORTER_OTLP_ENDPOINT=URL EXPORTER_OTLP_PROTOCOL={protocol} EXPORTER_OTLP_HEADERS=token=secret"
        );
        for (var n = 0; n < 3; n++)
            (await _collector.AcceptTcpClientAsync().WaitAsync(Wait.Patience)).Dispose();

        await Wait.UntilAsync(() => server.Output.Any(line => line.Contains("OTLP export")));
        Assert.Contains(
            $"{_collector.LocalEndpoint}",
            Assert.Single(server.Output, line => line.Contains("OTLP export"))
        );
        Assert.DoesNotContain(server.Output, line => line.Contains("secret"));
    }

    private Task<ServerProcess> StartAsync(string variables)
    {
        var command = ServerProcess.Launch(Repository.Server, []);
        foreach (var pair in $"EXPORTER_OTLP_PROTOCOL=http/protobuf METRIC_EXPORT_INTERVAL=200 {variables}".Split())
            command.Variables[$"OTEL_{pair.Split('=')[0]}"] = pair.Split('=', 2)[1]
                .Replace("URL", $"http://{_collector.LocalEndpoint}");
        return ServerProcess.StartAsync(command);
    }
}
