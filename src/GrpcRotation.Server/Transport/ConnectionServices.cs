using GrpcRotation.Server.Configuration;
using GrpcRotation.Server.Memory;
using GrpcRotation.Server.Telemetry;

namespace GrpcRotation.Server.Transport;

/// <summary>What all connections to the gRPC ports share.</summary>
internal sealed record ConnectionServices(
    ServerSettings Settings,
    MemoryPlan Plan,
    MessageBudget Budget,
    MemoryWatchdog Watchdog,
    BlockStore Blocks,
    HeartbeatClock Clock,
    ServerMetrics Metrics
);
