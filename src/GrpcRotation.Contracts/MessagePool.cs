using Google.Protobuf;
using Google.Protobuf.Collections;
using Grpc.Core;
using GrpcRotation.V1;

namespace GrpcRotation.Contracts;

/// <summary>
/// Recycles the messages that carry batches. A used one keeps the array of its values, so that parsing into it or
/// filling it allocates nothing for each sample.
/// </summary>
internal static class MessagePool
{
    /// <summary>Parses into a recycled message, or returns null if the type is not one that is recycled.</summary>
    public static T? TryRead<T>(DeserializationContext context)
        where T : class
    {
        IMessage? message =
            typeof(T) == typeof(ConvertStreamRequest) ? MessagePool<ConvertStreamRequest>.Rent()
            : typeof(T) == typeof(ConvertStreamResponse) ? MessagePool<ConvertStreamResponse>.Rent()
            : typeof(T) == typeof(ConvertRequest) ? MessagePool<ConvertRequest>.Rent()
            : null;
        message?.MergeFrom(context.PayloadAsReadOnlySequence());
        return (T?)message;
    }

    /// <summary>
    /// Takes back a message that nothing will read again. Types that are not recycled are left alone.
    /// </summary>
    public static void Return(object message)
    {
        switch (message)
        {
            case ConvertStreamRequest request:
                (request.Sequence, request.Settings) = (0, null);
                Keep(request, request.Values, request.TimesNanoseconds);
                break;
            case ConvertRequest request:
                (request.Sequence, request.Settings) = (0, null);
                Keep(request, request.Values, request.TimesNanoseconds);
                break;
            case ConvertStreamResponse response:
                (response.Sequence, response.Details, response.Checkpoint) = (0, null, ByteString.Empty);
                response.Rejections.Clear();
                Keep(response, response.Values);
                break;
            case ConvertResponse response:
                (response.Sequence, response.Details, response.Checkpoint) = (0, null, ByteString.Empty);
                response.Rejections.Clear();
                Keep(response, response.Values);
                break;
        }
    }

    private static void Keep<T>(T message, RepeatedField<double> values, RepeatedField<long>? times = null)
        where T : class, IMessage, new()
    {
        // Clear would also write zeros over them.
        UnsafeCollectionOperations.SetCount(values, 0);
        times?.Clear();

        // Unknown fields cannot be cleared, and would pile up from one use to the next.
        if (message.CalculateSize() == 0 && MessagePool<T>.TryKeep(message, values.Capacity + (times?.Capacity ?? 0)))
            return;

        // gRPC holds on to a stream's last message until it reads the next.
        values.Capacity = 0;
        times?.Capacity = 0;
    }
}

/// <summary>The spare messages of one type, up to a fixed total size.</summary>
internal static class MessagePool<T>
    where T : class, new()
{
    /// <summary>16 MiB of doubles.</summary>
    private const int MaxValues = 2 << 20;

    /// <summary>What a message costs beside its values, counted in doubles.</summary>
    private const int Overhead = 64;

    // The latest used comes out first, while it is still in the processor's cache.
    private static readonly Stack<(T Message, int Size)> Spare = new();
    private static int _size;

    public static T Rent()
    {
        lock (Spare)
        {
            if (!Spare.TryPop(out var spare))
                return new();
            _size -= spare.Size;
            return spare.Message;
        }
    }

    public static bool TryKeep(T message, int capacity)
    {
        lock (Spare)
        {
            if (_size + capacity + Overhead > MaxValues)
                return false;
            _size += capacity + Overhead;
            Spare.Push((message, capacity + Overhead));
            return true;
        }
    }
}
