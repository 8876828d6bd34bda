using Google.Protobuf;
using Grpc.Core;
using GrpcRotation.Contracts;
using GrpcRotation.Server.Admission;
using GrpcRotation.V1;

namespace GrpcRotation.Server.Handlers;

/// <summary>
/// Binds the generated service with marshallers that recycle the large messages, and that answer undecodable bytes
/// with INVALID_ARGUMENT. The wire format is the generated one.
/// </summary>
internal sealed class ServiceBinding(ServiceBinderBase binder) : ServiceBinderBase
{
    public static void Bind(ServiceBinderBase binder, RotationService.RotationServiceBase handler) =>
        RotationService.BindService(new ServiceBinding(binder), handler);

    public override void AddMethod<TRequest, TResponse>(
        Method<TRequest, TResponse> method,
        UnaryServerMethod<TRequest, TResponse>? handler
    ) => binder.AddMethod(Rebind(method), handler);

    public override void AddMethod<TRequest, TResponse>(
        Method<TRequest, TResponse> method,
        DuplexStreamingServerMethod<TRequest, TResponse>? handler
    ) => binder.AddMethod(Rebind(method), handler);

    private static Method<TRequest, TResponse> Rebind<TRequest, TResponse>(Method<TRequest, TResponse> method)
        where TRequest : class
        where TResponse : class
    {
        var (requests, responses) = (method.RequestMarshaller, method.ResponseMarshaller);
        return new(
            method.Type,
            method.ServiceName,
            method.Name,
            new(requests.ContextualSerializer, Read),
            new(Write, responses.ContextualDeserializer)
        );

        TRequest Read(DeserializationContext context)
        {
            if (RequestShape.Bloat(context.PayloadAsReadOnlySequence(), typeof(TRequest)) is { } bloat)
                throw Invalid($"{bloat}; ");
            try
            {
                return MessagePool.TryRead<TRequest>(context) ?? requests.ContextualDeserializer(context);
            }
            catch (InvalidProtocolBufferException)
            {
                throw Invalid("");
            }
        }

        static RpcException Invalid(string cause) =>
            Refusal
                .Malformed(
                    $"The message is no valid {typeof(TRequest).Name}: {cause}generate the client from rotation.proto."
                )
                .ToException();

        void Write(TResponse response, SerializationContext context)
        {
            responses.ContextualSerializer(response, context);
            MessagePool.Return(response);
        }
    }
}
