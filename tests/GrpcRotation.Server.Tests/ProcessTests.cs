using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;
using GrpcRotation.V1;

namespace GrpcRotation.Server.Tests;

/// <summary>The server as an operator meets it: settings, logs, metrics and signals.</summary>
public class ProcessTests
{
    private const string Key = "key-0123456789abcdef";

    [Theory]
    [InlineData("Rotation:Limits:MaxStreams", "--Rotation:Limits:MaxStreams=many")]
    [InlineData("Rotation:Limits:MaxSamplesPerMessage", "--Rotation:Limits:MaxSamplesPerMessage=16385")]
    [InlineData("Rotation:Web", "--Rotation:Web=off")]
    [InlineData("Rotation:InlineScheduling", "--Rotation:InlineScheduling=never")]
    [InlineData("AllowedHosts", "--AllowedHosts=localhost:9464")]
    [InlineData("Rotation:ApiKeyFile", "--Rotation:ApiKeyFile=keys")]
    [InlineData("Rotation:ApiKeysFile", "--Rotation:ApiKeysFile=")]
    [InlineData("Rotation:ApiKeysFile", "--Rotation:ApiKeysFile=secret-in-place-of-a-file")]
    [InlineData("Rotation:ApiKeysFile", "--Rotation:ApiKeysFile=FILE")]
    [InlineData("Rotation:ClientCaFile", "--Rotation:ClientCaFile=FILE")]
    [InlineData("Kestrel:Endpoints:Grpc:Url", "--Kestrel:Endpoints:Grpc:Url=localhost:1")]
    [InlineData("Kestrel:Endpoints:Grpc:Url", "--Kestrel:Endpoints:Grpc:Url=http://127.0.0.1:port")]
    [InlineData("Kestrel:Endpoints:Http:Url", "--Kestrel:Endpoints:Http:Url=http://locahost:1")]
    [InlineData("Kestrel:Endpoints:Grpc:Url", "--Kestrel:Endpoints:Grpc:Url=http://127.0.0.1:BUSY")]
    [InlineData("Kestrel:Endpoints:Grpc:Url", "--Kestrel:Endpoints:Grpc:Certificate:Path=FILE")]
    [InlineData("Grpc:Certificate", "--Kestrel:Endpoints:Grpc:Url=https://127.0.0.1:0")]
    [InlineData(
        "Grpc:Certificate",
        "--Kestrel:Endpoints:Grpc:Url=https://127.0.0.1:0 --Kestrel:Endpoints:Grpc:Certificate:Path=FILE"
    )]
    [InlineData("Logging:LogLevel:Default", "--Logging:LogLevel:Default=Loud")]
    [InlineData("OTEL_EXPORTER_OTLP_ENDPOINT", "--OTEL_EXPORTER_OTLP_ENDPOINT=collector")]
    [InlineData("OTEL_METRICS_EXPORTER", "--OTEL_METRICS_EXPORTER=statsd")]
    [InlineData(
        "OTEL_EXPORTER_OTLP_METRICS_PROTOCOL",
        "--OTEL_EXPORTER_OTLP_ENDPOINT=http://127.0.0.1:1 --OTEL_EXPORTER_OTLP_METRICS_PROTOCOL=http/json"
    )]
    [InlineData("Rotation:SocketMode", "--Rotation:SocketMode=rw")]
    [InlineData("does not exist", "--Kestrel:Endpoints:Grpc:Url=http://unix:/no/such/folder/grpc.sock")]
    [InlineData("--port", "--port 80")]
    public async Task A_bad_setting_stops_start_up_with_one_line_that_names_it(string name, string arguments)
    {
        using var folder = new TempFolder();
        using var busy = new TcpListener(IPAddress.Loopback, 0);
        busy.Start();
        var settings = arguments
            .Split(' ')
            .Select(argument =>
                argument
                    .Replace("FILE", folder.Write("file", "secret"))
                    .Replace("BUSY", $"{((IPEndPoint)busy.LocalEndpoint).Port}")
            );

        var result = await new Command("dotnet", [Repository.Server, .. ServerProcess.FreePorts, .. settings])
        {
            Limit = Wait.Patience,
        }.RunAsync();

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(name, Assert.Single(result.Errors.TrimEnd().Split('\n')));
        Assert.DoesNotContain("secret", result.Errors);
    }

    [Fact]
    public async Task Metrics_count_what_happened_and_logs_stay_short_and_clean()
    {
        using var folder = new TempFolder();
        await using var server = await ServerProcess.StartAsync($"Rotation:ApiKeysFile={folder.Write("keys", Key)}");
        using var channel = GrpcChannel.ForAddress(server.Address);
        var service = new RotationService.RotationServiceClient(channel);
        var headers = new Metadata { { "authorization", $"Bearer {Key}" } };
        using var call = service.ConvertStream(headers);
        for (var i = 0; i < 100; i++)
        {
            await call.AskAsync(new() { Values = { new double[90], new[] { 1, 0.0002, 0, 0, 1, 0, 0, 0, 1 } } });
            await AssertStatusAsync(StatusCode.Unauthenticated, "API key", async () =>
                await service.DescribeAsync(new(), new Metadata { { "authorization", "Bearer forged" } })
            );
            await AssertStatusAsync(StatusCode.InvalidArgument, "forged", async () =>
                await service.ConvertAsync(new() { Settings = new() { SourceFormat = "\nforged" } }, headers)
            );
        }

        var raw = Marshallers.Create(bytes => bytes, bytes => bytes);
        var health = new Method<byte[], byte[]>(MethodType.Unary, "grpc.health.v1.Health", "Check", raw, raw);
        for (var i = 0; i < 100; i++)
            await Assert.ThrowsAsync<RpcException>(async () =>
                await channel.CreateCallInvoker().AsyncUnaryCall(health, null, default, [10, 127])
            );

        var metrics = await server.MetricsAsync();
        Assert.Equal(100, metrics["grpcrotation_samples_converted_total"]);
        Assert.Equal(1000, metrics["grpcrotation_samples_rejected_total", "reason=\"singular\""]);
        Assert.Equal(100, metrics["grpcrotation_calls_refused_total", "cause=\"api_key\""]);
        Assert.Equal(100, metrics["grpcrotation_calls_refused_total", "cause=\"malformed\""]);
        Assert.Equal(1, metrics["grpcrotation_streams_open"]);
        Assert.Equal(1, metrics["grpcrotation_connections_open"]);
        Assert.Equal(100, metrics["grpcrotation_batch_duration_seconds_count"]);
        Assert.Equal(0.02, metrics["grpcrotation_batch_defect_sum"], 1e-12);

        await server.TerminateAsync();
        await server.Process.WaitForExitAsync().WaitAsync(Wait.Patience);
        Assert.InRange(server.Output.Count, 5, 8);
        Assert.All(server.Output, line => Assert.True(JsonElement.Parse(line).TryGetProperty("LogLevel", out _)));
        Assert.DoesNotContain(server.Output, line => line.Contains("forged") || line.Contains(Key));
    }

    [Fact]
    public async Task On_SIGTERM_health_turns_streams_end_and_the_exit_is_clean()
    {
        await using var server = await ServerProcess.StartAsync();
        using var channel = GrpcChannel.ForAddress(server.Address);
        using var watch = new Health.HealthClient(channel).Watch(new());
        Assert.True(await watch.ResponseStream.MoveNext());
        using var idle = await OpenAsync(channel);
        using var neverReads = await OpenAsync(channel);
        await neverReads.RequestStream.WriteAsync(new() { Values = { new double[9 * 16_384] } });
        var probe = new Command(
            "dotnet",
            Repository.Server,
            "health-check",
            $"--Kestrel:Endpoints:Http:Url={server.HttpAddress}"
        );
        Assert.Equal(0, (await probe.RunAsync()).ExitCode);

        await server.TerminateAsync();

        var exit = server.Process.WaitForExitAsync().WaitAsync(TimeSpan.FromSeconds(5));
        Assert.True(await watch.ResponseStream.MoveNext());
        Assert.Equal(HealthCheckResponse.Types.ServingStatus.NotServing, watch.ResponseStream.Current.Status);
        await AssertStatusAsync(StatusCode.Unavailable, "shutting down", idle.ResponseStream.MoveNext);
        await exit;
        Assert.Equal(0, server.Process.ExitCode);
        Assert.Equal(1, (await probe.RunAsync()).ExitCode);
    }

    [Fact]
    public async Task Every_sample_that_was_read_before_a_shutdown_is_answered()
    {
        await using var server = await ServerProcess.StartAsync("Rotation:ShutdownDelaySeconds=120");
        using var channel = GrpcChannel.ForAddress(server.Address);
        using var call = await OpenAsync(channel);
        var request = new ConvertStreamRequest
        {
            Values = { Enumerable.Repeat(QuarterTurn, 1000).SelectMany(sample => sample) },
        };
        _ = Task.Run(async () =>
        {
            for (var i = 0; i < 10_000; i++)
                await call.RequestStream.WriteAsync(request);
        });
        Assert.True(await call.ResponseStream.MoveNext());

        await server.TerminateAsync();

        var answered = 1000;
        await AssertStatusAsync(StatusCode.Unavailable, "shutting down", async () =>
        {
            while (await call.ResponseStream.MoveNext())
                answered += 1000;
        });
        Assert.Equal(answered, (await server.MetricsAsync())["grpcrotation_samples_converted_total"]);
        using var http = new HttpClient();
        Assert.Equal(
            HttpStatusCode.ServiceUnavailable,
            (await http.GetAsync($"{server.HttpAddress}/healthz")).StatusCode
        );
    }
}
