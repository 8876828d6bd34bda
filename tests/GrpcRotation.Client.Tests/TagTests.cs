namespace GrpcRotation.Client.Tests;

public abstract class TagTests(bool isInProcess) : ClientTest(isInProcess)
{
    private static readonly ConversionOptions Yaws = new() { From = "kuka", To = "ur:deg" };

    [Fact]
    public async Task Each_tag_comes_back_with_its_own_result_whoever_writes_or_withdraws()
    {
        await using var stream = NewClient(o => (o.MaxBufferedSamples, o.MaxSamplesPerMessage) = (4, 2))
            .OpenTaggedStream<double>(Yaws);
        var reading = stream.ReadAllAsync().ToListAsync();
        if (!IsInProcess)
            _ = Proxy.Strike(Fault.Reset, afterBytes: 10_000);

        var written = await Task.WhenAll(Enumerable.Range(0, 6).Select(seed => Task.Run(() => WriteAsync(new(seed)))));
        stream.Complete();

        var results = await reading;
        Assert.Equal(written.SelectMany(yaws => yaws).Order(), results.Select(pair => pair.Tag).Order());
        Assert.All(results, pair => Check.Close([0, 0, pair.Tag], pair.Result.Values.Span, 1e-12));

        async Task<List<double>> WriteAsync(Random random)
        {
            var taken = new List<double>();
            for (var i = 0; i < 600; i++)
            {
                var yaw = random.Between(-179, 179);
                using var cancellation = new CancellationTokenSource();
                var writing = i % 3 == 0 ? null : stream.WriteAsync([yaw, 0, 0], yaw, cancellation.Token).AsTask();
                if (i % 3 == 1)
                    await cancellation.CancelAsync();
                await (writing ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                if (writing?.IsCompletedSuccessfully ?? stream.TryWrite([yaw, 0, 0], yaw))
                    taken.Add(yaw);
            }

            return taken;
        }
    }

    [Fact]
    public async Task A_refused_sample_leaves_no_tag_behind()
    {
        await using var stream = Client.OpenTaggedStream<string>(Yaws);

        Assert.Throws<ArgumentException>(() => stream.TryWrite([1, 0, 0, 2, 0, 0], "two"));
        await Assert.ThrowsAsync<ArgumentException>(async () => await stream.WriteAsync(Matrix3x3.Identity, "matrix"));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () =>
            await stream.WriteAsync([1, 0, 0], "late", new(canceled: true))
        );
        Assert.True(stream.TryWrite([double.NaN, 0, 0], "bad"));
        stream.Complete();
        Assert.Throws<InvalidOperationException>(() => stream.TryWrite([1, 0, 0], "after"));

        var (tag, result) = Assert.Single(await stream.ReadAllAsync().ToListAsync());
        Assert.Equal(("bad", RejectionReason.NotFinite), (tag, result.Rejection?.Reason));
    }

    [Fact]
    public async Task The_items_of_a_sequence_come_back_with_their_results_at_each_enumeration()
    {
        var messages = Enumerable.Range(0, 5000).Select(i => (Stamp: i, Angles: new[] { i / 32f, 0, 0 }));
        var results = NewClient(o => o.MaxBufferedSamples = 100)
            .ConvertAsync(messages.ToAsyncEnumerable(), message => message.Angles, Yaws);

        Assert.Equal(0, (await results.FirstAsync()).Item.Stamp);
        var all = await results.ToListAsync();

        Assert.Equal(Enumerable.Range(0, 5000), all.Select(pair => pair.Item.Stamp));
        Assert.All(all, pair => Check.Close([0, 0, pair.Item.Stamp / 32.0], pair.Result.Values.Span, 1e-12));
    }

    [Fact]
    public async Task An_item_that_is_not_one_sample_ends_the_sequence_after_the_earlier_results()
    {
        double[][] items =
        [
            [1, 0, 0],
            [2, 0, 0, 3, 0, 0],
            [4, 0, 0],
        ];
        var seen = new List<double[]>();

        await Assert.ThrowsAsync<ArgumentException>(async () =>
        {
            await foreach (var (item, _) in Client.ConvertAsync(items.ToAsyncEnumerable(), item => item, Yaws))
                seen.Add(item);
        });

        Assert.Same(items[0], Assert.Single(seen));
    }

    public sealed class InProcess() : TagTests(isInProcess: true);

    public sealed class OverNetwork() : TagTests(isInProcess: false);
}
