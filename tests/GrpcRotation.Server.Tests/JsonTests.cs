using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json.Nodes;

namespace GrpcRotation.Server.Tests;

/// <summary>The JSON routes and the page's files, by plain HTTP.</summary>
public class JsonTests
{
    private const string Port = "Kestrel:Endpoints:Http:Url=http://127.0.0.1:0";
    private const string Routes = "/grpcrotation.v1.RotationService";
    private const string Key = "key-0123456789abcdef";

    [Fact]
    public async Task Each_unary_RPC_answers_and_writes_its_zeros()
    {
        await using var server = await TestServer.StartAsync(Port);
        using var http = Client(server.HttpAddress);

        var (_, turn) = await PostAsync(
            http,
            "ToAxisAngle",
            "\uFEFF" + """{"sequence": "18446744073709551615", "matrix": {"m01": -1, "m10": 1, "m22": 1}}"""
        );
        var (_, batch) = await PostAsync(
            http,
            "Convert",
            """{"settings": {"source_format": "ur", "targetFormat": "abb"}, "values": ["NaN", 0, 0, 0, 0, 0]}"""
        );

        Assert.Equal(
            """{"sequence":"18446744073709551615","axisAngle":{"x":0,"y":0,"z":1,"angleRadians":1.5707963267948966}}""",
            turn.ToJsonString()
        );
        Assert.Equal("""["NaN","NaN","NaN","NaN",1,0,0,0]""", batch["values"]!.ToJsonString());
        Assert.Equal(
            "0 REJECTION_REASON_NOT_FINITE",
            $"{batch["rejections"]![0]!["index"]} {batch["rejections"]![0]!["reason"]}"
        );
        Assert.Equal(24, (await PostAsync(http, "ListOrientations", "{}")).Body["orientations"]!.AsArray().Count);
        Assert.Equal(16_384, (int)(await PostAsync(http, "Describe", "")).Body["limits"]!["maxSamplesPerMessage"]!);
    }

    [Fact]
    public async Task A_full_batch_has_the_bits_of_gRPC_also_when_sent_in_chunks()
    {
        await using var server = await TestServer.StartAsync(Port);
        using var http = Client(server.HttpAddress);
        http.DefaultRequestHeaders.TransferEncodingChunked = true;
        var matrices = Samples.Matrices(15, 16_384, "uniform");

        var (_, answer) = await PostAsync(http, "Convert", $$"""{"values": [{{Cases.Text(matrices, ",")}}]}""");

        Check.SameBits(
            [.. (await server.Service.ConvertAsync(new() { Values = { matrices } })).Values],
            [.. answer["values"]!.AsArray().Select(value => (double)value!)]
        );
        await Wait.UntilAsync(() => server.BufferedBytes == 0);
    }

    /// <summary>In a request, the text between two bars stands 100,000 times.</summary>
    [Theory]
    [InlineData("""{"values": [1, 2""", "at line 1, byte 17")]
    [InlineData("""{"value": []}""", "Unknown field: value")]
    [InlineData("""{"settings": {"sourceFormat": "ur", "source_format": "ros"}}""", "given twice: source_format")]
    [InlineData("""{"values": [[1, 0, 0], [0, 1, 0], [0, 0, 1]]}""", "one flat list")]
    [InlineData("""{"values": [null]}""", "cannot be null")]
    [InlineData("""{"values": [1e999]}""", "out of range")]
    [InlineData("""{"values": [1, 2]}""", "not whole samples")]
    [InlineData("""{"sequence": 9007199254740993}""", "put it in quotes")]
    [InlineData("""{"settings": {"sourceFormat": "\ud800"}}""", "surrogate")]
    [InlineData("""{"settings": {"base": [|0,|0]}}""", "besides its values")]
    [InlineData("""{"values": ["|x|"]}""", "Invalid numeric value")]
    [InlineData("""{"values": |[|""", "nested list")]
    [InlineData("""|{"a":|""", "depth of 8")]
    [InlineData("""{"settings": {"axes": "body"}}""", "Write MOTION_AXES_BODY or MOTION_AXES_WORLD")]
    [InlineData("[]", "Expected an object")]
    public async Task Malformed_JSON_gets_a_short_error_that_names_the_cause(string json, string why)
    {
        await using var server = await TestServer.StartAsync(Port);
        using var http = Client(server.HttpAddress);
        json = json.Split('|') is [var before, var part, var after]
            ? before + string.Concat(Enumerable.Repeat(part, 100_000)) + after
            : json;

        var answer = await PostAsync(http, "Convert", json);

        AssertRefused(400, "invalid_argument", why, answer);
        Assert.InRange($"{answer.Body["message"]}".Length, 0, 300);
    }

    [Theory]
    [InlineData("MaxMessageBytes=4194304", 3, 4_194_304, null)]
    [InlineData("MaxMessageBytes=4194304", 3, 4_194_305, "MaxMessageBytes")]
    [InlineData("MaxMessageBytes=4194304", 1_500_000, 0, "MaxMessageBytes")]
    [InlineData("MaxMessageBytes=1024", 126, 0, null)]
    [InlineData("MaxMessageBytes=1024", 129, 0, "MaxMessageBytes")]
    [InlineData("MaxSamplesPerMessage=5", 15, 0, null)]
    [InlineData("MaxSamplesPerMessage=5", 18, 0, "MaxSamplesPerMessage")]
    public async Task The_limits_hold_for_the_text_and_for_the_message(
        string limit,
        int values,
        int bytes,
        string? named
    )
    {
        await using var server = await TestServer.StartAsync(Port, $"Rotation:Limits:{limit}");
        var json =
            $$"""{"settings": {"sourceFormat": "ur"}, "values": [{{string.Join(',', new int[values])}}]}""".PadRight(
                bytes
            );
        foreach (var isChunked in new[] { false, true })
        {
            using var http = Client(server.HttpAddress);
            http.DefaultRequestHeaders.TransferEncodingChunked = isChunked;

            var answer = await PostAsync(http, "Convert", json);

            if (named is null)
                Assert.Equal(values / 3 * 4, answer.Body["values"]!.AsArray().Count);
            else
                AssertRefused(429, "resource_exhausted", named, answer);
        }
    }

    [Theory]
    [InlineData("POST", "Describe", "Origin: http://other.example", 403, "other origins")]
    [InlineData("POST", "Describe", "Origin: null", 403, "other origins")]
    [InlineData("POST", "Describe", "Sec-Fetch-Site: same-site", 403, "other origins")]
    [InlineData("OPTIONS", "Describe", "Origin: http://other.example", 403, "other origins")]
    [InlineData("GET", "Describe", "Accept: */*", 405, "POST")]
    [InlineData("POST", "Describe", "Content-Type: text/plain", 415, "Content-Type: application/json")]
    [InlineData("POST", "Describe", "Content-Encoding: gzip", 501, "uncompressed")]
    [InlineData("POST", "ConvertStream", "Accept: */*", 404, "Streams need gRPC")]
    public async Task Other_origins_and_other_kinds_of_request_are_refused(
        string verb,
        string method,
        string header,
        int status,
        string why
    )
    {
        await using var server = await TestServer.StartAsync(Port);
        using var http = Client(server.HttpAddress);
        using var request = new HttpRequestMessage(new(verb), $"{Routes}/{method}") { Content = Json("{}") };
        var (name, value) = (header.Split(": ")[0], header.Split(": ")[1]);
        if (!request.Headers.TryAddWithoutValidation(name, value))
        {
            request.Content.Headers.Remove(name);
            request.Content.Headers.Add(name, value);
        }

        using var response = await http.SendAsync(request);

        Assert.Equal(status, (int)response.StatusCode);
        Assert.Contains(why, await response.Content.ReadAsStringAsync());
        Assert.False(response.Headers.Contains("Access-Control-Allow-Origin"));
    }

    [Fact]
    public async Task Keys_and_metrics_are_those_of_gRPC_while_health_metrics_and_the_page_stay_open()
    {
        using var folder = new TempFolder();
        await using var server = await ServerProcess.StartAsync($"Rotation:ApiKeysFile={folder.Write("keys", Key)}");
        using var http = Client(server.HttpAddress);
        const string Two = """{"values": [1,0,0,0,1,0,0,0,1, 1,0,0,0,1,0,0,0,-1]}""";

        AssertRefused(401, "unauthenticated", "needs an API key", await PostAsync(http, "Describe", "{}"));
        Assert.Equal("Healthy", await http.GetStringAsync("/healthz"));
        Assert.Contains("<title>", await http.GetStringAsync("/"));
        http.DefaultRequestHeaders.Authorization = new("Bearer", Key + "x");
        AssertRefused(
            401,
            "unauthenticated",
            "not one that this server accepts",
            await PostAsync(http, "Convert", Two)
        );
        http.DefaultRequestHeaders.Authorization = new("Bearer", Key);
        Assert.Equal(
            (200, 400),
            ((await PostAsync(http, "Convert", Two)).Status, (await PostAsync(http, "Convert", "{")).Status)
        );

        var metrics = await server.MetricsAsync();
        Assert.Equal(
            [1, 1, 2, 1],
            [
                metrics["grpcrotation_samples_converted_total"],
                metrics["grpcrotation_samples_rejected_total", "reflection"],
                metrics["grpcrotation_calls_refused_total", "api_key"],
                metrics["grpcrotation_calls_refused_total", "malformed"],
            ]
        );
    }

    [Theory]
    [InlineData("http", "fleet", 403, "routes are closed")]
    [InlineData("https", null, 401, "needs a client certificate")]
    [InlineData("https", "stranger", 401, "not from a CA")]
    [InlineData("https", "fleet", 200, "")]
    public async Task Where_client_certificates_are_required_the_port_checks_them_or_is_closed(
        string scheme,
        string? issuer,
        int status,
        string why
    )
    {
        using var folder = new TempFolder();
        var fleet = new Authority("fleet");
        var tls = fleet.TlsSettings(folder);
        await using var server = await TestServer.StartAsync([
            .. tls,
            .. scheme == "http" ? [Port] : tls.Select(setting => setting.Replace(":Grpc:", ":Http:")),
            $"Rotation:ClientCaFile={folder.Write("ca.pem", fleet.Certificate.ExportCertificatePem())}",
        ]);
        var certificate = issuer is null ? null : (issuer == "fleet" ? fleet : new(issuer)).IssueClient();
        using var handler = new SocketsHttpHandler();
        handler.SslOptions.LocalCertificateSelectionCallback = (_, _, _, _, _) => certificate!;
        handler.SslOptions.CertificateChainPolicy = new()
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            CustomTrustStore = { fleet.Roots[0] },
        };
        using var http = new HttpClient(handler) { BaseAddress = new(server.HttpAddress) };

        var answer = await PostAsync(http, "Describe", "{}");

        Assert.Equal(status, answer.Status);
        Assert.Contains(why, $"{answer.Body["message"]}");
        Assert.Equal("Healthy", await http.GetStringAsync("/healthz"));
    }

    [Fact]
    public async Task A_port_does_not_open_what_a_sockets_permissions_guard()
    {
        using var folder = new TempFolder();
        await using var server = await ServerProcess.StartAsync(
            $"Kestrel:Endpoints:Grpc:Url=http://unix:{folder.PathOf("s")}"
        );
        using var http = Client(server.HttpAddress);

        AssertRefused(
            403,
            "permission_denied",
            "gRPC is not served on this address",
            await PostAsync(http, "Describe", "{}")
        );
    }

    [Theory]
    [InlineData(null, "rebound.example", 200)]
    [InlineData("localhost;*.plant.example", "localhost:9464", 200)]
    [InlineData("localhost;*.plant.example", "cell-3.plant.example", 200)]
    [InlineData("localhost;*.plant.example", "rebound.example:9464", 400)]
    [InlineData("localhost;*.plant.example", "127.0.0.1", 400)]
    public async Task AllowedHosts_guards_all_of_the_port_but_health(string? allowed, string host, int status)
    {
        var launch = ServerProcess.Launch(Repository.Server, []);
        launch.Variables["AllowedHosts"] = allowed;
        await using var server = await ServerProcess.StartAsync(launch);
        using var http = Client(server.HttpAddress);
        http.DefaultRequestHeaders.Host = host;

        HttpResponseMessage[] guarded =
        [
            await http.GetAsync("/"),
            await http.GetAsync("/metrics"),
            await http.PostAsync($"{Routes}/Describe", Json("{}")),
        ];

        Assert.All(guarded, response => Assert.Equal(status, (int)response.StatusCode));
        Assert.Equal("Healthy", await http.GetStringAsync("/healthz"));
        using var grpc = new RawCall(server.Address);
        await AssertServedAsync(grpc, 1);
    }

    [Fact]
    public async Task A_connection_counts_from_its_first_call_until_it_closes()
    {
        await using var server = await TestServer.StartAsync(Port, "Rotation:Limits:MaxConnections=1");
        using HttpClient first = Client(server.HttpAddress),
            second = Client(server.HttpAddress);
        await second.GetStringAsync("/healthz");

        Assert.Equal(
            (200, 200),
            ((await PostAsync(first, "Describe", "")).Status, (await PostAsync(first, "Describe", "")).Status)
        );
        AssertRefused(429, "resource_exhausted", "MaxConnections", await PostAsync(second, "Describe", ""));
        first.Dispose();
        await Wait.UntilAsync(() => server.OpenConnections == 0);
        Assert.Equal(200, (await PostAsync(second, "Describe", "")).Status);
    }

    [Fact]
    public async Task A_stalled_sender_is_evicted_when_others_need_its_room()
    {
        await using var server = await TestServer.StartAsync(Port, "Rotation:Limits:MaxBufferedBytes=1048576");
        using var stalled = await BeginAsync(server, declared: 1_000_000, new(' ', 900_000));
        await Wait.UntilAsync(() => server.BufferedBytes >= 900_000);

        var answer = await server
            .Service.ConvertAsync(new() { Values = { Samples.Matrices(1, 4000, "uniform") } })
            .ResponseAsync.WaitAsync(Wait.Patience);

        Assert.Equal(16_000, answer.Values.Count);
        Assert.Equal("HTTP/1.1 503 Service Unavailable", await stalled.ReadLineAsync().WaitAsync(Wait.Patience));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task A_caller_that_stops_sending_or_reading_is_dropped_like_one_that_answers_no_ping(int missingBytes)
    {
        await using var server = await TestServer.StartAsync(
            Port,
            "Rotation:KeepAlive:IntervalSeconds=1",
            "Rotation:KeepAlive:TimeoutSeconds=1"
        );
        var json = $$"""{"values": [{{string.Join(',', new int[9 * 16_384])}}]}""";

        using var stalled = await BeginAsync(server, json.Length + missingBytes, json);

        await Wait.UntilAsync(() => server.Logs.Lines.Any(line => line.Text.Contains("Request finished")));
        await Wait.UntilAsync(() => server is { BufferedBytes: 0, OpenConnections: 0 });
    }

    [Fact]
    public async Task Callers_that_reset_half_way_free_their_room_and_are_no_fault()
    {
        await using var server = await TestServer.StartAsync(Port, "Rotation:Limits:MaxBufferedBytes=1048576");
        for (var round = 0; round < 20; round++)
        {
            using var first = await BeginAsync(server, declared: 1_000_000, new(' ', 5000));
            using var second = await BeginAsync(server, declared: 1_000_000, new(' ', 5000));
            await Wait.UntilAsync(() => server.BufferedBytes > 1_100_000);
            foreach (var caller in new[] { first, second })
                ((NetworkStream)caller.BaseStream).Socket.Close(timeout: 0);
            await Wait.UntilAsync(() => server is { BufferedBytes: 0, OpenConnections: 0 });
        }

        Assert.DoesNotContain(server.Logs.Lines, line => line.Text.Contains("exception"));
    }

    [Theory]
    [InlineData(true, HttpStatusCode.OK)]
    [InlineData(false, HttpStatusCode.NotFound)]
    public async Task One_setting_turns_page_and_routes_off(bool isOn, HttpStatusCode status)
    {
        await using var server = await TestServer.StartAsync(Port, $"Rotation:Web={isOn}");
        using var http = Client(server.HttpAddress);

        using HttpResponseMessage page = await http.GetAsync("/"),
            call = await http.PostAsync($"{Routes}/Describe", Json("{}"));

        Assert.Equal((status, status), (page.StatusCode, call.StatusCode));
        Assert.Equal(
            isOn,
            page.Headers.TryGetValues("Content-Security-Policy", out var policy)
                && policy.Single().StartsWith("default-src 'none';", StringComparison.Ordinal)
        );
        Assert.Equal("Healthy", await http.GetStringAsync("/healthz"));
    }

    private static HttpClient Client(string address) => new() { BaseAddress = new(address), Timeout = Wait.Patience };

    private static StringContent Json(string text) => new(text, Encoding.UTF8, "application/json");

    private static async Task<(int Status, JsonNode Body)> PostAsync(HttpClient http, string method, string json)
    {
        using var response = await http.PostAsync($"{Routes}/{method}", Json(json));
        Assert.Equal("application/json", response.Content.Headers.ContentType?.MediaType);
        return ((int)response.StatusCode, JsonNode.Parse(await response.Content.ReadAsStringAsync())!);
    }

    private static void AssertRefused(int status, string code, string why, (int Status, JsonNode Body) answer)
    {
        Assert.Equal((status, code), (answer.Status, $"{answer.Body["code"]}"));
        Assert.Contains(why, $"{answer.Body["message"]}");
    }

    /// <summary>Sends a request as far as it is given, and reads nothing yet.</summary>
    private static async Task<StreamReader> BeginAsync(TestServer server, int declared, string body)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { ReceiveBufferSize = 64 << 10 };
        await socket.ConnectAsync(IPAddress.Loopback, new Uri(server.HttpAddress).Port);
        var stream = new NetworkStream(socket, ownsSocket: true);
        var head = $"POST {Routes}/Convert HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\n";
        await stream.WriteAsync(Encoding.ASCII.GetBytes($"{head}Content-Length: {declared}\r\n\r\n{body}"));
        return new(stream);
    }
}
