using System.Net.Http.Json;
using Grpc.Core;
using GrpcRotation.V1;

namespace GrpcRotation.Server.Tests;

/// <summary>ReadText, and what Describe says of formats.</summary>
public sealed class TextTests : IAsyncLifetime
{
    private TestServer _server = null!;

    public async ValueTask InitializeAsync() =>
        _server = await TestServer.StartAsync("Kestrel:Endpoints:Http:Url=http://127.0.0.1:0");

    public ValueTask DisposeAsync() => _server.DisposeAsync();

    [Theory]
    [InlineData("own")]
    [InlineData("shared")]
    public Task The_service_gives_the_corpus_its_verdicts(string corpus) =>
        PastedCase.CheckAllAsync(
            PastedCase.Of(corpus),
            async one =>
            {
                var answer = await ReadAsync(one.Text, one.From);
                var values = answer.Forms.SingleOrDefault(form => form.Name == "ros")?.Values.ToArray();
                return one.FaultOf(
                    values,
                    answer.Rejection is null ? answer.Refusal : $"Rejected: {answer.Rejection.Message}"
                );
            }
        );

    [Fact]
    public async Task Every_form_and_every_other_set_of_angles_is_the_same_pose()
    {
        var truth = ExactPose.Read("euler-intrinsic-zyx:deg@mm", 500, 0, -300, 30, -20, 110);

        var answer = await ReadAsync("{X 500, Y 0, Z -300, A 30, B -20, C 110}");

        Assert.Equal(("euler-intrinsic-zyx:deg@mm", true), (answer.Reading.Format, answer.Reading.ByName));
        Assert.Equal(39 + 28 + 21, answer.Forms.DistinctBy(form => form.Name).Count());
        foreach (var form in answer.Forms)
        {
            var format = RotationFormat.Parse(form.Name + (form.LengthUnit == "" ? "" : $"@{form.LengthUnit}"));
            Assert.Equal(format.HasGimbalLock, form.OtherValues.Count > 0 && !form.OtherValues.Equals(form.Values));
            foreach (var values in new[] { form.Values, form.OtherValues }.Where(set => set.Count > 0))
            {
                var read = ExactPose.Read(format.Name, [.. values]);
                Check.AtMost(
                    3e-15,
                    truth.Turn.ErrorOf(
                        format.WithLengthUnit(null).Name,
                        values.ToArray().AsSpan(^format.WithLengthUnit(null).ValueCount)
                    ),
                    form.Name
                );
                Check.AtMost(2e-16, format.IsPose ? truth.DistanceTo(read) : 0, form.Name);
            }
        }
    }

    [Fact]
    public async Task A_position_without_a_unit_takes_the_requests_or_is_left_out()
    {
        var without = await ReadAsync("1 2 3 0 0 0 1", "ros");
        var with = await _server.Service.ReadTextAsync(
            new()
            {
                Text = "1 2 3 0 0 0 1",
                Format = "ros",
                LengthUnit = "cm",
            }
        );

        Assert.Equal(
            ("quaternion-xyzw", "The position has no unit, and is left out."),
            (without.Reading.Format, without.Reading.Notes.Single())
        );
        Assert.Equal([0.01, 0.02, 0.03, 0, 0, 0, 1], with.Forms.Single(form => form.Name == "ros").Values);
    }

    [Theory]
    [InlineData("quaternion", "", 0, "w first")]
    [InlineData("ros", "ft", 0, "m, cm, mm or in")]
    [InlineData("ur", "", -1, "zero or more")]
    public async Task A_wrong_setting_is_an_error(string format, string length, double tolerance, string words)
    {
        var request = new ReadTextRequest
        {
            Text = "0 0 1",
            Format = format,
            LengthUnit = length,
            Tolerance = tolerance,
        };

        var error = await Assert.ThrowsAsync<RpcException>(async () => await _server.Service.ReadTextAsync(request));

        Assert.Equal(StatusCode.InvalidArgument, error.StatusCode);
        Assert.Contains(words, error.Status.Detail);
    }

    [Fact]
    public async Task The_longest_text_is_read_a_longer_one_is_refused_and_none_is_logged()
    {
        using var http = new HttpClient();
        var longest = "0 0 1 # secret ".PadRight(4096, '漢');
        var route = $"{_server.HttpAddress}/grpcrotation.v1.RotationService/ReadText";

        using var json = await http.PostAsJsonAsync(route, new { text = longest, format = "ur" });
        var huge = await Assert.ThrowsAsync<RpcException>(() => ReadAsync(longest.PadRight(1 << 20), "ur"));

        Assert.Contains("\"format\": \"rotation-vector\"", await json.Content.ReadAsStringAsync());
        Assert.Equal([0, 0, 1], (await ReadAsync(longest, "ur")).Reading.Values);
        Assert.Contains("limit of 4,096 characters", (await ReadAsync(longest + "x", "ur")).Refusal);
        Assert.Contains("limit of 4,096 characters", huge.Status.Detail);
        Assert.Contains("'secret'", (await ReadAsync("0 0 1 secret", "ur")).Refusal);
        Assert.DoesNotContain(_server.Logs.Lines, line => line.Text.Contains("secret"));
    }

    [Theory]
    [InlineData("matrix-4x4-column-major", Representation.Matrix, "", false, 4, 4, true)]
    [InlineData("matrix-3x2", Representation.SixD, "", false, 3, 2, false)]
    [InlineData("6d-columns", Representation.SixD, "", false, 3, 2, true)]
    [InlineData("6d-rows", Representation.SixD, "", false, 2, 3, false)]
    [InlineData("euler-intrinsic-zyz", Representation.Euler, "zyz", true, 0, 0, false)]
    [InlineData("euler-extrinsic-xyz", Representation.Euler, "xyz", false, 0, 0, false)]
    [InlineData("unity-euler", Representation.EngineAngles, "xyz", false, 0, 0, false)]
    [InlineData("unreal-rotator", Representation.EngineAngles, "yzx", false, 0, 0, false)]
    [InlineData("axis-angle", Representation.AxisAngle, "", false, 0, 0, false)]
    [InlineData("rotation-vector", Representation.RotationVector, "", false, 0, 0, false)]
    [InlineData("mrp", Representation.Mrp, "", false, 0, 0, false)]
    [InlineData("quaternion-wxyz", Representation.Quaternion, "", false, 0, 0, false)]
    public async Task Formats_describe_themselves(
        string name,
        Representation kind,
        string axes,
        bool intrinsic,
        uint rows,
        uint columns,
        bool byColumns
    )
    {
        var format = (await _server.Service.DescribeAsync(new())).Formats.Single(one => one.Name == name);

        Assert.Equal(
            (kind, axes, intrinsic, rows, columns, byColumns),
            (format.Kind, format.Axes, format.Intrinsic, format.Rows, format.Columns, format.ColumnMajor)
        );
    }

    [Fact]
    public async Task Presets_describe_themselves()
    {
        var kuka = (await _server.Service.DescribeAsync(new())).Presets.Single(one => one.Name == "kuka");

        Assert.Equal(
            ("KUKA", "euler-intrinsic-zyx", "deg", "mm"),
            (kuka.Owner, kuka.BaseFormat, kuka.AngleUnit, kuka.LengthUnit)
        );
        Assert.Equal(["A", "B", "C"], kuka.ValueNames);
    }

    private async Task<ReadTextResponse> ReadAsync(string text, string format = "") =>
        await _server.Service.ReadTextAsync(new() { Text = text, Format = format });
}
