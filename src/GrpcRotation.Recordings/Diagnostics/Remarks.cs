using System.Collections.Concurrent;

namespace GrpcRotation.Recordings.Diagnostics;

/// <summary>Something that the user should know, and what would change it.</summary>
/// <param name="Text">What it is.</param>
/// <param name="Remedy">What would change it.</param>
/// <param name="IsWarning">Whether results may be wrong or lacking because of it.</param>
/// <param name="IsLoss">Whether samples may be gone that no rejection stands for.</param>
internal sealed record Remark(string Text, Choice? Remedy = null, bool IsWarning = false, bool IsLoss = false);

/// <summary>
/// What a reading left out or took on trust. One thread reads the samples, and another may take these.
/// </summary>
/// <param name="notes">Those that are known before the first sample.</param>
internal sealed class Remarks(params IEnumerable<Remark> notes)
{
    private const int MaxKinds = 8;
    private const int MaxLateFields = 10_000;

    private readonly ConcurrentQueue<Remark> _new = new(notes);
    private readonly OrderedDictionary<string, long> _skipped = [];
    private readonly HashSet<string> _lateFields = [];
    private readonly List<string> _untoldFields = [];

    /// <summary>Whether anything has been counted as no sample.</summary>
    public bool HasSkipped { get; private set; }

    public void Add(Remark remark) => _new.Enqueue(remark);

    /// <summary>Counts something that is no sample of the series.</summary>
    public void Skip(string kind)
    {
        HasSkipped = true;
        kind = _skipped.Count < MaxKinds || _skipped.ContainsKey(kind) ? kind : "others";
        _skipped[kind] = _skipped.GetValueOrDefault(kind) + 1;
    }

    /// <summary>
    /// Accounts for fields that only later records have: the first at once, and any others at the end.
    /// </summary>
    public void LeaveOut(long line, List<string> fields)
    {
        if (_lateFields.Count == 0)
        {
            _lateFields.UnionWith(fields);
            Add(
                new(
                    $"left out, since the first records lack what line {line} has: {FieldList.Of(fields)}",
                    IsWarning: true
                )
            );
        }

        _untoldFields.AddRange(fields.Where(name => _lateFields.Count < MaxLateFields && _lateFields.Add(name)));
    }

    /// <summary>Reports what was skipped, once the last sample is read.</summary>
    public void End()
    {
        if (_skipped.Count > 0)
            Add(new($"skipped {string.Join(", ", _skipped.Select(kind => $"{kind.Key} ({kind.Value:N0})"))}"));
        if (_untoldFields is not [])
            Add(new($"also left out of later records: {FieldList.Of(_untoldFields)}", IsWarning: true));
    }

    /// <summary>Those that have not been taken yet.</summary>
    public IEnumerable<Remark> Take()
    {
        while (_new.TryDequeue(out var remark))
            yield return remark;
    }
}
