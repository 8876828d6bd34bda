using GrpcRotation.Client;

namespace GrpcRotation.Cli.Conversion;

/// <summary>
/// Nearly all of a short run is .NET loading and compiling code. This has the second core do that for a run's later
/// steps, by converting a few made-up samples, while the first core reads the flags and the file.
/// </summary>
internal static class ConversionWarmUp
{
    /// <summary>Enough for the widest vector kernel, and one more for the scalar one.</summary>
    private const int Samples = 9;

    /// <summary>Nothing waits for it, and a failure costs only time.</summary>
    public static void Start() => new Thread(() => _ = RunAsync()) { IsBackground = true, Name = "warm-up" }.Start();

    private static async Task RunAsync()
    {
        var options = new ConversionOptions { Details = SampleDetails.Defect };
        using var client = RotationClient.InProcess();
        await using var stream = client.OpenStream(options);
        for (var i = 0; i < Samples; i++)
            stream.TryWrite([0, -1, 0, 1, 0, 0, 0, 0, 1], out _);
        stream.Complete();

        var summary = new RunSummary(options, place: "");
        await foreach (var batch in stream.ReadBatchesAsync())
        {
            for (var i = 0; i < batch.Count; i++)
                summary.Add(default, batch[i]);
        }
    }
}
