using DotNet.Testcontainers.Builders;
using DotNet.Testcontainers.Containers;

namespace GrpcRotation.IntegrationTests;

/// <summary>Builds the project's Dockerfile once, and starts containers of it as locked down as compose does.</summary>
public sealed class Docker : IAsyncDisposable
{
    /// <summary>
    /// By Docker's own command, which reuses the layers that compose has built, and the other way round.
    /// </summary>
    private readonly Lazy<Task<string>> _image = new(async () =>
    {
        var name = $"rotationtest:{Guid.NewGuid():N}";
        await Compose.DockerAsync("build", "--tag", name, "--file", "src/GrpcRotation.Server/Dockerfile", ".");
        return name;
    });

    public static string Address(IContainer container, string scheme = "http") =>
        $"{scheme}://{container.Hostname}:{container.GetMappedPublicPort(50051)}";

    /// <summary>Starts one with settings written as NAME=VALUE, and a folder mounted at its own path.</summary>
    public async Task<IContainer> StartAsync(string[] settings, TempFolder? folder = null)
    {
        Needs.Docker();
        var builder = new ContainerBuilder(await _image.Value)
            .WithPortBinding(50051, assignRandomHostPort: true)
            .WithPortBinding(9464, assignRandomHostPort: true)
            .WithEnvironment(
                settings
                    .Select(setting => setting.Split('=', 2))
                    .ToDictionary(pair => pair[0].Replace(":", "__"), pair => pair[1])
            )
            .WithCreateParameterModifier(container =>
                (container.HostConfig!.ReadonlyRootfs, container.HostConfig.CapDrop, container.HostConfig.Memory) = (
                    true,
                    ["ALL"],
                    512 << 20
                )
            )
            .WithWaitStrategy(DotNet.Testcontainers.Builders.Wait.ForUnixContainer().UntilMessageIsLogged("Listening"));
        if (folder is not null)
        {
            Needs.That(!OperatingSystem.IsWindows(), "paths that are the same inside a container");
            await new Command("chmod", "-R", "a+rX", folder.Root).SucceedAsync();
            builder = builder.WithBindMount(
                folder.Root,
                folder.Root,
                DotNet.Testcontainers.Configurations.AccessMode.ReadOnly
            );
        }

        var started = builder.Build();
        await started.StartAsync().WaitAsync(Testing.Wait.Patience);
        return started;
    }

    public async ValueTask DisposeAsync()
    {
        if (_image is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
            await Compose.DockerAsync("image", "rm", "--no-prune", await _image.Value);
    }
}
