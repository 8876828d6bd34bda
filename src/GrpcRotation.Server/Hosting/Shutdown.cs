using GrpcRotation.Server.Configuration;
using GrpcRotation.Server.Telemetry;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace GrpcRotation.Server.Hosting;

/// <summary>
/// From the stop signal on, health says "not serving" and streams end. The ports stay open a moment longer, so that
/// a balancer can see it.
/// </summary>
internal sealed class Shutdown(IHostApplicationLifetime lifetime, ServerSettings settings, EventLog log)
    : IHealthCheck,
        IHostedLifecycleService
{
    /// <summary>How long a client that does not read its last answers is waited for.</summary>
    private static readonly TimeSpan DrainTimeout = TimeSpan.FromSeconds(2);

    public static void AddTo(IServiceCollection services, ServerSettings settings, bool ownsSignals)
    {
        services.Configure<HostOptions>(host => host.ShutdownTimeout = settings.ShutdownDelay + DrainTimeout);
        services.AddHostedService<Shutdown>();
        if (!ownsSignals)
            services.AddSingleton<IHostLifetime, NoSignals>();
    }

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken) =>
        Task.FromResult(
            lifetime.ApplicationStopping.IsCancellationRequested
                ? HealthCheckResult.Unhealthy()
                : HealthCheckResult.Healthy()
        );

    public Task StoppingAsync(CancellationToken cancellationToken)
    {
        log.Stopping();
        lifetime.StopApplication();
        return Task.Delay(settings.ShutdownDelay, CancellationToken.None);
    }

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
