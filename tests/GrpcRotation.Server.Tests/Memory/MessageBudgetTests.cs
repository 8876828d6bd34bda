using GrpcRotation.Server.Memory;
using Microsoft.Extensions.Time.Testing;

namespace GrpcRotation.Server.Tests.Memory;

/// <summary>The rules of docs/memory.md, one at a time, on a fake clock.</summary>
public sealed class MessageBudgetTests
{
    private const int Megabyte = 1 << 20;
    private const int Limit = 8 * Megabyte;

    private readonly FakeTimeProvider _clock = new();
    private readonly MessageBudget _budget;
    private int _connections;

    public MessageBudgetTests() => _budget = new(Limit, maxConversions: 2, _clock);

    [Fact]
    public void Large_messages_get_half_of_the_budget_and_then_wait_while_small_ones_never_do()
    {
        FillWithSenders();
        var queued = Open();
        while (queued.WaitForRoomAsync(4097).IsCompleted)
        {
            queued.OnReceived(4097);
            queued = Open();
            Assert.InRange(_budget.Usage.Total, 0, Limit / 8 * 5);
        }

        Assert.True(Open().WaitForRoomAsync(4096).IsCompleted);
        Assert.Equal(1, _budget.WaitingCalls);
    }

    [Fact]
    public void Nobody_is_evicted_while_nobody_waits()
    {
        var stalled = FillWithSenders();

        Pass(seconds: 600);

        Assert.DoesNotContain(stalled, call => call.IsEvicted);
        Assert.Null(_budget.LastShortAt);
    }

    [Fact]
    public void After_two_seconds_the_longest_stall_goes_and_no_more_than_must()
    {
        var senders = FillWithSenders();
        Pass(seconds: 0.5);
        foreach (var sender in senders.Except([senders[2]]))
            sender.OnReceived(1);
        var room = Open().WaitForRoomAsync(Megabyte);

        Pass(seconds: 1.5);
        Assert.False(room.IsCompleted);
        Pass(seconds: 0.1);
        Assert.True(room.IsCompletedSuccessfully);
        Pass(seconds: 60);

        Assert.Equal([false, false, true, false], senders.Select(call => call.IsEvicted));
    }

    [Fact]
    public void Newcomers_with_a_batch_of_1024_skip_the_queue_within_an_eighth_of_the_budget()
    {
        FillWithSenders();
        var behindThem = Open().WaitForRoomAsync(Megabyte);

        var rooms = Enumerable.Range(0, 10).Select(_ => Open().WaitForRoomAsync(1024 * 16 * 8)).ToList();

        Assert.Equal(8, rooms.Count(room => room.IsCompletedSuccessfully));
        Assert.False(behindThem.IsCompleted);
    }

    [Theory]
    [InlineData(132 << 10, true)]
    [InlineData((132 << 10) + 1, false)]
    public void A_newcomers_message_skips_the_queue_up_to_132_KB(int bytes, bool skips)
    {
        FillWithSenders();

        Assert.Equal(skips, Open().WaitForRoomAsync(bytes).IsCompleted);
    }

    [Fact]
    public void A_trickle_is_progress_and_time_in_the_queue_is_no_stall()
    {
        var senders = FillWithSenders();
        var waiting = Open();
        waiting.OnReceived(100);
        var room = waiting.WaitForRoomAsync(Megabyte);
        for (var n = 0; n < 50; n++)
        {
            Pass(seconds: 1.9);
            senders.ForEach(sender => sender.OnReceived(1));
        }

        senders[0].Dispose();
        _ = Open().WaitForRoomAsync(Megabyte);
        Pass(seconds: 1.9);

        Assert.True(room.IsCompletedSuccessfully);
        Assert.DoesNotContain(senders.Append(waiting), call => call.IsEvicted);
    }

    [Fact]
    public void A_caller_that_takes_no_answers_has_stalled_whatever_it_sends_and_an_idle_one_has_not()
    {
        var (idle, deaf) = (Open(), Open());
        idle.OnAnswered(100);
        idle.OnSent(100);
        deaf.OnAnswered(2 * Megabyte);
        _ = Open().WaitForRoomAsync(Megabyte);

        for (var n = 0; n < 3; n++)
        {
            deaf.OnReceived(10);
            Pass(seconds: 1);
        }

        Assert.Equal((false, true), (idle.IsEvicted, deaf.IsEvicted));
    }

    [Fact]
    public void An_answer_may_wait_for_a_minute_behind_others_on_its_connection()
    {
        var stream = new Transport.Http2Stream(1, Open(), windows: null!);
        stream.Quota.OnAnswered(Limit / 4);
        _ = Open().WaitForRoomAsync(Megabyte);

        var beats = 0;
        for (; !stream.Quota.IsEvicted && beats < 1000; beats++)
        {
            stream.OnOthersSent();
            Pass(seconds: 0.1);
        }

        Assert.Equal(62, beats / 10);
    }

    [Fact]
    public void The_queue_serves_its_oldest_and_its_newest_by_turns()
    {
        var holder = FillWithSenders()[0];
        var queue = Enumerable.Range(0, 5).Select(n => (Number: n, Call: Open())).ToList();
        queue.ForEach(entry => entry.Call.OnReceived(4096));
        var rooms = queue.ToDictionary(entry => entry, entry => entry.Call.WaitForRoomAsync(Megabyte));

        var order = new List<int>();
        while (rooms.Count > 0)
        {
            holder.Dispose();
            var next = Assert.Single(rooms, room => room.Value.IsCompleted).Key;
            rooms.Remove(next);
            order.Add(next.Number);
            holder = next.Call;
        }

        Assert.Equal([0, 4, 1, 3, 2], order);
    }

    [Fact]
    public void Streams_that_have_carried_a_large_message_skip_the_queue_within_a_quarter_of_the_budget()
    {
        CallQuota[] known = [Open(), Open(), Open()];
        foreach (var stream in known)
        {
            stream.OnReceived(5000);
            stream.OnConsumed(5000);
        }

        FillWithSenders();

        Assert.Equal([true, true, false], known.Select(stream => stream.WaitForRoomAsync(Megabyte).IsCompleted));
    }

    [Fact]
    public void After_a_sender_has_stalled_its_connection_is_refused_for_five_seconds_where_it_would_wait()
    {
        var stalled = _budget.Open("proxy");
        _ = stalled.WaitForRoomAsync(5 * Megabyte);
        stalled.OnReceived(1000);
        _ = Open().WaitForRoomAsync(5 * Megabyte);
        Pass(seconds: 2.1);
        Assert.True(stalled.IsEvicted);

        var (soon, later) = (_budget.Open("proxy"), _budget.Open("proxy"));
        Assert.True(soon.WaitForRoomAsync(Megabyte).IsCanceled);
        Pass(seconds: 6);
        Assert.False(later.WaitForRoomAsync(Megabyte).IsCompleted);

        Assert.Equal((true, false), (soon.IsEvicted, later.IsEvicted));
    }

    [Fact]
    public void A_second_conversion_needs_room_for_the_largest_answer_to_the_first()
    {
        Task[] turns = [Open().WaitForTurnAsync(), Open().WaitForTurnAsync()];
        Assert.Equal([true, false], turns.Select(turn => turn.IsCompleted));

        _budget.OnHeartbeat(Limit + 1);

        Assert.True(turns[1].IsCompletedSuccessfully);
    }

    [Fact]
    public void Only_so_many_convert_at_once_and_a_call_that_has_ended_keeps_its_turn_until_it_is_done()
    {
        _budget.OnHeartbeat(128 * Megabyte);
        CallQuota[] calls = [Open(), Open(), Open()];
        Task[] turns = [.. calls.Select(call => call.WaitForTurnAsync())];
        Assert.Equal([true, true, false], turns.Select(turn => turn.IsCompleted));

        calls[0].Dispose();
        Assert.False(turns[2].IsCompleted);
        calls[0].EndTurn();

        Assert.True(turns[2].IsCompletedSuccessfully);
    }

    [Fact]
    public void Nothing_is_converted_while_answers_fill_the_budget()
    {
        var slow = Open();
        slow.OnAnswered(Limit / 2);
        var turn = Open().WaitForTurnAsync();
        Assert.False(turn.IsCompleted);

        slow.OnSent(1);

        Assert.True(turn.IsCompletedSuccessfully);
    }

    [Fact]
    public void Past_12_MB_over_the_budget_the_stillest_go_at_once_until_a_quarter_is_free()
    {
        var (idle, calls) = (Open(), new List<CallQuota>());
        for (var n = 0; n < 20; n++)
        {
            calls.Add(Open());
            calls[^1].OnReceived(Megabyte);
            _clock.Advance(TimeSpan.FromMilliseconds(1));
        }

        Assert.DoesNotContain(calls, call => call.IsEvicted);
        calls[0].OnReceived(1);

        Assert.Equal(calls[1..4], calls.Append(idle).Where(call => call.IsEvicted));
    }

    [Fact]
    public void A_wide_window_stops_counting_once_its_stream_is_quiet()
    {
        var stream = Open();
        stream.OnReceived(Megabyte);
        stream.OnConsumed(Megabyte);
        stream.TakeWindowUpdate();
        Assert.InRange(_budget.Usage.Total, Megabyte / 4, Limit / 4);

        Pass(seconds: 21);

        Assert.Equal(0, _budget.Usage.Total);
    }

    [Fact]
    public void A_call_that_ends_leaves_nothing_behind_whatever_comes_after()
    {
        var senders = FillWithSenders();
        var call = Open();
        call.AddOverhead(1000);
        call.OnAnswered(500);
        var (room, drained) = (call.WaitForRoomAsync(Megabyte), call.DrainAsync());

        call.Dispose();
        senders.ForEach(sender => sender.Dispose());
        call.OnReceived(100);
        call.OnAnswered(100);

        Assert.True(room.IsCanceled && drained.IsCompletedSuccessfully && call.WaitForTurnAsync().IsCanceled);
        Assert.Equal((default, 0, 0), (_budget.Usage, _budget.WaitingCalls, call.TakeWindowUpdate()));
    }

    private CallQuota Open() => _budget.Open($"{_connections++}");

    /// <summary>Four calls, each with room for a megabyte and a part of it sent.</summary>
    private List<CallQuota> FillWithSenders()
    {
        var senders = Enumerable.Range(0, 4).Select(_ => Open()).ToList();
        foreach (var sender in senders)
        {
            Assert.True(sender.WaitForRoomAsync(Megabyte).IsCompletedSuccessfully);
            sender.OnReceived(10_000);
        }

        return senders;
    }

    private void Pass(double seconds)
    {
        for (var beat = 0; beat < Math.Round(10 * seconds); beat++)
        {
            _clock.Advance(TimeSpan.FromMilliseconds(100));
            _budget.OnHeartbeat(Limit);
        }
    }
}
