using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using ICSharpCode.SharpZipLib.BZip2;
using K4os.Compression.LZ4.Streams;
using ZstdSharp;

namespace GrpcRotation.Recordings.Bags;

/// <summary>Unpacks one chunk after another into the same buffer.</summary>
internal sealed class Compression(DecompressionLimit limit) : IDisposable
{
    public const string WrongSize = "its size is not as it says";

    private readonly GrowingBuffer _unpacked = new();
    private Decompressor? _zstd;

    public static ReadOnlySpan<byte> ZstdMagic => [0x28, 0xB5, 0x2F, 0xFD];

    /// <summary>A chunk's records. A damaged or cut one gives what lies before the fault.</summary>
    /// <param name="method">As the file names it.</param>
    /// <param name="packed">The bytes.</param>
    /// <param name="size">How many should come out.</param>
    /// <param name="fault">What went wrong, if anything.</param>
    public ArraySegment<byte> Unpack(string method, ArraySegment<byte> packed, ulong size, out string? fault)
    {
        var records = UnpackUpTo(method, packed, (int)Math.Min(size, Chunks.MaxBytes), out fault);
        fault ??=
            size > Chunks.MaxBytes ? $"it unpacks to more than the limit of {Chunks.MaxBytes >> 20} MiB"
            : (ulong)records.Count != size ? WrongSize
            : null;
        return records;
    }

    /// <summary>A message that rosbag2 compressed by itself, or nothing if it is damaged or beyond the limit.</summary>
    public ReadOnlySpan<byte> UnpackMessage(ReadOnlySpan<byte> packed) =>
        UnpackUpTo("zstd", packed.ToArray(), IMessageSink.MaxMessageBytes, out var fault)
            is { Count: <= IMessageSink.MaxMessageBytes } bytes
        && fault is null
            ? bytes
            : default;

    public void Dispose() => _zstd?.Dispose();

    /// <summary>Stops one byte past the most, which shows that there is more.</summary>
    private ArraySegment<byte> UnpackUpTo(string method, ArraySegment<byte> packed, int most, out string? fault)
    {
        fault = null;
        if (method is "" or "none")
            return packed;
        _unpacked.Clear();
        limit.Earn(packed.Count);
        try
        {
            var input = new MemoryStream(packed.Array!, packed.Offset, packed.Count, writable: false);
            using Stream? stream = method switch
            {
                "zstd" => new DecompressionStream(input, _zstd ??= new(), checkEndOfStream: false),
                "lz4" => LZ4Stream.Decode(input, interactive: true),
                "bz2" => new BZip2InputStream(input),
                _ => null,
            };
            if (stream is null)
                fault = $"its compression {Printable.Excerpt(method)} is not known";
            else
                _unpacked.Fill(stream, most + 1);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Each library has exceptions of its own for bad data, and the bytes are in memory, so it is nothing else.
            fault = $"its {method} data or checksum is damaged";
        }

        // A decoder that stopped in mid-frame would take the next chunk for the rest of that.
        _zstd?.ResetStream();
        limit.Spend(_unpacked.Bytes.Count);
        return _unpacked.Bytes;
    }
}
