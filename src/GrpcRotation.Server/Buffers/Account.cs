using System.Diagnostics.CodeAnalysis;

namespace GrpcRotation.Server.Buffers;

/// <summary>What one call takes of the <see cref="BufferBudget"/>, and when it last made progress.</summary>
/// <param name="budget">What is charged.</param>
/// <param name="grant">Tells the client that it may send so many more bytes.</param>
/// <remarks>Nothing is called under its lock that takes another.</remarks>
[SuppressMessage("Design", "CA1001", Justification = "A token source with no timer has nothing to release.")]
internal sealed class Account(BufferBudget budget, Action<int> grant)
{
    /// <summary>Kestrel's and gRPC's objects for one call.</summary>
    public const int CallBytes = 12 << 10;

    private const int SenderPatience = Ticker.TicksPerSecond;

    /// <summary>Longer, since a reader's progress shows only when its buffers have room for a good deal more.</summary>
    private const int ReaderPatience = 2 * Ticker.TicksPerSecond;

    private const int MostPatience = 10 * Ticker.TicksPerSecond;
    private const int QueuePatience = 60 * Ticker.TicksPerSecond;

    private readonly Lock _gate = new();
    private readonly Window _window = new();
    private readonly CancellationTokenSource _ended = new();
    private readonly BufferBudget _budget = budget;
    private readonly Action<int> _grant = grant;
    private TaskCompletionSource? _drained;
    private long _overhead;
    private long _unsent;
    private (long All, long Answers) _charge;
    private long _movedAt = budget.Now;
    private long _queuedAt = int.MinValue;
    private long _longestPause;
    private CallState _state;
    private bool _isClosed;

    /// <summary>Cancelled when the stream is over, for whatever reason.</summary>
    public CancellationToken Ended => _ended.Token;

    public Eviction Eviction { get; private set; }

    /// <summary>Whether its handler has finished, so that nothing but closing its connection can end it.</summary>
    public bool IsOrphan { get; set; }

    public bool HasUnsent => Volatile.Read(ref _unsent) > 0;

    public Standing Standing
    {
        get
        {
            lock (_gate)
            {
                var still = _budget.Now - _movedAt;
                var holdsMessages = _window.Held + _unsent > 0;
                var verdict =
                    _state == CallState.AwaitingRoom ? Verdict.LacksRoom
                    : still <= Patience || IsInLine(_state) ? (_window.IsOverdrawn ? Verdict.LacksRoom : Verdict.Moving)
                    : holdsMessages ? Verdict.Stalled
                    : Verdict.Idle;
                return new(!_isClosed && (holdsMessages || _overhead > 0) ? _charge.All : 0, still, verdict);
            }
        }
    }

    /// <summary>A link that has moved in slow steps before is given time for its next one.</summary>
    private long Patience =>
        _unsent > 0 && _budget.Now - _queuedAt <= ReaderPatience
            ? QueuePatience
            : Math.Clamp(3 * _longestPause, _unsent > 0 ? ReaderPatience : SenderPatience, MostPatience);

    /// <summary>
    /// Notes that its connection is full but moving, so its answers may just be waiting for their turn.
    /// </summary>
    public void NoteQueue() => Volatile.Write(ref _queuedAt, _budget.Now);

    /// <summary>Charges for the call itself, as no other limit has paid for it.</summary>
    public void ChargeOverhead()
    {
        using (Changing())
            _overhead = CallBytes;
    }

    public void Enter(CallState state)
    {
        lock (_gate)
        {
            // Time in a line is the server's doing, and no pause of the client's.
            if (IsInLine(_state) || IsInLine(state))
                _movedAt = _budget.Now;
            _state = state;
        }
    }

    public void BeginFrame(int padding, bool isLast)
    {
        if (padding == 0 && !isLast)
            return;
        using (Changing())
        {
            _window.Pad(padding);
            _window.HasEnded |= isLast;
        }
    }

    public void Arrive(int bytes)
    {
        using (Changing())
        {
            // More requests from a client that does not take its answers are no progress.
            if (_state == CallState.Reading)
                Move();
            _window.Arrive(bytes);
        }
    }

    public bool LacksRoomFor(int messageBytes)
    {
        lock (_gate)
            return _window.Lack(messageBytes) > 0;
    }

    /// <summary>Charges for all of the next message. The client hears of it with <see cref="Settle"/>.</summary>
    public void Promise(int messageBytes)
    {
        lock (_gate)
        {
            Enter(CallState.Reading);
            _window.Promise(messageBytes);
            Charge();
        }
    }

    /// <summary>Sends any grant that is due.</summary>
    public void Settle() => Changing().Dispose();

    public void Consume(long bytes)
    {
        using (Changing())
        {
            Move();
            _window.Consume(bytes);
        }
    }

    public void Answer(long bytes)
    {
        using (Changing())
            _unsent += bytes;
    }

    public void Depart(int bytes)
    {
        using (Changing())
        {
            Move();
            _unsent = Math.Max(_unsent - bytes, 0);
        }
    }

    /// <summary>Ends when every answer has left, or none ever will.</summary>
    public Task DrainAsync()
    {
        lock (_gate)
        {
            return _unsent == 0 || _isClosed
                ? Task.CompletedTask
                : (_drained = new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
        }
    }

    public void Fade()
    {
        using (Changing())
            _window.Fade();
    }

    public void Evict()
    {
        lock (_gate)
            Eviction = _unsent > 0 || _state == CallState.Answering ? Eviction.ByReset : Eviction.ByStatus;
        Close();
    }

    public void Close()
    {
        using (Changing())
            _isClosed = true;

        // Not on this thread, which may hold Kestrel's locks.
        _ = _ended.CancelAsync();
    }

    private static bool IsInLine(CallState state) => state is CallState.AwaitingRoom or CallState.AwaitingTurn;

    private void Move()
    {
        if (_window.Held + _unsent > 0)
            _longestPause = Math.Max(_longestPause, _budget.Now - _movedAt);
        _movedAt = _budget.Now;
    }

    /// <summary>Returns whether the charge fell.</summary>
    private bool Charge()
    {
        // Kestrel keeps an answer until its copy, in frames, has left.
        var (before, answers) = (_charge, 2 * _unsent);
        _charge = _isClosed ? default : (_overhead + _window.Held + _window.Expected + answers, answers);
        _budget.Book(_charge.All - before.All, _charge.Answers - before.Answers);
        return _charge.All < before.All;
    }

    private Change Changing()
    {
        _gate.Enter();
        return new(this);
    }

    /// <summary>
    /// Holds the lock for a change. At its end, the budget and the client learn what follows from it.
    /// </summary>
    private readonly ref struct Change(Account account)
    {
        public void Dispose()
        {
            var grant = account._isClosed ? 0 : account._window.Grant(account._budget.SpareWindow);
            var hasFreed = account.Charge();
            if (account._unsent == 0 || account._isClosed)
                account._drained?.TrySetResult();
            account._gate.Exit();
            if (grant > 0)
                account._grant(grant);
            if (hasFreed)
                account._budget.ServeLine();
        }
    }
}
