namespace GrpcRotation.Server.Memory;

/// <summary>
/// Shares the memory for messages among all calls: decides who goes on, who waits and who is evicted, by the rules in
/// docs/memory.md. It does no I/O. Calls report to it through their <see cref="CallQuota"/>.
/// </summary>
/// <param name="limit">The budget in bytes, until the first heartbeat.</param>
/// <param name="maxConversions">How many large messages may be converted at once.</param>
/// <param name="clock">What progress is judged by.</param>
internal sealed class MessageBudget(long limit, int maxConversions, TimeProvider clock)
{
    /// <summary>The largest request and the largest answer, which may each be let in just below the limit.</summary>
    public const int MaxOverdraft = (4 << 20) + MaxAnswerCharge;

    /// <summary>A reader's progress shows only in steps, when its buffers have room for a good deal more.</summary>
    public static readonly TimeSpan StallTimeout = TimeSpan.FromSeconds(2);

    /// <summary>For how long a connection's calls may not join the queue, after one has stalled in sending.</summary>
    public static readonly TimeSpan NoQueueTime = TimeSpan.FromSeconds(5);

    /// <summary>The largest answer, and its copy in frames.</summary>
    private const int MaxAnswerCharge = 8 << 20;

    /// <summary>Holds the .NET SDK's usual message, of 1,024 samples, in any format.</summary>
    private const int UsualMessageBytes = 132 << 10;

    private readonly HashSet<CallQuota> _calls = [];
    private readonly WaitQueue _waitingForRoom = new();
    private readonly WaitQueue _waitingForTurn = new();
    private readonly Dictionary<string, long> _connectionStalledAt = [];
    private Usage _usage;
    private int _conversions;
    private long _messages;
    private long _decayedAt = clock.GetTimestamp();

    public long Limit { get; private set; } = limit;

    public Usage Usage
    {
        get
        {
            lock (Lock)
                return _usage;
        }
    }

    /// <summary>The calls that wait for memory, and not just for the processor.</summary>
    public int WaitingCalls
    {
        get
        {
            lock (Lock)
                return _waitingForRoom.Count + (HasRoomForAnswer ? 0 : _waitingForTurn.Count);
        }
    }

    /// <summary>
    /// Whether a large message that has arrived would have to wait. This takes no lock: it is a hint.
    /// </summary>
    public bool IsBusy => _waitingForTurn.Count > 0 || !HasRoomForAnswer;

    /// <summary>The clock's timestamp of the last shortage, if there has been one.</summary>
    public long? LastShortAt { get; private set; }

    /// <summary>Guards the budget and all its quotas. The internal methods below need it held.</summary>
    internal Lock Lock { get; } = new();

    internal TimeProvider Clock => clock;

    /// <summary>
    /// Wide windows get up to a quarter of the budget, and each call a quarter of what is left of that.
    /// </summary>
    internal long MaxReadAhead => Math.Clamp(((Limit / 4) - _usage.Admitted) / 4, 0, ReceiveWindow.MaxReadAhead);

    private bool HasRoomForRequest => _usage.Regular < Limit / 2;

    /// <summary>Answers always get an eighth, since converting is the only way to be rid of requests.</summary>
    private bool HasRoomForAnswer => _usage.Admitted < Limit || _usage.Answers < Limit / 8;

    /// <summary>An answer's size is not known in advance, so only one conversion at a time may overdraw.</summary>
    private bool MayConvert =>
        _conversions == 0
            ? HasRoomForAnswer
            : _conversions < maxConversions && _usage.Admitted + (_conversions * (long)MaxAnswerCharge) < Limit;

    /// <summary>Starts a call's quota. Disposing it ends it.</summary>
    /// <param name="connectionId">The same for all calls of one connection.</param>
    public CallQuota Open(string connectionId)
    {
        var call = new CallQuota(this, connectionId);
        lock (Lock)
            _calls.Add(call);
        return call;
    }

    /// <summary>Applies the rules that depend on time. To be called several times a second.</summary>
    /// <param name="newLimit">The budget from now on.</param>
    public void OnHeartbeat(long newLimit)
    {
        lock (Lock)
        {
            Limit = newLimit;
            if (clock.GetElapsedTime(_decayedAt) >= TimeSpan.FromSeconds(1))
                Decay();
            Rebalance();
            if (WaitingCalls > 0)
                EvictStalled();
        }
    }

    internal long NextMessageNumber() => ++_messages;

    /// <summary>Takes in a change to a call, and all that follows from it.</summary>
    internal void Update(CallQuota call)
    {
        Charge(call);
        Rebalance();
    }

    internal void RequestRoom(CallQuota call, int messageBytes)
    {
        if (HasRoomForRequest)
            call.GiveRoom(hasPriority: false);
        else if (_usage.Priority + messageBytes <= PriorityLimit(call, messageBytes))
            call.GiveRoom(hasPriority: true);
        else if (MayQueue(call))
            _waitingForRoom.Add(call);
        else
            Evict(call);
        Update(call);
    }

    internal void RequestTurn(CallQuota call)
    {
        _waitingForTurn.Add(call);
        Update(call);
    }

    internal void ReturnTurn() => _conversions--;

    internal void LeaveQueues(CallQuota call)
    {
        _waitingForRoom.Remove(call);
        _waitingForTurn.Remove(call);
    }

    internal void Remove(CallQuota call) => _calls.Remove(call);

    /// <summary>
    /// How far a message may use the quarter that skips the queue. A crowd of newcomers can take only half of it, and
    /// only with messages so small that hundreds fit.
    /// </summary>
    private long PriorityLimit(CallQuota call, int messageBytes) =>
        call.HasSentLargeMessage ? Limit / 4
        : messageBytes <= UsualMessageBytes ? Limit / 8
        : 0;

    /// <summary>
    /// A proxy may share one small window among a connection's calls. Those in the queue then fill it, and starve the
    /// ones that have room. Turning them away frees it, where evicting the starved would only let the next ones starve.
    /// </summary>
    private bool MayQueue(CallQuota call) => !_connectionStalledAt.ContainsKey(call.ConnectionId);

    private void Rebalance()
    {
        if (_usage.InMemory > Limit + MaxOverdraft)
            EvictOverdraft();

        while (_waitingForRoom.Count > 0 && HasRoomForRequest)
        {
            var call = _waitingForRoom.Take();
            call.GiveRoom(hasPriority: false);
            Charge(call);
        }

        while (_waitingForTurn.Count > 0 && MayConvert)
        {
            _conversions++;
            _waitingForTurn.Take().GiveTurn();
        }
    }

    /// <summary>The first eviction rule: stalled calls go, for as long as others wait.</summary>
    private void EvictStalled()
    {
        LastShortAt = clock.GetTimestamp();
        foreach (var call in LongestWithoutProgress(IsStalled))
        {
            if (WaitingCalls == 0)
                return;

            // An earlier eviction may have let it out of the queue.
            if (!IsStalled(call))
                continue;
            if (!call.HasUnsent)
                _connectionStalledAt[call.ConnectionId] = clock.GetTimestamp();
            Evict(call);
            Rebalance();
        }
    }

    /// <summary>
    /// The second eviction rule, for what arrives without room: through old or ignored windows, before a new connection
    /// has heard of its windows, or as a crowd of small calls. It frees a quarter of the budget, so as to be rare.
    /// </summary>
    private void EvictOverdraft()
    {
        LastShortAt = clock.GetTimestamp();
        foreach (var call in LongestWithoutProgress(call => call.BytesInMemory > 0))
        {
            if (_usage.InMemory <= Limit + MaxOverdraft - (Limit / 4))
                return;
            Evict(call);
        }
    }

    private bool IsStalled(CallQuota call) =>
        call.IsWaitingOnCaller && clock.GetElapsedTime(call.LastProgressAt) > StallTimeout;

    private CallQuota[] LongestWithoutProgress(Func<CallQuota, bool> mayGo) =>
        [.. _calls.Where(mayGo).OrderBy(call => call.LastProgressAt).ThenByDescending(call => call.Charged.Total)];

    private void Evict(CallQuota call)
    {
        call.Evict();
        Charge(call);
    }

    private void Charge(CallQuota call)
    {
        var now = call.CurrentUsage();
        _usage = _usage.Replace(call.Charged, now);
        call.Charged = now;
    }

    private void Decay()
    {
        _decayedAt = clock.GetTimestamp();
        foreach (var call in _calls)
        {
            call.Decay();
            Charge(call);
        }

        foreach (var (connectionId, stalledAt) in _connectionStalledAt)
        {
            if (clock.GetElapsedTime(stalledAt) >= NoQueueTime)
                _connectionStalledAt.Remove(connectionId);
        }
    }
}
