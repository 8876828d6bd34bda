using System.Text.RegularExpressions;

namespace GrpcRotation.Recordings.Bags;

/// <summary>Finds the files of a rosbag2 folder.</summary>
internal static partial class BagFolder
{
    public const string Metadata = "metadata.yaml";

    /// <summary>The files in the order of their numbers; none if it is no such folder.</summary>
    public static string[] Files(string folder)
    {
        // Both forms of a file are there if the recorder died while it compressed that one.
        var parts = (
            from path in Directory.EnumerateFiles(folder)
            let match = Part().Match(Path.GetFileName(path))
            where match.Success && !(path.EndsWith(".zstd") && File.Exists(path[..^5]))
            orderby match.Groups["number"].Length, path
            select (Path: path, Stem: match.Groups["stem"].Value)
        ).ToArray();
        var listed = Listed(folder);
        if (listed is not [])
            parts = Array.FindAll(parts, part =>
                listed.Contains(Unpacked(part.Path))
                || parts.Any(other => other.Stem == part.Stem && listed.Contains(Unpacked(other.Path)))
            );
        return listed is [] && parts.DistinctBy(part => part.Stem).Count() > 1
            ? throw new RecordingException("The folder holds several recordings: name the file of one.")
            : [.. parts.Select(part => part.Path)];
    }

    /// <summary>The names that metadata.yaml lists and the folder lacks.</summary>
    public static IEnumerable<string> Missing(string folder, string[] files) =>
        Listed(folder).Except(files.Select(Unpacked));

    private static string Unpacked(string path) => Path.GetFileName(path.EndsWith(".zstd") ? path[..^5] : path);

    /// <summary>Early versions put the folder's own name before each file's, so only the last part counts.</summary>
    private static string[] Listed(string folder)
    {
        var path = Path.Combine(folder, Metadata);
        if (!File.Exists(path))
            return [];
        using var file = File.OpenRead(path);
        return
        [
            .. YamlNodes
                .Of(new Source(file).Lines())
                .SkipWhile(node => node is not { Key: "relative_file_paths", Kind: NodeKind.List })
                .Skip(1)
                .TakeWhile(node => node.Kind == NodeKind.Value)
                .Take(100_000)
                .Select(node => Unpacked(node.Text.Replace('\\', '/'))),
        ];
    }

    [GeneratedRegex(@"^(?<stem>.*?)(?:_(?<number>\d+))?\.(?:db3|mcap)(?:\.zstd)?$")]
    private static partial Regex Part();
}
