using GrpcRotation.Server.Memory;

namespace GrpcRotation.Server.Tests.Memory;

/// <summary>A caller that keeps to its window, and the handler that serves it, in steps of simulated time.</summary>
internal sealed class SimulatedCall(CallQuota quota, int messages, int messageBytes, int answerBytes, int bytesPerStep)
{
    private long _window = ReceiveWindow.InitialBytes;
    private long _sent;
    private int _answered;
    private int _unread;
    private Task _wait = Task.CompletedTask;
    private bool _hasAskedForTurn;

    /// <summary>After how many bytes the caller sends no more.</summary>
    public long StopsSendingAt { get; init; } = long.MaxValue;

    public bool NeverReads { get; init; }

    public bool IsHealthy => StopsSendingAt == long.MaxValue && !NeverReads;

    public bool IsEvicted => quota.IsEvicted;

    public bool HasFinished => _answered == messages && _unread == 0;

    /// <summary>By its own count: what it has sent that is not answered, and two copies of an unread answer.</summary>
    public long BytesAtServer => IsEvicted ? 0 : Buffered + (2L * _unread);

    private long Buffered => _sent - ((long)_answered * messageBytes);

    public void Step()
    {
        if (IsEvicted || HasFinished)
        {
            End();
            return;
        }

        Send();
        if (_unread > 0)
            Read();
        else if (_wait.IsCompletedSuccessfully)
            Handle();
        _window += quota.TakeWindowUpdate();
    }

    public void End()
    {
        quota.EndTurn();
        quota.Dispose();
    }

    private void Send()
    {
        var end = Math.Min((long)messages * messageBytes, Math.Min(_window, StopsSendingAt));
        var bytes = (int)Math.Min(end - _sent, bytesPerStep);
        _sent += bytes;
        if (bytes > 0)
            quota.OnReceived(bytes);
    }

    private void Read()
    {
        if (NeverReads)
            return;
        var bytes = Math.Min(_unread, bytesPerStep);
        _unread -= bytes;
        quota.OnSent(bytes);
    }

    private void Handle()
    {
        if (Buffered < messageBytes)
        {
            _wait = quota.WaitForRoomAsync(Buffered > 0 ? messageBytes : 5);
        }
        else if (messageBytes > CallQuota.SmallMessageBytes && !_hasAskedForTurn)
        {
            (_wait, _hasAskedForTurn) = (quota.WaitForTurnAsync(), true);
        }
        else
        {
            (_answered, _unread, _hasAskedForTurn) = (_answered + 1, answerBytes, false);
            quota.OnConsumed(messageBytes);
            quota.OnAnswered(answerBytes);
        }
    }
}
