using System.Diagnostics;
using System.Security.Authentication;
using Grpc.Core;
using GrpcRotation.Client.Internal.Channels;
using GrpcRotation.Contracts;
using Microsoft.Extensions.Logging;

namespace GrpcRotation.Client.Internal.Calls;

/// <summary>Decides whether one call's failure is worth another attempt, and waits before it.</summary>
internal sealed partial class RetryPolicy(ClientContext context)
{
    private static readonly TimeSpan FirstDelay = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan MaxDelay = TimeSpan.FromSeconds(1);

    private readonly long _startedAt = Stopwatch.GetTimestamp();
    private long _attemptStartedAt = Stopwatch.GetTimestamp();
    private bool _isAttemptToConnect = !context.HasAnswered;
    private bool _metSilence;
    private bool _hadAnswered;
    private long _failingSince;
    private int _failures;

    /// <summary>Starts the retry time afresh.</summary>
    public void NoteProgress()
    {
        if (_failures > 0)
            LogResumed(context.Logger, context.Address, _failures);
        (_failures, _isAttemptToConnect) = (0, false);
    }

    /// <summary>Waits until the next attempt is due, or throws if there is to be none.</summary>
    /// <param name="failure">How the attempt ended.</param>
    /// <param name="answered">The samples answered so far.</param>
    /// <param name="cancellationToken">Cuts the wait short, with no exception.</param>
    public async Task WaitAsync(RpcException failure, long answered, CancellationToken cancellationToken)
    {
        var cause = Cause(failure);
        if (RpcErrors.Causes(failure).Any(error => error is AuthenticationException))
            throw Failed($"TLS with {context.Address} failed: {cause}", StatusCode.Unauthenticated);
        var pushback = Overload.Pushback(failure);
        var isFull = pushback is not null;
        if (isFull)
            context.HasAnswered = true;
        if (!isFull && !IsTransport(failure) && !Keepalive.IsTooManyPings(failure))
            throw Failed(
                $"The server at {context.Address} refused the call ({failure.StatusCode}): {cause}"
                    + (failure.StatusCode == StatusCode.Unimplemented ? " It may be older than this client." : ""),
                failure.StatusCode
            );

        // The wait for a server to start is no part of the time for retries.
        if (_failures++ == 0 || context.HasAnswered != _hadAnswered)
            (_failingSince, _hadAnswered) = (Stopwatch.GetTimestamp(), context.HasAnswered);
        var (limit, toConnect) = (AsLimit(context.Options.RetryTimeout), AsLimit(context.Options.TimeToConnect));
        var left = limit - Stopwatch.GetElapsedTime(_failingSince);

        // Among several servers, one silent replica says nothing about the address, yet uses up the time to connect.
        _metSilence |= Stopwatch.GetElapsedTime(_attemptStartedAt) >= Min(toConnect, context.Options.AnswerTimeout);
        var leftToConnect = toConnect - Stopwatch.GetElapsedTime(_startedAt);
        var hasOnlyTimeToConnect = !context.HasAnswered && (!_metSilence || context.Channels.Replicas == 1);

        // An attempt to connect keeps that time, even if the server has since started and answered another call.
        var keepsTimeToConnect = _isAttemptToConnect && !isFull && leftToConnect > left;
        if (hasOnlyTimeToConnect || keepsTimeToConnect)
            left = leftToConnect;
        if (left <= TimeSpan.Zero)
        {
            throw Failed(
                context.HasAnswered
                    ? $"Gave up on {context.Address} after {TimeText.Seconds(limit)}, "
                        + $"with {answered} samples answered: {cause}"
                    : $"Cannot reach {context.Address}: {cause} "
                        + "Check the address, its http or https, and that the server runs.",
                isFull ? failure.StatusCode : StatusCode.Unavailable
            );
        }

        // Jitter keeps a fleet from coming back in step.
        var delay =
            Min(FirstDelay * Math.Pow(2, Math.Min(_failures - 1, 10)), MaxDelay)
            * (0.5 + (Random.Shared.NextDouble() / 2));
        var level = _failures == 1 ? LogLevel.Warning : LogLevel.Debug;
        LogRetrying(context.Logger, level, context.Address, answered, cause);
        await Task.Delay(Min(delay + (pushback ?? TimeSpan.Zero), left), cancellationToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        (_attemptStartedAt, _isAttemptToConnect) = (Stopwatch.GetTimestamp(), !context.HasAnswered);

        RotationServiceException Failed(string message, StatusCode code) => new(message, code, answered, failure);
    }

    /// <summary>
    /// A broken connection or a proxy's reset surfaces under any of these; the service means only the first.
    /// </summary>
    private static bool IsTransport(RpcException failure) =>
        failure.StatusCode
            is StatusCode.Unavailable
                or StatusCode.Internal
                or StatusCode.Cancelled
                or StatusCode.Aborted
                or StatusCode.Unknown;

    private static string Cause(RpcException failure) =>
        (RpcErrors.Causes(failure).LastOrDefault()?.Message ?? failure.Status.Detail).TrimEnd('.') + ".";

    private static TimeSpan AsLimit(TimeSpan time) => time == Timeout.InfiniteTimeSpan ? TimeSpan.MaxValue : time;

    private static TimeSpan Min(TimeSpan a, TimeSpan b) => a < b ? a : b;

    [LoggerMessage(
        EventId = 1,
        Message = "The call to {Address} broke off after {Answered} samples and will be tried again: {Cause}"
    )]
    private static partial void LogRetrying(
        ILogger logger,
        LogLevel level,
        string address,
        long answered,
        string cause
    );

    [LoggerMessage(2, LogLevel.Information, "The call to {Address} resumed after {Failures} failed attempts")]
    private static partial void LogResumed(ILogger logger, string address, int failures);
}
