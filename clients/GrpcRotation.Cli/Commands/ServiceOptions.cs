using System.CommandLine;
using System.Security.Cryptography.X509Certificates;
using GrpcRotation.Cli.Output;
using GrpcRotation.Client;
using Microsoft.Extensions.Logging;

namespace GrpcRotation.Cli.Commands;

/// <summary>The flags that say which service to use, and how to reach it.</summary>
internal sealed class ServiceOptions
{
    private const string Embedded = "embedded";
    private const string KeyVariable = "GRPC_ROTATION_API_KEY";

    private readonly Option<string> _server = Flag.Text(
        "--server",
        "URL",
        "Convert through a service: http://HOST:PORT, unix:PATH, or several, separated by commas. "
            + $"'{Embedded}' starts one inside the tool."
    );
    private readonly Option<string> _ca = Flag.Text("--ca", "FILE", "A private CA to trust for the server, as PEM.");
    private readonly Option<string> _certificate = Flag.Text(
        "--cert",
        "FILE",
        "A client certificate, as PEM, with any intermediates after it."
    );
    private readonly Option<string> _key = Flag.Text(
        "--cert-key",
        "FILE",
        "The certificate's private key, if it is not in the same file."
    );
    private readonly Option<string> _apiKey = Flag.Text(
        "--api-key-file",
        "FILE",
        $"A file that holds the API key. Or set {KeyVariable}."
    );
    private readonly Option<bool> _cleartext = new("--allow-cleartext-api-key")
    {
        Description = "Send the API key even without TLS.",
    };
    private readonly Option<string> _retry = Flag.Text(
        "--retry-seconds",
        "N",
        "How long to go on reconnecting to a lost server, or inf. [default: 30]"
    );
    private readonly Option<string> _connect = Flag.Text(
        "--connect-seconds",
        "N",
        "How long to wait for a server that has not started yet, or inf. [default: 3]"
    );

    public Option[] All => [_server, _ca, _certificate, _key, _apiKey, _cleartext, _retry, _connect];

    /// <summary>Checks the flags at once.</summary>
    public ServiceConnection Read(ParseResult parsed, Reporter reporter)
    {
        var address = parsed.GetValue(_server);
        if (address is not null && !address.Equals(Embedded, StringComparison.OrdinalIgnoreCase))
            return ReadRemote(address, parsed, reporter);
        if (All.FirstOrDefault(flag => flag != _server && parsed.GetResult(flag) is { Implicit: false }) is { } stray)
            throw new UsageException($"{stray.Name} needs --server with an address.");
        return address is null ? new ServiceConnection.InProcess() : new ServiceConnection.Embedded();
    }

    private ServiceConnection.Remote ReadRemote(string address, ParseResult parsed, Reporter reporter)
    {
        var options = new RotationClientOptions
        {
            Address = address,
            MaxBufferedSamples = ServiceConnection.SamplesInFlight,
            ApiKey =
                parsed.GetValue(_apiKey) is { } file
                    ? File.ReadLines(file)
                        .Select(line => line.Trim())
                        .FirstOrDefault(line => line is not ("" or ['#', ..]))
                        ?? ""
                : Environment.GetEnvironmentVariable(KeyVariable) is { Length: > 0 } key ? key
                : null,
            AllowCleartextApiKey = parsed.GetValue(_cleartext),
            LoggerFactory = new ReconnectionLog(reporter),
        };
        if (
            options is { ApiKey: not null, AllowCleartextApiKey: false }
            && address.StartsWith("http:", StringComparison.OrdinalIgnoreCase)
            && !address.StartsWith("http://unix:/", StringComparison.OrdinalIgnoreCase)
        )
            throw new UsageException(
                $"The API key would cross the network in cleartext: use https, or {_cleartext.Name}."
            );
        if (parsed.GetValue(_retry) is { } retry)
            options.RetryTimeout = Time(_retry, retry);
        if (parsed.GetValue(_connect) is { } connect)
            options.ConnectTimeout = Time(_connect, connect);
        if (parsed.GetValue(_certificate) is null && parsed.GetValue(_key) is not null)
            throw new UsageException($"{_key.Name} needs {_certificate.Name}.");

        return UsageException.Guard(() =>
        {
            options.TrustedRoots = parsed.GetValue(_ca) is { } ca ? Certificates(ca) : null;
            if (parsed.GetValue(_certificate) is { } certificate)
            {
                // Windows cannot use a key for TLS that exists only in memory.
                using var pem = X509Certificate2.CreateFromPemFile(certificate, parsed.GetValue(_key));
                options.ClientCertificate = X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null);
                options.ClientIntermediates = [.. Certificates(certificate).Skip(1)];
            }

            return new ServiceConnection.Remote(options);
        });
    }

    private static TimeSpan Time(Option<string> flag, string text) =>
        Flag.Number(flag, text) is var seconds and < 1e9
            ? TimeSpan.FromSeconds(Math.Max(seconds, -1))
            : Timeout.InfiniteTimeSpan;

    private static X509Certificate2Collection Certificates(string path)
    {
        var certificates = new X509Certificate2Collection();
        certificates.ImportFromPemFile(path);
        return certificates.Count > 0 ? certificates : throw new UsageException($"{path} holds no PEM certificate.");
    }

    /// <summary>Shows the SDK's few lines on reconnecting.</summary>
    private sealed class ReconnectionLog(Reporter reporter) : ILoggerFactory, ILogger
    {
        public ILogger CreateLogger(string categoryName) => this;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        ) => reporter.Note(formatter(state, exception));

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

        public void Dispose() { }
    }
}
