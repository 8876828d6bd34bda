using System.Globalization;
using Grpc.Core;
using GrpcRotation.Contracts;
using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Configuration;
using GrpcRotation.Server.Memory;
using GrpcRotation.Server.Telemetry;
using GrpcRotation.Server.Transport;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core.Features;

namespace GrpcRotation.Server.Calls;

/// <summary>
/// Stands before every gRPC call. It refuses the call before any of its messages is read, or runs it as a
/// <see cref="GrpcCall"/>.
/// </summary>
internal sealed class CallMiddleware(
    ServerSettings settings,
    MemoryPlan plan,
    Credentials credentials,
    Slots slots,
    MessageBudget budget,
    ServerMetrics metrics,
    IHostApplicationLifetime lifetime
)
{
    private const string StatusHeader = "grpc-status";
    private const string MessageHeader = "grpc-message";

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var method = RpcMethod.Of(context, settings);
        var counter = CounterFor(method);
        var refusal = method.IsHealth ? null : CheckCaller(context);
        if (refusal is null && counter?.TryTake() == false)
            refusal = Refusal.TooManyStreams(plan);
        if (refusal is not null)
        {
            // A response of headers alone is gRPC's way to end a call at once.
            context.Response.ContentType = "application/grpc";
            Refuse(context, context.Response.Headers, refusal);
            return;
        }

        try
        {
            await ServeAsync(context, next, method);
        }
        finally
        {
            counter?.Release();
        }
    }

    private SlotCounter? CounterFor(RpcMethod method)
    {
        if (method.Type == MethodType.Unary)
            return null;
        return method.IsHealth ? slots.HealthWatches : slots.Streams;
    }

    private Refusal? CheckCaller(HttpContext context) =>
        context.Features.GetRequiredFeature<Peer>().HasSlot
            ? credentials.Check(context)
            : Refusal.TooManyConnections(plan);

    private async Task ServeAsync(HttpContext context, RequestDelegate next, RpcMethod method)
    {
        var streamId = context.Features.GetRequiredFeature<IHttp2StreamIdFeature>().StreamId;
        if (context.Features.GetRequiredFeature<GrpcConnection>().FindStream(streamId) is not { } stream)
            return;

        // The plan has paid for a conversion stream, so an idle one holds nothing of the budget and is never evicted.
        if (!method.IsConversionStream)
            stream.Quota.AddOverhead(GrpcConnection.CallBytes);
        using var call = new GrpcCall(context, stream, budget, method, lifetime.ApplicationStopping);
        await next(context);
        ReportOutcome(context, method);
        await call.FinishAsync();
    }

    /// <summary>
    /// Counts the calls that a handler or the gRPC library refused. Their status has not been sent yet.
    /// </summary>
    private void ReportOutcome(HttpContext context, RpcMethod method)
    {
        var ending = context.Response.HasStarted
            ? context.Features.Get<IHttpResponseTrailersFeature>()?.Trailers
            : context.Response.Headers;
        if (ending is null || !int.TryParse(ending[StatusHeader], CultureInfo.InvariantCulture, out var code))
            return;

        var caller = context.Connection.RemoteIpAddress;
        var message = ending[MessageHeader].ToString();
        switch ((StatusCode)code)
        {
            case StatusCode.InvalidArgument:
                metrics.Refused(Refusal.MalformedCause, caller);
                break;
            case StatusCode.ResourceExhausted
                when message.Contains(ServerSettings.MaxSamplesPerMessageKey, StringComparison.Ordinal):
                metrics.Refused(Refusal.TooManySamplesCause, caller);
                break;
            case StatusCode.ResourceExhausted when message == Refusal.TooManyMatches.Message:
                Refuse(context, ending, Refusal.TooManyMatches);
                break;
            case StatusCode.ResourceExhausted:
                // The library's own words do not name the limit.
                Refuse(context, ending, Refusal.MessageTooLarge(method));
                break;
        }
    }

    private void Refuse(HttpContext context, IHeaderDictionary ending, Refusal refusal)
    {
        ending[StatusHeader] = ((int)refusal.Code).ToString(CultureInfo.InvariantCulture);
        ending[MessageHeader] = refusal.Message;
        if (refusal.IsTransient)
            ending[Overload.PushbackTrailer] = Overload.PushbackMilliseconds;
        metrics.Refused(refusal.Cause, context.Connection.RemoteIpAddress);
    }
}
