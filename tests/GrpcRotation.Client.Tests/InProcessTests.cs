using Microsoft.Extensions.DependencyInjection;

namespace GrpcRotation.Client.Tests;

/// <summary>The in-process client beside one that has a server. The other suites also run against both.</summary>
public sealed class InProcessTests : ClientTest
{
    [Fact]
    public async Task Every_format_gives_the_bits_reports_and_rejections_of_a_server()
    {
        await using var local = RotationClient.InProcess();
        var random = new Random(21);
        RotationFormat[] targets = [.. RotationFormat.All.Select(format => RotationFormat.Parse($"{format}@mm"))];
        foreach (var format in RotationFormat.All)
        {
            var source = RotationFormat.Parse($"{format}@m");
            double[] values = [.. Enumerable.Range(0, 1500).SelectMany(_ => random.Values(source.Name))];
            for (var i = 0; i < 30; i++)
                values[random.Next(values.Length)] = i % 2 == 0 ? double.NaN : -2;
            var options = new ConversionOptions
            {
                From = source,
                To = targets[random.Next(targets.Length)],
                Invert = true,
                Tool = random.Values(source.Name),
                Details = SampleDetails.NearestOrientation | (source.HasDefect ? SampleDetails.Defect : 0),
            };

            var expected = await Client.ConvertAsync(values, options);
            var actual = await local.ConvertAsync(values, options);

            Assert.NotEmpty(expected.Rejections);
            Assert.Equal(Bits(expected.Values.ToArray()), Bits(actual.Values.ToArray()));
            Assert.Equal(expected.Rejections, actual.Rejections);
            Assert.Equal(expected.Reports.ToArray(), actual.Reports.ToArray());
        }
    }

    [Fact]
    public async Task Continuity_carries_over_from_message_to_message_as_on_a_server()
    {
        await using var local = RotationClient.InProcess(new() { MaxSamplesPerMessage = 7 });
        var matrices = Samples.Tumble(5000);

        Assert.Equal(Bits(await ContinuousAsync(Client, matrices)), Bits(await ContinuousAsync(local, matrices)));
    }

    [Fact]
    public async Task It_describes_the_same_version_and_formats()
    {
        await using var local = RotationClient.InProcess();

        var (expected, actual) = (await Client.DescribeAsync(), await local.DescribeAsync());

        Assert.Equal(Repository.Version, actual.Version);
        Assert.Equal(expected.Formats, actual.Formats);
        Assert.Equal(expected.Presets, actual.Presets);
    }

    [Fact]
    public async Task It_takes_a_programs_options_and_leaves_their_server_alone()
    {
        var options = new RotationClientOptions { Address = Proxy.Address, ApiKey = "key", MaxBufferedSamples = 1 };
        await using var local = RotationClient.InProcess(options);
        await using var stream = local.OpenStream();

        Assert.True(stream.TryWrite(QuarterTurn, out _));
        Assert.False(stream.TryWrite(QuarterTurn, out _));
        var result = await stream.ReadAllAsync().FirstAsync();
        Assert.Equal([0, 0, 1, Math.PI / 2], result.Values.ToArray());
        Assert.Equal(0, Proxy.Connections);
        Assert.Throws<ArgumentException>(() => RotationClient.InProcess(new() { MaxSamplesPerMessage = 16_385 }));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task In_a_container_it_replaces_the_programs_client(bool isAddedFirst)
    {
        var services = new ServiceCollection();
        if (isAddedFirst)
            services.AddInProcessRotationClient();
        services.AddRotationClient(options => options.Address = Proxy.Address);
        if (!isAddedFirst)
            services.AddInProcessRotationClient();
        await using var provider = services.BuildServiceProvider();

        var client = Assert.Single(provider.GetServices<IRotationClient>());

        Assert.Equal(90, (await client.ToAxisAngleAsync(AsMatrix(QuarterTurn))).Value.Angle.Degrees);
        Assert.Equal(0, Proxy.Connections);
    }

    private static long[] Bits(double[] values) => Array.ConvertAll(values, BitConverter.DoubleToInt64Bits);
}
