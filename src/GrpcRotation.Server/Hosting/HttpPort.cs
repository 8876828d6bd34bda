using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Configuration;
using GrpcRotation.Server.Scheduling;
using GrpcRotation.Server.Web;

namespace GrpcRotation.Server.Hosting;

/// <summary>What is served over HTTP/1.1: health, metrics, JSON and the page.</summary>
internal static class HttpPort
{
    public static void AddTo(IServiceCollection services, ServerSettings settings) =>
        services
            .AddSingleton<JsonAdmission>()
            .AddSingleton<JsonRoutes>()
            .AddHostFiltering(filter => filter.AllowedHosts = settings.AllowedHosts);

    public static void UseOn(WebApplication app, ServerSettings settings, bool hasMetrics) =>
        app.MapWhen(context => context.Features.Get<Peer>() is { IsOnHttpPort: true }, http =>
        {
            http.Use(LeaveSocketThreadAsync);

            // Before the filter: probes call by an address that the operator cannot list, and learn one word.
            HealthSetup.UseOn(http);
            http.UseHostFiltering();
            if (hasMetrics)
                http.UseOpenTelemetryPrometheusScrapingEndpoint("/metrics");
            if (settings.ServesWeb)
                http.Use(app.Services.GetRequiredService<JsonRoutes>().ServeAsync).Use(PageFiles.ServeAsync);
        });

    /// <summary>Kestrel runs an HTTP/1.1 request on the thread that received it.</summary>
    private static async Task LeaveSocketThreadAsync(HttpContext context, RequestDelegate next)
    {
        await InlineScheduler.LeaveAsync();
        await next(context);
    }
}
