using Grpc.Core;

namespace GrpcRotation.Testing;

/// <summary>Callers that stop half-way, all at once, and stay connected.</summary>
public sealed class Crowd : IDisposable
{
    /// <summary>A request of 16,384 matrices.</summary>
    public static readonly byte[] FullMessage = RawCall.QuarterTurns(16_384);

    private readonly RawCall[] _calls;

    private Crowd(int count, Func<RawCall> open, Func<RawCall, Task> act)
    {
        _calls = [.. Enumerable.Range(0, count).Select(_ => open())];
        Writing = [.. _calls.Select(act)];
    }

    public static ReadOnlyMemory<byte> MostOfAMessage => FullMessage.AsMemory(0, FullMessage.Length * 97 / 100);

    /// <summary>Each ends when its caller has sent all that it means to, or has been ended.</summary>
    public Task[] Writing { get; }

    /// <summary>Each stops 97% through a full message.</summary>
    public static Crowd OfSenders(
        int count,
        string address,
        HttpClient? connection = null,
        string method = "ConvertStream"
    ) => new(count, () => new(address, connection, method), call => call.TryWriteAsync(MostOfAMessage));

    /// <summary>Each sends full messages and reads nothing.</summary>
    public static Crowd OfReaders(int count, string address, HttpClient? connection = null) =>
        new(count, () => new(address, connection), call => call.TryFloodAsync(FullMessage, 20));

    /// <summary>The status of the first to be ended. This reads, so it is for senders.</summary>
    public async Task<Status> FirstEndAsync() =>
        await await Task.WhenAny(_calls.Select(call => call.EndAsync())).WaitAsync(Wait.Patience);

    public void Dispose() => Array.ForEach(_calls, call => call.Dispose());
}
