using Grpc.Core;

namespace GrpcRotation.Client.Internal.Channels;

internal static class RpcErrors
{
    /// <summary>The failure of a call that got no answer in time.</summary>
    public static RpcException Silence(TimeSpan waited) =>
        new(new(StatusCode.Unavailable, $"no answer came within {TimeText.Seconds(waited)}"));

    /// <summary>The exceptions behind a failure, outermost first.</summary>
    public static IEnumerable<Exception> Causes(RpcException failure)
    {
        for (var error = failure.Status.DebugException; error is not null; error = error.InnerException)
            yield return error;
    }
}
