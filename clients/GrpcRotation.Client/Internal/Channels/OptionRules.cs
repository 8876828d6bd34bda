using GrpcRotation.Contracts.Service;

namespace GrpcRotation.Client.Internal.Channels;

/// <summary>Which client options go together. One that would have no effect is refused, never ignored.</summary>
internal static class OptionRules
{
    /// <summary>Checks the options, and returns their addresses: none for a caller's own channel.</summary>
    public static Uri[] Check(RotationClientOptions o)
    {
        var isUnix = UnixSocket.Of(o.Address) is not null;
        Uri[] addresses =
            o.Address is null ? []
            : isUnix ? [new("http://localhost")]
            : [.. o.Address.Split(',', StringSplitOptions.TrimEntries).Select(Parse)];
        var usesTls = addresses.Any(address => address.Scheme == Uri.UriSchemeHttps);
        var isCleartext = addresses.Any(address => address.Scheme == Uri.UriSchemeHttp);
        var hasTlsOptions = o.TrustedRoots is not null || o.ClientCertificate is not null;
        var problem = o switch
        {
            { Address: null, Channel: null } => "Set Address, such as http://localhost:50051, or Channel.",
            { Channel: not null } when o.Address is not null || o.BalanceOverDns || hasTlsOptions =>
                "A Channel brings its own address, balancing and TLS: leave those options unset.",
            _ when usesTls && isCleartext => "The addresses must all be http or all be https.",
            _ when hasTlsOptions && isCleartext => $"Certificates need an https address, not {o.Address}.",
            { BalanceOverDns: true } when addresses.Length > 1 || isUnix =>
                "BalanceOverDns takes one address, of a host.",
            { TrustedRoots.Count: 0 } => "TrustedRoots holds no certificate.",
            { ClientCertificate.HasPrivateKey: false } => "The client certificate has no private key.",
            { ClientCertificate: null, ClientIntermediates: not null } =>
                "ClientIntermediates needs a ClientCertificate.",
            { ApiKey: { } key } when key.Length == 0 || key.AsSpan().ContainsAnyExceptInRange('!', '~') =>
                "An API key is ASCII characters, with no spaces or line breaks.",
            { ApiKey: not null, AllowCleartextApiKey: false } when isCleartext && !isUnix =>
                $"The API key would cross the network in cleartext to {o.Address}: use https, or set AllowCleartextApiKey.",
            _ when !IsTimeout(o.AnswerTimeout) => "AnswerTimeout must be from 10 ms to a day.",
            _ when !IsTimeoutOrNone(o.ConnectTimeout) => "ConnectTimeout must be from 10 ms to a day, or infinite.",
            { UnreadTimeout: { } time } when !IsTimeoutOrNone(time) =>
                "UnreadTimeout must be from 10 ms to a day, or infinite.",
            _ when o.RetryTimeout < TimeSpan.Zero && o.RetryTimeout != Timeout.InfiniteTimeSpan =>
                "RetryTimeout must be zero or more, or infinite.",
            { MaxBufferedSamples: < 1 } => "MaxBufferedSamples must be at least 1.",
            { MaxSamplesPerMessage: < 1 or > MessageLimits.MaxSamples } =>
                "MaxSamplesPerMessage must be from 1 to 16,384.",
            _ => null,
        };
        return problem is null ? addresses : throw new ArgumentException(problem);
    }

    private static bool IsTimeout(TimeSpan time) =>
        time >= TimeSpan.FromMilliseconds(10) && time <= TimeSpan.FromDays(1);

    private static bool IsTimeoutOrNone(TimeSpan time) => IsTimeout(time) || time == Timeout.InfiniteTimeSpan;

    private static Uri Parse(string address) =>
        Uri.TryCreate(address, UriKind.Absolute, out var uri)
        && uri is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
            ? uri
            : throw new ArgumentException(
                $"'{address}' is not a server's address: write it like http://localhost:50051, "
                    + "or name one socket, as in unix:/run/rotation.sock."
            );
}
