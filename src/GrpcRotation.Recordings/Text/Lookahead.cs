using System.Diagnostics.CodeAnalysis;

namespace GrpcRotation.Recordings.Text;

/// <summary>
/// A sequence that can be looked into before it is consumed. It reads no further than it is asked to.
/// </summary>
internal sealed class Lookahead<T>(IEnumerable<T> source)
{
    private readonly IEnumerator<T> _source = source.GetEnumerator();
    private readonly List<T> _ahead = [];

    /// <summary>How many at the start of the list have been taken. They are removed in bulk.</summary>
    private int _taken;

    public T this[int index] =>
        Has(index) ? _ahead[_taken + index] : throw new ArgumentOutOfRangeException(nameof(index));

    public bool Has(int index)
    {
        while (_ahead.Count <= _taken + index && _source.MoveNext())
            _ahead.Add(_source.Current);
        return _taken + index < _ahead.Count;
    }

    public T Take()
    {
        var next = this[0];
        Skip(1);
        return next;
    }

    /// <summary>Consumes items that have been looked at.</summary>
    public void Skip(int count)
    {
        if (2 * (_taken += count) < _ahead.Count)
            return;
        _ahead.RemoveRange(0, _taken);
        _taken = 0;
    }

    /// <summary>Makes an item the next.</summary>
    public void PutBack(T item) => _ahead.Insert(_taken, item);

    public bool TryTake([MaybeNullWhen(false)] out T next)
    {
        if (_ahead.Count > 0)
        {
            next = Take();
            return true;
        }

        var exists = _source.MoveNext();
        next = exists ? _source.Current : default;
        return exists;
    }

    /// <summary>Up to so many of the next items, lazily, without consuming them.</summary>
    public IEnumerable<T> Peek(int count) => Enumerable.Range(0, count).TakeWhile(Has).Select(i => this[i]);

    public IEnumerable<T> TakeAll()
    {
        while (TryTake(out var next))
            yield return next;
    }
}
