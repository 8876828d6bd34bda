using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Planning;

namespace GrpcRotation.Recordings.Ros;

/// <summary>A frame's poses in any other frame of the tf tree.</summary>
internal sealed class Chain
{
    private readonly TfEdge[] _links;
    private readonly HashSet<TfEdge> _fixed;
    private readonly double? _tolerance;
    private readonly double _maxGapSeconds;

    /// <summary>
    /// The first so many links lead up from the child. The others lead down to the parent, and are inverted.
    /// </summary>
    private readonly int _upward;

    public Chain(TfTree tree, string parent, string child, ReadingOptions options)
    {
        (_tolerance, _maxGapSeconds) = (options.Tolerance, options.MaxGapSeconds ?? double.PositiveInfinity);
        var (up, down) = tree.Between(parent, child);
        (_links, _upward) = ([.. up, .. down.AsEnumerable().Reverse()], up.Count);

        // ROS 1's static_transform_publisher repeats a constant on /tf. Beside a link that moves, that is static too.
        var hasMoving = Array.Exists(_links, link => !link.IsStatic && link.Changes());
        _fixed = [.. _links.Where(link => link.IsStatic || (hasMoving && link.Poses.Count > 1 && !link.Changes()))];
        Pacer = Array.Find(_links, link => !_fixed.Contains(link))
            ?? _links.FirstOrDefault()
            ?? throw new RecordingException($"The frame {Printable.Excerpt(child)} is named twice.");
    }

    /// <summary>The link whose stamps the samples have: the moving one nearest the child.</summary>
    public TfEdge Pacer { get; }

    public IReadOnlyList<TfEdge> Links => _links;

    /// <summary>What tf2 would pass over in silence.</summary>
    public IEnumerable<string> Doubts()
    {
        foreach (var link in _links.Where(link => link.IsStatic && link.Changes()))
            yield return $"the static link {link.Name} changes, and its last value is used throughout";

        foreach (var link in _links.Except(_fixed))
        {
            var sorted = link.Poses.ByStamp().Entries();
            var repeats = sorted.Zip(sorted.Skip(1)).LongCount(pair => pair.First.Stamp == pair.Second.Stamp);
            if (repeats > 0)
                yield return $"{repeats:N0} transform(s) of {link.Name} repeat a stamp, and are left out";
        }
    }

    /// <summary>Each pose, or why there is none, with its times. A chain that never moves has just one.</summary>
    public IEnumerable<(Entry Entry, string? Problem)> Poses(Remarks remarks)
    {
        EdgeLookup[] lookups =
        [
            .. _links.Select(link => new EdgeLookup(link, _fixed.Contains(link), _tolerance, _maxGapSeconds)),
        ];
        var (entries, own) = (Pacer.Poses.ByLogTime().Entries(), lookups[Array.IndexOf(_links, Pacer)]);
        Entry? last = null;
        foreach (var entry in Pacer.IsStatic ? entries.TakeLast(1) : entries.Where(own.IsKept))
        {
            if (entry != last)
                yield return At(entry, lookups);
            last = entry;
        }

        if (lookups.MaxBy(lookup => lookup.LongestGapSeconds) is { LongestGapSeconds: > 0 and var seconds } widest)
            remarks.Add(new($"the longest gap that was bridged is {seconds:G6} s, on the link {widest.Link.Name}"));
    }

    private (Entry, string?) At(in Entry paced, EdgeLookup[] lookups)
    {
        var pose = Pose.Identity;
        try
        {
            for (var i = 0; i < _links.Length; i++)
            {
                var problem = ReferenceEquals(_links[i], Pacer)
                    ? Pacer.Read(paced, _tolerance, out var step)
                    : lookups[i].At(paced.Stamp, out step);
                if (problem is not null)
                    return (paced, problem);
                pose = (i < _upward ? step : step.Inverse()) * pose;
            }
        }
        catch (Exception error) when (error is OverflowException or ArgumentException)
        {
            return (paced, "the position overflows along the chain");
        }

        var turn = pose.Rotation;
        return (new(paced.LogTime, paced.Stamp, pose.Position, turn.X, turn.Y, turn.Z, turn.W), null);
    }
}
