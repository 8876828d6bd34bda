using System.Net;
using System.Net.Sockets;
using Grpc.Core;
using Grpc.Net.Client;
using GrpcRotation.V1;

namespace GrpcRotation.IntegrationTests;

/// <summary>Stock nghttpx shares one window of 64 KB among all the streams of a client's connection.</summary>
public sealed class ProxyTests
{
    private const string Nghttpx = "/usr/sbin/nghttpx";

    [Fact]
    public async Task Behind_nghttpx_each_of_200_large_calls_is_answered_or_can_be_tried_again()
    {
        var outcomes = await CallThroughProxyAsync();

        Assert.All(outcomes, code => Assert.Contains(code, new[] { StatusCode.OK, StatusCode.Unavailable }));
        Assert.Contains(StatusCode.OK, outcomes);
    }

    [Fact]
    public async Task With_the_window_that_the_manual_asks_for_all_are_answered() =>
        Assert.All(
            await CallThroughProxyAsync("--frontend-http2-connection-window-size=1G"),
            code => Assert.Equal(StatusCode.OK, code)
        );

    private static async Task<StatusCode[]> CallThroughProxyAsync(params string[] options)
    {
        Needs.That(File.Exists(Nghttpx), "Debian's nghttp2-proxy");
        await using var server = await ServerProcess.StartAsync($"Rotation:Limits:MaxBufferedBytes={16 << 20}");
        var port = FreePort();
        using var proxy = new Command(
            Nghttpx,
            [
                "--conf=/dev/null",
                "--single-process",
                "--errorlog-file=/dev/null",
                $"--frontend=127.0.0.1,{port};no-tls",
                $"--backend=127.0.0.1,{server.Port};;proto=h2",
                .. options,
            ]
        ).Start();
        try
        {
            using var channel = GrpcChannel.ForAddress($"http://127.0.0.1:{port}");
            var service = new RotationService.RotationServiceClient(channel);
            await Wait.UntilAsync(async () => await ConvertAsync(service, new()) == StatusCode.OK);
            var request = ConvertRequest.Parser.ParseFrom(Crowd.FullMessage.AsSpan(5));
            return await Task.WhenAll(Enumerable.Range(0, 200).Select(_ => ConvertAsync(service, request)));
        }
        finally
        {
            proxy.Kill();
        }
    }

    private static async Task<StatusCode> ConvertAsync(
        RotationService.RotationServiceClient service,
        ConvertRequest request
    )
    {
        try
        {
            var answer = await service.ConvertAsync(request, deadline: DateTime.UtcNow + Wait.Patience);
            Assert.Equal(request.Values.Count / 9, answer.Values.Count(value => value == Math.PI / 2));
            return StatusCode.OK;
        }
        catch (RpcException failure)
        {
            return failure.StatusCode;
        }
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
