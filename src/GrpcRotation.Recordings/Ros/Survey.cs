using GrpcRotation.Recordings.Bags;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;

namespace GrpcRotation.Recordings.Ros;

/// <summary>All that one pass over a recording finds: its topics, their poses, the tf tree, and what is lost.</summary>
internal sealed class Survey : IMessageSink, IDisposable
{
    public const int MaxTopics = 4096;

    private const int MaxLosses = 20;
    private const int MaxHeldBytes = 128 << 20;

    private readonly Dictionary<Channel, Topic> _topics = [];
    private readonly List<string> _losses = [];
    private readonly Spool _spool = new();
    private string _file = "the recording";
    private long _lossCount;
    private long _heldBytes;

    private Survey() => (Tree, Compression) = (new(_spool), new(DecompressionLimit));

    /// <summary>Words for its files.</summary>
    public string Container { get; private set; } = "";

    public IEnumerable<Topic> Topics => _topics.Values.OrderBy(topic => topic.Channel.Topic, StringComparer.Ordinal);

    public TfTree Tree { get; }

    public DecompressionLimit DecompressionLimit { get; } = new();

    /// <summary>For messages that rosbag2 compressed one by one.</summary>
    public Compression Compression { get; }

    public IEnumerable<string> Losses =>
        _lossCount > MaxLosses ? [.. _losses, $"and {_lossCount - MaxLosses:N0} more such faults"] : _losses;

    public static Survey Of(Source source)
    {
        using var survey = new Survey();
        if (source.Folder is { } folder)
        {
            survey.ReadFolder(new(folder));
        }
        else
        {
            var container = Bags.Container.Of(source.Bytes(), out _)!;
            source.Commit(() => { });
            survey.Container = container.Name;
            container.Read(new(source.Bytes(), source.Path, survey.DecompressionLimit), survey);
        }

        foreach (var topic in survey._topics.Values)
            topic.End();
        return survey;
    }

    public IMessageReceiver Open(Channel channel) =>
        _topics.TryGetValue(channel, out var topic) ? topic
        : _topics.Count < MaxTopics ? _topics[channel] = new(channel, this, new(_spool))
        : throw RecordingException.Limit($"The recording has more than the limit of {MaxTopics:N0} topics.");

    public void Lose(string why)
    {
        if (++_lossCount <= MaxLosses)
            _losses.Add($"{_file} is not whole: {why}");
    }

    /// <summary>Counts bytes that a topic keeps in memory, or gives back.</summary>
    public void Hold(long bytes)
    {
        if ((_heldBytes += bytes) > MaxHeldBytes)
            throw RecordingException.Limit($"The recording's paths are beyond the limit of {MaxHeldBytes >> 20} MiB.");
    }

    public void Dispose() => Compression.Dispose();

    private void ReadFolder(BagFolder folder)
    {
        var files = folder.Files;
        Container = files is [_] ? "a folder" : $"a folder of {files.Length:N0} files";
        foreach (var name in folder.Missing)
            Lose($"its file {name} is missing");
        foreach (var path in files)
        {
            _file = Printable.Excerpt(Path.GetFileName(path));
            using var bytes = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            var container = Bags.Container.Of(bytes, out _);
            bytes.Position = 0;
            try
            {
                (container ?? throw new RecordingException($"{_file} is empty, or no recording.")).Read(
                    new(bytes, path, DecompressionLimit),
                    this
                );
            }
            catch (RecordingException fault) when (files is [_, _, ..] && !fault.IsLimit)
            {
                // The file that was just begun when the recorder died must not cost the others.
                Lose(fault.Message.TrimEnd('.'));
            }
        }

        _file = "the recording";
        if (_topics.Values.Sum(topic => topic.Count) is var count && count < folder.MessageCount && _lossCount == 0)
            Lose($"its metadata counts {folder.MessageCount:N0} messages, and it has {count:N0}");
    }
}
