using System.Runtime.InteropServices;

namespace GrpcRotation.Recordings.Ros;

/// <summary>A list of poses of any length, in a <see cref="Spool"/>. It is filled first, and read after.</summary>
internal sealed class Track(Spool spool)
{
    /// <summary>How many are sorted in memory at once.</summary>
    private const int RunLength = 1 << 16;

    private readonly List<int> _blocks = [];
    private readonly List<Entry> _tail = [];
    private (bool Logs, bool Stamps) _goesBack;
    private (Track? ByLogTime, Track? ByStamp) _sorted;
    private Entry _last;

    public long Count { get; private set; }

    public void Add(in Entry entry)
    {
        if (Count++ > 0)
            _goesBack = (
                _goesBack.Logs || entry.LogTime < _last.LogTime,
                _goesBack.Stamps || entry.Stamp < _last.Stamp
            );
        _tail.Add(_last = entry);
        if (_tail.Count < Spool.EntriesInBlock)
            return;
        _blocks.Add(spool.Write(CollectionsMarshal.AsSpan(_tail)));
        _tail.Clear();
    }

    /// <summary>A way to look entries up by their place, which is quick while the places are close.</summary>
    public Func<long, Entry> Cursor()
    {
        var (block, held) = (new Entry[_blocks is [] ? 0 : Spool.EntriesInBlock], -1);
        return index =>
        {
            var (number, place) = ((int)(index / Spool.EntriesInBlock), (int)(index % Spool.EntriesInBlock));
            if (number == _blocks.Count)
                return _tail[place];
            if (number != held)
                spool.Read(_blocks[held = number], block);
            return block[place];
        };
    }

    public IEnumerable<Entry> Entries()
    {
        var cursor = Cursor();
        for (var index = 0L; index < Count; index++)
            yield return cursor(index);
    }

    public Track ByLogTime() => _goesBack.Logs ? _sorted.ByLogTime ??= Sorted(entry => entry.LogTime) : this;

    public Track ByStamp() => _goesBack.Stamps ? _sorted.ByStamp ??= Sorted(entry => entry.Stamp) : this;

    /// <summary>Sorts runs in memory and merges them. Equal times keep their order.</summary>
    private Track Sorted(Func<Entry, long> time)
    {
        var (runs, buffer, keys) = (
            new List<IEnumerator<Entry>>(),
            new Entry[Math.Min(Count, RunLength)],
            new (long, int)[Math.Min(Count, RunLength)]
        );
        var cursor = Cursor();
        for (var start = 0L; start < Count; start += RunLength)
        {
            var (length, run) = ((int)Math.Min(Count - start, RunLength), new Track(spool));
            for (var i = 0; i < length; i++)
                keys[i] = (time(buffer[i] = cursor(start + i)), i);
            keys.AsSpan(0, length).Sort();
            foreach (var (_, place) in keys.AsSpan(0, length))
                run.Add(buffer[place]);
            runs.Add(run.Entries().GetEnumerator());
        }

        var (sorted, heads) = (new Track(spool), new PriorityQueue<int, (long, int)>());
        void Advance(int run)
        {
            if (runs[run].MoveNext())
                heads.Enqueue(run, (time(runs[run].Current), run));
        }

        for (var run = 0; run < runs.Count; run++)
            Advance(run);
        while (heads.TryDequeue(out var run, out _))
        {
            sorted.Add(runs[run].Current);
            Advance(run);
        }

        return sorted;
    }
}
