using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using GrpcRotation.Cli.Commands;
using GrpcRotation.Client;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Conversion;

/// <summary>Writes a file's samples to a stream, and keeps each one until its result comes.</summary>
/// <remarks>
/// An unreadable sample goes along as NaN, so that it keeps its place. The stream's buffer bounds what is kept.
/// </remarks>
/// <param name="stream">The service's.</param>
/// <param name="width">The values of its source format, which may start with the position.</param>
internal sealed class SampleFeeder(IRotationStream stream, int width)
{
    private readonly ConcurrentQueue<List<Sample>> _sent = new();
    private readonly ConcurrentQueue<List<Sample>> _spare = new();
    private readonly List<double> _values = [];
    private List<Sample> _gathered = [];
    private List<Sample> _answered = [];
    private double[] _waiting = [];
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
        // A sample that lacks its position has no finite rotation either.
        if (sample.Values.Length < width && (sample.Position ?? default) is var (x, y, z))
            _values.AddRange(x, y, z);
        _values.AddRange(sample.Values.AsSpan());

        // Values that outlived a collection would make it the slowest step of all.
        _gathered.Add(sample with { Values = [] });
        if (_gathered.Count == ServiceConnection.SamplesPerMessage)
            Flush();
    }

    private void Flush()
    {
        if (_gathered is [])
            return;
        _sent.Enqueue(_gathered);
        _gathered = _spare.TryDequeue(out var spare) ? spare : [];
        if (!stream.TryWrite(CollectionsMarshal.AsSpan(_values), out _))
        {
            _values.CopyTo(_waiting = _waiting.Length < _values.Count ? new double[_values.Count] : _waiting);
            stream.WriteAsync(_waiting.AsMemory(0, _values.Count)).AsTask().GetAwaiter().GetResult();
        }

        _values.Clear();
    }
}
