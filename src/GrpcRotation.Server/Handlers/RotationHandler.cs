using Grpc.Core;
using GrpcRotation.Contracts;
using GrpcRotation.Server.Configuration;
using GrpcRotation.Server.Memory;
using GrpcRotation.Server.Telemetry;
using GrpcRotation.V1;

namespace GrpcRotation.Server.Handlers;

/// <summary>The six RPCs.</summary>
[BindServiceMethod(typeof(ServiceBinding), nameof(ServiceBinding.Bind))]
internal sealed class RotationHandler(ServerSettings settings, MemoryPlan plan, ServerMetrics metrics)
    : RotationService.RotationServiceBase
{
    public override Task<ToAxisAngleResponse> ToAxisAngle(ToAxisAngleRequest request, ServerCallContext context)
    {
        var (turn, rejection) = NewSession().Answer(request.Settings, request.Matrix, mayLackMatrix: false);
        return Task.FromResult<ToAxisAngleResponse>(
            turn is null
                ? new() { Sequence = request.Sequence, Rejection = rejection }
                : new() { Sequence = request.Sequence, AxisAngle = turn }
        );
    }

    public override Task ToAxisAngleStream(
        IAsyncStreamReader<ToAxisAngleStreamRequest> requestStream,
        IServerStreamWriter<ToAxisAngleStreamResponse> responseStream,
        ServerCallContext context
    )
    {
        var session = NewSession();
        return StreamPump.AnswerEachAsync(requestStream, responseStream, context, request =>
        {
            var (turn, rejection) = session.Answer(request.Settings, request.Matrix, mayLackMatrix: true);
            return turn is null
                ? new() { Sequence = request.Sequence, Rejection = rejection }
                : new() { Sequence = request.Sequence, AxisAngle = turn };
        });
    }

    public override Task<ConvertResponse> Convert(ConvertRequest request, ServerCallContext context)
    {
        var response = MessagePool<ConvertResponse>.Rent();
        response.Sequence = request.Sequence;
        response.Details = NewSession()
            .Answer(request.Settings, request.Values, response.Values, response.Rejections);
        MessagePool.Return(request);
        return Task.FromResult(response);
    }

    public override Task ConvertStream(
        IAsyncStreamReader<ConvertStreamRequest> requestStream,
        IServerStreamWriter<ConvertStreamResponse> responseStream,
        ServerCallContext context
    )
    {
        var session = NewSession();
        return StreamPump.AnswerEachAsync(requestStream, responseStream, context, request =>
        {
            var response = MessagePool<ConvertStreamResponse>.Rent();
            response.Sequence = request.Sequence;
            response.Details = session.Answer(
                request.Settings,
                request.Values,
                response.Values,
                response.Rejections
            );
            MessagePool.Return(request);
            return response;
        });
    }

    public override Task<ListOrientationsResponse> ListOrientations(
        ListOrientationsRequest request,
        ServerCallContext context
    ) => Task.FromResult(Catalog.Orientations());

    public override Task<DescribeResponse> Describe(DescribeRequest request, ServerCallContext context) =>
        Task.FromResult(Catalog.Describe(settings, plan));

    private ConversionSession NewSession() => new(settings, metrics);
}
