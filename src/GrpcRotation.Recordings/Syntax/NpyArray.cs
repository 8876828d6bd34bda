using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>An array in NumPy's .npy format: of numbers, or of records with named fields.</summary>
internal sealed partial class NpyArray
{
    public const string HoldsObjects =
        "holds Python objects, which are never unpickled here: save it with astype(float)";

    public const int MaxHeaderLength = 1 << 16;

    private readonly Source _source;
    private readonly long _dataStart;
    private readonly bool _isColumnMajor;
    private readonly Scalar[] _scalars;

    public NpyArray(Source source)
    {
        _source = source;
        using var bytes = source.Bytes();
        var start = Read(bytes, 10);
        var length =
            start[6] == 1 ? BitConverter.ToUInt16(start, 8) : BitConverter.ToUInt32([.. start[8..], .. Read(bytes, 2)]);
        var header =
            length > MaxHeaderLength
                ? throw Refusal($"its header is longer than the limit of {MaxHeaderLength} bytes")
                : Encoding.UTF8.GetString(Read(bytes, (int)length));
        _dataStart = bytes.Position;
        _isColumnMajor = Order().IsMatch(header);
        Shape = ShapeOf().Match(header) is { Success: true } shape
            ? Sizes(shape)
            : throw Refusal("its header gives no shape");
        if (Shape.Length > Node.MaxDepth || Shape.Aggregate(1.0, (product, size) => product * size) > 1e15)
            throw Refusal("its shape is too large");

        var type = Type().Match(header);
        var fields = Fields().Matches(type.Groups["fields"].Value);
        if (!type.Success || fields.Count != type.Groups["fields"].Value.AsSpan().Count("('"))
            throw Refusal("its type is neither a number nor a flat record");
        if (fields.Sum(field => Sizes(field).Aggregate(1.0, (product, size) => product * size)) > Record.MaxCells)
            throw Refusal($"its records have more than {Record.MaxCells} values");
        (string Name, Scalar Type)[] cells =
        [
            .. from field in fields
            let sizes = Sizes(field)
            from index in Enumerable.Range(0, (int)Product(sizes))
            select (
                field.Groups["name"].Value + (sizes is [] ? "" : $".{index}"),
                Scalar.Parse(field.Groups["type"].Value)
            ),
        ];
        Names = cells is [] ? null : [.. cells.Select(cell => cell.Name)];
        _scalars = cells is [] ? [Scalar.Parse(type.Groups["type"].Value)] : [.. cells.Select(cell => cell.Type)];
    }

    public long[] Shape { get; }

    public long Size => Product(Shape);

    /// <summary>The names of a structured array's fields.</summary>
    public string[]? Names { get; }

    public static bool StartsIn(ReadOnlySpan<byte> start) => start is [0x93, (byte)'N', (byte)'U', (byte)'M', ..];

    /// <summary>A record for each index but the last few, in row-major order. Its line is its number from 1.</summary>
    /// <param name="axes">How many of the last axes make up a record.</param>
    /// <param name="asText">Whether to keep every digit of an integer, as times need.</param>
    public IEnumerable<Record> Records(int axes, bool asText = false)
    {
        var (count, width, size) = (
            Product(Shape[..^axes]),
            Product(Shape[^axes..]),
            _scalars.Sum(scalar => scalar.Size)
        );
        if (width * _scalars.Length > Record.MaxCells || width * size > LineReader.MaxLineLength)
            throw Refusal($"its rows have more than {Record.MaxCells} values");
        var row = new byte[width * size];
        var read = _isColumnMajor && Shape.Length > 1 ? Transposer(width, size) : Reader();
        for (var index = 0L; index < count && width > 0; index++)
        {
            if (!read(index, row))
            {
                yield return Record.Broken(index + 1, $"the file ends here, but its header promises {count:N0} rows");
                yield break;
            }

            yield return Names is null && !asText
                ? new(index + 1, new PlainRow(NumbersIn(row)))
                : new(index + 1, CellsIn(row));
        }
    }

    private static long Product(IEnumerable<long> sizes) => sizes.Aggregate(1L, (product, size) => product * size);

    private static long[] Sizes(Match match) =>
        [.. match.Groups["size"].Captures.Select(size => long.Parse(size.Value))];

    private static RecordingException Refusal(string why) => new($"The NumPy array cannot be read: {why}.");

    private static byte[] Read(Stream bytes, int count)
    {
        var buffer = new byte[count];
        return bytes.ReadAtLeast(buffer, count, throwOnEndOfStream: false) == count
            ? buffer
            : throw Refusal("it ends in its header");
    }

    [GeneratedRegex(@"'fortran_order':\s*True")]
    private static partial Regex Order();

    [GeneratedRegex(@"'shape':\s*\((?:(?<size>[0-9]{1,15})L?(?:,\s*|(?=\))))*\)")]
    private static partial Regex ShapeOf();

    [GeneratedRegex(@"'descr':\s*(?:'(?<type>[^']*)'|\[(?<fields>\(.*\))\])")]
    private static partial Regex Type();

    [GeneratedRegex(
        @"\('(?<name>[^']*)',\s*'(?<type>[^']*)'(?:,\s*\((?:(?<size>[0-9]{1,5})(?:,\s*|(?=\)))){1,3}\))?\)"
    )]
    private static partial Regex Fields();

    private double[] NumbersIn(byte[] row)
    {
        var (scalar, numbers) = (_scalars[0], new double[row.Length / _scalars[0].Size]);
        for (var i = 0; i < numbers.Length; i++)
            numbers[i] = scalar.Number(row.AsSpan(i * scalar.Size, scalar.Size));
        return numbers;
    }

    private string[] CellsIn(byte[] row)
    {
        var cells = new List<string>();
        for (var at = 0; at < row.Length;)
        {
            var scalar = _scalars[cells.Count % _scalars.Length];
            cells.Add(scalar.Text(row.AsSpan(at, scalar.Size)));
            at += scalar.Size;
        }

        return [.. cells];
    }

    private Func<long, byte[], bool> Reader()
    {
        var bytes = _source.Bytes();
        Read(bytes, (int)_dataStart);
        var buffered = new BufferedStream(bytes, 1 << 16);
        return (_, row) => buffered.ReadAtLeast(row, row.Length, throwOnEndOfStream: false) == row.Length;
    }

    /// <summary>
    /// In Fortran's order, a record's values lie far apart, so each place in it has a window of its own.
    /// </summary>
    private Func<long, byte[], bool> Transposer(long width, int size)
    {
        var bytes = _source.Bytes();
        if (!bytes.CanSeek)
        {
            var copy =
                _dataStart + ((double)Product(Shape) * size) > Source.MaxKeptBytes / 2
                    ? throw Refusal($"in Fortran's order and from a pipe, it may have {Source.MaxKeptBytes >> 21} MiB")
                    : new byte[_dataStart + (Product(Shape) * size)];
            bytes = new MemoryStream(copy, 0, bytes.ReadAtLeast(copy, copy.Length, throwOnEndOfStream: false));
        }

        var windows = new (long Start, int Length, byte[]? Bytes)[width];
        return (index, row) =>
        {
            for (var place = 0; place < width; place++)
            {
                var (rest, offset) = ((index * width) + place, 0L);
                foreach (var length in Shape.Reverse())
                    (offset, rest) = ((offset * length) + (rest % length), rest / length);
                var at = _dataStart + (offset * size);
                ref var window = ref windows[place];
                if (at < window.Start || at + size > window.Start + window.Length)
                {
                    window.Bytes ??= new byte[Math.Max(size, 4096)];
                    bytes.Position = Math.Min(window.Start = at, bytes.Length);
                    if ((window.Length = bytes.ReadAtLeast(window.Bytes, window.Bytes.Length, false)) < size)
                        return false;
                }

                window.Bytes.AsSpan((int)(at - window.Start), size).CopyTo(row.AsSpan(place * size));
            }

            return true;
        };
    }

    private sealed record Scalar(char Kind, int Size, bool IsBigEndian)
    {
        public static Scalar Parse(string type) =>
            (
                type is [_, _, _, ..] && ushort.TryParse(type[2..].Split('[')[0], out var size)
                    ? (type[1], (int)size)
                    : default
            ) switch
            {
                ('f', 2 or 4 or 8) or ('i' or 'u' or 'b', 1 or 2 or 4 or 8) or ('S' or 'V', > 0) => new(
                    type[1],
                    int.Parse(type[2..].Split('[')[0]),
                    type[0] == '>'
                ),
                ('U', > 0 and var length) => new('U', 4 * length, type[0] == '>'),
                _ when type is [_, 'O', ..] => throw Refusal($"it {HoldsObjects}"),
                _ => throw Refusal(
                    $"its type {Printable.Excerpt(type)} is no plain number: save it with astype(float)"
                ),
            };

        public double Number(ReadOnlySpan<byte> bytes) =>
            (Kind, Size) switch
            {
                ('f', 8) => BitConverter.UInt64BitsToDouble(Bits(bytes)),
                ('f', 4) => BitConverter.UInt32BitsToSingle((uint)Bits(bytes)),
                ('f', 2) => (double)BitConverter.UInt16BitsToHalf((ushort)Bits(bytes)),
                _ => Numbers.OrNaN(Text(bytes)),
            };

        public string Text(ReadOnlySpan<byte> bytes) =>
            Kind switch
            {
                'f' => $"{Number(bytes)}",
                'i' => $"{(long)(Bits(bytes) << (64 - (8 * Size))) >> (64 - (8 * Size))}",
                'u' or 'b' => $"{Bits(bytes)}",
                'U' => new UTF32Encoding(IsBigEndian, byteOrderMark: false).GetString(bytes).TrimEnd('\0'),
                _ => Encoding.UTF8.GetString(bytes).TrimEnd('\0'),
            };

        private ulong Bits(ReadOnlySpan<byte> bytes)
        {
            Span<byte> padded = stackalloc byte[8];
            bytes.CopyTo(IsBigEndian ? padded[(8 - Size)..] : padded);
            return IsBigEndian
                ? BinaryPrimitives.ReadUInt64BigEndian(padded)
                : BinaryPrimitives.ReadUInt64LittleEndian(padded);
        }
    }
}
