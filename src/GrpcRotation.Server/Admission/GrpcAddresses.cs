using System.Net;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace GrpcRotation.Server.Admission;

/// <summary>Where gRPC is served.</summary>
internal sealed class GrpcAddresses
{
    public List<ListenOptions> Ports { get; } = [];

    /// <summary>Whether a caller who reaches this machine at an address finds gRPC there.</summary>
    public bool Include(IPAddress address) =>
        Ports.Exists(port =>
            port.IPEndPoint?.Address is { } own
            && (
                own.Equals(IPAddress.Any)
                || own.Equals(IPAddress.IPv6Any)
                || own.MapToIPv6().Equals(address.MapToIPv6())
                || (IPAddress.IsLoopback(own) && IPAddress.IsLoopback(address))
            )
        );
}
