using System.Runtime.InteropServices;

namespace GrpcRotation.Benchmarks.Peers;

/// <summary>Runs scipy_peer.py.</summary>
internal static class SciPy
{
    private static readonly Lazy<string> Python = new(() => Needs.Python("scipy", "grpc", "google.protobuf"));

    /// <summary>The matrices' rotation vectors, and the time that SciPy itself took for each.</summary>
    public static Task<(double[] Vectors, double Nanoseconds)> ConvertAsync(double[] matrices) =>
        MeasureAsync("convert", matrices);

    /// <summary>The same for quaternions at other times.</summary>
    /// <param name="rows">Each has a quaternion with w last, its time, and a time to interpolate at.</param>
    public static Task<(double[] Quaternions, double Nanoseconds)> SlerpAsync(double[] rows) =>
        MeasureAsync("slerp", rows);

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

    private static async Task<(double[], double)> MeasureAsync(string work, double[] values)
    {
        using var folder = new TempFolder();
        var input = folder.Write("in", MemoryMarshal.AsBytes(values.AsSpan()).ToArray());
        var result = await Script(work, input, folder.PathOf("out")).SucceedAsync();
        return (
            MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(folder.PathOf("out"))).ToArray(),
            double.Parse(result.Output)
        );
    }

    private static Command Script(params string[] arguments) =>
        new(Python.Value, [Repository.PathOf("tests/GrpcRotation.Benchmarks/Peers/scipy_peer.py"), .. arguments]);
}
