using GrpcRotation.Server.Memory;
using GrpcRotation.Server.Telemetry;

namespace GrpcRotation.Server.Hosting;

/// <summary>The metrics that are read off the server's state when they are asked for.</summary>
internal sealed class Gauges(ServerMetrics metrics, Slots slots, MessageBudget budget, Readiness readiness)
{
    public void Publish()
    {
        metrics.Observe("grpcrotation.streams.open", "{stream}", "Streams open now.", () => slots.Streams.InUse);
        metrics.Observe("grpcrotation.connections.open", "{connection}", "Connections to the gRPC port.", () =>
            slots.Connections.InUse
        );
        metrics.Observe("grpcrotation.buffers.used", "By", "What calls take of the budget.", () => budget.Usage.Total);
        metrics.Observe("grpcrotation.buffers.limit", "By", "The budget for messages.", () => budget.Limit);
        metrics.Observe("grpcrotation.calls.waiting", "{call}", "Calls that wait for room.", () =>
            budget.WaitingCalls
        );
        metrics.Observe("grpcrotation.overloaded", "", "1 while readiness fails for overload.", () =>
            readiness.IsOverloaded ? 1 : 0
        );
    }
}
