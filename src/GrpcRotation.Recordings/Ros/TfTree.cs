using System.Text;
using GrpcRotation.Recordings.Bags;
using GrpcRotation.Recordings.Diagnostics;

namespace GrpcRotation.Recordings.Ros;

/// <summary>The links of a recording, and the ways through them.</summary>
internal sealed class TfTree(Spool spool)
{
    public const int MaxLinks = 4096;

    private const int MaxNameLength = 256;

    /// <summary>By the topic's space, the parent and the child.</summary>
    private readonly Dictionary<string, TfEdge> _links = [];
    private long _nameless;
    private long _ownParents;

    /// <summary>
    /// The limit that it is beyond, if any. Then it has no links, and the recording's topics are still good.
    /// </summary>
    private string? Excess { get; set; }

    /// <summary>What it leaves out.</summary>
    public IEnumerable<string> Omissions
    {
        get
        {
            if (Excess is not null)
                yield return $"the tf tree is left out: {Excess}";
            if (Excess is null && _nameless > 0)
                yield return $"{_nameless:N0} transform(s) lack a frame's name, and are left out as by tf2";
            if (Excess is null && _ownParents > 0)
                yield return $"{_ownParents:N0} transform(s) make a frame its own parent, and are left out as by tf2";
        }
    }

    public IReadOnlyList<TfEdge> Links => field ??= Excess is null ? KeptApart() : [];

    public IEnumerable<string> Frames => Links.SelectMany(link => new[] { link.Parent, link.Child }).Distinct();

    private ILookup<string, TfEdge> ByChild => field ??= Links.ToLookup(link => link.Child);

    public void Add(Channel channel, ReadOnlySpan<byte> parent, ReadOnlySpan<byte> child, in Entry entry)
    {
        var topic = channel.Topic;
        var space = Space(topic);
        if (Math.Max(space.Length, Math.Max(parent.Length, child.Length)) > MaxNameLength)
            Excess = $"a frame's name is longer than the limit of {MaxNameLength} bytes";
        _nameless += parent.IsEmpty || child.IsEmpty ? 1 : 0;
        if (Excess is not null || parent.IsEmpty || child.IsEmpty)
            return;
        if (parent.SequenceEqual(child))
        {
            _ownParents++;
            return;
        }

        Span<char> key = stackalloc char[space.Length + parent.Length + child.Length + 2];
        space.CopyTo(key);
        var length = space.Length + 1;
        length += Encoding.UTF8.GetChars(parent, key[length..]) + 1;
        length += Encoding.UTF8.GetChars(child, key[length..]);
        var links = _links.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!links.TryGetValue(key[..length], out var link))
        {
            if (_links.Count == MaxLinks)
                Excess = $"it has more than the limit of {MaxLinks:N0} links";
            links[key[..length]] = link = new(
                Encoding.UTF8.GetString(parent),
                Encoding.UTF8.GetString(child),
                new(spool),
                KeepsNewer: channel.Encoding == "cdr"
            );
        }

        if (!link.Topics.Contains(topic))
            link.Topics.Add(topic);
        link.Poses.Add(entry);
    }

    /// <summary>Splits PARENT:CHILD, also where the frames' own names have colons, as Gazebo's do.</summary>
    /// <exception cref="RecordingException">A frame is not known.</exception>
    public (string Parent, string Child) FramesOf(string pair)
    {
        var frames = Frames.ToHashSet();
        var best = (
            from colon in pair.Index()
            where colon.Item == ':'
            select new[] { pair[..colon.Index].TrimStart('/'), pair[(colon.Index + 1)..].TrimStart('/') }
        ).MaxBy(names => names.Count(frames.Contains))!;
        return Array.Find(best, name => !frames.Contains(name)) is { } unknown
            ? throw new RecordingException(
                $"The tf tree has no frame {Printable.Excerpt(unknown)}. "
                    + $"It has {string.Join(", ", Frames.Take(40).DefaultIfEmpty("none"))}."
            )
            : (best[0], best[1]);
    }

    /// <summary>The links from the child up to the frame above both, and from the parent up to it.</summary>
    /// <exception cref="RecordingException">There is no one way between them.</exception>
    public (List<TfEdge> FromChild, List<TfEdge> FromParent) Between(string parent, string child)
    {
        var (up, down) = (Upward(child, out var childFault), Upward(parent, out var parentFault));
        List<string> above = [parent, .. down.Select(link => link.Parent)];
        var meeting = up.Select(link => link.Parent)
            .Prepend(child)
            .Index()
            .FirstOrDefault(frame => above.Contains(frame.Item));
        var fault = new[] { childFault, parentFault }.FirstOrDefault(one =>
            one is { IsLoop: true } || (one is not null && meeting.Item is null)
        );
        if (fault is not null || meeting.Item is null)
        {
            var why = fault?.Text
                ?? $"they are not connected: the first is under {Printable.Excerpt(above[^1])}, "
                    + $"the second under {Printable.Excerpt(up.LastOrDefault()?.Parent ?? child)}";
            throw new RecordingException(
                $"There is no one way from the frame {Printable.Excerpt(parent)} to {Printable.Excerpt(child)}: {why}."
            );
        }

        return (up[..meeting.Index], down[..above.IndexOf(meeting.Item)]);
    }

    /// <summary>What is wrong with a link's place in the tree, or null.</summary>
    public string? FaultOf(TfEdge link) =>
        Upward(link.Child, out var fault) is var way && (way is [] || fault is { IsLoop: true }) ? fault?.Text : null;

    /// <summary>A line for each frame, indented below its parent.</summary>
    public IEnumerable<string> Drawing()
    {
        var (children, drawn) = (Links.ToLookup(link => link.Parent), new HashSet<string>());
        var roots = Frames.Except(Links.Select(link => link.Child)).Concat(Frames);
        foreach (var root in roots.Where(frame => !drawn.Contains(frame)))
        {
            var stack = new Stack<(string Frame, TfEdge? Edge, int Depth)>([(root, null, 0)]);
            while (stack.TryPop(out var next))
            {
                var (frame, link, depth) = next;
                var isNew = drawn.Add(frame);
                var how =
                    link is null ? ""
                    : link.IsStatic ? "  (static)"
                    : $"  ({link.Poses.Count:N0} transforms)";
                yield return $"{new string(' ', 2 * Math.Min(depth, 40))}{frame}{how}{(isNew ? "" : ", as above")}";
                foreach (var below in isNew ? children[frame].Reverse() : [])
                    stack.Push((below.Child, below, depth + 1));
            }
        }
    }

    /// <summary>
    /// What a pair of tf and tf_static share: their namespace. Any other topic is a space of its own.
    /// </summary>
    private static ReadOnlySpan<char> Space(string topic) =>
        (
            topic.AsSpan(topic.LastIndexOf('/') + 1) is "tf" or "tf_static"
                ? topic.AsSpan(0, topic.LastIndexOf('/') + 1)
                : topic
        ).Trim('/');

    private static string Names(IEnumerable<string> frames) =>
        string.Join(", ", frames.Take(10).Select(frame => Printable.Excerpt(frame)));

    /// <summary>
    /// Spaces that have a link in common are different robots or estimates, so their frames get their names.
    /// </summary>
    private TfEdge[] KeptApart()
    {
        string SpaceOf(TfEdge link) => $"{Space(link.Topics[0])}";
        var rivals = _links
            .Values.GroupBy(link => link.Name)
            .Where(twins => twins.Count() > 1)
            .SelectMany(twins => twins.Select(SpaceOf))
            .ToHashSet();
        return
        [
            .. _links.Values.Select(link =>
                SpaceOf(link) is not "" and var space && rivals.Contains(space)
                    ? link with
                    {
                        Parent = $"{space}/{link.Parent}",
                        Child = $"{space}/{link.Child}",
                    }
                    : link
            ),
        ];
    }

    /// <summary>The links above a frame, as far as there is just one each time.</summary>
    private List<TfEdge> Upward(string frame, out Break? fault)
    {
        var (way, parents) = (new List<TfEdge>(), ByChild);
        var seen = new HashSet<string> { frame };
        fault = null;
        while (fault is null && parents[frame].ToArray() is [var first, .. var others])
        {
            if (others is not [])
            {
                fault = new(
                    $"the parent of {Printable.Excerpt(frame)} changes, "
                        + $"among {Names(parents[frame].Select(link => link.Parent))}",
                    IsLoop: false
                );
                break;
            }

            way.Add(first);
            if (!seen.Add(frame = first.Parent))
                fault = new(
                    $"the frames {Names(way.Select(link => link.Child).SkipWhile(child => child != frame))} "
                        + "form a loop",
                    IsLoop: true
                );
        }

        return way;
    }

    private sealed record Break(string Text, bool IsLoop);
}
