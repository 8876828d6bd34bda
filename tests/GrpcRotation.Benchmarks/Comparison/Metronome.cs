using System.Diagnostics;

namespace GrpcRotation.Benchmarks.Comparison;

/// <summary>Sends from a thread of its own, as a robot's control loop would, and times each round trip.</summary>
internal sealed class Metronome(int count, double hertz = 1000)
{
    private readonly long[] _sentAt = new long[count];

    public double[] Microseconds { get; } = new double[count];

    /// <summary>How many sends share one tick.</summary>
    public int Together { get; init; } = 1;

    public Task RunAsync(Action<int> send) =>
        Task.Factory.StartNew(
            () =>
            {
                var start = Stopwatch.GetTimestamp();
                for (var i = 0; i < count; i++)
                {
                    // Sleeping overshoots a little, so now and then a beat follows the last at once and the rate holds.
                    while (Stopwatch.GetElapsedTime(start).TotalSeconds < (i - (i % Together)) / hertz)
                        Thread.Sleep(1);
                    Volatile.Write(ref _sentAt[i], Stopwatch.GetTimestamp());
                    send(i);
                }
            },
            TaskCreationOptions.LongRunning
        );

    public void Answered(long index) =>
        Microseconds[index] = Stopwatch.GetElapsedTime(Volatile.Read(ref _sentAt[index])).TotalMicroseconds;
}
