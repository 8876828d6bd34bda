using GrpcRotation.Server.Configuration;

namespace GrpcRotation.Server.Hosting;

/// <summary>
/// The container's health check, which has neither a shell nor curl to run: asks /healthz, exits 0 or 1.
/// </summary>
internal static class HealthProbe
{
    public static async Task<int> RunAsync(string[] args)
    {
        try
        {
            var configuration = ServerConfiguration.Load(args);
            var address = ListenerRules.Address(configuration, ListenerRules.HttpUrl);
            var host = address.Host is "*" or "+" or "0.0.0.0" or "[::]" ? "127.0.0.1" : address.Host;
            using var handler = new SocketsHttpHandler { UseProxy = false };
            if (address.IsUnixPipe)
            {
                var path = BindingAddress.Parse(configuration[ListenerRules.HttpUrl]!).UnixPipePath;
                (host, handler.ConnectCallback) = ("localhost", (_, _) => new(UnixSockets.Connect(path)));
            }

            using var http = new HttpClient(handler) { Timeout = TimeSpan.FromSeconds(3) };
            Console.WriteLine(await http.GetStringAsync($"{address.Scheme}://{host}:{address.Port}/healthz"));
            return 0;
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException or SettingException)
        {
            await Console.Error.WriteLineAsync(error.Message);
            return 1;
        }
    }
}
