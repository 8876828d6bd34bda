using Google.Protobuf.Collections;
using GrpcRotation.V1;

namespace GrpcRotation.Contracts.Service;

/// <summary>
/// Keeps a response within gRPC's default limit, which a full batch of mostly rejected 4×4 poses can pass.
/// </summary>
internal static class ResponseSize
{
    /// <summary>The sequence, and the tags and lengths of the values and the details.</summary>
    private const int OtherBytes = 32;

    /// <summary>A rejection's tags, lengths, index and reason.</summary>
    private const int BytesBesideMessage = 11;

    /// <summary>Cuts the last clauses off each message that is past its share. That is never under 99 bytes.</summary>
    public static void Fit(int values, RepeatedField<V1.Rejection> rejections, Details? details)
    {
        if (rejections.Count == 0)
            return;
        var room = MessageLimits.MaxBytes - OtherBytes - (sizeof(double) * values) - (details?.CalculateSize() ?? 0);
        var share = (room / rejections.Count) - BytesBesideMessage;
        foreach (var rejection in rejections)
        {
            var message = rejection.Message;
            if (message.Length > share)
                rejection.Message = message[..message.AsSpan(0, share + 1).LastIndexOfAny(":;,")];
        }
    }
}
