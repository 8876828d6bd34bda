using GrpcRotation.Client;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Registers the SDK with dependency injection.</summary>
public static class RotationClientServiceCollectionExtensions
{
    /// <summary>Adds one shared <see cref="IRotationClient"/>, which logs through the container's loggers.</summary>
    /// <param name="services">The container.</param>
    /// <param name="configure">Sets the options.</param>
    /// <returns>The options' builder, to bind them to configuration, say.</returns>
    public static OptionsBuilder<RotationClientOptions> AddRotationClient(
        this IServiceCollection services,
        Action<RotationClientOptions>? configure = null
    )
    {
        services.TryAddSingleton<IRotationClient>(provider =>
        {
            var options = provider.GetRequiredService<IOptions<RotationClientOptions>>().Value.Copy();
            options.LoggerFactory ??= provider.GetService<ILoggerFactory>();
            return new RotationClient(options);
        });
        return AddOptions(services, configure);
    }

    /// <summary>
    /// Adds one shared <see cref="IRotationClient"/> that needs no server: see <see cref="RotationClient.InProcess"/>.
    /// It takes the place of one from <see cref="AddRotationClient"/>, whether that is called before or after.
    /// </summary>
    /// <param name="services">The container.</param>
    /// <param name="configure">Sets the options.</param>
    /// <returns>The options' builder, to bind them to configuration, say.</returns>
    public static OptionsBuilder<RotationClientOptions> AddInProcessRotationClient(
        this IServiceCollection services,
        Action<RotationClientOptions>? configure = null
    )
    {
        services.RemoveAll<IRotationClient>();
        services.AddSingleton<IRotationClient>(provider =>
            RotationClient.InProcess(provider.GetRequiredService<IOptions<RotationClientOptions>>().Value)
        );
        return AddOptions(services, configure);
    }

    private static OptionsBuilder<RotationClientOptions> AddOptions(
        IServiceCollection services,
        Action<RotationClientOptions>? configure
    )
    {
        var builder = services.AddOptions<RotationClientOptions>();
        return configure is null ? builder : builder.Configure(configure);
    }
}
