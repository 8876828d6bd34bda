using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Hosting;

namespace GrpcRotation.Server.Buffers;

/// <summary>
/// Shares the room for messages out among all calls. Up to half of it goes to wide windows. Up to three quarters,
/// large messages are let in; past that they wait in line. The last quarter is an express lane for streams that have
/// just finished a large message, so that a line of stalling callers does not hold them up.
/// </summary>
internal sealed class BufferBudget(MemoryPlan plan, Places places, Ticker ticker)
{
    /// <summary>The largest message and the largest answer, which may each be let in just below the limit.</summary>
    public const int Leeway = 12 << 20;

    private readonly LinkedList<Claim> _line = [];
    private TaskCompletionSource _answerRoom = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long _inUse;
    private long _answers;
    private long _express;
    private long _wanted;
    private int _awaitingTurn;
    private bool _isNewestNext;

    public long Limit { get; private set; } = plan.BufferedBytes(0, 0);

    /// <summary>
    /// Turns to decode and convert a large message, which can take twenty times its size for a moment.
    /// </summary>
    public SemaphoreSlim Conversions { get; } = new(plan.Conversions);

    /// <summary>Large messages are let in while less than this is in use.</summary>
    public long OpenLimit => Limit / 4 * 3;

    public long InUse => Volatile.Read(ref _inUse);

    /// <summary>The size of the messages that wait in line.</summary>
    public long Wanted => Volatile.Read(ref _wanted);

    public int Waiting => _line.Count + Volatile.Read(ref _awaitingTurn);

    public bool IsShort => InUse > Limit || (Wanted > 0 && InUse >= OpenLimit);

    public long SpareWindow => Math.Clamp(((Limit / 2) - InUse) / 4, 0, Window.Wide);

    /// <summary>Whether a large message should not be converted yet, as its answer can be ten times its size.</summary>
    public bool HoldsAnswers => IsFullOfAnswers || Volatile.Read(ref _awaitingTurn) > 0;

    public long Now => ticker.Now;

    public bool IsFullOfAnswers => InUse > Limit && Volatile.Read(ref _answers) > Limit / 8;

    /// <summary>Follows the room that connections and streams leave.</summary>
    public void Resize()
    {
        Limit = plan.BufferedBytes(places.Connections.InUse, places.Streams.InUse);
        ServeLine();
    }

    public void Book(long bytes, long answerBytes)
    {
        if (bytes != 0)
            Interlocked.Add(ref _inUse, bytes);
        if (answerBytes != 0)
            Interlocked.Add(ref _answers, answerBytes);
    }

    public bool TryEnterExpress(int messageBytes)
    {
        if (Interlocked.Add(ref _express, messageBytes) <= Limit - OpenLimit)
            return true;
        LeaveExpress(messageBytes);
        return false;
    }

    public void LeaveExpress(int messageBytes) => Interlocked.Add(ref _express, -messageBytes);

    /// <summary>Ends when the account has been promised room for a message.</summary>
    public async Task AwaitRoomAsync(Account account, int messageBytes, CancellationToken cancellationToken)
    {
        LinkedListNode<Claim> place;
        lock (_line)
        {
            place = _line.AddLast(new Claim(account, messageBytes));
            Interlocked.Add(ref _wanted, messageBytes);
        }

        try
        {
            ServeLine();
            await place.Value.Task.WaitAsync(cancellationToken);
        }
        finally
        {
            lock (_line)
                Leave(place);
        }
    }

    /// <summary>
    /// Ends when the account has one of the <see cref="Conversions"/>, and there is room for its answer.
    /// </summary>
    public async ValueTask TakeTurnAsync(Account account, CancellationToken cancellationToken)
    {
        account.Enter(CallState.AwaitingTurn);
        for (var mustWait = HoldsAnswers; ; mustWait = true)
        {
            if (mustWait)
                await AwaitAnswerRoomAsync(cancellationToken);
            await Conversions.WaitAsync(cancellationToken);

            // Those who went first may have taken the room.
            if (!IsFullOfAnswers)
                return;
            Conversions.Release();
        }
    }

    /// <summary>
    /// Lets those go on for whom there is room. The oldest and the newest go by turns: nobody waits for ever, and a
    /// newcomer need not sit out a thousand stalls.
    /// </summary>
    public void ServeLine()
    {
        if (Volatile.Read(ref _awaitingTurn) > 0 && !IsFullOfAnswers)
            Interlocked.Exchange(ref _answerRoom, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
        if (Wanted == 0 || InUse >= OpenLimit)
            return;
        lock (_line)
        {
            while (InUse < OpenLimit && (_isNewestNext ? _line.Last : _line.First) is { } place)
            {
                _isNewestNext = !_isNewestNext;
                Leave(place);
                place.Value.Account.Promise(place.Value.Bytes);
                place.Value.SetResult();
            }
        }
    }

    /// <summary>Ends when there may be room for another large answer.</summary>
    private async Task AwaitAnswerRoomAsync(CancellationToken cancellationToken)
    {
        Interlocked.Increment(ref _awaitingTurn);
        try
        {
            var room = Volatile.Read(ref _answerRoom).Task;
            ServeLine();
            await room.WaitAsync(cancellationToken);
        }
        finally
        {
            Interlocked.Decrement(ref _awaitingTurn);
        }
    }

    private void Leave(LinkedListNode<Claim> place)
    {
        if (place.List is null)
            return;
        _line.Remove(place);
        Interlocked.Add(ref _wanted, -place.Value.Bytes);
    }

    private sealed class Claim(Account account, int bytes)
        : TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public Account Account => account;

        public int Bytes => bytes;
    }
}
