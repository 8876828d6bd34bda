using System.Diagnostics.CodeAnalysis;

namespace GrpcRotation.Server.Memory;

/// <summary>
/// One call's share of the <see cref="MessageBudget"/>, for gRPC and JSON alike. For each message, a call reports what
/// it has received, consumed, answered and sent. For a large one it also waits for room before it receives the rest,
/// and for a turn before it converts it.
/// </summary>
/// <remarks>
/// The public members are for the call, on any thread. The internal ones are for the budget, which holds the lock. No
/// code of the call's runs under that lock: waits end, and the token is cancelled, on the thread pool.
/// </remarks>
internal sealed class CallQuota(MessageBudget budget, string connectionId) : IDisposable
{
    /// <summary>Messages up to this size never wait.</summary>
    public const int SmallMessageBytes = ReceiveWindow.InitialBytes;

    private readonly ReceiveWindow _window = new();

    [SuppressMessage("Usage", "CA2213", Justification = "A token source with no timer has nothing to release.")]
    private readonly CancellationTokenSource _eviction = new();
    private Stage _stage;
    private TaskCompletionSource? _wait;
    private TaskCompletionSource? _drained;
    private int _messageBytes;
    private int _reservedForAnswer;
    private int _overhead;
    private long _unsent;
    private bool _hasPriority;
    private bool _isClosed;

    private enum Stage
    {
        Transferring,
        WaitingForRoom,
        WaitingForTurn,
        Converting,
    }

    public CancellationToken Evicted => _eviction.Token;

    public bool IsEvicted => _eviction.IsCancellationRequested;

    public bool HasUnsent => Volatile.Read(ref _unsent) > 0;

    public long BytesInMemory => Charged.InMemory;

    internal string ConnectionId => connectionId;

    /// <summary>What the budget has counted for it.</summary>
    internal Usage Charged { get; set; }

    internal long LastProgressAt { get; private set; } = budget.Clock.GetTimestamp();

    /// <summary>Its message's place in the queues, from its first wait until it is consumed; or else 0.</summary>
    internal long MessageNumber { get; private set; }

    internal bool HasSentLargeMessage { get; private set; }

    /// <summary>Whether it holds memory that only its caller can move on. An idle stream holds none.</summary>
    internal bool IsWaitingOnCaller =>
        _unsent > 0 || (_stage == Stage.Transferring && (_window.Buffered > 0 || _reservedForAnswer > 0));

    /// <summary>Charges for the call's own objects, where the plan has not paid for them.</summary>
    public void AddOverhead(int bytes)
    {
        lock (budget.Lock)
        {
            _overhead += bytes;
            budget.Update(this);
        }
    }

    /// <summary>Reports bytes of a request. With 0, it reports that they are on their way.</summary>
    public void OnReceived(int bytes)
    {
        lock (budget.Lock)
        {
            // Further requests from a caller that does not take its answers are no progress.
            if (_unsent == 0 || _window.IsAwaitingReserved)
                NoteProgress();
            _window.Receive(bytes);
            budget.Update(this);
        }
    }

    public void OnRequestsEnded()
    {
        lock (budget.Lock)
        {
            _window.End();
            budget.Update(this);
        }
    }

    /// <summary>Ends when there is room for all of the next message. It is cancelled if the quota ends first.</summary>
    /// <param name="messageBytes">The message's size.</param>
    /// <param name="answerBytes">Room to keep for its answer, where that is likely to be many times larger.</param>
    public Task WaitForRoomAsync(int messageBytes, int answerBytes = 0)
    {
        lock (budget.Lock)
        {
            if (_window.Covers(messageBytes))
                return Task.CompletedTask;
            if (messageBytes <= SmallMessageBytes)
            {
                _window.Reserve(messageBytes);
                return Task.CompletedTask;
            }

            if (_isClosed)
                return Task.FromCanceled(new(canceled: true));
            (_messageBytes, _reservedForAnswer) = (messageBytes, answerBytes);
            var wait = BeginWait(Stage.WaitingForRoom);
            budget.RequestRoom(this, messageBytes);
            return wait;
        }
    }

    /// <summary>
    /// Ends when it may convert a large message, which takes up to twenty times its size for a moment. The turn lasts
    /// until <see cref="OnAnswered"/> or <see cref="EndTurn"/>.
    /// </summary>
    public Task WaitForTurnAsync()
    {
        lock (budget.Lock)
        {
            if (_isClosed)
                return Task.FromCanceled(new(canceled: true));
            var wait = BeginWait(Stage.WaitingForTurn);
            budget.RequestTurn(this);
            return wait;
        }
    }

    /// <summary>Gives up its turn, or its place in a queue, if it has one.</summary>
    public void EndTurn()
    {
        lock (budget.Lock)
        {
            CancelWait();
            if (_stage == Stage.Converting)
                budget.ReturnTurn();
            _stage = Stage.Transferring;
            budget.Update(this);
        }
    }

    /// <summary>Reports that a whole message has left the buffer.</summary>
    public void OnConsumed(long messageBytes)
    {
        lock (budget.Lock)
        {
            NoteProgress();
            _window.Consume(messageBytes);
            HasSentLargeMessage |= messageBytes > SmallMessageBytes;
            MessageNumber = 0;
            budget.Update(this);
        }
    }

    /// <summary>Reports an answer that is ready to leave.</summary>
    public void OnAnswered(long bytes)
    {
        lock (budget.Lock)
        {
            NoteProgress();
            _unsent += bytes;
            _reservedForAnswer = 0;
            EndTurn();
        }
    }

    /// <summary>Reports bytes of an answer that have left. With 0, it reports that they are on their way.</summary>
    public void OnSent(int bytes)
    {
        lock (budget.Lock)
        {
            if (_isClosed)
                return;
            NoteProgress();
            _unsent = Math.Max(_unsent - bytes, 0);
            if (_unsent == 0)
                _drained?.TrySetResult();
            budget.Update(this);
        }
    }

    /// <summary>Ends when every answer has left, or none ever will.</summary>
    public Task DrainAsync()
    {
        lock (budget.Lock)
        {
            if (_unsent == 0 || _isClosed)
                return Task.CompletedTask;
            _drained = new(TaskCreationOptions.RunContinuationsAsynchronously);
            return _drained.Task;
        }
    }

    /// <summary>For a transport with flow control: the further bytes that it must now allow the caller, or 0.</summary>
    public int TakeWindowUpdate()
    {
        lock (budget.Lock)
        {
            var increment = _isClosed ? 0 : _window.Grant(budget.MaxReadAhead);
            if (increment > 0)
                budget.Update(this);
            return increment;
        }
    }

    /// <summary>Frees all that it holds, except a turn: the conversion may still be running.</summary>
    public void Dispose()
    {
        lock (budget.Lock)
        {
            Close();
            budget.Update(this);
        }
    }

    internal Usage CurrentUsage()
    {
        if (_isClosed)
            return default;

        // An answer is kept until its copy, in frames, has left.
        var answers = 2 * _unsent;
        var inMemory = _window.Buffered + answers;
        if (_stage == Stage.WaitingForRoom)
            return new(Regular: 0, Priority: 0, Waiting: _overhead + inMemory, answers, Expected: 0);

        var expected = _window.Expected + _reservedForAnswer;
        return _hasPriority
            ? new(Regular: 0, Priority: inMemory + expected, Waiting: _overhead, answers, expected)
            : new(Regular: inMemory + expected, Priority: 0, Waiting: _overhead, answers, expected);
    }

    internal void GiveRoom(bool hasPriority)
    {
        _hasPriority = hasPriority;
        _window.Reserve(_messageBytes);
        EndWait(Stage.Transferring);
    }

    internal void GiveTurn() => EndWait(Stage.Converting);

    internal void Decay() => _window.Decay();

    internal void Evict()
    {
        _ = _eviction.CancelAsync();
        Close();
    }

    private Task BeginWait(Stage stage)
    {
        if (MessageNumber == 0)
            MessageNumber = budget.NextMessageNumber();
        _stage = stage;
        _wait = new(TaskCreationOptions.RunContinuationsAsynchronously);
        return _wait.Task;
    }

    /// <summary>Time in a queue is the server's doing, and does not count against the caller.</summary>
    private void EndWait(Stage next)
    {
        NoteProgress();
        _stage = next;
        _wait!.SetResult();
    }

    private void CancelWait()
    {
        if (_stage is not (Stage.WaitingForRoom or Stage.WaitingForTurn))
            return;
        budget.LeaveQueues(this);
        _stage = Stage.Transferring;
        _wait!.SetCanceled();
    }

    private void Close()
    {
        _isClosed = true;
        CancelWait();
        _drained?.TrySetResult();
        budget.Remove(this);
    }

    private void NoteProgress() => LastProgressAt = budget.Clock.GetTimestamp();
}
