using System.Text;
using System.Text.Json.Nodes;
using Grpc.Core;
using GrpcRotation.V1;

namespace GrpcRotation.Server.Tests;

public sealed class MatchTests : IAsyncLifetime
{
    /// <summary>KUKA's A 30, B -50 and C 110, as SciPy gives it.</summary>
    private const string Ros = "0.5, -0.2, 0.3, 0.7798, -0.042, 0.4689, 0.4125";

    private TestServer _server = null!;

    public async ValueTask InitializeAsync() =>
        _server = await TestServer.StartAsync("Kestrel:Endpoints:Http:Url=http://127.0.0.1:0");

    public ValueTask DisposeAsync() => _server.DisposeAsync();

    [Theory]
    [InlineData("500 -200 300 30 -50 110", Ros, "euler-intrinsic-zyx:deg@mm")]
    [InlineData("{E6POS: X 500, Y -200, Z 300, A 30, B -50, C 110, S 6, T 35}", Ros, "euler-intrinsic-zyx:deg@mm")]
    [InlineData("[110°, -50°, 30°]", "x: 0.7798\ny: -0.042\nz: 0.4689\nw: 0.4125", "euler-extrinsic-xyz:deg")]
    [InlineData(
        "30 -50 110\r\n90 0 0\r\n",
        "0.7798 -0.042 0.4689 0.4125\n0 0 0.7071 0.7071",
        "euler-intrinsic-zyx:deg"
    )]
    [InlineData(
        "30\n-50\n110\n\n90\n0\n0",
        "0.7798 -0.042 0.4689 0.4125\n0 0 0.7071 0.7071",
        "euler-intrinsic-zyx:deg"
    )]
    public async Task Pasted_views_match(string first, string second, string format)
    {
        var answer = await _server.Service.MatchAsync(
            new()
            {
                Sequence = 7,
                FirstText = first,
                SecondText = second,
                TargetFormat = "ros@m",
            }
        );

        Assert.Equal(
            (7UL, V1.MatchVerdict.Match, format),
            (answer.Sequence, answer.Verdict, answer.Candidates[0].Settings.SourceFormat)
        );
    }

    [Theory]
    [InlineData("1 2 3", Ros, "", "Name the second view's format")]
    [InlineData("1 2 3", Ros, "rso", "Unknown format")]
    [InlineData("", "", "ros", "There are no pairs")]
    [InlineData("1 2 3", "", "ros", "has 1 samples and the second has 0")]
    [InlineData("1 2 3", "0 0 0 1\n0 0 1 0", "ros", "has 1 samples and the second has 2")]
    [InlineData("1 2 3\n1 2 3 4", "0 0 0 1\n0 0 1 0", "ros", "write all alike")]
    [InlineData("1 2 3\n1 2 3", "0 0 0 1\n0 0 1", "ros", "Sample 2 of the second view")]
    [InlineData("1 2 3/4", "0 0 0 1", "ros", "Sample 1 of the first view")]
    [InlineData("1 2 3 4 5", "0 0 0 1", "ros", "no times or other columns")]
    public Task Bad_views_are_refused_with_the_cause(string first, string second, string format, string words) =>
        AssertRefusedAsync(
            new()
            {
                FirstText = first,
                SecondText = second,
                TargetFormat = format,
            },
            words
        );

    [Fact]
    public async Task It_takes_a_thousand_pairs_and_no_more()
    {
        var request = Spread(1000, "matrix-4x4@mm");

        var answer = await _server.Service.MatchAsync(request);

        Assert.Equal((V1.MatchVerdict.Match, 1000), (answer.Verdict, answer.Candidates[0].ErrorRadians.Count));
        await AssertRefusedAsync(Spread(1001, "rotation-vector@m"), "up to 1000 pairs");
        await AssertRefusedAsync(new(request) { FirstText = "1" }, "not both");
        await AssertRefusedAsync(
            new()
            {
                FirstText = new('1', 9000),
                SecondText = "1",
                TargetFormat = "ros",
            },
            "4,096 characters"
        );
    }

    [Fact]
    public async Task JSON_gives_settings_that_convert_takes()
    {
        var found = await PostAsync(
            "Match",
            $$"""{"targetFormat": "ros-pose", "firstValues": [500, -200, 300, 30, -50, 110], "secondValues": [{{Ros}}]}"""
        );

        var settings = found["candidates"]![0]!["settings"]!.ToJsonString();
        var converted = await PostAsync(
            "Convert",
            $$"""{"settings": {{settings}}, "values": [500, -200, 300, 30, -50, 110]}"""
        );

        Check.Close(Cases.Numbers(Ros.Split(',')), [.. converted["values"]!.AsArray().GetValues<double>()], 1e-4);
    }

    [Fact]
    public async Task A_crowd_is_told_to_wait_holds_up_no_batch_and_leaves_nothing_behind_when_it_cancels()
    {
        var (request, told) = (
            Spread(1000, "rotation-vector@m", degrees: 0.2),
            new TaskCompletionSource<RpcException>()
        );
        using var ending = new CancellationTokenSource(Wait.Patience);
        var crowd = Enumerable.Range(0, 24).Select(_ => Task.Run(AskWithoutPauseAsync)).ToArray();

        var refusal = await told.Task.WaitAsync(Wait.Patience);
        for (var i = 0; i < 20; i++)
        {
            var batch = await _server.Service.ConvertAsync(new() { Values = { Samples.Matrices(i, 1024, "uniform") } });
            Assert.Equal(4 * 1024, batch.Values.Count);
        }

        Assert.DoesNotContain(crowd, caller => caller.IsCompleted);
        await ending.CancelAsync();
        await Task.WhenAll(crowd);
        Assert.Equal(
            ("3 matches are under way: try again later.", "200"),
            (refusal.Status.Detail, refusal.Trailers.GetValue("grpc-retry-pushback-ms"))
        );
        await Wait.UntilAsync(() => _server.BufferedBytes == 0);
        Assert.Equal(
            V1.MatchVerdict.Match,
            (await _server.Service.MatchAsync(Spread(12, "rotation-vector@m"))).Verdict
        );

        async Task AskWithoutPauseAsync()
        {
            while (!ending.IsCancellationRequested)
            {
                try
                {
                    await _server.Service.MatchAsync(request, cancellationToken: ending.Token);
                }
                catch (RpcException error)
                    when (error.StatusCode is StatusCode.ResourceExhausted or StatusCode.Cancelled)
                {
                    told.TrySetResult(error);
                }
            }
        }
    }

    private static MatchRequest Spread(int count, string format, double? degrees = null)
    {
        var views = new TwoViews(format);
        var (first, second) = views.Pairs(new(1), TwoViews.Poses(new(1), count, degrees));
        return new()
        {
            FirstValues = { first },
            SecondValues = { second },
            TargetFormat = views.Target,
        };
    }

    private Task AssertRefusedAsync(MatchRequest request, string words) =>
        AssertStatusAsync(StatusCode.InvalidArgument, words, () => _server.Service.MatchAsync(request).ResponseAsync);

    private async Task<JsonNode> PostAsync(string method, string json)
    {
        using var http = new HttpClient();
        using var content = new StringContent(json, Encoding.UTF8, "application/json");
        using var response = await http.PostAsync(
            $"{_server.HttpAddress}/grpcrotation.v1.RotationService/{method}",
            content
        );
        return JsonNode.Parse(await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync())!;
    }
}
