using System.Buffers;
using System.IO.Pipelines;
using System.Net;
using GrpcRotation.Server.Http2;
using GrpcRotation.Server.Memory;
using GrpcRotation.Server.Scheduling;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Connections.Features;

namespace GrpcRotation.Server.Transport;

/// <summary>
/// One connection to a gRPC port. It reports what passes to its calls' quotas, and closes itself where an evicted
/// call cannot be ended in any other way.
/// </summary>
internal sealed class GrpcConnection : IStreamListener, IConnectionMemory, IDisposable
{
    /// <summary>Kestrel's and gRPC's objects for one call.</summary>
    public const int CallBytes = 12 << 10;

    /// <summary>Kestrel keeps the objects of so many finished calls, for reuse.</summary>
    private const int MaxPooledCalls = 100;

    /// <summary>What the plan has paid for.</summary>
    private const int UsualHeaderBytes = 1 << 10;

    /// <summary>Part-empty blocks on their way in and out.</summary>
    private const int UsualBlockBytes = 4 * BlockStore.Large;

    private static readonly TimeSpan TimeForLastFrames = TimeSpan.FromSeconds(5);

    private readonly ConnectionContext _context;
    private readonly ConnectionServices _services;
    private readonly BlockPool _blocks;
    private readonly InlineReader? _inlineReader;
    private readonly StreamTable _streams = new();
    private readonly TaskCompletionSource _established = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private WindowRewriter? _output;
    private FrameScanner? _input;
    private SendMonitor? _sendMonitor;
    private long _extraHeaderBytes;

    /// <summary>What has come in encrypted since anything came out plain.</summary>
    private long _recordBytes;

    /// <summary>Takes over a new connection, below TLS.</summary>
    public GrpcConnection(ConnectionContext context, ConnectionServices services)
    {
        (_context, _services, _blocks) = (context, services, new(services.Blocks));
        context.Features.Set(this);
        context.Features.Set<IMemoryPoolFeature>(_blocks);

        var input = context.Transport.Input;
        if (services.Settings.SchedulesInline)
            input = _inlineReader = new(input);
        if (services.Plan.UsesTls)
        {
            Tls = new(services.Plan, services.Watchdog, services.Clock);
            input = new ObservedReader(input, OnEncrypted);
        }

        context.Transport = new DuplexPipe(input, context.Transport.Output);
        services.Watchdog.Add(this);
    }

    /// <summary>Ends when any TLS handshake has succeeded.</summary>
    public Task Established => _established.Task;

    public TlsUsage? Tls { get; }

    public long RetainedBytes
    {
        get
        {
            var pooledCalls = Math.Clamp(_streams.Peak - _streams.Count - 2, 0, MaxPooledCalls);

            // Large headers stay in the decoder, and with each call.
            var headers = (4 + (2 * _streams.Peak)) * _extraHeaderBytes;

            // Answers to calls that were reset stay until the socket moves again.
            var blocks = _blocks.BytesInUse - UsualBlockBytes - _streams.All.Sum(stream => stream.Quota.BytesInMemory);
            return (pooledCalls * (long)CallBytes) + headers + Math.Max(blocks, 0);
        }
    }

    private IPAddress? Caller => (_context.RemoteEndPoint as IPEndPoint)?.Address;

    /// <summary>Stands between TLS, if there is any, and Kestrel's HTTP/2, until the connection ends.</summary>
    public async Task RunAsync(ConnectionDelegate http2)
    {
        Tls?.HasFinishedHandshake = true;
        _inlineReader?.IsEstablished = true;
        _established.SetResult();

        var plain = _context.Transport;
        _output = new(plain.Output, ReceiveWindow.InitialBytes, this, _blocks);
        _input = new(this, _output);
        _sendMonitor = new(_context, _output, _services.Clock);
        _context.Transport = new DuplexPipe(
            new ObservedReader(plain.Input, OnPlain),
            _inlineReader is null ? _output.Writer : new InlineWriter(_output.Writer)
        );
        var sending = _output.RunAsync();
        try
        {
            await http2(_context);
        }
        finally
        {
            // A client that does not take the last frames must not keep its slot for good.
            await _output.Writer.CompleteAsync();
            await sending.WaitAsync(TimeForLastFrames).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!sending.IsCompleted)
                Abort();
            await sending;
            _context.Transport = plain;
        }
    }

    /// <summary>Null if its client has reset it already.</summary>
    public Http2Stream? FindStream(int streamId) => _streams.Find(streamId);

    public void OnHeartbeat()
    {
        if (_sendMonitor is not { } monitor)
            return;

        if (monitor.PollIsFullButMoving())
        {
            foreach (var stream in _streams.All)
                stream.OnOthersSent();
        }

        // Kestrel's keepalive waits for ever when its ping cannot leave.
        if (monitor.TimeStuck > _services.Settings.MaxSilence)
            Abort();
    }

    public void Dispose()
    {
        _services.Watchdog.Remove(this);
        Tls?.Close();
        _streams.Close();
        _blocks.Dispose();
    }

    void IConnectionMemory.Evict()
    {
        _services.Metrics.EvictedConnection(Caller);
        Abort();
    }

    void IStreamListener.OnStreamOpened(int streamId)
    {
        var stream = new Http2Stream(streamId, _services.Budget.Open(_context.ConnectionId), _output!);
        stream.Quota.Evicted.UnsafeRegister(_ => OnEvicted(stream), null);
        _streams.Add(streamId, stream);
    }

    void IStreamListener.OnHeaders(long blockBytes)
    {
        _extraHeaderBytes = Math.Max(_extraHeaderBytes, blockBytes - UsualHeaderBytes);
        _services.Watchdog.Check(grown: this);
    }

    void IStreamListener.OnDataFrame(int streamId, int length, bool isLast)
    {
        if (isLast)
            _streams.Find(streamId)?.Quota.OnRequestsEnded();
        OnTraffic(length);
    }

    void IStreamListener.OnDataReceived(int streamId, int bytes)
    {
        var stream = _streams.Find(streamId);
        stream?.Quota.OnReceived(bytes);
        stream?.UpdateWindow();
    }

    void IStreamListener.OnSending(long bytes)
    {
        Tls?.OnRecord(0, bytes);
        OnTraffic(bytes);
    }

    void IStreamListener.OnDataSent(int streamId, int bytes) => _streams.Find(streamId)?.OnSent(bytes);

    void IStreamListener.OnStreamClosed(int streamId) => _streams.Remove(streamId);

    /// <summary>
    /// TLS hands on whole records of up to 16 KiB, which a slow link takes seconds over. While one is trickling in, it
    /// is taken to be for the call that data came for last.
    /// </summary>
    private void OnEncrypted(ReadOnlySequence<byte> bytes)
    {
        if (_recordBytes > 0 && _input is not null)
            _streams.Find(_input.LastDataStream)?.Quota.OnReceived(0);
        _recordBytes += bytes.Length;
        Tls!.OnRecord(_recordBytes, 0);
    }

    private void OnPlain(ReadOnlySequence<byte> bytes)
    {
        _recordBytes = 0;
        _input!.Scan(bytes);
    }

    /// <summary>Bulk traffic gets large blocks, and may make the connection grow.</summary>
    private void OnTraffic(long bytes)
    {
        if (bytes <= CallQuota.SmallMessageBytes)
            return;
        _blocks.NoteBulk();
        _services.Watchdog.Check();
    }

    /// <summary>Its handler ends it with a status or a reset, unless neither could leave.</summary>
    private void OnEvicted(Http2Stream stream)
    {
        _services.Metrics.EvictedCall(Caller);
        if (stream.HasHandlerFinished || (stream.Quota.HasUnsent && _sendMonitor!.IsStuck))
            Abort();
    }

    private void Abort()
    {
        _context.Abort();
        Dispose();
    }

    private sealed record DuplexPipe(PipeReader Input, PipeWriter Output) : IDuplexPipe;
}
