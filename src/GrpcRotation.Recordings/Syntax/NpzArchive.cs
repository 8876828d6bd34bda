using System.IO.Compression;
using System.IO.Hashing;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>
/// NumPy's .npz: a ZIP archive of named arrays. It reads as a map of nested lists, and a line is a row.
/// </summary>
internal sealed class NpzArchive
{
    private const int MaxArrays = 4096;

    /// <summary>An array with no more values than a 4×4 matrix may be part of a sample that others complete.</summary>
    private const int MaxValuesOfPart = 16;

    /// <summary>The value that stands for an array that is not read, so that a walk counts it as skipped.</summary>
    private const string PassedOver = "an array";

    /// <summary>Null for an array that holds no samples, such as an image or pickled objects.</summary>
    private readonly List<(string Name, NpyArray? Array)> _members = [];

    /// <summary>The names of the arrays of Python objects. Their bytes are never looked at.</summary>
    public List<string> Pickled { get; } = [];

    /// <summary>The names of those that <see cref="SmallArrays"/> lacks.</summary>
    public IEnumerable<string> LargeArrays =>
        _members.Where(member => !IsSmall(member.Array)).Select(member => member.Name);

    /// <summary>Whether the archive's first member is an array.</summary>
    public static bool StartsIn(Stream bytes)
    {
        Span<byte> header = stackalloc byte[30];
        if (bytes.ReadAtLeast(header[..4], 4, throwOnEndOfStream: false) < 4 || !header.StartsWith("PK\u0003\u0004"u8))
            return false;
        bytes.ReadAtLeast(header[4..], header.Length - 4, throwOnEndOfStream: false);
        var name = new byte[header[26] | (header[27] << 8)];
        bytes.ReadAtLeast(name, name.Length, throwOnEndOfStream: false);
        return name.AsSpan().EndsWith(".npy"u8);
    }

    /// <summary>Unpacks and checks each array that may hold samples, so that none is read from damaged bytes.</summary>
    public static NpzArchive Of(Source source)
    {
        var (archive, unpacked, limit) = (new NpzArchive(), new SpooledFile(), new DecompressionLimit());
        var bytes = source.SeekableBytes();
        limit.Earn(bytes.Length);
        try
        {
            using var zip = new ZipArchive(bytes, ZipArchiveMode.Read);
            if (zip.Entries.Count > MaxArrays)
                throw RecordingException.Limit($"The archive has more than the limit of {MaxArrays:N0} arrays.");
            var places = zip
                .Entries.Select(entry => (entry.FullName, Range: archive.Unpack(entry, unpacked, limit)))
                .ToArray();
            var members = places.Select(place =>
                (
                    Path.ChangeExtension(place.FullName, null),
                    Array: place.Range is var (start, end) ? new NpyArray(new(unpacked.ForReading(start), end)) : null
                )
            );
            archive._members.AddRange(members.OrderBy(member => member.Array?.Size > MaxValuesOfPart));
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or NotSupportedException)
        {
            throw RecordingException.Limit("The NumPy archive is damaged or cut short.");
        }

        return archive;
    }

    /// <summary>The first rows of every array, to find the samples by.</summary>
    public IEnumerable<Node> Outline() => Nodes((_, _) => true, Table.RecordsToJudgeBy);

    /// <summary>
    /// The whole of some arrays or, if none is named, of the small ones. A word stands for each other.
    /// </summary>
    public IEnumerable<Node> Nodes(string[] names) =>
        Nodes((name, array) => names is [] ? IsSmall(array) : names.Contains(name), int.MaxValue);

    /// <summary>One map of the arrays that may be parts of one sample, and of nothing else.</summary>
    public IEnumerable<Node> SmallArrays() => Nodes([]).Where(node => node.Text != PassedOver);

    private static bool IsSmall(NpyArray? array) => array?.Size <= MaxValuesOfPart;

    private static IEnumerable<Node> NodesOf(string name, NpyArray array, int maxRows)
    {
        var rank = array.Shape.Length;
        if (rank > 0)
            yield return new(NodeKind.List, 1, name);
        foreach (var row in array.Records(axes: Math.Max(rank - 1, 0), asText: true).Take(maxRows))
        {
            var nodes = new List<Node>();
            if (row.Problem is null)
                Nest(row, array, axis: 1, new(row.Cells), nodes);
            else
                nodes.Add(new(NodeKind.Fault, row.Line, Text: row.Problem));
            foreach (var (i, node) in nodes.Index())
                yield return rank == 0 && i == 0 ? node with { Key = name } : node;
        }

        if (rank > 0)
            yield return new(NodeKind.End, 1) { Count = (int)array.Shape[0] };
    }

    private static void Nest(Record row, NpyArray array, int axis, Queue<string> cells, List<Node> nodes)
    {
        if (axis < array.Shape.Length)
        {
            nodes.Add(new(NodeKind.List, row.Line));
            for (var i = 0; i < array.Shape[axis]; i++)
                Nest(row, array, axis + 1, cells, nodes);
            nodes.Add(new(NodeKind.End, row.Line));
        }
        else if (array.Names is { } names)
        {
            nodes.Add(new(NodeKind.Map, row.Line));
            nodes.AddRange(names.Select(field => new Node(NodeKind.Value, row.Line, field, cells.Dequeue())));
            nodes.Add(new(NodeKind.End, row.Line));
        }
        else
        {
            nodes.Add(new(NodeKind.Value, row.Line, Text: cells.Dequeue()));
        }
    }

    /// <summary>Only numbers in short rows, or a list of records, are worth unpacking.</summary>
    private static bool MayHoldSamples(NpyArray array) =>
        array.Shape.Length < Node.MaxDepth
        && array.Shape is not [> int.MaxValue, ..]
        && (array.Names is null || array.Shape.Length < 2)
        && array.Shape.Skip(1).Aggregate(1.0, (product, size) => product * size) <= Record.MaxCells;

    private IEnumerable<Node> Nodes(Func<string, NpyArray, bool> isWanted, int maxRows)
    {
        yield return new(NodeKind.Map, 1);
        foreach (var (name, array) in _members)
        {
            var nodes =
                array is not null && isWanted(name, array)
                    ? NodesOf(name, array, maxRows)
                    : [new(NodeKind.Value, 1, name, PassedOver)];
            foreach (var node in nodes)
                yield return node;
        }

        yield return new(NodeKind.End, 1);
    }

    /// <summary>Where its bytes are now, or null if it holds no samples.</summary>
    private (long Start, long End)? Unpack(ZipArchiveEntry entry, SpooledFile unpacked, DecompressionLimit limit)
    {
        var name = Path.ChangeExtension(entry.FullName, null);
        using var bytes = entry.Open();
        var buffer = new byte[NpyArray.MaxHeaderLength + 12];
        var count = bytes.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        if (Header(name, buffer[..count]) is not { } header || !MayHoldSamples(header))
            return null;

        // The ZIP library gives no more than an entry declares, so the limit is known before anything is written.
        limit.Spend(Math.Max(entry.Length, entry.CompressedLength));
        var (start, checksum) = (unpacked.Length, new Crc32());
        for (; count > 0; count = bytes.Read(buffer))
        {
            checksum.Append(buffer.AsSpan(0, count));
            unpacked.ForWriting().Write(buffer, 0, count);
        }

        if (checksum.GetCurrentHashAsUInt32() != entry.Crc32)
            throw RecordingException.Limit(
                $"The NumPy archive is damaged: {Printable.Excerpt(name)} fails its checksum."
            );
        return (start, unpacked.Length);
    }

    private NpyArray? Header(string name, byte[] start)
    {
        try
        {
            return NpyArray.StartsIn(start) ? new(new(new MemoryStream(start))) : null;
        }
        catch (RecordingException)
        {
            if (start.AsSpan().IndexOf("'|O'"u8) >= 0)
                Pickled.Add(name);
            return null;
        }
    }
}
