using System.Net.Sockets;
using System.Security.Cryptography;
using GrpcRotation.Server.Configuration;
using GrpcRotation.Server.Scheduling;

namespace GrpcRotation.Server.Hosting;

/// <summary>Runs the service as a process of its own, until SIGTERM or Ctrl+C.</summary>
internal static class ServerCommand
{
    public static async Task<int> RunAsync(string[] args)
    {
        RotationServer server;
        try
        {
            var configuration = ServerConfiguration.Load(args);
            var schedulesInline = new ServerSettings(configuration).SchedulesInline;
            if (schedulesInline)
                InlineScheduler.UseSocketThreads();

            // First, so that it does not show in the metrics.
            await WarmUp.RunAsync(schedulesInline);
            server = await RotationServer.StartAsync(configuration, isEmbedded: false);
        }
        catch (Exception error) when (Describe(error) is { } line)
        {
            await Console.Error.WriteLineAsync($"Cannot start: {line.ReplaceLineEndings(" ")}");
            return 2;
        }

        await using (server)
            await server.WaitForShutdownAsync();
        return 0;
    }

    private static string? Describe(Exception error) =>
        error switch
        {
            SettingException => error.Message,
            CryptographicException or { InnerException: CryptographicException } =>
                $"{ListenerRules.Certificate} cannot be loaded: {error.Message}",
            IOException or SocketException =>
                $"{ListenerRules.GrpcUrl} or {ListenerRules.HttpUrl} cannot be listened on: {error.Message}",
            InvalidOperationException or FormatException or InvalidDataException or UnauthorizedAccessException =>
                error.Message,
            _ => null,
        };
}
