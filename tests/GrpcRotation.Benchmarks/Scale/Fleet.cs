using GrpcRotation.Benchmarks.Comparison;
using GrpcRotation.Client;
using Xunit;

namespace GrpcRotation.Benchmarks.Scale;

/// <summary>Robots with a connection and a stream each. Every result is checked.</summary>
/// <param name="Robots">How many.</param>
/// <param name="Hertz">How often each sends a sample.</param>
/// <param name="Seconds">For how long.</param>
internal sealed record Fleet(int Robots, int Hertz, int Seconds)
{
    /// <summary>Whether all send on the same tick, in place of evenly spread.</summary>
    public bool IsInStep { get; init; }

    /// <summary>The samples in each message.</summary>
    public int Batch { get; init; } = 1;

    /// <summary>Connects the robots, opens all their streams at once, and returns a note on the round trips.</summary>
    public async Task<string> RunAsync(CappedServer server)
    {
        var clients = Enumerable.Range(0, Robots).Select(_ => server.NewClient()).ToList();
        foreach (var client in clients)
            await client.ToAxisAngleAsync(Matrix3x3.Identity);
        var streams = clients.ConvertAll(client => client.OpenStream());
        var metronome = new Metronome(Robots * Hertz * Seconds, Robots * Hertz) { Together = IsInStep ? Robots : 1 };
        Task<long>[] reading =
        [
            .. streams.Select(
                (stream, robot) =>
                    SdkDriver.ReadAsync(stream, index => metronome.Answered((index / Batch * Robots) + robot))
            ),
        ];

        await metronome.RunAsync(i => Write(streams[i % Robots], i / Robots));

        Assert.Equal(Robots, (await server.Process.MetricsAsync())["grpcrotation_streams_open"]);
        streams.ForEach(stream => stream.Complete());
        Assert.All(await Task.WhenAll(reading), count => Assert.Equal(Hertz * Seconds * Batch, count));
        clients.ForEach(client => client.Dispose());
        return Describe(metronome.Microseconds, metronome.Microseconds.Length * Batch, Seconds);
    }

    public static string Describe(double[] microseconds, int samples, int seconds) =>
        $"{samples:N0} samples in {seconds} s, none lost or reordered; "
        + $"round trip {Report.Quantile(microseconds, 0.5) / 1000:0.0} ms median, "
        + $"{Report.Quantile(microseconds, 0.99) / 1000:0.0} p99, {microseconds.Max() / 1000:0} most";

    private void Write(IRotationStream stream, long beat) =>
        Assert.True(
            stream.TryWrite(Workload.Matrices.AsSpan(9 * (int)(beat * Batch % Workload.Count), 9 * Batch), out _)
        );
}
