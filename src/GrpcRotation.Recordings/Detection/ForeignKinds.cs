using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;

namespace GrpcRotation.Recordings.Detection;

/// <summary>
/// Kinds of file that hold poses and are not read. Each is refused by its name, with the way to export it.
/// </summary>
internal static class ForeignKinds
{
    private const int StartBytes = 2048;
    private const string Matlab = "a MATLAB .mat file: load it there, and save the poses with writematrix";
    private const string ArduPilot =
        "an ArduPilot log: export its ATT messages with mavlogdump.py --types ATT --format csv";
    private const string Excel = "an Excel workbook or another spreadsheet: save the sheet as CSV";
    private const string Xml =
        "XML, which is not read: OpenCV can store the same as YAML or JSON, and show takes one origin of a URDF";
    private const string KalibrCameras =
        "Kalibr's report on cameras, whose quaternions follow JPL's convention: "
        + "convert the camchain.yaml beside it, which has the same baselines as matrices";
    private const string PythonYaml =
        "YAML of pickled Python objects, which are never loaded here: "
        + "make them plain with tolist() or dict(), and write them with yaml.safe_dump";
    private const string Pickle = "a Python pickle, which is never loaded here: save the array with numpy.save";

    /// <summary>The refusal of an input that could not be read, if its kind is known.</summary>
    public static RecordingException? Of(Source source)
    {
        if (source.Folder is not null || source.IsCommitted)
            return null;
        var start = source.First(Bytes(source), _ => true).ToArray();
        var text = Encoding.Latin1.GetString(start);
        return OfBinary(start, text) is { } kind
            ? Refusal(kind)
            : OfText(text.TrimStart('ï', '»', '¿').Split('\n', StringSplitOptions.RemoveEmptyEntries), isUnread: true);
    }

    /// <summary>The refusal of a text, if its kind is known.</summary>
    /// <param name="top">Its first lines.</param>
    /// <param name="isUnread">
    /// Whether no layout takes it. Otherwise it must be certain, since a print may look alike.
    /// </param>
    public static RecordingException? OfText(string[] top, bool isUnread)
    {
        var lines = Array.FindAll(Array.ConvertAll(top, line => line.Trim()), line => line is not ("" or ['#', ..]));
        var hasTable = Array.Exists(lines, line =>
            line is ['[', .., ']'] && char.IsAsciiLetter(line.TrimStart('[')[0]) && !line.Contains(' ')
        );
        var isToml =
            hasTable && Array.Exists(lines, line => line.Contains(" = \"") || (isUnread && line.Contains(" = ")));
        var kind = lines switch
        {
            ["HIERARCHY", ..] => "a BVH file: export the joint's rotations as CSV, as Blender or bvhtoolbox can",
            [['F', 'M', 'T', ',', ..], ..] => ArduPilot,
            [['<', '?', ..], ..] => Xml,
            [['<', var first, ..], _, ..]
                when isUnread && (char.IsAsciiLetter(first) || first == '!') && !lines[0].Contains('(') => Xml,
            _ when Array.Exists(lines, IsOfKalibrCameras) => KalibrCameras,
            _ when Array.Exists(lines, IsPickledCollection) => PythonYaml,
            _ when isToml => "TOML: save it as JSON, with Python's tomllib and json.dump",
            _ => null,
        };
        return kind is null ? null : Refusal(kind);
    }

    private static bool IsOfKalibrCameras(string line) =>
        line == "Camera-system parameters:" || (line.StartsWith("q: [") && line.Contains("] +- ["));

    private static bool IsPickledCollection(string line) =>
        line.Contains("!!python/object/apply:") && (line.EndsWith("._reconstruct") || line.EndsWith(".OrderedDict"));

    /// <summary>As with a limit, no other reader may try its luck on it.</summary>
    private static RecordingException Refusal(string kind) => RecordingException.Limit($"The input is {kind}.");

    private static IEnumerable<byte> Bytes(Source source)
    {
        var stream = source.Bytes();
        for (
            var (count, next) = (0, stream.ReadByte());
            next >= 0 && count < StartBytes;
            (count, next) = (count + 1, stream.ReadByte())
        )
            yield return (byte)next;
    }

    private static string? OfBinary(byte[] start, string text) =>
        start switch
        {
            _ when text.StartsWith("ULog\u0001") => "a PX4 ULog: export vehicle_attitude with ulog2csv",
            _ when text.StartsWith("MATLAB ") && text.Contains("MAT-file") => Matlab,
            _ when text.StartsWith("\u0089HDF") =>
                "an HDF5 file: read the dataset with h5py, and save it with numpy.save",
            _ when text.StartsWith("PAR1") && text.Contains('\0') =>
                "a Parquet file: save it as CSV, with pandas' read_parquet and to_csv",
            [0xA3, 0x95, ..] => ArduPilot,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => Excel,
            [0x80, >= 2 and <= 5, ..] => Pickle,
            [(byte)'P', (byte)'K', 3, 4, ..] => OfArchive(text),
            [0x1F, 0x8B, ..] when IsPolyScope(start) =>
                "a PolyScope program: use the .script file that PolyScope saves beside it",
            _ when IsColmap(start) =>
                "a binary COLMAP model: write it as text, with colmap model_converter --output_type TXT",
            _ => null,
        };

    /// <summary>By the names of its first members.</summary>
    private static string? OfArchive(string start)
    {
        if (start.Contains("data.pkl"))
            return Pickle;
        string[] members = ["[Content_Types].xml", "xl/", "docProps/", "_rels/", "opendocument.spreadsheet"];
        return Array.Exists(members, start.Contains) ? Excel : null;
    }

    private static bool IsPolyScope(byte[] start)
    {
        var unpacked = new byte[256];
        try
        {
            using var gzip = new GZipStream(new MemoryStream(start), CompressionMode.Decompress);
            gzip.ReadAtLeast(unpacked, unpacked.Length, throwOnEndOfStream: false);
        }
        catch (InvalidDataException)
        {
            return false;
        }

        return unpacked.AsSpan().IndexOf("<URProgram"u8) >= 0;
    }

    /// <summary>
    /// It has no mark: just a count, one id in images.bin or two in frames.bin, and a unit quaternion.
    /// </summary>
    private static bool IsColmap(byte[] start)
    {
        bool HasQuaternion(int at) =>
            Math.Abs(
                Enumerable
                    .Range(0, 4)
                    .Sum(i => Math.Pow(BinaryPrimitives.ReadDoubleLittleEndian(start.AsSpan(at + (8 * i))), 2)) - 1
            ) < 1e-6;
        return start.Length >= 48
            && BinaryPrimitives.ReadUInt32LittleEndian(start.AsSpan(4)) == 0
            && (HasQuaternion(12) || HasQuaternion(16));
    }
}
