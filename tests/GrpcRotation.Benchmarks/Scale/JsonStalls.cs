using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using GrpcRotation.Benchmarks.Comparison;
using Xunit;

namespace GrpcRotation.Benchmarks.Scale;

/// <summary>
/// JSON callers each send eight requests and read nothing. All their samples are rejected, so an answer is thirty
/// times its request. Meanwhile a newcomer each second must be served, by JSON and by gRPC.
/// </summary>
internal sealed class JsonStalls(int callers, int samples)
{
    private const string Route = "/grpcrotation.v1.RotationService/Convert";
    private const int Seconds = 30;

    public async Task<string> RunAsync(CappedServer server)
    {
        var zeros = string.Join(',', new int[4 * samples]);
        var body = $$"""{"settings": {"sourceFormat": "ros", "targetFormat": "matrix"}, "values": [{{zeros}}]}""";
        var head = $"POST {Route} HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\n";
        var request = $"{head}Content-Length: {body.Length}\r\n\r\n{body}";
        var requests = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat(request, 8)));
        var sockets = new List<Socket>();
        while (sockets.Count < callers)
        {
            sockets.Add(new(SocketType.Stream, ProtocolType.Tcp));
            await sockets[^1].ConnectAsync(IPAddress.Loopback, new Uri(server.Process.HttpAddress).Port);
        }

        sockets.ForEach(socket => _ = socket.SendAsync(requests));
        var newcomers = new List<Task<(double Json, double Grpc)>>();
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        for (; newcomers.Count < Seconds; await timer.WaitForNextTickAsync())
            newcomers.Add(NewcomerAsync(server));

        var waits = await Task.WhenAll(newcomers);
        var evicted = (await server.Process.MetricsAsync())["grpcrotation_calls_refused_total", "buffered_bytes"];
        sockets.ForEach(socket => socket.Dispose());
        Assert.DoesNotContain(server.Process.Output, line => line.Contains("Exception"));
        return $"{Seconds} newcomers' one sample took {Report.Spread(waits.Select(wait => wait.Json))} by JSON "
            + $"and their 1,024 {Report.Spread(waits.Select(wait => wait.Grpc))} by gRPC; {evicted} calls evicted";
    }

    private static async Task<(double Json, double Grpc)> NewcomerAsync(CappedServer server)
    {
        using var http = new HttpClient();
        await using var client = server.NewClient(retries: true);
        var start = Stopwatch.GetTimestamp();
        using var response = await http.PostAsJsonAsync(
            server.Process.HttpAddress + Route,
            new { values = Workload.Matrix(0).ToArray() }
        );
        var answer = await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>();
        Workload.AssertAnswer(0, [.. answer!["values"]!.AsArray().Select(value => (double)value!)]);
        var between = Stopwatch.GetTimestamp();
        Workload.AssertAnswer(0, (await client.ConvertAsync(Workload.Matrices, new())).Values.Span);
        return (
            Stopwatch.GetElapsedTime(start, between).TotalMilliseconds,
            Stopwatch.GetElapsedTime(between).TotalMilliseconds
        );
    }
}
