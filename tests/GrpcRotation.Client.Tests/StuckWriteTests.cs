using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;

namespace GrpcRotation.Client.Tests;

/// <summary>If a server ends a call in the middle of a write, .NET's HTTP/2 may never end that write.</summary>
public sealed class StuckWriteTests : ClientTest
{
    [Fact]
    public async Task A_stream_resumes_beside_a_write_that_never_ends()
    {
        using var channel = GrpcChannel.ForAddress(Server.Address);
        var stuck = new StuckFirstCall();
        var client = NewClient(o => (o.Address, o.Channel) = (null, new InterceptedChannel(channel, stuck)));
        var matrices = Samples.Tumble(5000);

        var resumed = await Streams.ContinuousAsync(client, matrices).WaitAsync(Wait.Patience);

        Check.SameBits(await Streams.ContinuousAsync(Client, matrices), resumed);
        Assert.Equal(2, stuck.Calls);
    }

    private sealed class InterceptedChannel(ChannelBase channel, Interceptor interceptor) : ChannelBase(channel.Target)
    {
        public override CallInvoker CreateCallInvoker() => channel.Intercept(interceptor);
    }

    private sealed class StuckFirstCall : Interceptor
    {
        public int Calls { get; private set; }

        public override AsyncDuplexStreamingCall<TRequest, TResponse> AsyncDuplexStreamingCall<TRequest, TResponse>(
            ClientInterceptorContext<TRequest, TResponse> context,
            AsyncDuplexStreamingCallContinuation<TRequest, TResponse> continuation
        )
        {
            if (++Calls > 1)
                return continuation(context);
            var call = new StuckCall<TRequest, TResponse>();
            return new(call, call, Task.FromResult(Metadata.Empty), () => default, () => Metadata.Empty, () => { });
        }
    }

    /// <summary>Takes the settings, and is ended by its server once the first samples are being written.</summary>
    private sealed class StuckCall<TRequest, TResponse> : IClientStreamWriter<TRequest>, IAsyncStreamReader<TResponse>
    {
        private readonly TaskCompletionSource<bool> _response = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private int _writes;

        public WriteOptions? WriteOptions { get; set; }

        public TResponse Current => throw new InvalidOperationException("This call answers nothing.");

        public Task WriteAsync(TRequest message)
        {
            if (++_writes == 1)
                return Task.CompletedTask;
            _response.SetException(new RpcException(new(StatusCode.Unavailable, "The server is shutting down.")));
            return new TaskCompletionSource().Task;
        }

        public Task CompleteAsync() => Task.CompletedTask;

        public Task<bool> MoveNext(CancellationToken cancellationToken) => _response.Task;
    }
}
