using Grpc.Core;
using GrpcRotation.Client;
using GrpcRotation.V1;
using Xunit;

namespace GrpcRotation.Testing;

/// <summary>Steps that many tests of streams share.</summary>
public static class Streams
{
    public static readonly double[] QuarterTurn = [0, -1, 0, 1, 0, 0, 0, 0, 1];

    public static Matrix3x3 AsMatrix(double[] m) => new(m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7], m[8]);

    public static double[] AsValues(AxisAngle turn) => [turn.Axis.X, turn.Axis.Y, turn.Axis.Z, turn.Angle.Radians];

    /// <summary>Opens a call that the server has answered once, so that it is certainly open on both sides.</summary>
    public static async Task<AsyncDuplexStreamingCall<ConvertStreamRequest, ConvertStreamResponse>> OpenAsync(
        ChannelBase channel
    )
    {
        var call = new RotationService.RotationServiceClient(channel).ConvertStream();
        await call.AskAsync(new ConvertStreamRequest());
        return call;
    }

    public static async Task<TResponse> AskAsync<TRequest, TResponse>(
        this AsyncDuplexStreamingCall<TRequest, TResponse> call,
        TRequest request
    )
        where TResponse : class
    {
        // If the server has ended the call already, the read has its status and the write may not.
        await call.RequestStream.WriteAsync(request).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Assert.True(await call.ResponseStream.MoveNext().WaitAsync(Wait.Patience));
        return call.ResponseStream.Current;
    }

    public static async Task AssertStatusAsync(StatusCode code, string words, Func<Task> call)
    {
        var error = await Assert.ThrowsAnyAsync<Exception>(() => call().WaitAsync(Wait.Patience));
        Assert.Equal(
            code,
            error is RpcException rpc ? rpc.StatusCode : Assert.IsType<RotationServiceException>(error).StatusCode
        );
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    /// <summary>
    /// Streams matrices in uneven pieces with continuity on, and calls back with the count before each result.
    /// </summary>
    public static async Task<double[]> ContinuousAsync(
        IRotationClient client,
        double[] matrices,
        Func<long, Task>? beforeEach = null
    )
    {
        var results = new List<double>();
        var options = new ConversionOptions { To = RotationFormat.Parse("euler-intrinsic-zyx"), Continuous = true };
        await foreach (var sample in client.ConvertAsync(matrices.Chunk(9 * 37).ToAsyncEnumerable(), options))
        {
            Assert.Equal(results.Count / 3, sample.Index);
            Assert.Equal(Samples.IsBadInTumble(sample.Index), sample.IsRejected);
            await (beforeEach?.Invoke(sample.Index) ?? Task.CompletedTask);
            results.AddRange(sample.TryGetValues(out var values) ? values.Span : [double.NaN, double.NaN, double.NaN]);
        }

        Assert.Equal(matrices.Length / 3, results.Count);
        return [.. results];
    }

    /// <summary>The same for a motion. A sum gets no bad matrix, since one would end it.</summary>
    public static async Task<double[]> MovingAsync(
        IRotationClient client,
        double[] matrices,
        Motion motion,
        Func<long, Task>? beforeEach
    )
    {
        await using var stream = client.OpenStream(
            new()
            {
                To = RotationFormat.RotationVector,
                Motion = motion,
                Axes = MotionAxes.Body,
            }
        );
        var (results, writing) = (new List<double>(), Task.Run(WriteAsync));
        await foreach (var sample in stream.ReadAllAsync())
        {
            var isBad = motion != Motion.Accumulate && Samples.IsBadInTumble(sample.Index);
            Assert.Equal(isBad || (motion == Motion.Velocity && sample.Index == 0), sample.IsRejected);
            await (beforeEach?.Invoke(sample.Index) ?? Task.CompletedTask);
            results.AddRange(sample.TryGetValues(out var values) ? values.Span : [double.NaN, double.NaN, double.NaN]);
        }

        await writing;
        Assert.Equal(matrices.Length / 3, results.Count);
        return [.. results];

        async Task WriteAsync()
        {
            foreach (var (i, matrix) in matrices.Chunk(9).Index())
            {
                var values = motion == Motion.Accumulate && Samples.IsBadInTumble(i) ? QuarterTurn : matrix;
                await stream.WriteTimedAsync(values, motion == Motion.Velocity ? new[] { 1_000_003L * i } : default);
            }

            stream.Complete();
        }
    }
}
