using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using GrpcRotation.Client;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Conversion;

/// <summary>Writes a file's samples to a stream, and keeps each one until its result comes.</summary>
/// <remarks>The stream's buffer bounds what is kept.</remarks>
internal sealed class SampleFeeder(IRotationStream stream, SampleBatch batch)
{
    private readonly ConcurrentQueue<List<Sample>> _sent = new();
    private readonly ConcurrentQueue<List<Sample>> _spare = new();
    private List<Sample> _gathered = [];
    private List<Sample> _answered = [];
    private int _next;

    /// <summary>Reads on a background thread, since a read from a pipe cannot be cancelled.</summary>
    public void Start(Source source, IEnumerable<Sample> samples) =>
        new Thread(() => Feed(source, samples)) { IsBackground = true, Name = "reader" }.Start();

    /// <summary>The sample that the next result belongs to, without its values.</summary>
    public ref readonly Sample Next()
    {
        if (_next == _answered.Count)
        {
            _answered.Clear();
            _spare.Enqueue(_answered);
            _answered = _sent.TryDequeue(out var more)
                ? more
                : throw new InvalidOperationException("A result has no sample.");
            _next = 0;
        }

        return ref CollectionsMarshal.AsSpan(_answered)[_next++];
    }

    private void Feed(Source source, IEnumerable<Sample> samples)
    {
        try
        {
            // What has been read goes out before the reader waits for more.
            source.Commit(beforeWait: Flush);
            try
            {
                foreach (var sample in samples)
                    Add(sample);
            }
            finally
            {
                Flush();
            }

            stream.Complete();
        }
        catch (Exception error)
        {
            stream.Complete(error);
        }
    }

    private void Add(in Sample sample)
    {
        _gathered.Add(batch.Add(sample));
        if (batch.IsFull)
            Flush();
    }

    private void Flush()
    {
        if (_gathered is [])
            return;
        _sent.Enqueue(_gathered);
        _gathered = _spare.TryDequeue(out var spare) ? spare : [];
        if (!stream.TryWriteTimed(batch.Values.Span, batch.Times.Span, out _))
            stream.WriteTimedAsync(batch.Values, batch.Times).AsTask().GetAwaiter().GetResult();
        batch.Clear();
    }
}
