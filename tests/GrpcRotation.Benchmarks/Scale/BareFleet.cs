using System.Buffers.Binary;
using System.Diagnostics;
using System.Net.Sockets;
using Google.Protobuf;
using GrpcRotation.Benchmarks.Comparison;
using GrpcRotation.V1;
using Xunit;

namespace GrpcRotation.Benchmarks.Scale;

/// <summary>
/// A <see cref="Fleet"/> played by one thread that writes HTTP/2 frames itself. A thousand SDK clients take more of
/// the processor than the server does, where real robots bring their own. A round trip counts from when it was due.
/// </summary>
internal sealed class BareFleet(int robots, int hertz, int seconds, bool isInStep = false)
{
    private readonly byte[][] _requests =
    [
        .. Enumerable
            .Range(0, hertz * seconds)
            .Select(beat => RawCall.Frame(new ConvertStreamRequest { Values = { Workload.Matrix(beat).ToArray() } })),
    ];

    private readonly double[] _microseconds = new double[robots * hertz * seconds];

    public Task<string> RunAsync(CappedServer server) =>
        Task.Factory.StartNew(() => Run(server.Process.Port), TaskCreationOptions.LongRunning);

    private string Run(int port)
    {
        Robot[] fleet = [.. Enumerable.Range(0, robots).Select(index => new Robot(index, port))];
        var (clock, sent) = (Stopwatch.StartNew(), 0);
        foreach (var robot in fleet)
            robot.Open();
        var waiting = new Dictionary<Socket, Robot>();
        while (sent < _microseconds.Length || waiting.Count > 0)
        {
            Assert.InRange(clock.Elapsed.TotalSeconds, 0, seconds + 60);
            for (; sent < _microseconds.Length && Due(sent) <= clock.Elapsed.TotalMicroseconds; sent++)
            {
                var robot = fleet[sent % robots];
                robot.Send(_requests[sent / robots]);
                waiting[robot.Connection.Socket] = robot;
            }

            Thread.Sleep(1);
            List<Socket> ready = [.. waiting.Keys];
            if (ready.Count > 0)
                Socket.Select(ready, null, null, 0);
            foreach (var socket in ready)
            {
                var robot = waiting[socket];
                foreach (var index in robot.Receive().Select(beat => (beat * robots) + robot.Index))
                    _microseconds[index] = clock.Elapsed.TotalMicroseconds - Due(index);
                if (robot.IsAnswered)
                    waiting.Remove(socket);
            }
        }

        Array.ForEach(fleet, robot => robot.Connection.Dispose());
        return Fleet.Describe(_microseconds, _microseconds.Length, seconds);
    }

    private double Due(int index) => 1e6 * (isInStep ? index - (index % robots) : index) / (robots * hertz);

    private sealed class Robot
    {
        private int _sent;
        private int _answered;
        private int _credit;

        public Robot(int index, int port)
        {
            (Index, Connection) = (index, new(port));
            Connection.Expect(RawFrame.Settings);
            _credit = Connection.InitialWindow;
        }

        public int Index { get; }

        public RawConnection Connection { get; }

        public bool IsAnswered => _answered == _sent;

        public void Open() => Connection.Send(RawFrame.Call(1));

        public void Send(byte[] request)
        {
            Assert.True((_credit -= request.Length) >= 0, "The server fell a whole window behind.");
            Connection.Send(new RawFrame(RawFrame.Data, 0, 1, request));
            _sent++;
        }

        /// <summary>Checks the answers that have come, and returns their numbers.</summary>
        public IEnumerable<int> Receive()
        {
            Connection.Receive();
            while (Connection.TryTake(out var frame))
            {
                Assert.False(frame.Type is RawFrame.Reset or RawFrame.GoAway);
                if (frame is { Type: RawFrame.WindowUpdate, StreamId: 1 })
                    _credit += BinaryPrimitives.ReadInt32BigEndian(frame.Payload);
                var at = 0;
                while (frame.Type == RawFrame.Data && at < frame.Payload.Length)
                {
                    var length = BinaryPrimitives.ReadInt32BigEndian(frame.Payload.AsSpan(at + 1));
                    var values = ConvertStreamResponse.Parser.ParseFrom(frame.Payload, at + 5, length).Values;
                    Assert.Equal(4, values.Count);
                    Workload.AssertAnswer(_answered, UnsafeCollectionOperations.AsSpan(values));
                    at += 5 + length;
                    yield return _answered++;
                }
            }
        }
    }
}
