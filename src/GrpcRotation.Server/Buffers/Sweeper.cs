using System.Collections.Concurrent;
using System.Net;
using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Hosting;
using GrpcRotation.Server.Telemetry;
using GrpcRotation.Server.Transport;

namespace GrpcRotation.Server.Buffers;

/// <summary>Makes room when the budget runs short. Whoever has made no progress for longest goes first.</summary>
internal sealed class Sweeper(
    ServerSettings settings,
    BufferBudget budget,
    Footprint footprint,
    Ticker ticker,
    ServerMetrics metrics,
    EventLog log
) : IDisposable
{
    private readonly Lock _sweeping = new();
    private readonly CancellationTokenSource _disposal = new();
    private readonly ConcurrentDictionary<Account, IPAddress?> _linkless = [];
    private long _shortAt = int.MinValue;

    /// <summary>The tick at which the budget was last short.</summary>
    public long ShortAt => Volatile.Read(ref _shortAt);

    /// <summary>How far the budget is exceeded, once that is more than messages let in just below it explain.</summary>
    private long Overrun => budget.InUse - budget.Limit is > BufferBudget.Leeway and var excess ? excess : 0;

    /// <summary>Runs until this is disposed.</summary>
    public async Task RunAsync()
    {
        var disposal = _disposal.Token;
        while (true)
        {
            await ticker.AdvanceAsync(disposal);
            try
            {
                Tick();
            }
            catch (Exception error)
            {
                // Without ticks, a line would never move again.
                log.Fault(error);
            }
        }
    }

    /// <summary>For whoever is about to add to the buffers, since far too much can arrive within one tick.</summary>
    public void CheckForOverrun()
    {
        if (Overrun > 0 && !_sweeping.IsHeldByCurrentThread)
            Sweep();
        footprint.CheckBuffers();
    }

    /// <summary>Includes an account that belongs to no link, as a JSON call's does.</summary>
    public void Watch(Account account, IPAddress? caller) => _linkless[account] = caller;

    public void Forget(Account account) => _linkless.TryRemove(account, out _);

    public void Dispose() => _disposal.Cancel();

    private void Tick()
    {
        foreach (var link in footprint.Links)
        {
            // Kestrel's keepalive waits for ever when its ping cannot leave.
            link.WatchSocket();
            if (
                link.StuckTicks
                > Ticker.TicksPerSecond * (settings.KeepAliveInterval + settings.KeepAliveTimeout).TotalSeconds
            )
                link.Abort();
        }

        if (ticker.Now % Ticker.TicksPerSecond == 0)
        {
            foreach (var holder in Holders())
                holder.Account.Fade();
        }

        budget.Resize();
        if (budget.IsShort)
            Sweep();
        footprint.CheckHeap();
    }

    private IEnumerable<Holder> Holders() =>
        footprint
            .Links.SelectMany(link => link.Accounts, (link, account) => new Holder(link, link.Caller, account))
            .Concat(_linkless.Select(pair => new Holder(null, pair.Value, pair.Key)));

    private void Sweep()
    {
        if (!_sweeping.TryEnter())
            return;
        try
        {
            Volatile.Write(ref _shortAt, ticker.Now);
            Holder[] holders =
            [
                .. from holder in Holders()
                let standing = holder.Account.Standing
                where standing.Bytes > 0
                orderby standing.StillTicks descending, standing.Bytes descending
                select holder with
                {
                    Standing = standing,
                },
            ];

            Free(budget.InUse + budget.Wanted - budget.OpenLimit, holders, Verdict.Stalled);
            Free(Total(Verdict.Idle) - (budget.Limit / 4), holders, Verdict.Idle);

            // A new connection may send 64 KiB before it has heard of the narrow window. Enough of those in line would
            // leave no room to let any of them in.
            Free(Math.Max(Total(Verdict.LacksRoom) - (budget.Limit / 2), Overrun), holders, Verdict.LacksRoom);

            // Old grants were all used at once, or small requests had large answers. There is no time to wait and see,
            // so size counts too, which takes the fewest victims.
            Free(Overrun, holders.OrderByDescending(h => h.Standing.Bytes * (h.Standing.StillTicks + 1)), null);

            long Total(Verdict verdict) => holders.Where(h => h.Standing.Verdict == verdict).Sum(h => h.Standing.Bytes);
        }
        finally
        {
            _sweeping.Exit();
        }
    }

    /// <param name="bytes">How much is to be freed.</param>
    /// <param name="holders">In the order in which they are to go.</param>
    /// <param name="verdict">Which of them may go, or null for any.</param>
    private void Free(long bytes, IEnumerable<Holder> holders, Verdict? verdict)
    {
        using var next = holders.GetEnumerator();
        while (bytes > 0 && next.MoveNext())
        {
            var (link, caller, account, _) = next.Current;

            // Asked again, since a call may have moved on during the sweep.
            if (account.Standing is not { Bytes: > 0 } now || now.Verdict != (verdict ?? now.Verdict))
                continue;
            bytes -= now.Bytes;
            metrics.Refused(Refusal.BuffersCause, caller);

            // On a stuck connection, a reset would queue behind the very answers that it is to free.
            if (
                link is not null
                && (account.IsOrphan || (account.HasUnsent && link.StuckTicks >= Ticker.TicksPerSecond))
            )
                link.Abort();
            else
                account.Evict();
        }
    }

    private readonly record struct Holder(Link? Link, IPAddress? Caller, Account Account, Standing Standing = default);
}
