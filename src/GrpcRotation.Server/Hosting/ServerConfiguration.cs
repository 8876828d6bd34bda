using GrpcRotation.Server.Configuration;

namespace GrpcRotation.Server.Hosting;

/// <summary>Where settings come from: defaults, appsettings.json, the environment, the command line.</summary>
internal static class ServerConfiguration
{
    private static readonly Dictionary<string, string?> Defaults = new()
    {
        [ListenerRules.GrpcUrl] = "http://localhost:50051",
        [ListenerRules.HttpUrl] = "http://localhost:9464",
        ["Logging:LogLevel:Default"] = "Warning",
        ["Logging:LogLevel:GrpcRotation"] = "Information",

        // These write a line for each connection that is hung up on, and for each probe that fails.
        ["Logging:LogLevel:Microsoft.AspNetCore.Server.Kestrel"] = "Error",
        [$"Logging:LogLevel:{HealthSetup.LogCategory}"] = "Critical",

        // This writes a stack trace for each undecodable health call, which anyone can send. FaultLog has real faults.
        ["Logging:LogLevel:Grpc.AspNetCore.Server.ServerCallHandler"] = "Critical",
        // A failed start is told in one line, without this one's stack trace.
        ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = "Critical",
    };

    public static IConfiguration Load(string[] args)
    {
        RefuseStrayWords(args);
        return new ConfigurationBuilder()
            .AddInMemoryCollection(Defaults)
            .SetBasePath(AppContext.BaseDirectory)
            .AddJsonFile("appsettings.json", optional: true)
            .AddEnvironmentVariables()
            .AddCommandLine(args)
            .Build();
    }

    /// <summary>For a server inside another program: a free loopback port, and nothing from the environment.</summary>
    public static IConfiguration Embedded(params IEnumerable<KeyValuePair<string, string?>> settings) =>
        new ConfigurationBuilder()
            .AddInMemoryCollection([
                new(ListenerRules.GrpcUrl, "http://127.0.0.1:0"),
                new(ServerSettings.ShutdownDelayKey, "0"),
            ])
            .AddInMemoryCollection(settings)
            .Build();

    private static bool IsSettingName(string name) =>
        name.Contains(':')
        || name.Contains("OTEL_", StringComparison.Ordinal)
        || name.TrimStart('-').Equals(ServerSettings.AllowedHostsKey, StringComparison.OrdinalIgnoreCase);

    /// <summary>The configuration reader skips what it does not understand, such as <c>--port 80</c>.</summary>
    private static void RefuseStrayWords(string[] args)
    {
        for (var i = 0; i < args.Length; i++)
        {
            var name = args[i].Split('=')[0];
            var hasValue =
                args[i].Contains('=') || (name.StartsWith("--", StringComparison.Ordinal) && ++i < args.Length);
            if (!hasValue || !IsSettingName(name))
                throw new SettingException(
                    name,
                    $"is no setting with a value. Write, say, --{ListenerRules.GrpcUrl}=http://*:50051"
                );
        }
    }
}
