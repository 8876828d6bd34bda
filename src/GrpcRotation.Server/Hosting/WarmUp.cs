using System.Net.Sockets;
using Grpc.Core;
using Grpc.Net.Client;
using GrpcRotation.Server.Configuration;
using GrpcRotation.V1;

namespace GrpcRotation.Server.Hosting;

/// <summary>
/// Runs every kernel, and answers some calls on a throwaway loopback port, before the real ports open. Compiling ahead
/// leaves out generic and vector code, and a fleet that reconnects would queue behind the first call that needs it.
/// </summary>
internal static class WarmUp
{
    /// <summary>Enough for the widest vector kernel, and one more for the scalar one.</summary>
    private const int KernelSamples = 9;

    /// <summary>Enough that a request and its response each come in parts and wait for flow control.</summary>
    private const int BulkSamples = 4096;

    private const int BulkMessages = 8;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <summary>Returns whether its calls were answered. If not, the first callers only wait a little longer.</summary>
    public static async Task<bool> RunAsync(bool schedulesInline)
    {
        var kernels = Task.Run(RunKernels);
        var wasAnswered = await TryPrivateServerAsync(schedulesInline);
        await kernels;
        return wasAnswered;
    }

    private static void RunKernels()
    {
        var poses = RotationFormat.All.Select(format => RotationFormat.Parse($"{format}@m"));
        foreach (var format in RotationFormat.All.Concat(poses))
        {
            var target = format.IsInputOnly ? RotationFormat.Matrix : format;
            var converter = new RotationConverter(new() { From = format, To = target, Invert = true });
            converter.Convert(
                new double[KernelSamples * format.ValueCount],
                new double[KernelSamples * target.ValueCount],
                new SampleReport[KernelSamples]
            );
        }
    }

    private static async Task<bool> TryPrivateServerAsync(bool schedulesInline)
    {
        try
        {
            var configuration = ServerConfiguration.Embedded(
                KeyValuePair.Create<string, string?>(ServerSettings.InlineSchedulingKey, $"{schedulesInline}")
            );
            await using var server = await RotationServer.StartAsync(configuration, isEmbedded: true);
            using var handler = new SocketsHttpHandler { UseProxy = false };
            using var channel = GrpcChannel.ForAddress(server.Address, new() { HttpHandler = handler });
            using var timeout = new CancellationTokenSource(Patience);
            await CallAsync(new(channel), new(cancellationToken: timeout.Token));
            return true;
        }
        catch (Exception error)
            when (error is IOException or SocketException or RpcException or OperationCanceledException)
        {
            // There may be no loopback.
            return false;
        }
    }

    private static async Task CallAsync(RotationService.RotationServiceClient client, CallOptions options)
    {
        double[] turn = [0, -1, 0, 1, 0, 0, 0, 0, 1];
        await client.DescribeAsync(new(), options);
        await client.ConvertAsync(new() { Values = { turn } }, options);

        // First one sample, which the server has to wait for, and then batches without pause.
        using var call = client.ConvertStream(options);
        await call.RequestStream.WriteAsync(new() { Settings = new(), Values = { turn } });
        await call.ResponseStream.MoveNext();
        await Task.WhenAll(WriteAsync(), ReadAsync());

        async Task WriteAsync()
        {
            var bulk = new ConvertStreamRequest();
            for (var i = 0; i < BulkSamples; i++)
                bulk.Values.AddRange(turn);
            for (var i = 0; i < BulkMessages; i++)
                await call.RequestStream.WriteAsync(bulk);
            await call.RequestStream.CompleteAsync();
        }

        async Task ReadAsync()
        {
            while (await call.ResponseStream.MoveNext()) { }
        }
    }
}
