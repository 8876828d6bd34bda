using Grpc.Core;
using GrpcRotation.Contracts.Service;
using GrpcRotation.V1;

namespace GrpcRotation.Client.Internal.Channels;

/// <summary>
/// A channel with no socket. It hands the SDK's messages to the code that answers them in the server, so all else in
/// the SDK is the same for both.
/// </summary>
internal sealed class InProcessChannel() : ChannelBase("this process"), IServiceHost
{
    public override CallInvoker CreateCallInvoker() => new Invoker(this);

    public RpcException Malformed(string message) => new(new(StatusCode.InvalidArgument, message));

    /// <summary>The SDK's own options keep a message within the contract's limit.</summary>
    public void CheckSampleCount(int count) { }

    public void OnConverted(ConversionSummary summary, bool hasDefect, long startedAt) { }

    public void OnRejected(RejectionReason reason) { }

    /// <summary>Takes the calls that the SDK makes, and no others.</summary>
    private sealed class Invoker(IServiceHost host) : CallInvoker
    {
        public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
            Method<TRequest, TResponse> method,
            string? authority,
            CallOptions options,
            TRequest request
        )
        {
            object response = request switch
            {
                ToAxisAngleRequest matrix => new ConversionSession(host).Answer(matrix),
                ResampleRequest samples => ResampleAnswer.To(samples, host),
                MeanRequest samples => MeanAnswer.To(samples, host),
                MatchRequest views => MatchAnswer.To(views, host, options.CancellationToken),
                ListOrientationsRequest => Catalog.Orientations(),
                DescribeRequest => Catalog.Describe(
                    new()
                    {
                        MaxMessageBytes = MessageLimits.MaxBytes,
                        MaxSamplesPerMessage = MessageLimits.MaxSamples,
                        MaxStreams = int.MaxValue,
                        MaxConnections = int.MaxValue,
                    }
                ),
                _ => throw new NotSupportedException(method.FullName),
            };
            return new(Task.FromResult((TResponse)response), NoHeaders(), Succeeded, NoTrailers, () => { });
        }

        public override AsyncDuplexStreamingCall<TRequest, TResponse> AsyncDuplexStreamingCall<TRequest, TResponse>(
            Method<TRequest, TResponse> method,
            string? authority,
            CallOptions options
        )
        {
            var stream = new InProcessStream(new(host), options.CancellationToken);
            return stream is IClientStreamWriter<TRequest> requests and IAsyncStreamReader<TResponse> responses
                ? new(requests, responses, NoHeaders(), Succeeded, NoTrailers, () => { })
                : throw new NotSupportedException(method.FullName);
        }

        public override TResponse BlockingUnaryCall<TRequest, TResponse>(
            Method<TRequest, TResponse> method,
            string? authority,
            CallOptions options,
            TRequest request
        ) => throw new NotSupportedException(method.FullName);

        public override AsyncClientStreamingCall<TRequest, TResponse> AsyncClientStreamingCall<TRequest, TResponse>(
            Method<TRequest, TResponse> method,
            string? authority,
            CallOptions options
        ) => throw new NotSupportedException(method.FullName);

        public override AsyncServerStreamingCall<TResponse> AsyncServerStreamingCall<TRequest, TResponse>(
            Method<TRequest, TResponse> method,
            string? authority,
            CallOptions options,
            TRequest request
        ) => throw new NotSupportedException(method.FullName);

        private static Task<Metadata> NoHeaders() => Task.FromResult(Metadata.Empty);

        private static Metadata NoTrailers() => Metadata.Empty;

        private static Status Succeeded() => Status.DefaultSuccess;
    }
}
