using Grpc.Core;
using Grpc.Net.Client;

namespace GrpcRotation.Client.Internal.Channels;

/// <summary>
/// Lends out the client's channel, and replaces it when it falls silent, since a new call would reuse its dead
/// connection, or when it pings too often.
/// A replaced channel lives on until its last call ends, so calls that it still serves are not disturbed.
/// </summary>
internal sealed class ChannelProvider(RotationClientOptions options, Uri[] addresses) : IDisposable
{
    private readonly Lock _lock = new();
    private readonly Dictionary<GrpcChannel, int> _borrowers = [];
    private GrpcChannel? _current;
    private Keepalive _keepalive = Keepalive.For(options);
    private int _silences;
    private bool _isDisposed;

    /// <summary>How many servers take calls in turn. DNS does not say in advance, so that counts as a few.</summary>
    public int Replicas { get; } = options.BalanceOverDns ? 3 : Math.Max(addresses.Length, 1);

    public ChannelBase Borrow()
    {
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, typeof(RotationClient));
            if (options.Channel is { } callers)
                return callers;
            _current ??= ChannelFactory.Create(options, addresses, _keepalive);
            _borrowers[_current] = _borrowers.GetValueOrDefault(_current) + 1;
            return _current;
        }
    }

    public void Return(ChannelBase borrowed, bool fellSilent, RpcException? failure)
    {
        if (borrowed is not GrpcChannel channel)
            return;
        lock (_lock)
        {
            if (!_borrowers.ContainsKey(channel))
                return;

            // Among several replicas the next call goes to another one, where a new channel might pick the same.
            if (channel == _current)
                _silences = fellSilent ? _silences + 1 : 0;
            var pingsTooOften = channel == _current && failure is not null && Keepalive.IsTooManyPings(failure);
            if (pingsTooOften)
                _keepalive = _keepalive.BackOff();
            if (pingsTooOften || _silences >= Replicas)
                (_current, _silences) = (null, 0);
            if (--_borrowers[channel] > 0 || channel == _current)
                return;
            _borrowers.Remove(channel);
        }

        channel.Dispose();
    }

    public void Dispose()
    {
        GrpcChannel[] channels;
        lock (_lock)
        {
            (_isDisposed, channels) = (true, [.. _borrowers.Keys]);
            _borrowers.Clear();
        }

        foreach (var channel in channels)
            channel.Dispose();
    }
}
