using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Bags;

/// <summary>The files of a recording that is a folder: a rosbag2, or a ROS 1 bag that was split.</summary>
internal sealed partial class BagFolder
{
    private const string Metadata = "metadata.yaml";

    private readonly string _folder;
    private readonly Part[] _parts;
    private readonly HashSet<string> _listed = [];

    /// <exception cref="RecordingException">It holds more than one recording.</exception>
    public BagFolder(string folder)
    {
        _folder = folder;
        ReadMetadata();

        // Both forms of a file are there if the recorder died while it compressed that one.
        var recordings = (
            from path in Directory.EnumerateFiles(folder)
            let name = PartName().Match(Path.GetFileName(path))
            where name.Success && File.Exists(Resolved(path)) && !(path.EndsWith(".zstd") && File.Exists(path[..^5]))
            let part = new Part(path, name.Groups["number"] is { Success: true } number ? int.Parse(number.Value) : -1)
            orderby part.Number
            group part by (name.Groups["stem"].Value, name.Groups["kind"].Value)
        ).ToArray();

        // The metadata may be older than the last files, or than their names.
        var known = Array.FindAll(recordings, parts => parts.Any(part => _listed.Contains(Unpacked(part.Path))));
        if (known is [])
            _listed.Clear();
        _parts = [.. (known is [] ? recordings : known).SelectMany(parts => parts)];
        if (known is [] && (recordings.Length > 1 || _parts.DistinctBy(part => part.Number).Count() < _parts.Length))
            throw new RecordingException("The folder holds several recordings: name the file of one.");
    }

    /// <summary>In the order of their numbers; none if it is no such folder.</summary>
    public string[] Files => [.. _parts.Select(part => part.Path)];

    /// <summary>How many messages the metadata counts.</summary>
    public long MessageCount { get; private set; }

    /// <summary>Words for the files that the metadata or the others' numbers call for.</summary>
    public IEnumerable<string> Missing =>
        _listed.Except(Files.Select(Unpacked)).Select(name => Printable.Excerpt(name)).ToArray() is [_, ..] names
            ? names
            : _parts
                .Zip(_parts.Skip(1))
                .Where(pair => pair.First.Number >= 0 && pair.Second.Number > pair.First.Number + 1)
                .Select(pair => $"number {pair.First.Number + 1}");

    /// <summary>Every file that is part of the recording at a path, be that a file or a folder.</summary>
    public static IEnumerable<string> AllFilesOf(string path) =>
        (Directory.Exists(path) ? new BagFolder(path).Files.Append(Path.Combine(path, Metadata)) : [path]).SelectMany(
            file => SqliteReader.Journals.Select(ending => Resolved(file) + ending).Where(File.Exists).Prepend(file)
        );

    /// <summary>A database's journal lies beside the file itself, not beside a link to it.</summary>
    public static string Resolved(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);

    /// <summary>Early versions put the folder's own name before each file's, so only the last part counts.</summary>
    private static string Unpacked(string path) => Path.GetFileName(path.EndsWith(".zstd") ? path[..^5] : path);

    /// <summary>
    /// From Lyrical on, ROS 2 puts a part's number first and its time last. Before, the number was last, and ROS 1 puts
    /// the time before that.
    /// </summary>
    [GeneratedRegex(
        @"^(?:(?<number>[0-9]{1,6})_(?<stem>.*)_\d{4}_\d\d_\d\d-\d\d_\d\d_\d\d"
            + @"|(?<stem>.*?)(?:(?:\d{4}(?:-\d\d){5})?_(?<number>[0-9]{1,6}))?)"
            + @"\.(?<kind>db3|mcap|bag)(?:\.zstd|\.active)?$"
    )]
    private static partial Regex PartName();

    private void ReadMetadata()
    {
        try
        {
            using var file = File.OpenRead(Path.Combine(_folder, Metadata));
            var isInList = false;
            foreach (var node in YamlNodes.Of(new Source(file).Lines()).Take(1_000_000))
            {
                if (node.Kind != NodeKind.Value)
                    isInList = node is { Key: "relative_file_paths", Kind: NodeKind.List };
                else if (isInList)
                    _listed.Add(Unpacked(node.Text.Replace('\\', '/')));
                else if (node.Key == "message_count" && long.TryParse(node.Text, out var count))
                    MessageCount = Math.Max(MessageCount, count);
            }
        }
        catch (Exception error) when (error is FileNotFoundException or RecordingException)
        {
            // It is written last, so a crash leaves it out or broken. The files need none.
        }
    }

    private sealed record Part(string Path, int Number);
}
