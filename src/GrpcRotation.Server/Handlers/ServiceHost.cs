using Grpc.Core;
using GrpcRotation.Contracts.Service;
using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Configuration;
using GrpcRotation.Server.Telemetry;

namespace GrpcRotation.Server.Handlers;

/// <summary>Gives each <see cref="ConversionSession"/> this server's limit, refusals and metrics.</summary>
internal sealed class ServiceHost(ServerSettings settings, ServerMetrics metrics) : IServiceHost
{
    public RpcException Malformed(string message) => Refusal.Malformed(message).ToException();

    public void CheckSampleCount(int count)
    {
        if (count > settings.MaxSamplesPerMessage)
            throw Refusal.TooManySamples(settings, count).ToException();
    }

    public void OnConverted(ConversionSummary summary, bool hasDefect, long startedAt) =>
        metrics.Batch(summary, hasDefect, startedAt);

    public void OnRejected(RejectionReason reason) => metrics.Rejected(reason);
}
