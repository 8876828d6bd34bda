using System.Diagnostics.CodeAnalysis;
using GrpcRotation.Contracts.Service;
using GrpcRotation.Internal.Matching;
using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Configuration;
using GrpcRotation.Server.Memory;
using GrpcRotation.V1;

namespace GrpcRotation.Server.Handlers;

/// <summary>
/// Runs matches one at a time, apart from the conversions. However many are asked for, conversions keep their turns
/// and the other cores.
/// </summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "A semaphore whose wait handle is never used has nothing to release."
)]
internal sealed class MatchQueue(IServiceHost host)
{
    private readonly SemaphoreSlim _worker = new(1);
    private int _calls;

    /// <exception cref="RefusalException">The request is bad, or too many wait.</exception>
    public async Task<MatchResponse> AnswerAsync(
        MatchRequest request,
        CallQuota quota,
        CancellationToken cancellationToken
    )
    {
        try
        {
            if (Interlocked.Increment(ref _calls) > ServerSettings.MaxMatches)
                throw Refusal.TooManyMatches.ToException();

            // While it waits, it holds memory but no turn.
            quota.AddOverhead(request.CalculateSize());
            quota.EndTurn();
            await _worker.WaitAsync(cancellationToken);
            try
            {
                // A thread of its own, since one of the pool's few would be missed.
                return await Task.Factory.StartNew(
                    () => MatchAnswer.To(WithValues(request), host, cancellationToken),
                    cancellationToken,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                );
            }
            finally
            {
                _worker.Release();
            }
        }
        finally
        {
            Interlocked.Decrement(ref _calls);
        }
    }

    private MatchRequest WithValues(MatchRequest request)
    {
        if (request is { FirstText: "", SecondText: "" } or { TargetFormat: "" })
            return request;
        if (request.FirstValues.Count + request.SecondValues.Count > 0)
            throw host.Malformed("Give the two views as values or as texts, not both.");
        var views = host.Guard(() => PastedViews.Read(request.FirstText, request.SecondText, request.TargetFormat));
        return new()
        {
            Sequence = request.Sequence,
            SourceFormat = request.SourceFormat,
            TargetFormat = views.Format.Name,
            FirstValues = { views.First },
            SecondValues = { views.Second },
        };
    }
}
