using System.Runtime.InteropServices;

namespace GrpcRotation.ReleaseTests;

/// <summary>One build of GrpcRotation.Probe.</summary>
/// <param name="Launch">The program and its first arguments.</param>
public sealed record Probe(params string[] Launch)
{
    public const string Project = "tests/GrpcRotation.Probe";
    public const string Assembly = "GrpcRotation.Probe.dll";

    public static Probe Today { get; } = new("dotnet", Repository.Built(Project, Assembly));

    public Task<CommandResult> RunAsync(params string[] arguments) =>
        new Command(Launch[0], [.. Launch[1..], .. arguments]).SucceedAsync();

    /// <summary>
    /// Writes seeded samples, awkward and bad ones among them, for each format that this build knows.
    /// </summary>
    public async Task WriteSamplesAsync(TempFolder folder)
    {
        var random = new Random(21);
        foreach (var line in (await RunAsync("formats")).Lines)
        {
            double[] values = [.. Enumerable.Range(0, 203).SelectMany(_ => random.Values(line.Split()[1]))];
            foreach (var bad in (double[])[double.NaN, double.PositiveInfinity, 0, -2, 1e200, 1e-200])
                values[random.Next(values.Length)] = bad;
            folder.Write(Uri.EscapeDataString(line.Split()[0]), MemoryMarshal.AsBytes(values.AsSpan()).ToArray());
        }
    }

    /// <summary>Checks that another build gives this one's bits, and returns what it says about itself.</summary>
    public async Task<string> AssertSameBitsAsync(Probe other)
    {
        using var samples = new TempFolder();
        await WriteSamplesAsync(samples);
        var (ours, theirs) = (await RunAsync("local", samples.Root), await other.RunAsync("local", samples.Root));
        Assert.InRange(ours.Lines.Length, 800, int.MaxValue);
        Assert.Equal(ours.Lines, theirs.Lines);
        Assert.Equal(
            (await RunAsync("values", samples.Root)).Lines,
            (await other.RunAsync("values", samples.Root)).Lines
        );
        return theirs.Errors.Trim();
    }
}
