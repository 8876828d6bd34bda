using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using Google.Protobuf;
using GrpcRotation.Server.Configuration;
using GrpcRotation.V1;

namespace GrpcRotation.Server.Hosting;

/// <summary>
/// Answers one stream on a throwaway loopback port, before the real ports open. Compiling ahead leaves out generic and
/// vector code, and a fleet that reconnects would queue for a fifth of a second behind the first call that needs it.
/// </summary>
internal static class WarmUp
{
    public static async Task RunAsync(bool schedulesInline)
    {
        var request = new ConvertStreamRequest { Settings = new(), Values = { 0, -1, 0, 1, 0, 0, 0, 0, 1 } };
        byte[] body = [0, 0, 0, 0, 0, .. request.ToByteArray()];
        BinaryPrimitives.WriteInt32BigEndian(body.AsSpan(1), request.CalculateSize());
        try
        {
            var configuration = ServerConfiguration.Embedded(
                KeyValuePair.Create<string, string?>(ServerSettings.InlineSchedulingKey, $"{schedulesInline}")
            );
            await using var server = await RotationServer.StartAsync(configuration, isEmbedded: true);
            using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
            {
                DefaultRequestVersion = HttpVersion.Version20,
                DefaultVersionPolicy = HttpVersionPolicy.RequestVersionExact,
                Timeout = TimeSpan.FromSeconds(10),
            };
            using var content = new ByteArrayContent(body) { Headers = { ContentType = new("application/grpc") } };
            using var response = await http.PostAsync(
                $"{server.Address}/grpcrotation.v1.RotationService/ConvertStream",
                content
            );
        }
        catch (Exception error)
            when (error is IOException or SocketException or HttpRequestException or TaskCanceledException)
        {
            // Without loopback, the first callers wait a little longer.
        }
    }
}
