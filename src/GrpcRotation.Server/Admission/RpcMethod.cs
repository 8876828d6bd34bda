using Grpc.AspNetCore.Server;
using Grpc.Core;
using GrpcRotation.Server.Configuration;

namespace GrpcRotation.Server.Admission;

/// <summary>What follows from the method that is called.</summary>
/// <param name="IsHealth">Whether anyone may call it.</param>
/// <param name="IsConversion">Whether it is the rotation service's own.</param>
/// <param name="Type">Which sides stream. An unknown method counts as unary.</param>
/// <param name="MaxMessageBytes">The largest request.</param>
internal readonly record struct RpcMethod(bool IsHealth, bool IsConversion, MethodType Type, int MaxMessageBytes)
{
    /// <summary>Health and reflection take only a name.</summary>
    public const int MaxLookupBytes = 1024;

    /// <summary>Whether a small request can ask for much, so that each must wait for its turn.</summary>
    public bool AlwaysTakesTurn { get; init; }

    public bool HasOneRequest => Type is MethodType.Unary or MethodType.ServerStreaming;

    public bool IsConversionStream => IsConversion && !HasOneRequest;

    public static RpcMethod Of(HttpContext context, ServerSettings settings)
    {
        var method = context.GetEndpoint()?.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method;
        var isConversion = method?.ServiceName == "grpcrotation.v1.RotationService";
        return new(
            method?.ServiceName == "grpc.health.v1.Health",
            isConversion,
            method?.Type ?? MethodType.Unary,
            isConversion ? settings.MaxMessageBytes : MaxLookupBytes
        )
        {
            AlwaysTakesTurn = isConversion && CanAskForMuch(method!.Name),
        };
    }

    /// <summary>A rate makes a full response of two samples.</summary>
    public static bool CanAskForMuch(string name) => name == "Resample";
}
