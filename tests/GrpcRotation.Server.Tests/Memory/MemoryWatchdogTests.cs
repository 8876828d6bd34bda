using GrpcRotation.Server.Memory;

namespace GrpcRotation.Server.Tests.Memory;

public class MemoryWatchdogTests
{
    private const long MB = 1 << 20;

    private readonly MemoryPlan _plan = MemoryPlanTests.Plan(512, usesTls: true);
    private readonly HeartbeatClock _clock = new();
    private readonly FakeHeap _heap = new();
    private readonly MemoryWatchdog _watchdog;

    public MemoryWatchdogTests() => _watchdog = new(_plan, _heap, _clock);

    [Fact]
    public void All_4096_TLS_connections_stay_while_they_carry_single_samples()
    {
        var connections = Connect(4096);
        connections.ForEach(connection => connection.Tls.OnRecord(200, 100));

        _watchdog.Check();

        Assert.DoesNotContain(connections, connection => connection.IsEvicted);
        Assert.Null(_watchdog.LastShortAt);
    }

    [Fact]
    public void About_1300_that_carried_a_batch_stay_and_those_whose_last_batch_is_oldest_go()
    {
        var light = Connect(10);
        var heavy = Connect(1500);
        heavy.ForEach(CarryBatch);
        CarryBatch(heavy[0]);

        _watchdog.Check();

        var evicted = heavy.Count(connection => connection.IsEvicted);
        Assert.InRange(1500 - evicted, 1250, 1350);
        Assert.All(heavy[1..(evicted + 1)], connection => Assert.True(connection.IsEvicted));
        Assert.DoesNotContain(light, connection => connection.IsEvicted);
        Assert.NotNull(_watchdog.LastShortAt);
    }

    [Theory]
    [InlineData(1500, 0)]
    [InlineData(2000, 1)]
    public void What_hundreds_of_closed_connections_leave_is_collected(int connections, int collections)
    {
        Connect(connections).ForEach(CarryBatch);

        _watchdog.Check();
        _watchdog.Check();

        Assert.Equal(collections, _heap.Collections);
    }

    [Fact]
    public void A_heap_full_of_garbage_is_collected_once_and_nobody_goes()
    {
        var connection = Connect(1)[0];
        connection.RetainedBytes = MB;
        (_heap.AllocatedBytes, _heap.LiveBytes) = (_plan.HeapBytes, _plan.HeapBytes / 2);

        _watchdog.Check(connection);
        _watchdog.Check(connection);

        Assert.Equal(1, _heap.Collections);
        Assert.False(connection.IsEvicted);
    }

    [Fact]
    public void Past_four_fifths_of_the_heap_those_that_retain_most_go_and_no_more_than_must()
    {
        var connections = Connect(4);
        foreach (var (connection, megabytes) in connections.Zip([0, 10, 30, 20]))
            connection.RetainedBytes = megabytes * MB;
        _heap.AllocatedBytes = _heap.LiveBytes = (_plan.HeapBytes * 4 / 5) + (40 * MB);

        _watchdog.Check();

        Assert.Equal([false, false, true, true], connections.Select(connection => connection.IsEvicted));
    }

    [Fact]
    public void While_the_heap_is_full_a_connection_that_grows_goes_at_once()
    {
        _heap.AllocatedBytes = _heap.LiveBytes = _plan.HeapBytes;
        _watchdog.Check();
        var (during, after) = (Connect(1)[0], Connect(1)[0]);
        during.RetainedBytes = after.RetainedBytes = 1;

        _watchdog.Check(during);
        _heap.LiveBytes = 0;
        _clock.Advance(TimeSpan.FromSeconds(2));
        _watchdog.Check(after);

        Assert.Equal((true, false), (during.IsEvicted, after.IsEvicted));
    }

    private void CarryBatch(FakeConnection connection)
    {
        _clock.Advance(TimeSpan.FromMilliseconds(1));
        connection.Tls.OnRecord(73_728, 32_768);
    }

    private List<FakeConnection> Connect(int count)
    {
        List<FakeConnection> connections = [];
        while (connections.Count < count)
        {
            connections.Add(new(new TlsUsage(_plan, _watchdog, _clock) { HasFinishedHandshake = true }));
            connections[^1].Tls.OnRecord(0, 0);
            _watchdog.Add(connections[^1]);
        }

        return connections;
    }

    private sealed class FakeConnection(TlsUsage tls) : IConnectionMemory
    {
        public long RetainedBytes { get; set; }

        public TlsUsage Tls => tls;

        public bool IsEvicted { get; private set; }

        public void Evict()
        {
            IsEvicted = true;
            tls.Close();
        }
    }

    private sealed class FakeHeap : IHeap
    {
        public long AllocatedBytes { get; set; }

        public long LiveBytes { get; set; }

        public int Collections { get; private set; }

        public long Collect()
        {
            Collections++;
            return AllocatedBytes = LiveBytes;
        }
    }
}
