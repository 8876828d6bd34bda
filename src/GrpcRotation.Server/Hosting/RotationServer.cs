using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Calls;
using GrpcRotation.Server.Configuration;
using GrpcRotation.Server.Handlers;
using GrpcRotation.Server.Memory;
using GrpcRotation.Server.Scheduling;
using GrpcRotation.Server.Telemetry;
using GrpcRotation.Server.Transport;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace GrpcRotation.Server.Hosting;

/// <summary>A running service.</summary>
internal sealed class RotationServer : IAsyncDisposable
{
    private readonly WebApplication _app;

    private RotationServer(WebApplication app) => _app = app;

    public string Address => _app.Services.GetRequiredService<Listeners>().GrpcAddress;

    public IServiceProvider Services => _app.Services;

    /// <param name="configuration">From <see cref="ServerConfiguration"/>.</param>
    /// <param name="isEmbedded">
    /// Whether another program owns the console and the signals, and needs no telemetry.
    /// </param>
    /// <param name="logs">Where an embedded server logs to, if anywhere.</param>
    /// <param name="onlyConverts">Whether to start sooner, with no health checks, reflection, gauges or web.</param>
    /// <param name="wallClock">What paces the heartbeat and the log, if not the system's clock.</param>
    public static async Task<RotationServer> StartAsync(
        IConfiguration configuration,
        bool isEmbedded,
        ILoggerProvider? logs = null,
        bool onlyConverts = false,
        TimeProvider? wallClock = null
    )
    {
        var app = Build(configuration, isEmbedded, logs, onlyConverts, wallClock ?? TimeProvider.System);
        try
        {
            await app.StartAsync();
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }

        _ = app.Services.GetRequiredService<Heartbeat>().RunAsync(app.Lifetime.ApplicationStopped);
        var listeners = app.Services.GetRequiredService<Listeners>();
        var log = app.Services.GetRequiredService<EventLog>();
        if (app.Services.GetRequiredService<MemoryPlan>() is { IsTooSmall: true } plan)
            log.TooLittleMemory(plan);
        log.Listening(listeners.GrpcAddress, listeners.HttpAddress);
        if (listeners.HttpAddress != "" && app.Services.GetRequiredService<ServerSettings>().ServesWeb)
            log.ServingWeb(listeners.HttpAddress);
        return new(app);
    }

    public Task WaitForShutdownAsync() => _app.WaitForShutdownAsync();

    public async ValueTask DisposeAsync()
    {
        if (!_app.Lifetime.ApplicationStopped.IsCancellationRequested)
            await _app.StopAsync();
        await _app.DisposeAsync();
    }

    private static WebApplication Build(
        IConfiguration configuration,
        bool isEmbedded,
        ILoggerProvider? logs,
        bool onlyConverts,
        TimeProvider wallClock
    )
    {
        var settings = new ServerSettings(configuration);
        ListenerRules.Check(configuration, settings);
        var plan = ProcessMemory.Plan(settings, ListenerRules.UsesTls(configuration));
        if (!isEmbedded)
            ProcessMemory.CapHeap(plan);

        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.Configuration.AddConfiguration(configuration);
        builder.WebHost.UseKestrel().UseSockets(Tcp.Configure).UseSockets(new UnixSockets(settings).Configure);
        var services = builder.Services.AddSingleton(settings).AddSingleton(wallClock);
        AddMemoryPolicy(services, plan);
        AddConnections(services, settings);
        AddConversion(services, settings);
        if (!onlyConverts)
        {
            services.AddSingleton<Gauges>().AddGrpcReflection();
            HealthSetup.AddTo(services);
            HttpPort.AddTo(services, settings);
        }

        Shutdown.AddTo(services, settings, ownsSignals: !isEmbedded);
        if (!isEmbedded)
            TelemetrySetup.AddTo(builder);
        if (logs is not null)
            builder.Logging.AddProvider(logs).AddFilter(HealthSetup.LogCategory, LogLevel.Critical);

        var app = builder.Build();
        if (settings.SchedulesInline)
            InlineScheduler.Install(app.Services.GetRequiredService<IServer>());
        if (!onlyConverts)
        {
            app.Services.GetRequiredService<Gauges>().Publish();
            HttpPort.UseOn(app, settings, hasMetrics: !isEmbedded && TelemetrySetup.HasMetrics(configuration));
            app.MapGrpcHealthChecksService();
            app.MapGrpcReflectionService();
        }

        app.UseRouting();
        app.Use(app.Services.GetRequiredService<CallMiddleware>().InvokeAsync);
        app.MapGrpcService<RotationHandler>();
        return app;
    }

    private static void AddMemoryPolicy(IServiceCollection services, MemoryPlan plan)
    {
        var clock = new HeartbeatClock();
        services
            .AddSingleton(plan)
            .AddSingleton(clock)
            .AddSingleton(new Slots(plan))
            .AddSingleton(new MessageBudget(plan.BufferedBytes(0, 0), plan.Conversions, clock))
            .AddSingleton(new MemoryWatchdog(plan, new ProcessMemory(), clock))
            .AddSingleton<Heartbeat>();
    }

    private static void AddConnections(IServiceCollection services, ServerSettings settings) =>
        services
            .AddSingleton(
                new Credentials(ApiKeys.Load(settings.ApiKeysFile), ClientAuthority.Load(settings.ClientCaFile))
            )
            .AddSingleton<BlockStore>()
            .AddSingleton<IMemoryPoolFactory<byte>>(provider => provider.GetRequiredService<BlockStore>())
            .AddSingleton<HandshakeQueue>()
            .AddSingleton<ConnectionServices>()
            .AddSingleton<ConnectionManager>()
            .AddSingleton<ConnectionLimiter>()
            .AddSingleton<GrpcAddresses>()
            .AddSingleton<Listeners>()
            .AddOptions<KestrelServerOptions>()
            .Configure<Listeners>((kestrel, listeners) => listeners.Configure(kestrel));

    private static void AddConversion(IServiceCollection services, ServerSettings settings) =>
        services
            .AddRoutingCore()
            .AddMetrics()
            .AddSingleton<EventLog>()
            .AddSingleton<FaultLog>()
            .AddSingleton<ServerMetrics>()
            .AddSingleton<CallMiddleware>()
            .AddSingleton<RotationHandler>()
            .AddGrpc(grpc => grpc.MaxReceiveMessageSize = RpcMethod.MaxLookupBytes)
            .AddServiceOptions<RotationHandler>(grpc =>
            {
                grpc.MaxReceiveMessageSize = settings.MaxMessageBytes;
                grpc.Interceptors.Add<FaultLog>();
            });
}
