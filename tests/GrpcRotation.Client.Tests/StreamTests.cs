using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace GrpcRotation.Client.Tests;

public abstract class StreamTests(bool isInProcess) : ClientTest(isInProcess)
{
    private static readonly ConversionOptions Vectors = new()
    {
        From = RotationFormat.RotationVector,
        To = RotationFormat.RotationVector,
    };

    private int _produced;
    private bool _sourceEnded;

    [Fact]
    public async Task A_lone_sample_is_answered_without_waiting_for_more()
    {
        await using var stream = Client.OpenStream();
        await using var results = stream.ReadAllAsync().GetAsyncEnumerator();
        for (var i = 0; i < 50; i++)
        {
            Assert.Equal(i, await stream.WriteAsync(QuarterTurn));
            Assert.True(await results.MoveNextAsync().AsTask().WaitAsync(Wait.Patience));
            Assert.Equal([0, 0, 1, Math.PI / 2], results.Current.Values.ToArray());
        }
    }

    [Fact]
    public async Task Samples_that_queue_up_share_messages()
    {
        await using var stream = Client.OpenStream();
        for (var i = 0; i < 2500; i++)
            Assert.True(stream.TryWrite(QuarterTurn, out _));
        stream.Complete();

        Assert.Equal(
            [(0L, 1024), (1024, 1024), (2048, 452)],
            await stream.ReadBatchesAsync().Select(b => (b.FirstIndex, b.Count)).ToListAsync()
        );
    }

    [Fact]
    public async Task Several_threads_can_write_and_each_write_stays_together()
    {
        await using var stream = NewClient(o => (o.MaxBufferedSamples, o.MaxSamplesPerMessage) = (50, 16))
            .OpenStream(Vectors);
        var reading = stream.ReadAllAsync().Select(sample => sample.Values.ToArray()).ToListAsync();
        var written = new ConcurrentDictionary<long, double[]>();

        await Task.WhenAll(
            Enumerable
                .Range(1, 6)
                .Select(seed =>
                    Task.Run(async () =>
                    {
                        var random = new Random(seed);
                        for (var i = 0; i < 300; i++)
                        {
                            double[] values =
                            [
                                .. Enumerable
                                    .Range(0, 3 * (i % 50 == 0 ? 120 : 1 + (i % 3)))
                                    .Select(_ => random.NextDouble()),
                            ];
                            Assert.True(
                                written.TryAdd(
                                    i % 2 == 1 && stream.TryWrite(values, out var index)
                                        ? index
                                        : await stream.WriteAsync(values),
                                    values
                                )
                            );
                        }
                    })
                )
        );
        stream.Complete();

        var results = await reading;
        Check.Close(
            [.. written.OrderBy(write => write.Key).SelectMany(write => write.Value)],
            [.. results.SelectMany(v => v)],
            1e-15
        );
    }

    [Fact]
    public async Task A_full_buffer_holds_writers_back()
    {
        await using var stream = NewClient(o => o.MaxBufferedSamples = 2).OpenStream(Vectors);
        Assert.True(stream.TryWrite([0, 0, 0, 1, 0, 0], out _));
        Assert.False(stream.TryWrite([9, 0, 0], out _));
        using var cancellation = new CancellationTokenSource();
        var withdrawn = stream.WriteAsync(new[] { 9.0, 0, 0 }, cancellation.Token).AsTask();
        var waiting = stream.WriteAsync(new[] { 2.0, 0, 0 }).AsTask();
        Assert.False(waiting.IsCompleted);

        await cancellation.CancelAsync();
        stream.Complete();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => withdrawn);
        Assert.Equal(
            [0, 1, 2],
            await stream.ReadAllAsync().Select(sample => Math.Round(sample.Values.Span[0])).ToListAsync()
        );
        Assert.Equal(2, await waiting);
        Assert.Throws<InvalidOperationException>(() => stream.TryWrite([0, 0, 0], out _));
        await Assert.ThrowsAsync<InvalidOperationException>(async () => await stream.ReadAllAsync().CountAsync());
    }

    [Fact]
    public async Task A_write_cancelled_half_way_fails_the_stream()
    {
        await using var stream = NewClient(o => o.MaxBufferedSamples = 2).OpenStream(Vectors);
        using var cancellation = new CancellationTokenSource();
        var writing = stream.WriteAsync(new double[30], cancellation.Token).AsTask();

        await cancellation.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => writing);
        Assert.Contains(
            "half-way",
            (
                await Assert.ThrowsAnyAsync<OperationCanceledException>(async () =>
                    await stream.ReadAllAsync().CountAsync()
                )
            ).Message
        );
    }

    [Fact]
    public async Task A_slow_reader_slows_the_source_and_leaving_early_ends_both_sides()
    {
        var client = NewClient(o => (o.MaxBufferedSamples, o.MaxSamplesPerMessage) = (100, 10));
        var read = 0;
        await foreach (var _ in client.ToAxisAnglesAsync(Endless()))
        {
            await Wait.UntilAsync(() => _produced > read + 100);
            Assert.InRange(_produced, 0, read + 100 + 10 + 1);
            if (++read == 50)
                break;
        }

        await AssertAllEndedAsync();
    }

    [Fact]
    public async Task Cancelling_ends_both_sides()
    {
        using var cancellation = new CancellationTokenSource();
        var error = await Assert.ThrowsAnyAsync<OperationCanceledException>(async () =>
        {
            await foreach (var _ in Client.ToAxisAnglesAsync(Endless(thenHangAt: 1), cancellation.Token))
                cancellation.CancelAfter(20);
        });

        Assert.Equal(cancellation.Token, error.CancellationToken);
        await AssertAllEndedAsync();
    }

    [Fact]
    public async Task A_source_that_throws_is_heard_after_its_last_result()
    {
        var read = 0;
        await Assert.ThrowsAsync<FormatException>(async () =>
        {
            await foreach (
                var _ in Client.ToAxisAnglesAsync(
                    Endless().Select(matrix => _produced > 5000 ? throw new FormatException() : matrix)
                )
            )
                read++;
        });

        Assert.Equal(5000, read);
        await AssertAllEndedAsync();
    }

    [Fact]
    public async Task Disposing_the_client_ends_its_streams()
    {
        await Assert.ThrowsAsync<ObjectDisposedException>(async () =>
        {
            await foreach (var _ in Client.ToAxisAnglesAsync(Endless()))
                await Client.DisposeAsync();
        });

        await AssertAllEndedAsync();
        await Assert.ThrowsAsync<ObjectDisposedException>(() => Client.DescribeAsync());
    }

    [Fact]
    public async Task Disposing_the_client_releases_a_writer_whose_stream_was_never_read()
    {
        var client = NewClient(o => o.MaxBufferedSamples = 1);
        var writing = client.OpenStream(Vectors).WriteAsync(new double[6]).AsTask();

        await client.DisposeAsync();

        await Assert.ThrowsAsync<ObjectDisposedException>(() => writing.WaitAsync(Wait.Patience));
    }

    [Fact]
    public async Task An_abandoned_stream_leaves_nothing_behind()
    {
        var stream = await UseAndLeaveAsync();

        await Wait.UntilAsync(() =>
        {
            GC.Collect();
            return !stream.IsAlive;
        });
        await UntilServerHasStreamsAsync(0);
    }

    private async Task<WeakReference> UseAndLeaveAsync()
    {
        var stream = Client.OpenStream();
        await stream.WriteAsync(QuarterTurn);
        Assert.False((await stream.ReadAllAsync().FirstAsync()).IsRejected);
        return new(stream);
    }

    private async Task AssertAllEndedAsync()
    {
        await Wait.UntilAsync(() => _sourceEnded);
        await UntilServerHasStreamsAsync(0);
    }

    private async IAsyncEnumerable<Matrix3x3> Endless(
        int thenHangAt = 10_000_000,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        try
        {
            while (Interlocked.Increment(ref _produced) <= thenHangAt)
                yield return Matrix3x3.Identity;
            await Task.Delay(Wait.Patience * 2, cancellationToken);
        }
        finally
        {
            _sourceEnded = true;
        }
    }

    public sealed class InProcess() : StreamTests(isInProcess: true);

    public sealed class OverNetwork() : StreamTests(isInProcess: false);
}
