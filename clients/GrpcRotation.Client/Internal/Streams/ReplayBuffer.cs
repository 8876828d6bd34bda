using GrpcRotation.Client.Internal.Samples;
using GrpcRotation.Contracts;
using GrpcRotation.V1;

namespace GrpcRotation.Client.Internal.Streams;

/// <summary>A stream's unanswered samples, packed into the messages that carry them. Not for several threads.</summary>
/// <remarks>A message's sequence number is 1 + the index of its first sample; 0 is for a call's settings.</remarks>
internal sealed class ReplayBuffer(int width, int samplesPerMessage)
{
    private readonly int _valuesPerMessage = width * samplesPerMessage;
    private Queue<ConvertStreamRequest> _sent = new();
    private Queue<ConvertStreamRequest> _unsent = new();

    /// <summary>The last unsent message, while it has never been sent and so may still grow.</summary>
    private ConvertStreamRequest? _open;
    private long _written;

    public int Samples { get; private set; }

    /// <summary>Copies whole samples in, with any times, and returns the index of the first.</summary>
    public long Append(ReadOnlySpan<double> values, ReadOnlySpan<long> times)
    {
        var first = _written;
        while (!values.IsEmpty)
        {
            if (_open is null || _open.Values.Count == _valuesPerMessage)
            {
                _open = MessagePool<ConvertStreamRequest>.Rent();
                _open.Sequence = (ulong)_written + 1;
                _unsent.Enqueue(_open);
            }

            var length = Math.Min(values.Length, _valuesPerMessage - _open.Values.Count);
            var count = length / width;
            _open.Values.Append(values[..length]);
            values = values[length..];
            if (!times.IsEmpty)
            {
                _open.TimesNanoseconds.Append(times[..count]);
                times = times[count..];
            }

            _written += count;
            Samples += count;
        }

        return first;
    }

    public ConvertStreamRequest? Send()
    {
        if (!_unsent.TryDequeue(out var message))
            return null;
        if (ReferenceEquals(message, _open))
            _open = null;
        _sent.Enqueue(message);
        return message;
    }

    public bool TryAcknowledge(ulong sequence, int samples)
    {
        if (!_sent.TryPeek(out var oldest) || oldest.Sequence != sequence || oldest.Values.Count != samples * width)
            return false;
        MessagePool.Return(_sent.Dequeue());
        Samples -= samples;
        return true;
    }

    public void Rewind() => (_unsent, _sent) = (new(_sent.Concat(_unsent)), new());
}
