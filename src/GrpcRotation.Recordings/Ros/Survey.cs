using GrpcRotation.Recordings.Bags;

namespace GrpcRotation.Recordings.Ros;

/// <summary>All that one pass over a recording finds: its topics, their poses, the tf tree, and what is lost.</summary>
internal sealed class Survey : IMessageSink, IDisposable
{
    public const int MostTopics = 4096;

    private const int MostLosses = 20;

    private readonly Dictionary<Channel, Topic> _topics = [];
    private readonly List<string> _losses = [];
    private readonly Allowance _allowance = new();
    private readonly Spool _spool = new();
    private string _file = "the recording";
    private long _lossCount;

    private Survey() => (Tree, Compression) = (new(_spool), new(_allowance));

    /// <summary>Words for its files.</summary>
    public string Container { get; private set; } = "";

    public IEnumerable<Topic> Topics => _topics.Values.OrderBy(topic => topic.Channel.Topic, StringComparer.Ordinal);

    public TfTree Tree { get; }

    /// <summary>For messages that rosbag2 compressed one by one.</summary>
    public Compression Compression { get; }

    public IEnumerable<string> Losses =>
        _lossCount > MostLosses ? [.. _losses, $"and {_lossCount - MostLosses:N0} more such faults"] : _losses;

    public static Survey Of(Source source)
    {
        using var survey = new Survey();
        if (source.Folder is { } folder)
        {
            survey.ReadFolder(folder);
        }
        else
        {
            var container = Bags.Container.Of(source.Bytes(), out _)!;
            source.Commit(() => { });
            survey.Container = container.Name;
            container.Read(new(source.Bytes(), source.Path, survey._allowance), survey);
        }

        return survey;
    }

    public IMessageReceiver Open(Channel channel) =>
        _topics.TryGetValue(channel, out var topic) ? topic
        : _topics.Count < MostTopics ? _topics[channel] = new(channel, this, new(_spool))
        : throw RecordingException.Limit($"The recording has more than the limit of {MostTopics:N0} topics.");

    public void Lose(string why)
    {
        if (++_lossCount <= MostLosses)
            _losses.Add($"{_file} is not whole: {why}");
    }

    public void Dispose() => Compression.Dispose();

    private void ReadFolder(string folder)
    {
        var files = BagFolder.Files(folder);
        Container = files is [_] ? "a folder" : $"a folder of {files.Length:N0} files";
        foreach (var name in BagFolder.Missing(folder, files))
            Lose($"its file {Printable.Excerpt(name)} is missing");
        foreach (var path in files)
        {
            _file = Printable.Excerpt(Path.GetFileName(path));
            using var bytes = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            var container = Bags.Container.Of(bytes, out _);
            bytes.Position = 0;
            try
            {
                (container ?? throw new RecordingException("It is empty, or no recording.")).Read(
                    new(bytes, path, _allowance),
                    this
                );
            }
            catch (RecordingException fault) when (files is [_, _, ..] && !fault.IsLimit)
            {
                // The file that was just begun when the recorder died must not cost the others.
                Lose(fault.Message);
            }
        }
    }
}
