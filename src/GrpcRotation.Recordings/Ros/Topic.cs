using GrpcRotation.Recordings.Bags;
using GrpcRotation.Recordings.Diagnostics;

namespace GrpcRotation.Recordings.Ros;

/// <summary>Counts a topic's messages and, if they hold poses, decodes them.</summary>
internal sealed class Topic(Channel channel, Survey survey, Track poses) : IMessageReceiver
{
    private readonly bool _isCdr = channel.Encoding == "cdr";
    private byte[]? _lastPath;
    private long _lastPathTime;

    public Channel Channel => channel;

    /// <summary>Null if its messages hold no poses, or are in an encoding that is not read.</summary>
    public MessageType? Type { get; } = channel.Encoding is "ros1" or "cdr" ? MessageType.Find(channel.Type) : null;

    public Track Poses => poses;

    public long Count { get; private set; }

    /// <summary>Whether it has no poses or links that are read.</summary>
    public bool IsEmpty => Type is { IsTf: true } ? Count == 0 : poses.Count == 0;

    /// <summary>Its first and last log time.</summary>
    public (long First, long Last) Span { get; private set; } = (long.MaxValue, long.MinValue);

    public bool NeedsBytes => Type is not null;

    public void Receive(long logTime, ReadOnlySpan<byte> bytes)
    {
        Count++;
        Span = (Math.Min(Span.First, logTime), Math.Max(Span.Last, logTime));
        if (Type is null)
        {
            survey.DecompressionLimit.PassOver(bytes.Length);
            return;
        }

        if (_isCdr && bytes.StartsWith(Compression.ZstdMagic))
            bytes = survey.Compression.UnpackMessage(bytes);

        var reader = new MessageReader(bytes, _isCdr);
        if (Type.IsTf)
            ReceiveLinks(reader, logTime);
        else if (!Type.IsPath)
            ReceivePoses(reader, logTime);
        else if ((_lastPath is null || logTime >= _lastPathTime) && !IsEmptyList(reader))
            KeepPath(bytes, logTime);
    }

    /// <summary>Called once the whole recording is read.</summary>
    public void End()
    {
        if (_lastPath is not null)
            ReceivePoses(new(_lastPath, _isCdr), _lastPathTime);
        _lastPath = null;
    }

    private static bool IsEmptyList(MessageReader reader)
    {
        reader.Header(out _);
        return reader.ListLength() == 0 && reader.IsGood;
    }

    private void KeepPath(ReadOnlySpan<byte> bytes, long logTime)
    {
        survey.Hold(bytes.Length - (_lastPath?.Length ?? 0));
        (_lastPath, _lastPathTime) = (bytes.ToArray(), logTime);
    }

    private void ReceivePoses(MessageReader reader, long logTime)
    {
        var entries = Type!.Item is { } item ? ListIn(ref reader, item, logTime) : null;
        var only = entries is null ? reader.Read(Type, logTime, out _, out _) : default;
        if (reader is not { IsGood: true, IsAtEnd: true })
            poses.Add(new() { LogTime = logTime, Fault = Fault.Undecodable });
        else if (entries is null)
            poses.Add(only);
        else
            entries.ForEach(entry => poses.Add(entry));
    }

    /// <summary>A pose with no stamp of its own, or with one that was never set, has its message's.</summary>
    private static List<Entry> ListIn(ref MessageReader reader, MessageType item, long logTime)
    {
        var (stamp, entries) = (reader.Header(out _), new List<Entry>());
        for (var count = reader.ListLength(); count > 0 && reader.IsGood; count--)
        {
            var entry = reader.Read(item, logTime, out _, out _);
            entries.Add(item.HasHeader && entry.Stamp != 0 ? entry : entry with { Stamp = stamp });
        }

        return entries;
    }

    /// <summary>A message that does not decode as a whole would put links of nonsense into the tree.</summary>
    private void ReceiveLinks(MessageReader reader, long logTime)
    {
        if (!ReadLinks(reader, logTime, keeps: false))
            survey.Lose($"message {Count:N0} of {Printable.Excerpt(channel.Topic)} cannot be decoded");
        else
            ReadLinks(reader, logTime, keeps: true);
    }

    private bool ReadLinks(MessageReader reader, long logTime, bool keeps)
    {
        for (var count = reader.ListLength(); count > 0 && reader.IsGood; count--)
        {
            var entry = reader.Read(Type!, logTime, out var parent, out var child);
            if (keeps)
                survey.Tree.Add(channel, parent, child, entry);
        }

        return reader is { IsGood: true, IsAtEnd: true };
    }
}
