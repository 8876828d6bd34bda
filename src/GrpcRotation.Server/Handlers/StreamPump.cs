using Grpc.Core;
using GrpcRotation.Server.Calls;
using Microsoft.AspNetCore.Http.Features;

namespace GrpcRotation.Server.Handlers;

/// <summary>
/// Answers a stream's requests in order. It reads none while an answer waits to leave, so a client that stops reading
/// fills its own flow-control window and then waits.
/// </summary>
internal static class StreamPump
{
    private const int MaxUnflushedBytes = 128 << 10;

    private static readonly WriteOptions Unflushed = new(WriteFlags.BufferHint);

    public static async Task AnswerEachAsync<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requests,
        IServerStreamWriter<TResponse> responses,
        ServerCallContext context,
        Func<TRequest, TResponse> answer
    )
    {
        var call = context.GetHttpContext().Features.GetRequiredFeature<GrpcCall>();

        // A write that flushed would keep its message, outside the budget, for as long as the client does not read.
        responses.WriteOptions = Unflushed;
        try
        {
            while (await requests.MoveNext(CancellationToken.None))
            {
                await responses.WriteAsync(answer(requests.Current));

                // While requests are waiting, their answers leave together. A lone one leaves at once.
                if (!call.HasNext || call.UnflushedBytes >= MaxUnflushedBytes)
                    await call.FlushAsync();
            }
        }
        catch (Exception error)
            when (error is IOException or OperationCanceledException
                || context.CancellationToken.IsCancellationRequested
            )
        {
            // A caller that goes away is routine on a robot's network, and no error of the server's.
            context.Status = Status.DefaultCancelled;
        }
    }
}
