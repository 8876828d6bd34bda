using GrpcRotation.Server.Configuration;

namespace GrpcRotation.Server.Memory;

/// <summary>
/// The server's worst case as a sum over its limits, and the limits that fit the memory that it has. The manual gives
/// the same sum, and the benchmark <c>load</c> tries it.
/// </summary>
internal sealed class MemoryPlan
{
    /// <summary>Those past the limit, which live long enough to be told so.</summary>
    public const int ExtraConnections = 256;

    private const long Mebibyte = 1 << 20;

    /// <summary>Outside the heap: code, stacks, the collector's tables, and the kernel's sockets.</summary>
    private const long RuntimeBytes = 80 * Mebibyte;

    /// <summary>In the heap: the program, two conversions under way, spare blocks, and the collector's slack.</summary>
    private const long FixedHeapBytes = 72 * Mebibyte;

    private const long ConnectionBytes = 34 << 10;
    private const long StreamBytes = 10 << 10;

    /// <summary>
    /// Buffers take more than their bytes: blocks are part empty, and overruns take a moment to mend.
    /// </summary>
    private const int BufferFactor = 2;

    private const long MinBufferedBytes = 12 * Mebibyte;
    private const int MinSlots = 64;

    private readonly long _maxBufferedBytes;

    /// <param name="settings">The limits that were asked for.</param>
    /// <param name="usesTls">Whether the gRPC port has it.</param>
    /// <param name="memoryBytes">The container's, or the machine's.</param>
    /// <param name="heapBytes">What the runtime allows its heap of that.</param>
    public MemoryPlan(ServerSettings settings, bool usesTls, long memoryBytes, long heapBytes)
    {
        (UsesTls, MemoryBytes, _maxBufferedBytes) = (usesTls, memoryBytes, settings.MaxBufferedBytes);

        // Measured: 26 KiB, and 46 with a client certificate. The share adds the buffer that a handshake leaves.
        (TlsQuietBytes, TlsShareBytes) = settings.ClientCaFile is null ? (28 << 10, 34 << 10) : (48 << 10, 60 << 10);
        var minBuffers = BufferFactor * Math.Min(_maxBufferedBytes, MinBufferedBytes);
        var (connections, streams) = (settings.MaxConnections, settings.MaxStreams);
        long Heap(int cap) => HeapFor(Math.Min(connections, cap), Math.Min(streams, cap)) + minBuffers;
        long Tls(int cap) => usesTls ? TlsShareBytes * (Math.Min(connections, cap) + ExtraConnections) : 0;

        // The default budget is only an upper bound. One that was asked for should be within reach.
        var wantedBuffers = settings.HasOwnBufferLimit ? BufferFactor * _maxBufferedBytes : 0;
        var wantedHeap = Math.Max(Heap(int.MaxValue), HeapFor(0, 0) + wantedBuffers);
        NeededBytes = Math.Max(wantedHeap * 4 / 3, RuntimeBytes + wantedHeap + Tls(int.MaxValue));

        var cap = Math.Max(connections, streams);
        while (cap > MinSlots && Heap(cap) > Math.Min(heapBytes, memoryBytes - RuntimeBytes - Tls(cap)))
            cap--;
        (Connections, Streams) = (Math.Min(connections, cap), Math.Min(streams, cap));

        // What the full sum leaves over goes half to the heap and half to TLS.
        var fullHeap = HeapFor(Connections, Streams) + (BufferFactor * _maxBufferedBytes);
        var room = memoryBytes - RuntimeBytes - Tls(cap);
        var share = usesTls ? Math.Min(room, (room + fullHeap) / 2) : room;
        HeapBytes = Math.Min(heapBytes, Math.Max(share, Heap(cap)));
        TlsBytes = Math.Max(memoryBytes - RuntimeBytes - HeapBytes, Tls(cap));
        Conversions = 2 + (int)Math.Clamp((HeapBytes - fullHeap) / (64 * Mebibyte), 0, Environment.ProcessorCount);
        IsTooSmall = cap < Math.Max(connections, streams) || wantedHeap > Math.Min(heapBytes, room);
    }

    public bool UsesTls { get; }

    public long MemoryBytes { get; }

    /// <summary>The memory in which the limits that were asked for would hold.</summary>
    public long NeededBytes { get; }

    public bool IsTooSmall { get; }

    public int Connections { get; }

    public int Streams { get; }

    /// <summary>How many large messages may be decoded and converted at once.</summary>
    public int Conversions { get; }

    public long HeapBytes { get; }

    public long TlsBytes { get; }

    /// <summary>What OpenSSL holds for a connection before any large record has passed.</summary>
    public long TlsQuietBytes { get; }

    /// <summary>What each connection may take of <see cref="TlsBytes"/> for good.</summary>
    public long TlsShareBytes { get; }

    /// <summary>The budget for messages: its limit, or what the open connections and streams leave.</summary>
    public long BufferedBytes(int connections, int streams) =>
        Math.Min(
            Math.Max((HeapBytes - HeapFor(connections, streams)) / BufferFactor, MinBufferedBytes),
            _maxBufferedBytes
        );

    private static long HeapFor(int connections, int streams) =>
        FixedHeapBytes + (ConnectionBytes * (connections + ExtraConnections)) + (StreamBytes * streams);
}
