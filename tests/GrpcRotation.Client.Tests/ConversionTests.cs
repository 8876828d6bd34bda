using Microsoft.Extensions.DependencyInjection;

namespace GrpcRotation.Client.Tests;

public abstract class ConversionTests(bool isInProcess) : ClientTest(isInProcess)
{
    [Fact]
    public async Task One_matrix_a_batch_and_a_stream_give_the_24_as_listed()
    {
        Matrix3x3[] matrices = [.. Cases.Orientations.Select(row => AsMatrix(row.Matrix)), default];
        IEnumerable<RotationResult<AxisAngle>>[] ways =
        [
            await Task.WhenAll(matrices.Select(matrix => Client.ToAxisAngleAsync(matrix))),
            await Client.ToAxisAnglesAsync(matrices),
            await Client.ToAxisAnglesAsync(matrices.ToAsyncEnumerable()).ToListAsync(),
        ];
        foreach (var results in ways)
        {
            Assert.Equal(25, results.Count());
            Assert.All(Cases.Orientations.Zip(results), pair =>
                Check.AsListed(pair.First, AsValues(pair.Second.Value))
            );
            Assert.Equal(RejectionReason.Singular, results.Last().Rejection!.Reason);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(100_001)]
    public async Task A_batch_of_any_size_comes_back_in_order(int count)
    {
        var matrices = Samples.Tumble(count);

        var batch = await Client.ConvertAsync(
            matrices,
            new() { To = RotationFormat.Matrix, Details = SampleDetails.Defect }
        );

        Assert.Equal(count, batch.Count);
        foreach (var sample in batch)
        {
            Assert.Equal(Samples.IsBadInTumble(sample.Index), sample.IsRejected);
            Assert.Equal(sample.Rejection?.Reason ?? RejectionReason.None, sample.Report.Reason);
            if (sample.IsRejected)
                Assert.Throws<InvalidOperationException>(() => sample.Values);
            else
                Check.Close(matrices.AsSpan(9 * (int)sample.Index, 9), sample.Values.Span, 2e-15);
        }
    }

    [Fact]
    public async Task Every_option_reaches_the_server()
    {
        var destination = new double[4];
        var options = new ConversionOptions
        {
            From = RotationFormat.QuaternionXyzw,
            To = RotationFormat.Parse("kuka"),
            Tolerance = 1,
            Invert = true,
            World = FrameChange.Parse("enu:ned"),
            Body = FrameChange.Parse("flu:frd"),
            Previous = new[] { 500.0, 0, 0 },
            Details = SampleDetails.Defect | SampleDetails.GimbalLock | SampleDetails.NearestOrientation,
        };

        // The inverse of a quarter turn to the left, from facing east, is facing south.
        var batch = await Client.ConvertAsync(new[] { 0.0, 0, 1, 1 }, destination, options);

        Assert.Equal([540, 0, 0, 0], destination);
        Assert.Equal(
            new(RejectionReason.None, Math.Sqrt(2) - 1, false, NamedOrientation.Find("leftDown"), default),
            Assert.Single(batch).Report
        );
    }

    [Fact]
    public async Task The_server_lists_its_orientations_formats_and_limits()
    {
        var orientations = await Client.ListOrientationsAsync();
        Assert.Equal(
            Cases.Orientations.Select(row => (row.Name, AsMatrix(row.Matrix))),
            orientations.Select(o => (o.Name, o.Matrix))
        );
        foreach (var (row, orientation) in Cases.Orientations.Zip(orientations))
        {
            Check.AsListed(row, AsValues(orientation.AxisAngle));
            Assert.Equal(
                row.HeadingAttitudeBank,
                new[] { orientation.Heading.Degrees, orientation.Attitude.Degrees, orientation.Bank.Degrees }
            );
        }

        var description = await Client.DescribeAsync();
        Assert.Equal(
            (39, 16_384, 4 << 20),
            (description.Formats.Count, description.MaxSamplesPerMessage, description.MaxMessageBytes)
        );
        Assert.Equal("euler-intrinsic-zyx:deg", description.Presets["kuka"]);
        Assert.Equal("euler-intrinsic-zyx:deg@mm", description.Presets["kuka-pose"]);
        Assert.Equal(["m", "cm", "mm", "in"], description.LengthUnits);
    }

    [Fact]
    public async Task Bad_arguments_are_refused_before_anything_is_sent()
    {
        var values = new double[18];
        await Assert.ThrowsAsync<ArgumentException>(() => Client.ConvertAsync(new double[10], new()));
        await Assert.ThrowsAsync<ArgumentException>(() => Client.ConvertAsync(values, new double[7], new()));
        await Assert.ThrowsAsync<ArgumentException>(() => Client.ConvertAsync(values, values, new()));
        Assert.Throws<ArgumentException>(() => Client.OpenStream(new() { Tolerance = -1 }));
        Assert.True(IsInProcess || Proxy.Connections == 0);
    }

    public sealed class InProcess() : ConversionTests(isInProcess: true);

    public sealed class OverNetwork() : ConversionTests(isInProcess: false)
    {
        [Fact]
        public async Task Dependency_injection_gives_one_client_that_logs()
        {
            var logs = new LogRecorder();
            var services = new ServiceCollection().AddLogging(logging =>
                logging.Services.AddSingleton<Microsoft.Extensions.Logging.ILoggerProvider>(logs)
            );
            services.AddRotationClient(options => options.Address = Proxy.Address);
            await using var provider = services.BuildServiceProvider();
            var client = provider.GetRequiredService<IRotationClient>();
            _ = Proxy.Strike(Fault.Reset);

            Assert.Equal(90, (await client.ToAxisAngleAsync(AsMatrix(QuarterTurn))).Value.Angle.Degrees);

            Assert.Same(client, provider.GetRequiredService<IRotationClient>());
            Assert.Contains(logs.Lines, line => line.Text.Contains($"{Proxy.Address} broke off"));
        }
    }
}
