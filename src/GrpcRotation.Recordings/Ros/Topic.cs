using GrpcRotation.Recordings.Bags;

namespace GrpcRotation.Recordings.Ros;

/// <summary>Counts a topic's messages and, if they hold poses, decodes them.</summary>
internal sealed class Topic(Channel channel, Survey survey, Track poses) : IMessageReceiver
{
    private readonly bool _isCdr = channel.Encoding == "cdr";

    public Channel Channel => channel;

    /// <summary>Null if its messages hold no poses, or are in an encoding that is not read.</summary>
    public MessageType? Type { get; } = channel.Encoding is "ros1" or "cdr" ? MessageType.Find(channel.Type) : null;

    public Track Poses => poses;

    public long Count { get; private set; }

    /// <summary>Its first and last log time.</summary>
    public (long First, long Last) Span { get; private set; } = (long.MaxValue, long.MinValue);

    public bool NeedsBytes => Type is not null;

    public void Receive(long logTime, ReadOnlySpan<byte> bytes)
    {
        Count++;
        Span = (Math.Min(Span.First, logTime), Math.Max(Span.Last, logTime));
        if (Type is null)
        {
            survey.Allowance.PassOver(bytes.Length);
            return;
        }

        if (_isCdr && bytes.StartsWith(Compression.ZstdMagic))
            bytes = survey.Compression.UnpackMessage(bytes);

        var reader = new MessageReader(bytes, _isCdr);
        if (!Type.IsTf)
        {
            var entry = reader.Read(Type, logTime, out _, out _);
            poses.Add(
                reader is { IsGood: true, IsAtEnd: true }
                    ? entry
                    : new() { LogTime = logTime, Fault = Fault.Undecodable }
            );
            return;
        }

        // A message that does not decode as a whole would put links of nonsense into the tree.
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
                survey.Tree.Add(channel.Topic, parent, child, entry);
        }

        return reader is { IsGood: true, IsAtEnd: true };
    }
}
