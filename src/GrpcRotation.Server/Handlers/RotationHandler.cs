using Grpc.Core;
using GrpcRotation.Contracts;
using GrpcRotation.Contracts.Service;
using GrpcRotation.Server.Calls;
using GrpcRotation.Server.Configuration;
using GrpcRotation.Server.Memory;
using GrpcRotation.Server.Telemetry;
using GrpcRotation.V1;
using Microsoft.AspNetCore.Http.Features;

namespace GrpcRotation.Server.Handlers;

/// <summary>The RPCs.</summary>
[BindServiceMethod(typeof(ServiceBinding), nameof(ServiceBinding.Bind))]
internal sealed class RotationHandler(ServerSettings settings, MemoryPlan plan, ServerMetrics metrics)
    : RotationService.RotationServiceBase
{
    private readonly ServiceHost _host = new(settings, metrics);

    public MatchQueue Matches { get; } = new(new ServiceHost(settings, metrics));

    public override Task<ToAxisAngleResponse> ToAxisAngle(ToAxisAngleRequest request, ServerCallContext context) =>
        Task.FromResult(new ConversionSession(_host).Answer(request));

    public override Task ToAxisAngleStream(
        IAsyncStreamReader<ToAxisAngleStreamRequest> requestStream,
        IServerStreamWriter<ToAxisAngleStreamResponse> responseStream,
        ServerCallContext context
    ) => StreamPump.AnswerEachAsync(requestStream, responseStream, context, new ConversionSession(_host).Answer);

    public override Task<ConvertResponse> Convert(ConvertRequest request, ServerCallContext context)
    {
        var response = new ConversionSession(_host).Answer(request);
        MessagePool.Return(request);
        return Task.FromResult(response);
    }

    public override Task ConvertStream(
        IAsyncStreamReader<ConvertStreamRequest> requestStream,
        IServerStreamWriter<ConvertStreamResponse> responseStream,
        ServerCallContext context
    )
    {
        var session = new ConversionSession(_host);
        return StreamPump.AnswerEachAsync(requestStream, responseStream, context, request =>
        {
            var response = session.Answer(request);
            MessagePool.Return(request);
            return response;
        });
    }

    public override Task<ResampleResponse> Resample(ResampleRequest request, ServerCallContext context) =>
        Task.FromResult(ResampleAnswer.To(request, _host));

    public override Task<MeanResponse> Mean(MeanRequest request, ServerCallContext context) =>
        Task.FromResult(MeanAnswer.To(request, _host));

    public override async Task<MatchResponse> Match(MatchRequest request, ServerCallContext context)
    {
        try
        {
            var call = context.GetHttpContext().Features.GetRequiredFeature<GrpcCall>();
            return await Matches.AnswerAsync(request, call.Quota, context.CancellationToken);
        }
        catch (OperationCanceledException)
        {
            throw new RpcException(Status.DefaultCancelled);
        }
    }

    public override Task<ListOrientationsResponse> ListOrientations(
        ListOrientationsRequest request,
        ServerCallContext context
    ) => Task.FromResult(Catalog.Orientations());

    public override Task<DescribeResponse> Describe(DescribeRequest request, ServerCallContext context) =>
        Task.FromResult(
            Catalog.Describe(
                new()
                {
                    MaxMessageBytes = (uint)settings.MaxMessageBytes,
                    MaxSamplesPerMessage = (uint)settings.MaxSamplesPerMessage,
                    MaxStreams = (uint)plan.Streams,
                    MaxConnections = (uint)plan.Connections,
                }
            )
        );

    /// <summary>A long text takes milliseconds. On the thread that received it, that would hold up streams.</summary>
    public override Task<ReadTextResponse> ReadText(ReadTextRequest request, ServerCallContext context) =>
        Task.Run(() => TextAnswer.To(request));
}
