using System.Runtime.InteropServices;

namespace GrpcRotation.Benchmarks.Peers;

/// <summary>Runs scipy_peer.py.</summary>
internal static class SciPy
{
    private static readonly Lazy<string> Python = new(() => Needs.Python("scipy", "grpc", "google.protobuf"));

    /// <summary>The matrices' rotation vectors, and the time that SciPy itself took for each.</summary>
    public static async Task<(double[] Vectors, double Nanoseconds)> ConvertAsync(double[] matrices)
    {
        using var folder = new TempFolder();
        var input = folder.Write("in", MemoryMarshal.AsBytes(matrices.AsSpan()).ToArray());
        var result = await Script("convert", input, folder.PathOf("out")).SucceedAsync();
        return (
            MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(folder.PathOf("out"))).ToArray(),
            double.Parse(result.Output)
        );
    }

    public static async Task<ServerProcess> ServeAsync()
    {
        using var stubs = new TempFolder();
        await PythonStubs.NeedAsync(stubs);
        return await ServerProcess.StartAsync(
            Script("serve") with
            {
                Variables = new() { ["PYTHONPATH"] = stubs.Root },
            }
        );
    }

    private static Command Script(params string[] arguments) =>
        new(Python.Value, [Repository.PathOf("tests/GrpcRotation.Benchmarks/Peers/scipy_peer.py"), .. arguments]);
}
