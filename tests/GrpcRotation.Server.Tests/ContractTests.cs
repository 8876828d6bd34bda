using Google.Protobuf;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Reflection.V1;
using GrpcRotation.Contracts;
using GrpcRotation.V1;

namespace GrpcRotation.Server.Tests;

/// <summary>The service as a generated client sees it.</summary>
public class ContractTests : ServerTest, IAsyncLifetime
{
    private static readonly Matrix Mirror = new()
    {
        M00 = 1,
        M11 = 1,
        M22 = -1,
    };

    private static readonly Dictionary<string, ConvertRequest> Malformed = new()
    {
        ["send a multiple of 9"] = new() { Values = { new double[10] } },
        ["quaternion-wxyz (w first)"] = new() { Settings = new() { SourceFormat = "quaternion" } },
        ["names such as matrix"] = new() { Settings = new() { TargetFormat = new string('x', 100_000) } },
        ["leave out the spaces"] = new() { Settings = new() { TargetFormat = "ur".PadRight(100_000) } },
        ["enu, ned"] = new() { Settings = new() { WorldChange = "up:down" } },
        ["Unknown detail 99"] = new() { Settings = new() { Details = { (Detail)99 } } },
        ["Unknown detail 0"] = new() { Settings = new() { Details = { Detail.Unspecified } } },
        ["zero or more"] = new() { Settings = new() { Tolerance = double.NaN } },
        ["not to matrix"] = new()
        {
            Settings = new() { TargetFormat = "matrix", Continuous = true },
        },
        ["does not know"] = new() { Settings = ConvertSettings.Parser.ParseFrom([15 << 3, 1]) },
    };

    private TestServer _server = null!;

    public static TheoryData<string> MalformedRequests => [.. Malformed.Keys];

    public async ValueTask InitializeAsync() => _server = await StartAsync();

    public ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        return _server.DisposeAsync();
    }

    [Fact]
    public async Task One_matrix_a_message_gives_the_24_as_listed_and_goes_on_after_a_rejection()
    {
        using var call = _server.Service.ToAxisAngleStream();
        foreach (var (index, row) in Cases.Orientations.Index())
        {
            var matrix = AsMatrix(row.Matrix).ToMessage();
            var streamed = await call.AskAsync(new() { Sequence = ulong.MaxValue - (ulong)index, Matrix = matrix });
            Assert.Equal(ulong.MaxValue - (ulong)index, streamed.Sequence);
            Check.AsListed(
                row,
                [streamed.AxisAngle.X, streamed.AxisAngle.Y, streamed.AxisAngle.Z, streamed.AxisAngle.AngleRadians]
            );
            Assert.Equal(
                new() { Sequence = 7, AxisAngle = streamed.AxisAngle },
                await _server.Service.ToAxisAngleAsync(new() { Sequence = 7, Matrix = matrix })
            );
            Assert.Equal(
                V1.RejectionReason.Reflection,
                (await call.AskAsync(new() { Matrix = Mirror })).Rejection.Reason
            );
        }

        await call.RequestStream.CompleteAsync();
        Assert.False(await call.ResponseStream.MoveNext());
    }

    [Fact]
    public async Task Only_a_first_message_with_settings_may_lack_a_matrix()
    {
        using var call = _server.Service.ToAxisAngleStream();
        Assert.Equal(
            new() { Sequence = 1 },
            await call.AskAsync(
                new()
                {
                    Sequence = 1,
                    Settings = new() { Tolerance = double.PositiveInfinity },
                }
            )
        );
        Assert.Equal(
            new() { X = 1 },
            (
                await call.AskAsync(
                    new()
                    {
                        Matrix = new()
                        {
                            M00 = 5,
                            M11 = 5,
                            M22 = 5,
                        },
                    }
                )
            ).AxisAngle
        );
        await AssertStatusAsync(StatusCode.InvalidArgument, "no matrix", () => call.AskAsync(new()));
        await AssertStatusAsync(StatusCode.InvalidArgument, "no matrix", async () =>
            await _server.Service.ToAxisAngleAsync(new() { Settings = new() })
        );
    }

    [Fact]
    public async Task A_rejected_sample_keeps_its_slot_and_its_details()
    {
        var response = await _server.Service.ConvertAsync(
            new()
            {
                Sequence = 5,
                Settings = new()
                {
                    TargetFormat = "kuka",
                    Details = { Detail.Defect, Detail.GimbalLock, Detail.NearestOrientation },
                },
                Values = { QuarterTurn, new double[9], new[] { 0, 0, 1.001, 0, 1, 0, -1, 0, 0 } },
            }
        );

        Assert.Equal(5UL, response.Sequence);
        Assert.Equal([90, 0, 0, double.NaN, double.NaN, double.NaN, 0, 90, 0], response.Values);
        Assert.Equal([(1U, V1.RejectionReason.Singular)], response.Rejections.Select(r => (r.Index, r.Reason)));
        Assert.Equal([0, double.NaN, 0.002001], response.Details.Defects.Select(defect => Math.Round(defect, 12)));
        Assert.Equal([false, false, true], response.Details.AtGimbalLock);
        Assert.Equal(
            ["upLeft", null, "backUp"],
            response.Details.NearestOrientations.Select(i => Cases.Orientations.ElementAtOrDefault(i)?.Name)
        );
        Assert.Equal([0, double.NaN, 0], response.Details.RadiansToNearest);
    }

    [Theory]
    [MemberData(nameof(MalformedRequests))]
    public async Task A_malformed_request_is_told_what_to_change(string words)
    {
        await AssertStatusAsync(StatusCode.InvalidArgument, words, async () =>
            await _server.Service.ConvertAsync(Malformed[words])
        );
        using var call = _server.Service.ConvertStream();
        await AssertStatusAsync(StatusCode.InvalidArgument, words, () =>
            call.AskAsync(ConvertStreamRequest.Parser.ParseFrom(Malformed[words].ToByteArray()))
        );
    }

    [Theory]
    [InlineData("ToAxisAngle")]
    [InlineData("Convert")]
    [InlineData("ConvertStream")]
    public async Task Bytes_that_are_no_message_are_an_invalid_argument(string name)
    {
        var raw = Marshallers.Create(bytes => bytes, bytes => bytes);
        var method = new Method<byte[], byte[]>(MethodType.Unary, RotationService.Descriptor.FullName, name, raw, raw);
        await AssertStatusAsync(StatusCode.InvalidArgument, "no valid", async () =>
            await _server.Channel.CreateCallInvoker().AsyncUnaryCall(method, null, default, [26, 200, 1, 2])
        );
    }

    [Fact]
    public async Task Settings_may_be_repeated_but_not_changed()
    {
        using var call = _server.Service.ConvertStream();
        var request = new ConvertStreamRequest
        {
            Settings = new() { TargetFormat = "ur:deg" },
            Values = { QuarterTurn },
        };
        Assert.Equal([0, 0, 90], (await call.AskAsync(request)).Values);
        Assert.Equal([0, 0, 90], (await call.AskAsync(request)).Values);
        Assert.Equal([0, 0, 90], (await call.AskAsync(new() { Values = { QuarterTurn } })).Values);
        await AssertStatusAsync(StatusCode.InvalidArgument, "cannot change", () =>
            call.AskAsync(new() { Settings = new() { Invert = true } })
        );
    }

    [Fact]
    public async Task The_largest_response_fits_a_default_client()
    {
        double[] transposed = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 4, 5, 6, 1];
        var response = await _server.Service.ConvertAsync(
            new()
            {
                Settings = new()
                {
                    SourceFormat = "matrix-4x4",
                    TargetFormat = "matrix",
                    Details = { Detail.Defect, Detail.NearestOrientation },
                },
                Values = { Enumerable.Repeat(transposed, 16_384).SelectMany(sample => sample) },
            }
        );

        Assert.Equal(Enumerable.Range(0, 16_384), response.Rejections.Select(rejection => (int)rejection.Index));
        foreach (var rejection in response.Rejections)
            rejection.Message = new('x', 140);
        Assert.InRange(response.CalculateSize(), 0, 4 << 20);
    }

    [Fact]
    public void The_contract_and_the_core_name_the_same_reasons() =>
        Assert.Equal(
            Enum.GetValues<RejectionReason>().Skip(1).Select(reason => ((int)reason, $"{reason}")),
            Enum.GetValues<V1.RejectionReason>().Skip(1).Select(reason => ((int)reason, $"{reason}"))
        );

    [Fact]
    public async Task Health_and_reflection_are_the_standard_ones()
    {
        foreach (var service in new[] { "", "grpcrotation.v1.RotationService" })
        {
            var health = await new Health.HealthClient(_server.Channel).CheckAsync(new() { Service = service });
            Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, health.Status);
        }

        using var call = new ServerReflection.ServerReflectionClient(_server.Channel).ServerReflectionInfo();
        var listed = await call.AskAsync(new() { ListServices = "" });
        Assert.Contains(
            "grpcrotation.v1.RotationService",
            listed.ListServicesResponse.Service.Select(service => service.Name)
        );
    }
}
