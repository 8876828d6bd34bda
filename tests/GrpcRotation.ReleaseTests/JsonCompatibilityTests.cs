using System.Text;
using System.Text.Json.Nodes;

namespace GrpcRotation.ReleaseTests;

/// <summary>The JSON routes answer as the last release's did. Fields, formats and routes may be new.</summary>
[Collection("Packing")]
public class JsonCompatibilityTests(Release release)
{
    private const string WithOptions = """
        {"sequence": "7", "values": [500, 0, 300, 90, -90, 0,  "NaN", 0, 0, 0, 0, 0], "settings": {
          "sourceFormat": "kuka-pose", "targetFormat": "fanuc-pose", "invert": true, "continuous": true,
          "worldChange": "enu:ned", "tool": [0, 0, 100, 0, 0, 0],
          "details": ["DETAIL_GIMBAL_LOCK", "DETAIL_NEAREST_ORIENTATION"]}}
        """;

    private static readonly (string Method, string Body, int Status)[] Calls =
    [
        ("Describe", "", 200),
        ("ListOrientations", "{}", 200),
        ("ToAxisAngle", """{"matrix": {"m01": -1, "m10": 1, "m22": 1}}""", 200),
        ("ToAxisAngle", """{"matrix": {"m00": 1, "m11": 1, "m22": -1}}""", 200),
        ("Convert", WithOptions, 200),
        ("Convert", $$"""{"values": [{{Cases.Text(Samples.Matrices(3, 2000, "uniform"), ",")}}]}""", 200),
        ("Convert", """{"values": [1, 2]}""", 400),
        ("Convert", """{"value": []}""", 400),
        ("ConvertStream", "{}", 404),
        ("Convert", $$"""{"values": [{{string.Join(',', new int[9 * 16_385])}}]}""", 429),
    ];

    [Fact]
    public async Task Answers_and_errors_hold_all_that_the_released_ones_held()
    {
        await release.NeedAsync();
        await using var released = await ServerProcess.StartAsync(ServerProcess.Launch(release.Server, []));
        await using var today = await ServerProcess.StartAsync();

        foreach (var (method, body, status) in Calls)
        {
            var then = await PostAsync(released, method, body, status);
            then.AsObject().Remove("version");
            AssertHolds(then, await PostAsync(today, method, body, status));
        }
    }

    private static async Task<JsonNode> PostAsync(ServerProcess server, string method, string body, int status)
    {
        using var http = new HttpClient();
        using var content = new StringContent(body, Encoding.UTF8, "application/json");
        var route = $"{server.HttpAddress}/grpcrotation.v1.RotationService/{method}";
        using var answer = await http.PostAsync(route, content);
        Assert.Equal(status, (int)answer.StatusCode);
        return JsonNode.Parse(await answer.Content.ReadAsStringAsync())!;
    }

    private static bool IsNewFormat(JsonNode? item) => item is JsonObject && (string?)item["name"] == "matrix-3x2";

    private static void AssertHolds(JsonNode? then, JsonNode? now)
    {
        Assert.True(now is not null, $"{then!.GetPath()} is gone.");
        switch (then)
        {
            case JsonObject fields:
                foreach (var (name, value) in fields)
                    AssertHolds(value, now[name]);
                break;
            case JsonArray items:
                Assert.Equal(items.Count, now.AsArray().Count(item => !IsNewFormat(item)));
                foreach (var (i, item) in items.Index())
                    AssertHolds(item, now[i]);
                break;
            default:
                // An unknown route's error lists the routes.
                Assert.Equal(then.ToJsonString(), now.ToJsonString().Replace(", ReadText, Resample, Mean, Match", ""));
                break;
        }
    }
}
