using GrpcRotation.V1;

namespace GrpcRotation.Contracts.Service;

/// <summary>
/// Keeps a response within gRPC's default limit, which a full batch of mostly rejected 4×4 poses can pass.
/// </summary>
internal static class ResponseSize
{
    /// <summary>The sequence, a checkpoint, and the tags and lengths of the lists.</summary>
    private const int OtherBytes = 512;

    /// <summary>A rejection's tags, lengths, index and reason.</summary>
    private const int BytesBesideMessage = 11;

    /// <summary>
    /// Cuts the last clauses off each message that is past its share. That is never under 99 bytes for a conversion. A
    /// resampling has two lists of rejections, and may have to cut a first clause short.
    /// </summary>
    /// <param name="values">How many values and times the response has.</param>
    /// <param name="rejections">All that it has.</param>
    /// <param name="details">Its details.</param>
    public static void Fit(int values, IReadOnlyList<V1.Rejection> rejections, Details? details)
    {
        if (rejections.Count == 0)
            return;
        var room = MessageLimits.MaxBytes - OtherBytes - (sizeof(double) * values) - (details?.CalculateSize() ?? 0);
        var share = (room / rejections.Count) - BytesBesideMessage;
        foreach (var rejection in rejections)
        {
            var message = rejection.Message;
            if (message.Length <= share)
                continue;
            var kept = message.AsSpan(0, share + 1);
            rejection.Message = message[
                ..(kept.LastIndexOfAny(":;,") is > 0 and var end ? end : kept.LastIndexOf(' '))
            ];
        }
    }
}
