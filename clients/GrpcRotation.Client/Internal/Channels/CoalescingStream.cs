using System.Buffers;

namespace GrpcRotation.Client.Internal.Channels;

/// <summary>
/// Lies between HTTP/2 and the socket. HTTP/2 writes a batch one 16 KiB frame at a time, and each write costs a system
/// call here and a wake-up at the server. So full frames are held until the short one that ends their message.
/// </summary>
internal sealed class CoalescingStream : Stream
{
    private const int FullFrame = 9 + (16 << 10);
    private const int Capacity = 128 << 10;

    /// <summary>For the rare message, or flow-control window, that ends exactly with a full frame.</summary>
    private static readonly TimeSpan MaxHold = TimeSpan.FromMilliseconds(1);

    private readonly Stream _socket;
    private readonly SemaphoreSlim _writeLock = new(1);
    private readonly Timer _release;
    private byte[]? _held;
    private int _length;

    public CoalescingStream(Stream socket)
    {
        _socket = socket;
        _release = new(_ => _ = ReleaseAsync());
    }

    public override bool CanRead => true;

    public override bool CanWrite => true;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        _socket.ReadAsync(buffer, cancellationToken);

    public override async ValueTask WriteAsync(
        ReadOnlyMemory<byte> buffer,
        CancellationToken cancellationToken = default
    )
    {
        await _writeLock.WaitAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            if (_length + buffer.Length > Capacity)
                await SendHeldAsync().ConfigureAwait(false);
            var moreFollows = buffer.Length is > 0 and <= Capacity && buffer.Length % FullFrame == 0;
            if (_held is null && !moreFollows)
            {
                await _socket.WriteAsync(buffer, cancellationToken).ConfigureAwait(false);
                return;
            }

            if (_held is null)
            {
                _held = ArrayPool<byte>.Shared.Rent(Capacity);
                _release.Change(MaxHold, Timeout.InfiniteTimeSpan);
            }

            buffer.CopyTo(_held.AsMemory(_length));
            _length += buffer.Length;
            if (!moreFollows)
                await SendHeldAsync().ConfigureAwait(false);
        }
        finally
        {
            _writeLock.Release();
        }
    }

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => _socket.Read(buffer, offset, count);

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _release.Dispose();
        _socket.Dispose();
        base.Dispose(disposing);
    }

    private async ValueTask SendHeldAsync()
    {
        if (_held is not { } held)
            return;
        var length = _length;
        (_held, _length) = (null, 0);
        await _socket.WriteAsync(held.AsMemory(0, length)).ConfigureAwait(false);
        ArrayPool<byte>.Shared.Return(held);
    }

    private async Task ReleaseAsync()
    {
        await _writeLock.WaitAsync().ConfigureAwait(false);
        try
        {
            await SendHeldAsync().ConfigureAwait(false);
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // HTTP/2 took these bytes for sent. Closing the socket fails its read, and so its calls.
            await _socket.DisposeAsync().ConfigureAwait(false);
        }
        finally
        {
            _writeLock.Release();
        }
    }
}
