using System.Globalization;
using Grpc.Core;
using GrpcRotation.Contracts;
using GrpcRotation.Server.Buffers;
using GrpcRotation.Server.Hosting;
using GrpcRotation.Server.Telemetry;
using GrpcRotation.Server.Transport;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core.Features;

namespace GrpcRotation.Server.Admission;

/// <summary>Stands before every call, and refuses it before any of its messages is read.</summary>
internal sealed class CallGate(
    ServerSettings settings,
    MemoryPlan plan,
    Credentials credentials,
    Places places,
    ServerMetrics metrics,
    BufferBudget budget,
    Sweeper sweeper,
    IHostApplicationLifetime lifetime
)
{
    private const string StatusHeader = "grpc-status";
    private const string MessageHeader = "grpc-message";

    public async Task AdmitAsync(HttpContext context, RequestDelegate next)
    {
        var terms = CallTerms.Of(context, settings);
        var refusal =
            terms.IsHealth ? null
            : context.Features.Get<Peer>() is { IsPastLimit: true } ? Refusal.TooManyConnections(plan)
            : credentials.Check(context);
        var place =
            terms.Type == MethodType.Unary ? null
            : terms.IsHealth ? places.HealthWatches
            : places.Streams;
        if (refusal is null && place?.TryTake() == false)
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
            await ServeAsync(context, next, terms);
        }
        finally
        {
            place?.Release();
        }
    }

    private async Task ServeAsync(HttpContext context, RequestDelegate next, CallTerms terms)
    {
        var streamId = context.Features.GetRequiredFeature<IHttp2StreamIdFeature>().StreamId;
        if (context.Features.GetRequiredFeature<Link>().Find(streamId) is not { } account)
            return; // Its client has reset it already.

        // The plan has paid for a conversion stream, so an idle one holds nothing of the budget and is never evicted.
        if (terms is not { IsConversion: true, HasOneRequest: false })
            account.ChargeOverhead();
        using var call = new MeteredCall(context, account, budget, sweeper, terms, lifetime.ApplicationStopping);
        await next(context);
        ReportOutcome(context, terms);
        await call.FinishAsync();
    }

    /// <summary>
    /// Counts the calls that a handler or the gRPC library refused. Their status has not been sent yet.
    /// </summary>
    private void ReportOutcome(HttpContext context, CallTerms terms)
    {
        var ending = context.Response.HasStarted
            ? context.Features.Get<IHttpResponseTrailersFeature>()?.Trailers
            : context.Response.Headers;
        if (ending is null || !int.TryParse(ending[StatusHeader], CultureInfo.InvariantCulture, out var code))
            return;

        var caller = context.Connection.RemoteIpAddress;
        if (code == (int)StatusCode.InvalidArgument)
            metrics.Refused(Refusal.MalformedCause, caller);
        else if (code != (int)StatusCode.ResourceExhausted)
            return;
        else if (
            ending[MessageHeader].ToString().Contains(ServerSettings.MaxSamplesPerMessageKey, StringComparison.Ordinal)
        )
            metrics.Refused(Refusal.TooManySamplesCause, caller);
        else
            Refuse(context, ending, Refusal.MessageTooLarge(terms)); // The library does not name the limit.
    }

    private void Refuse(HttpContext context, IHeaderDictionary ending, Refusal refusal)
    {
        ending[StatusHeader] = ((int)refusal.Code).ToString(CultureInfo.InvariantCulture);
        ending[MessageHeader] = refusal.Message;
        if (refusal.IsPassing)
            ending[Overload.PushbackTrailer] = Overload.PushbackMilliseconds;
        metrics.Refused(refusal.Cause, context.Connection.RemoteIpAddress);
    }
}
