using System.Diagnostics.CodeAnalysis;
using GrpcRotation.Server.Buffers;
using GrpcRotation.Server.Hosting;
using GrpcRotation.Server.Transport;

namespace GrpcRotation.Server.Web;

/// <summary>Text is slow to convert, so a crowd of JSON calls queues here, and not in front of gRPC's.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A semaphore with no wait handle has nothing to release.")]
internal sealed class JsonLine(BufferBudget budget, MemoryPlan plan)
{
    /// <summary>A value can take two bytes here, so this holds as many as a gRPC message that takes no turn.</summary>
    private const int SmallBytes = Window.Narrow / 4;

    private readonly Turnstile _entrance = new();
    private readonly SemaphoreSlim _turns = new(plan.Conversions - 1);

    public async Task RunAsync(Account account, int requestBytes, Func<Task> convert, CancellationToken ending)
    {
        account.Enter(CallState.AwaitingTurn);
        await _entrance;
        ending.ThrowIfCancellationRequested();
        if (requestBytes <= SmallBytes)
        {
            await convert();
            return;
        }

        await _turns.WaitAsync(ending);
        try
        {
            // A turn is handed on within its thread, which would never look at other work.
            await Task.Yield();
            await budget.TakeTurnAsync(account, ending);
            try
            {
                await convert();
            }
            finally
            {
                budget.Conversions.Release();
            }
        }
        finally
        {
            _turns.Release();
        }
    }
}
