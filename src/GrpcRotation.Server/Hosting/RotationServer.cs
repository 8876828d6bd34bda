using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Buffers;
using GrpcRotation.Server.Handlers;
using GrpcRotation.Server.Telemetry;
using GrpcRotation.Server.Transport;
using GrpcRotation.Server.Web;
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
    public static async Task<RotationServer> StartAsync(
        IConfiguration configuration,
        bool isEmbedded,
        ILoggerProvider? logs = null,
        bool onlyConverts = false
    )
    {
        var app = Build(configuration, isEmbedded, logs, onlyConverts);
        try
        {
            await app.StartAsync();
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }

        _ = app.Services.GetRequiredService<Sweeper>().RunAsync();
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
        bool onlyConverts
    )
    {
        var settings = new ServerSettings(configuration);
        ListenerRules.Check(configuration, settings);
        var plan = MemoryPlan.ForThisProcess(settings, ListenerRules.UsesTls(configuration));
        if (!isEmbedded)
            plan.CapHeap();

        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.Configuration.AddConfiguration(configuration);
        builder.WebHost.UseKestrel().UseSockets(Tcp.Configure).UseSockets(new UnixSockets(settings).Configure);
        var services = builder
            .Services.AddRoutingCore()
            .AddMetrics()
            .AddSingleton(settings)
            .AddSingleton(
                new Credentials(ApiKeys.Load(settings.ApiKeysFile), ClientAuthority.Load(settings.ClientCaFile))
            )
            .AddSingleton(TimeProvider.System)
            .AddSingleton(plan)
            .AddSingleton<Footprint>()
            .AddSingleton<HandshakeQueue>()
            .AddSingleton<Places>()
            .AddSingleton<Ticker>()
            .AddSingleton<BlockStore>()
            .AddSingleton<IMemoryPoolFactory<byte>>(provider => provider.GetRequiredService<BlockStore>())
            .AddSingleton<BufferBudget>()
            .AddSingleton<Sweeper>()
            .AddSingleton<Gauges>()
            .AddSingleton<EventLog>()
            .AddSingleton<FaultLog>()
            .AddSingleton<ServerMetrics>()
            .AddSingleton<ConnectionGate>()
            .AddSingleton<CallGate>()
            .AddSingleton<Listeners>()
            .AddSingleton<RotationHandler>();
        services
            .AddOptions<KestrelServerOptions>()
            .Configure<Listeners>((kestrel, listeners) => listeners.Configure(kestrel));

        services
            .AddGrpc(grpc => grpc.MaxReceiveMessageSize = CallTerms.MostLookupBytes)
            .AddServiceOptions<RotationHandler>(grpc =>
            {
                grpc.MaxReceiveMessageSize = settings.MaxMessageBytes;
                grpc.Interceptors.Add<FaultLog>();
            });
        if (!onlyConverts)
        {
            services.AddSingleton<JsonGate>().AddSingleton<JsonLine>().AddSingleton<JsonRoutes>().AddGrpcReflection();
            HealthSetup.AddTo(services);
        }

        Shutdown.AddTo(services, settings, ownsSignals: !isEmbedded);
        if (!isEmbedded)
            TelemetrySetup.AddTo(builder);
        if (logs is not null)
            builder.Logging.AddProvider(logs).AddFilter(HealthSetup.LogCategory, LogLevel.Critical);

        var app = builder.Build();
        Relay.Install(app.Services.GetRequiredService<IServer>());
        if (!onlyConverts)
            AddUpkeep(app, hasMetrics: !isEmbedded && TelemetrySetup.HasMetrics(configuration));
        app.UseRouting();
        var gate = app.Services.GetRequiredService<CallGate>();
        app.Use(gate.AdmitAsync);
        app.MapGrpcService<RotationHandler>();
        return app;
    }

    /// <summary>What is there for people: health, metrics, reflection, the page and JSON.</summary>
    private static void AddUpkeep(WebApplication app, bool hasMetrics)
    {
        app.Services.GetRequiredService<Gauges>().Publish();
        app.MapWhen(Listeners.IsHttpPort, http =>
        {
            // Kestrel runs an HTTP/1.1 request on the thread that received it.
            http.Use(
                async (context, next) =>
                {
                    await Relay.LeaveAsync();
                    await next(context);
                }
            );
            HealthSetup.UseOn(http);
            if (hasMetrics)
                http.UseOpenTelemetryPrometheusScrapingEndpoint("/metrics");
            if (app.Services.GetRequiredService<ServerSettings>().ServesWeb)
                http.Use(app.Services.GetRequiredService<JsonRoutes>().ServeAsync).Use(PageFiles.ServeAsync);
        });
        app.MapGrpcHealthChecksService();
        app.MapGrpcReflectionService();
    }
}
