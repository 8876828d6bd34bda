using System.Globalization;
using GrpcRotation.Contracts.Service;

namespace GrpcRotation.Server.Configuration;

/// <summary>The server's own settings, checked. Nearly all are in the section <c>Rotation</c>.</summary>
internal sealed class ServerSettings
{
    /// <summary>The calls of Match that may run or wait at once.</summary>
    public const int MaxMatches = 3;

    public const string MaxMessageBytesKey = "Rotation:Limits:MaxMessageBytes";
    public const string MaxSamplesPerMessageKey = "Rotation:Limits:MaxSamplesPerMessage";
    public const string MaxStreamsKey = "Rotation:Limits:MaxStreams";
    public const string MaxConnectionsKey = "Rotation:Limits:MaxConnections";
    public const string MaxBufferedBytesKey = "Rotation:Limits:MaxBufferedBytes";
    public const string ShutdownDelayKey = "Rotation:ShutdownDelaySeconds";
    public const string ApiKeysFileKey = "Rotation:ApiKeysFile";
    public const string ClientCaFileKey = "Rotation:ClientCaFile";
    public const string InlineSchedulingKey = "Rotation:InlineScheduling";
    public const string AllowedHostsKey = "AllowedHosts";
    private const string SocketModeKey = "Rotation:SocketMode";

    private readonly IConfiguration _configuration;
    private readonly List<string> _known = [];

    public ServerSettings(IConfiguration configuration)
    {
        _configuration = configuration;
        MaxMessageBytes = Count(MaxMessageBytesKey, MessageLimits.MaxBytes, 1024, MessageLimits.MaxBytes);

        // More samples could make a response too large for clients' default limit.
        MaxSamplesPerMessage = Count(MaxSamplesPerMessageKey, MessageLimits.MaxSamples, 1, MessageLimits.MaxSamples);
        MaxStreams = Count(MaxStreamsKey, 4096, 1, 1_000_000);
        MaxConnections = Count(MaxConnectionsKey, 4096, 1, 1_000_000);
        MaxBufferedBytes = Count(MaxBufferedBytesKey, 128 << 20, 1 << 20, int.MaxValue);
        KeepAliveInterval = Seconds("Rotation:KeepAlive:IntervalSeconds", 20, 1, 86_400);
        KeepAliveTimeout = Seconds("Rotation:KeepAlive:TimeoutSeconds", 20, 1, 86_400);
        ShutdownDelay = Seconds(ShutdownDelayKey, 0.5, 0, 300);
        ApiKeysFile = Text(ApiKeysFileKey);
        ClientCaFile = Text(ClientCaFileKey);
        SocketMode = Mode(SocketModeKey);
        ServesWeb = Switch("Rotation:Web") ?? true;
        SchedulesInline = Switch(InlineSchedulingKey) ?? true;
        AllowedHosts = Hosts(AllowedHostsKey);

        // A misspelt ApiKeysFile would leave the service open.
        foreach (var (key, value) in configuration.GetSection("Rotation").AsEnumerable())
        {
            if (value is not null && key.Contains(':') && !_known.Contains(key, StringComparer.OrdinalIgnoreCase))
                throw new SettingException(key, $"is no setting. Known are {string.Join(", ", _known)}.");
        }
    }

    public int MaxMessageBytes { get; }

    public int MaxSamplesPerMessage { get; }

    public int MaxStreams { get; }

    public int MaxConnections { get; }

    public int MaxBufferedBytes { get; }

    public bool HasOwnBufferLimit => _configuration[MaxBufferedBytesKey] is not null;

    public TimeSpan KeepAliveInterval { get; }

    public TimeSpan KeepAliveTimeout { get; }

    /// <summary>For how long a caller may show no sign of life.</summary>
    public TimeSpan MaxSilence => KeepAliveInterval + KeepAliveTimeout;

    public TimeSpan ShutdownDelay { get; }

    public string? ApiKeysFile { get; }

    public string? ClientCaFile { get; }

    /// <summary>Who may use the Unix sockets, or null to leave that to the umask.</summary>
    public UnixFileMode? SocketMode { get; }

    /// <summary>Whether the HTTP port has the page and the JSON routes.</summary>
    public bool ServesWeb { get; }

    /// <summary>Whether the thread that receives a small request also answers it.</summary>
    public bool SchedulesInline { get; }

    /// <summary>The names that the HTTP port may be called by, as ASP.NET's host filtering takes them.</summary>
    public string[] AllowedHosts { get; }

    /// <summary>The text of the file that a setting names.</summary>
    public static string ReadFile(string key, string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Without the path: someone may have put the secret itself where its file's name belongs.
            var cause = error is FileNotFoundException or DirectoryNotFoundException
                ? "does not exist"
                : "this user cannot read";
            throw new SettingException(key, $"names a file that {cause}.");
        }
    }

    private string? Text(string key)
    {
        _known.Add(key);
        return _configuration[key] is ""
            ? throw new SettingException(key, "is empty: give it a value or leave it out.")
            : _configuration[key];
    }

    private string[] Hosts(string key)
    {
        var text = _configuration[key] ?? _configuration[$"ASPNETCORE_{key}"] ?? "";
        var hosts = text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

        // ASP.NET would take such a one without a word, and never match it.
        if (Array.Find(hosts, host => !IsHostPattern(host)) is { } wrong)
            throw new SettingException(key, $"must be like localhost;*.example.com, with no ports, not '{wrong}'.");
        return hosts is [] ? ["*"] : hosts;
    }

    private static bool IsHostPattern(string text) =>
        text == "*"
        || Uri.CheckHostName(text is ['*', '.', .. var domain] ? domain : text) switch
        {
            UriHostNameType.Dns or UriHostNameType.IPv4 => true,
            UriHostNameType.IPv6 => text is ['[', .., ']'],
            _ => false,
        };

    private UnixFileMode? Mode(string key) =>
        Text(key) is not { } text ? null
        : text is [_, _, _] or ['0', _, _, _] && text.All(digit => digit is >= '0' and <= '7')
            ? (UnixFileMode)Convert.ToInt32(text, 8)
        : throw new SettingException(key, $"must be three octal digits, such as 660, not '{text}'.");

    private bool? Switch(string key) =>
        Text(key) is not { } text ? null
        : bool.TryParse(text, out var isOn) ? isOn
        : throw new SettingException(key, $"must be true or false, not '{text}'.");

    private int Count(string key, int fallback, int min, int max) =>
        (int)Number(key, fallback, min, max, NumberStyles.Integer);

    private TimeSpan Seconds(string key, double fallback, int min, int max) =>
        TimeSpan.FromSeconds(Number(key, fallback, min, max, NumberStyles.Float));

    private double Number(string key, double fallback, int min, int max, NumberStyles style)
    {
        if (Text(key) is not { } text)
            return fallback;
        return double.TryParse(text, style, CultureInfo.InvariantCulture, out var value) && value >= min && value <= max
            ? value
            : throw new SettingException(
                key,
                $"must be a {(style == NumberStyles.Integer ? "whole " : "")}number from {min} to {max}, not '{text}'."
            );
    }
}
