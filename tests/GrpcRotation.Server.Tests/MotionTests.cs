using System.Text;
using Google.Protobuf;
using Grpc.Core;
using GrpcRotation.V1;

namespace GrpcRotation.Server.Tests;

/// <summary>Motion, as a generated client meets it.</summary>
public sealed class MotionTests : IAsyncLifetime
{
    private const long Second = 1_000_000_000;

    private TestServer _server = null!;

    private static ConvertSettings Yaw => new() { SourceFormat = "kuka", TargetFormat = "rotation-vector:deg" };

    private static ConvertSettings YawRate => new(Yaw) { Motion = V1.Motion.Velocity, Axes = V1.MotionAxes.World };

    public async ValueTask InitializeAsync() =>
        _server = await TestServer.StartAsync("Kestrel:Endpoints:Http:Url=http://127.0.0.1:0");

    public ValueTask DisposeAsync() => _server.DisposeAsync();

    [Fact]
    public async Task A_checkpoint_carries_a_velocity_from_one_call_to_the_next()
    {
        var first = await _server.Service.ConvertAsync(
            new()
            {
                Settings = YawRate,
                Values = { 10, 0, 0 },
                TimesNanoseconds = { -Second },
            }
        );

        var second = await _server.Service.ConvertAsync(
            new()
            {
                Settings = new(YawRate) { Checkpoint = first.Checkpoint },
                Values = { 40, 0, 0 },
                TimesNanoseconds = { Second },
            }
        );

        Assert.Equal(V1.RejectionReason.NoPreviousSample, Assert.Single(first.Rejections).Reason);
        Check.Close([0, 0, 15], [.. second.Values], 1e-13);
    }

    [Fact]
    public async Task A_rate_gives_its_times_and_nothing_in_a_gap()
    {
        var response = await _server.Service.ResampleAsync(
            new()
            {
                Settings = Yaw,
                Values = { 0, 0, 0, 10, 0, 0, 99, 0, 0, 50, 0, 0 },
                TimesNanoseconds = { 0, Second, Second, 5 * Second / 2 },
                RateHertz = 2,
                TimeOffsetNanoseconds = 7,
            }
        );

        Assert.Equal(Enumerable.Range(0, 6).Select(i => 7 + (i * Second / 2)), response.TimesNanoseconds);
        Assert.Equal(
            [0, 5, 10, double.NaN, double.NaN, 50],
            response.Values.Chunk(3).Select(v => Math.Round(v[2], 12))
        );
        Assert.Equal(["3 GapTooLong", "4 GapTooLong"], response.Rejections.Select(r => $"{r.Index} {r.Reason}"));
        Assert.Equal(["2 TimeNotIncreasing"], response.RejectedSamples.Select(r => $"{r.Index} {r.Reason}"));
    }

    [Fact]
    public async Task The_largest_resampling_fits_a_default_client_with_all_but_two_samples_rejected()
    {
        double[] good = [1, 0, 0, 4, 0, 1, 0, 5, 0, 0, 1, 6, 0, 0, 0, 1],
            transposed = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 4, 5, 6, 1];

        var response = await _server.Service.ResampleAsync(
            new()
            {
                Settings = new()
                {
                    SourceFormat = "matrix-4x4@m",
                    TargetFormat = "franka-pose",
                    Details = { Detail.NearestOrientation },
                },
                Values = { Enumerable.Range(0, 16_384).SelectMany(i => i is 0 or 16_383 ? good : transposed) },
                TimesNanoseconds = { Enumerable.Range(0, 16_384).Select(i => i * Second) },
                RateHertz = 1,
            }
        );

        Assert.InRange(response.CalculateSize(), 3 << 20, 4 << 20);
        Assert.Equal((16_382, 16_382), (response.Rejections.Count, response.RejectedSamples.Count));
        Assert.StartsWith("in a gap of 16383 s", response.Rejections[0].Message);
    }

    [Fact]
    public async Task Bad_requests_are_refused_with_what_to_write()
    {
        var service = _server.Service;
        var real = (await service.ConvertAsync(new() { Settings = YawRate })).Checkpoint.ToByteArray();
        var two = new ResampleRequest
        {
            Settings = Yaw,
            Values = { new double[6] },
            TimesNanoseconds = { 0, Second },
        };
        var fromTheFuture = ConvertSettings.Parser.ParseFrom([0xF8, 0x07, 1]);
        Task Convert(ConvertSettings settings, params long[] times) =>
            service
                .ConvertAsync(
                    new()
                    {
                        Settings = settings,
                        Values = { 0, 0, 0 },
                        TimesNanoseconds = { times },
                    }
                )
                .ResponseAsync;
        (Func<Task> Call, string Words)[] cases =
        [
            (() => Convert(YawRate), "1 samples came with 0 times: send one each, in times_nanoseconds"),
            (() => Convert(Yaw, 1), "set motion to MOTION_VELOCITY"),
            (() => Convert(new(YawRate) { Axes = default }, 1), "Say in which axes"),
            (() => Convert(new(YawRate) { Motion = (V1.Motion)9 }, 1), "unknown"),
            (
                () => Convert(new(YawRate) { Checkpoint = ByteString.CopyFrom([1, .. real[1..]]) }, 1),
                "checkpoint is damaged"
            ),
            (
                () => Convert(new(YawRate) { Checkpoint = ByteString.CopyFrom(real), Invert = true }, 1),
                "from other settings"
            ),
            (() => service.ResampleAsync(new(two) { RateHertz = 1, AtNanoseconds = { 0 } }).ResponseAsync, "give one"),
            (() => service.ResampleAsync(new(two) { RateHertz = 16_384 }).ResponseAsync, "the limit is 16,384"),
            (() => service.ResampleAsync(new(two) { TimesNanoseconds = { 0 } }).ResponseAsync, "came with 3 times"),
            (() => service.ResampleAsync(new(two) { Settings = fromTheFuture }).ResponseAsync, "does not know"),
            (() => service.MeanAsync(new() { Settings = fromTheFuture }).ResponseAsync, "does not know"),
            (
                () => service.MeanAsync(new() { Settings = Yaw, Values = { 0, 0, 0, 180, 0, 0 } }).ResponseAsync,
                "no single mean"
            ),
        ];
        foreach (var (call, words) in cases)
            await Streams.AssertStatusAsync(StatusCode.InvalidArgument, words, call);
        await Streams.AssertStatusAsync(StatusCode.ResourceExhausted, "not 16385", () =>
            service.ResampleAsync(new(two) { AtNanoseconds = { new long[16_385] } }).ResponseAsync
        );
    }

    [Theory]
    [InlineData("\"1700000000000000001\"", "\"timesNanoseconds\": [ \"1700000000000000001\" ]")]
    [InlineData("1700000000000000001", "put it in quotes")]
    [InlineData("-1.7e18", "put it in quotes")]
    public async Task JSON_keeps_every_digit_of_a_time_or_refuses_it(string time, string answer)
    {
        using var http = new HttpClient();
        var json =
            $$"""{"settings": {"sourceFormat": "ur"}, "values": [0, 0, 1], "timesNanoseconds": [{{time}}], "rateHertz": 1}""";
        using var content = new StringContent(json, Encoding.UTF8, "application/json");

        using var response = await http.PostAsync(
            $"{_server.HttpAddress}/grpcrotation.v1.RotationService/Resample",
            content
        );

        Assert.Contains(answer, await response.Content.ReadAsStringAsync());
    }
}
