using GrpcRotation.Client.Internal.Samples;
using GrpcRotation.Contracts.Service;
using GrpcRotation.V1;

namespace GrpcRotation.Client.Internal.Calls;

internal static class MatchCall
{
    /// <summary>A search may take a second, and wait behind others, so it gets this many timeouts.</summary>
    private const int AnswerTimeouts = 4;

    public static async Task<MatchResult> RunAsync(
        ClientContext context,
        ReadOnlyMemory<double> first,
        RotationInput second,
        RotationFormat target,
        RotationFormat? source,
        CancellationToken cancellationToken
    )
    {
        var request = new MatchRequest { TargetFormat = target.Name, SourceFormat = source?.Name ?? "" };
        var values = second.ValuesIn(target);
        SampleCount.Of(values.Length, target, second.Times.Length, needsTimes: false);
        request.FirstValues.Append(first.Span);
        request.SecondValues.Append(values.Span);
        var response = await UnaryCall
            .RunJudgedAsync(
                context,
                (service, call) => service.MatchAsync(request, call),
                cancellationToken,
                AnswerTimeouts
            )
            .ConfigureAwait(false);
        try
        {
            return MatchAnswer.ToResult(response);
        }
        catch (FormatException unknown)
        {
            throw context.BrokenContract($"its candidate is unknown to this client: {unknown.Message}", 0);
        }
    }
}
