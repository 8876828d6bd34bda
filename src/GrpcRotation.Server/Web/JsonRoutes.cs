using Google.Protobuf;
using Grpc.Core;
using GrpcRotation.Contracts;
using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Configuration;
using GrpcRotation.Server.Handlers;
using GrpcRotation.Server.Memory;
using GrpcRotation.Server.Telemetry;
using GrpcRotation.V1;

namespace GrpcRotation.Server.Web;

/// <summary>The unary RPCs on the HTTP port, as the Connect protocol has them in JSON.</summary>
internal sealed class JsonRoutes : ServiceBinderBase
{
    private static readonly PathString Prefix = $"/{RotationService.Descriptor.FullName}";

    private readonly Dictionary<string, JsonMethod> _methods = [];
    private readonly ServerSettings _settings;
    private readonly JsonAdmission _admission;
    private readonly MessageBudget _budget;
    private readonly ServerMetrics _metrics;
    private readonly EventLog _log;
    private readonly MatchQueue _matches;

    public JsonRoutes(
        RotationHandler handler,
        ServerSettings settings,
        JsonAdmission admission,
        MessageBudget budget,
        ServerMetrics metrics,
        EventLog log
    )
    {
        (_settings, _admission, _budget, _metrics, _log) = (settings, admission, budget, metrics, log);
        _matches = handler.Matches;
        RotationService.BindService(this, handler);
    }

    public override void AddMethod<TRequest, TResponse>(
        Method<TRequest, TResponse> method,
        UnaryServerMethod<TRequest, TResponse>? handler
    ) =>
        _methods[$"/{method.Name}"] = async (json, answer, quota, ending) =>
        {
            var request = JsonMessages.Read(
                json,
                RotationService.Descriptor.FindMethodByName(method.Name).InputType,
                _settings
            );

            // A match waits, with its text in memory. No other unary handler looks at its context.
            object response;
            if (request is MatchRequest match)
            {
                quota.AddOverhead(json.Count);
                response = await _matches.AnswerAsync(match, quota, ending);
            }
            else
            {
                response = await handler!((TRequest)request, null!);
            }

            JsonMessages.Write((IMessage)response, answer);
            MessagePool.Return(response);
        };

    public override void AddMethod<TRequest, TResponse>(
        Method<TRequest, TResponse> method,
        DuplexStreamingServerMethod<TRequest, TResponse>? handler
    )
    {
        // HTTP/1.1 has no streams in both directions.
    }

    public async Task ServeAsync(HttpContext context, RequestDelegate next)
    {
        if (!context.Request.Path.StartsWithSegments(Prefix, StringComparison.Ordinal, out var name))
        {
            await next(context);
            return;
        }

        context.Response.ContentType = "application/json";
        context.Response.Headers.XContentTypeOptions = "nosniff";
        try
        {
            _admission.Admit(context);
            if (!_methods.TryGetValue(name.Value!, out var method))
            {
                var known = string.Join(", ", _methods.Keys.Select(key => key[1..]));
                throw new Refusal(
                    Refusal.MalformedCause,
                    StatusCode.Unimplemented,
                    $"The JSON routes are {known}. Streams need gRPC."
                )
                {
                    HttpStatus = StatusCodes.Status404NotFound,
                }.ToException();
            }

            using var call = new JsonCall(context, _budget, _settings)
            {
                AlwaysTakesTurn = RpcMethod.CanAskForMuch(name.Value![1..]),
            };
            await call.AnswerAsync(method);
        }
        catch (RefusalException refused)
        {
            _metrics.Refused(refused.Refusal.Cause, context.Connection.RemoteIpAddress);
            if (context.Response.HasStarted)
                context.Abort();
            else
                await ConnectError.WriteAsync(context.Response, refused.Refusal);
        }
        catch (Exception error) when (error is OperationCanceledException or IOException)
        {
            // The caller has gone, has stalled, or does not speak HTTP.
            context.Abort();
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            _log.Fault(error);
            await ConnectError.WriteAsync(
                context.Response,
                new("fault", StatusCode.Internal, "The server failed, and has logged why.")
            );
        }
    }
}
