using BenchmarkDotNet.Running;
using GrpcRotation;
using GrpcRotation.Benchmarks;
using GrpcRotation.Benchmarks.Comparison;
using GrpcRotation.Benchmarks.Peers;
using GrpcRotation.Benchmarks.Scale;

if (Repository.Configuration != "Release")
{
    Console.Error.WriteLine(
        "Benchmarks need a Release build: dotnet run -c Release --project tests/GrpcRotation.Benchmarks"
    );
    return 2;
}

// A missing peer leaves its rows out, also on a CI machine.
Environment.SetEnvironmentVariable("CI", null);

Task? run = args switch
{
    [] => Task.Run(() => BenchmarkRunner.Run<BulkBenchmarks>()),
    ["compare"] => CompareAsync(),
    ["compare", "kernels"] => Kernels.RunAsync(),
    ["compare", "motion"] => Motions.RunAsync(),
    ["compare", "match"] => Matches.RunAsync(),
    ["compare", "calls"] => SingleCalls.RunAsync(),
    ["compare", "wire"] => Wire.RunAsync(),
    ["compare", "latency"] => Latency.RunAsync(),
    ["compare", "python"] => PythonClient.RunAsync(),
    ["compare", "server", var otherProgram] => Servers.RunAsync(otherProgram),
    ["accuracy"] => Accuracy.RunAsync(1_000_000),
    ["load"] => Load.RunAsync(""),
    ["load", "--container"] => Load.RunAsync("", inContainer: true),
    ["load", "--container", var part] => Load.RunAsync(part, inContainer: true),
    ["load", var part] => Load.RunAsync(part),
    ["soak"] => SoakAsync(),
    ["soak", "motion"] => SoakMotionsAsync(),
    ["files"] => Files.RunAsync(),
    ["bags"] => Bags.RunAsync(),

    // The other processes of a comparison.
    ["--exact", var name] => Task.Run(() => Kernels.Exact(name)),
    ["--echo-server"] => EchoService.ServeAsync(),
    ["--tcp-server"] => Task.Run(TcpEcho.Serve),
    _ => null,
};
if (run is null)
{
    Console.Error.WriteLine(
        "Arguments: none for BenchmarkDotNet, or compare [kernels|motion|match|calls|wire|latency|python|server PATH], "
            + "accuracy, load [--container] [PART], soak [motion], files, bags."
    );
    return 2;
}

await run;
return 0;

static async Task SoakAsync()
{
    Report.Row(
        "soak-connections",
        await Storm.RunAsync(10_000_000, faults: 1000, seed: 10),
        "10 million samples through 1,000 faults, with the same bits as a calm run"
    );
    await SoakMotionsAsync();
}

static async Task SoakMotionsAsync()
{
    foreach (var motion in new[] { Motion.RelativeToPrevious, Motion.Accumulate, Motion.Velocity })
    {
        Report.Row(
            $"soak-{motion}-connections",
            await Storm.RunAsync(1_000_000, faults: 100, seed: 24, motion),
            "a million samples through 100 faults, with the same bits as a calm run"
        );
    }
}

static async Task CompareAsync()
{
    await Kernels.RunAsync();
    await Motions.RunAsync();
    await Matches.RunAsync();
    await SingleCalls.RunAsync();
    await Wire.RunAsync();
    await Latency.RunAsync();
    await PythonClient.RunAsync();
    await Accuracy.RunAsync(20_000);
}
