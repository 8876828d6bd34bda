using Grpc.Core;
using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Configuration;
using GrpcRotation.Server.Memory;

namespace GrpcRotation.Server.Web;

/// <summary>
/// Refuses a JSON call, before its body is read, wherever gRPC would refuse its caller or be out of its reach.
/// </summary>
internal sealed class JsonAdmission(GrpcAddresses grpc, Credentials credentials, Slots slots, MemoryPlan plan)
{
    /// <exception cref="RefusalException">It is not let in.</exception>
    public void Admit(HttpContext context)
    {
        if ((Closure(context) ?? credentials.Check(context) ?? Misuse(context.Request)) is { } refusal)
            throw refusal.ToException();

        var peer = context.Features.Get<Peer>()!;
        peer.HasSlot = peer.HasSlot || slots.Connections.TryTake();
        if (!peer.HasSlot)
            throw Refusal.TooManyConnections(plan).ToException();
    }

    /// <summary>
    /// Browsers say where a request comes from. The older way fails behind a proxy that rewrites the host.
    /// </summary>
    private static bool IsFromOtherOrigin(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"] is [var site, ..]
            ? site is not ("same-origin" or "none")
            : request.Headers.Origin is [var origin, ..]
                && origin != $"http://{request.Host}"
                && origin != $"https://{request.Host}";

    private static Refusal? Misuse(HttpRequest request) =>
        !HttpMethods.IsPost(request.Method)
            ? Refusal.Malformed("Send the request with POST.") with
            {
                HttpStatus = StatusCodes.Status405MethodNotAllowed,
            }
        : request.ContentType?.Split(';')[0].Trim().ToLowerInvariant() != "application/json"
            ? Refusal.Malformed("Send the request as JSON, with the header 'Content-Type: application/json'.") with
            {
                HttpStatus = StatusCodes.Status415UnsupportedMediaType,
            }
        : request.Headers.ContentEncoding is not ([] or ["identity"])
            ? Refusal.Malformed("Send the request uncompressed: only the encoding 'identity' is known.") with
            {
                Code = StatusCode.Unimplemented,
            }
        : null;

    private Refusal? Closure(HttpContext context) =>
        IsFromOtherOrigin(context.Request)
            ? new("origin", StatusCode.PermissionDenied, "Pages of other origins may not call this server.")
        : credentials.Authority is not null && !context.Request.IsHttps
            ? Closed(
                $"this server needs client certificates, "
                    + $"which this port can check only if {ListenerRules.HttpUrl} is https"
            )
        : context.Connection.LocalIpAddress is { } address && !grpc.Include(address)
            ? Closed("gRPC is not served on this address")
        : null;

    private static Refusal Closed(string why) =>
        new("json_closed", StatusCode.PermissionDenied, $"The JSON routes are closed: {why}.");
}
