using Grpc.Core;
using GrpcRotation.Client.Internal.Channels;
using GrpcRotation.V1;

namespace GrpcRotation.Client.Internal.Calls;

/// <summary>
/// Repeats a call of one request until it is answered. The server keeps no state, so that is always safe.
/// </summary>
internal static class UnaryCall
{
    /// <summary>For a call whose samples only the server can judge as a whole.</summary>
    /// <exception cref="ArgumentException">The server refuses the request.</exception>
    public static async Task<T> RunJudgedAsync<T>(
        ClientContext context,
        Func<RotationService.RotationServiceClient, CallOptions, AsyncUnaryCall<T>> start,
        CancellationToken cancellationToken,
        int answerTimeouts = 1
    )
    {
        try
        {
            return await RunAsync(context, start, cancellationToken, answerTimeouts).ConfigureAwait(false);
        }
        catch (RotationServiceException error)
            when (error is { StatusCode: StatusCode.InvalidArgument, InnerException: RpcException cause })
        {
            throw new ArgumentException(cause.Status.Detail, error);
        }
    }

    public static async Task<T> RunAsync<T>(
        ClientContext context,
        Func<RotationService.RotationServiceClient, CallOptions, AsyncUnaryCall<T>> start,
        CancellationToken cancellationToken,
        int answerTimeouts = 1
    )
    {
        var (retries, timeout) = (new RetryPolicy(context), answerTimeouts * context.Options.AnswerTimeout);
        while (true)
        {
            context.ThrowIfEnded(cancellationToken);
            RpcException? failure = null;
            var fellSilent = false;
            using var attempt = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, context.Disposal);
            attempt.CancelAfter(timeout);
            var channel = context.Channels.Borrow();
            try
            {
                using var call = start(new(channel), context.CallOptions(attempt.Token));
                var response = await call.ResponseAsync.ConfigureAwait(false);
                context.HasAnswered = true;
                retries.NoteProgress();
                return response;
            }
            catch (Exception error)
                when (error is RpcException or OperationCanceledException && attempt.IsCancellationRequested)
            {
                context.ThrowIfEnded(cancellationToken);
                (failure, fellSilent) = (RpcErrors.Silence(timeout), true);
            }
            catch (RpcException error)
            {
                failure = error;
            }
            finally
            {
                context.Channels.Return(channel, fellSilent, failure);
            }

            context.ThrowIfEnded(cancellationToken);
            await retries.WaitAsync(failure, 0, cancellationToken).ConfigureAwait(false);
        }
    }
}
