using System.Net;

namespace GrpcRotation.Server.Configuration;

/// <summary>
/// Checks Kestrel's settings first, since its own errors do not name them, and it lets some mistakes pass.
/// </summary>
internal static class ListenerRules
{
    public const string GrpcUrl = "Kestrel:Endpoints:Grpc:Url";
    public const string HttpUrl = "Kestrel:Endpoints:Http:Url";
    public const string Certificate = "Kestrel:Endpoints:Grpc:Certificate";
    private const string DefaultCertificate = "Kestrel:Certificates:Default";

    public static void Check(IConfiguration configuration, ServerSettings settings)
    {
        var usesTls = UsesTls(configuration);
        var httpUsesTls = configuration[HttpUrl] is not null && Address(configuration, HttpUrl).Scheme == "https";
        var hasOwn = HasCertificate(configuration, Certificate);
        var hasDefault = HasCertificate(configuration, DefaultCertificate);
        if (usesTls && !hasOwn && !hasDefault)
            throw new SettingException($"{Certificate}:Path", $"must name a certificate, since {GrpcUrl} is https.");
        if (!usesTls && (hasOwn || (hasDefault && !httpUsesTls)))
            throw new SettingException(GrpcUrl, "must be https, since a certificate is set.");
        if (!usesTls && settings.ClientCaFile is not null)
            throw new SettingException(ServerSettings.ClientCaFileKey, $"needs TLS: make {GrpcUrl} https.");

        // Kestrel's own modes would let a caller with no certificate through, or refuse one of a private CA.
        const string Mode = "Kestrel:Endpoints:Grpc:ClientCertificateMode";
        if (configuration[Mode] is not null)
            throw new SettingException(
                Mode,
                $"is not used: set {ServerSettings.ClientCaFileKey} to require client certificates."
            );
    }

    public static bool UsesTls(IConfiguration configuration) => Address(configuration, GrpcUrl).Scheme == "https";

    public static BindingAddress Address(IConfiguration configuration, string key)
    {
        try
        {
            // Kestrel takes any host name, a mistyped "localhost" too, to mean all interfaces.
            var address = BindingAddress.Parse(configuration[key]?.ToLowerInvariant() ?? "");
            var hasHost = address.IsUnixPipe || address.Host is "localhost" or "*" or "+" || IsIpAddress(address.Host);
            if (
                hasHost
                && address
                    is { Scheme: "http" or "https", PathBase: "", Port: >= 0 and <= 65535 }
                        and not { Host: "localhost", Port: 0 }
            )
                return address;
        }
        catch (FormatException)
        {
            // Told below, with the setting's name.
        }

        throw new SettingException(
            key,
            $"must be like http://127.0.0.1:50051 or https://*:50051, with an IP address, localhost or *, "
                + $"or like http://unix:/run/rotation.sock, not '{configuration[key]}'."
        );
    }

    private static bool IsIpAddress(string host) =>
        IPAddress.TryParse(host, out _) && (!host.StartsWith('[') || host.EndsWith(']'));

    private static bool HasCertificate(IConfiguration configuration, string section)
    {
        foreach (var key in (string[])[$"{section}:Path", $"{section}:KeyPath"])
        {
            if (configuration[key] is { } path)
                ServerSettings.ReadFile(key, path);
        }

        return configuration.GetSection(section).Exists();
    }
}
