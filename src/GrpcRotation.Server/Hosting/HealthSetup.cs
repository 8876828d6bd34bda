using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace GrpcRotation.Server.Hosting;

/// <summary>Liveness, which fails only during a shutdown, and readiness, which also fails under overload.</summary>
internal static class HealthSetup
{
    /// <summary>Where each failing probe is logged as an error.</summary>
    public const string LogCategory = "Microsoft.Extensions.Diagnostics.HealthChecks";

    private const string Liveness = "serving";

    public static void AddTo(IServiceCollection services)
    {
        services
            .AddSingleton<Readiness>()
            .AddGrpcHealthChecks(health =>
            {
                health.Services.Map("", check => check.Name == Liveness);
                health.Services.Map(V1.RotationService.Descriptor.FullName, check => check.Name == Liveness);
                health.Services.Map(Readiness.Name, _ => true);
            })
            .AddCheck<Shutdown>(Liveness)
            .AddCheck<Readiness>(Readiness.Name);

        // How soon a Watch hears of a change. One that began before the first report would hear that as a change too.
        services.Configure<HealthCheckPublisherOptions>(watch =>
            (watch.Delay, watch.Period) = (TimeSpan.Zero, TimeSpan.FromSeconds(1))
        );
    }

    public static void UseOn(IApplicationBuilder http) =>
        http.UseHealthChecks("/healthz", new HealthCheckOptions { Predicate = check => check.Name == Liveness })
            .UseHealthChecks("/readyz");
}
