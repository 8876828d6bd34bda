using System.Security.Cryptography.X509Certificates;
using GrpcRotation.Client;
using Xunit;

namespace GrpcRotation.Benchmarks.Scale;

internal enum Security
{
    None,
    Tls,
    ClientCertificates,
}

/// <summary>
/// The server as the image has it, in a container or with the heap of one, and the most memory that it has used.
/// </summary>
internal sealed class CappedServer : IAsyncDisposable
{
    private const string Committed = "dotnet_gc_last_collection_memory_committed_size_bytes";
    private const double Mebibyte = 1 << 20;

    private readonly int _containerMegabytes;
    private readonly Authority? _authority;
    private readonly PeriodicTimer _timer = new(TimeSpan.FromSeconds(1));
    private readonly Task _watching;
    private double _committed;

    private CappedServer(ServerProcess process, int containerMegabytes, Authority? authority)
    {
        (Process, _containerMegabytes, _authority) = (process, containerMegabytes, authority);
        _watching = WatchAsync();
    }

    public ServerProcess Process { get; }

    private X509Certificate2? Certificate { get; init; }

    private Container? Container { get; init; }

    /// <summary>Publishes the server as the Dockerfile does.</summary>
    public static Task PublishAsync(TempFolder folder) =>
        new Command(
            "dotnet",
            "publish",
            "src/GrpcRotation.Server",
            "--output",
            folder.Root,
            "-p:UseAppHost=false"
        ).SucceedAsync();

    public static async Task<CappedServer> StartAsync(
        TempFolder published,
        bool inContainer,
        int containerMegabytes = 512,
        Security security = Security.None,
        params string[] settings
    )
    {
        var authority = security == Security.None ? null : new Authority("fleet");
        if (security == Security.ClientCertificates)
            settings =
            [
                .. settings,
                $"Rotation:ClientCaFile={published.Write("ca.pem", authority!.Certificate.ExportCertificatePem())}",
            ];
        settings = [.. settings, .. authority?.TlsSettings(published) ?? []];
        var container = inContainer ? new Container() : null;
        var command = container is null
            ? ServerProcess.Launch(published.PathOf("GrpcRotation.Server.dll"), settings, containerMegabytes)
            : await container.LaunchAsync(settings, containerMegabytes, published);
        command.Variables["MALLOC_ARENA_MAX"] = "2";
        return new(await ServerProcess.StartAsync(command), containerMegabytes, authority)
        {
            Certificate = security == Security.ClientCertificates ? authority!.IssueClient() : null,
            Container = container,
        };
    }

    /// <summary>With no retries, a stream that broke off fails the run and is not mended unseen.</summary>
    public RotationClient NewClient(bool retries = false)
    {
        var options = new RotationClientOptions
        {
            Address = Process.Address,
            TrustedRoots = _authority?.Roots,
            ClientCertificate = Certificate,
        };
        if (!retries)
            options.RetryTimeout = TimeSpan.Zero;
        return new(options);
    }

    public HttpClient NewConnection() => RawCall.NewConnection(_authority);

    /// <summary>
    /// Prints the peaks, in MiB. It fails if less than a tenth of the container stayed free, by what the kernel charged
    /// to it; or, with no container, by what was resident and could not be dropped.
    /// </summary>
    public async Task ReportAsync(string name, string note)
    {
        _timer.Dispose();
        await _watching;
        await ScrapeAsync();
        var processId = Container is null ? Process.Process.Id : await Container.ProcessIdAsync();
        using var process = System.Diagnostics.Process.GetProcessById(processId);
        var resident = process.PeakWorkingSet64 / Mebibyte;
        var files = MappedFileMegabytes(processId);
        double? charged = Container is null ? null : await Container.PeakBytesAsync() / Mebibyte;
        Report.Row(
            $"{name}-peak-mb",
            resident,
            $"resident, of {_containerMegabytes}, with {files:0} in program files; "
                + (charged is null ? "" : $"charged {charged:0}; ")
                + $"heap committed {_committed / Mebibyte:0} of {_containerMegabytes * 3 / 4}; {note}"
        );
        Assert.InRange(charged ?? (resident - files), 0, 0.9 * _containerMegabytes);
    }

    public async ValueTask DisposeAsync()
    {
        _timer.Dispose();
        if (Container is not null)
            await Container.RemoveAsync();
        await Process.DisposeAsync();
    }

    /// <summary>Resident pages that the kernel can drop, so that no container is killed for them.</summary>
    private static double MappedFileMegabytes(int processId) =>
        OperatingSystem.IsLinux()
            ? File.ReadLines($"/proc/{processId}/status")
                .Where(line => line.StartsWith("RssFile:"))
                .Sum(line => double.Parse(line["RssFile:".Length..^"kB".Length])) / 1024
            : 0;

    private async Task WatchAsync()
    {
        while (await _timer.WaitForNextTickAsync())
            await ScrapeAsync();
    }

    private async Task ScrapeAsync() => _committed = Math.Max(_committed, (await Process.MetricsAsync())[Committed]);
}
