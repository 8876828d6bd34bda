using GrpcRotation.Client;
using Xunit;

namespace GrpcRotation.Testing;

/// <summary>
/// One stream, continuous or of a motion, through seeded faults: resets, stalls and black holes in either direction, a
/// server that is killed or drained, and a crowd that takes all its memory.
/// </summary>
public sealed class Storm
{
    private readonly Random _random;
    private readonly List<Task> _faults = [];
    private readonly List<Crowd> _crowds = [];
    private readonly FaultProxy _proxy;
    private ServerProcess _server;

    private Storm(int seed, ServerProcess server, FaultProxy proxy) =>
        (_random, _server, _proxy) = (new(seed), server, proxy);

    /// <summary>
    /// Checks that the results have the bits of a calm run, and returns how many connections it took.
    /// </summary>
    public static async Task<int> RunAsync(int samples, int faults, int seed, Motion motion = Motion.None)
    {
        var server = await StartServerAsync();
        using var proxy = new FaultProxy(server.Port);
        var storm = new Storm(seed, server, proxy);
        try
        {
            await storm.CompareAsync(Samples.Tumble(samples), motion, faults, gap: samples / (faults + 1));
            return proxy.Connections;
        }
        finally
        {
            await Task.WhenAny(Task.WhenAll(storm._faults), Task.Delay(5000));
            storm._crowds.ForEach(crowd => crowd.Dispose());
            await storm._server.DisposeAsync();
        }
    }

    private static Task<ServerProcess> StartServerAsync() =>
        ServerProcess.StartAsync("Rotation:ShutdownDelaySeconds=0", "Rotation:Limits:MaxBufferedBytes=2000000");

    private async Task CompareAsync(double[] matrices, Motion motion, int faults, int gap)
    {
        await using var direct = new RotationClient(_server.Address);
        var calm = await StreamAsync(direct, beforeEach: null);

        // The buffer is a third of the gap, so each fault meets samples that are still to be sent.
        await using var client = new RotationClient(
            new RotationClientOptions
            {
                Address = _proxy.Address,
                ConnectTimeout = Wait.Patience,
                AnswerTimeout = TimeSpan.FromMilliseconds(300),
                MaxBufferedSamples = gap / 3,
            }
        );
        var stormy = await StreamAsync(client, async index =>
            {
                if (index % gap != gap - 1 || _faults.Count == faults)
                    return;
                await Task.WhenAll(_faults).WaitAsync(Wait.Patience);
                _faults.Add(Strike(_faults.Count % 11));
            })
            .WaitAsync(TimeSpan.FromSeconds(3 * faults));

        Check.SameBits(calm, stormy);
        Assert.Equal(faults, _faults.Count(fault => fault.IsCompletedSuccessfully));

        Task<double[]> StreamAsync(IRotationClient through, Func<long, Task>? beforeEach) =>
            motion == Motion.None
                ? Streams.ContinuousAsync(through, matrices, beforeEach)
                : Streams.MovingAsync(through, matrices, motion, beforeEach);
    }

    private Task Strike(int turn)
    {
        if (turn is 3 or 8)
            return ReplaceServerAsync(gracefully: turn == 8);

        // The reset that comes with it sends the stream to the back of the line.
        if (turn == 6)
            _crowds.Add(Crowd.OfSenders(2, _server.Address));
        return _proxy.Strike((Fault)(turn % 3), _random.Next(2) == 0, _random.Next(30_000), _random.Next(600));
    }

    private Task ReplaceServerAsync(bool gracefully)
    {
        // The signal is sent before the reader goes on; the new server starts while the client retries.
        var old = _server;
        if (gracefully)
            old.TerminateAsync().GetAwaiter().GetResult();
        else
            old.Process.Kill();
        return Task.Run(async () =>
        {
            _server = await StartServerAsync();
            _proxy.TargetPort = _server.Port;
            await old.Process.WaitForExitAsync();
            await old.DisposeAsync();
        });
    }
}
